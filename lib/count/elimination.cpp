#include "count/elimination.hpp"

#include "count/definitions.hpp"
#include "count/tidy.hpp"
#include "model/bounds.hpp"

#include <algorithm>
#include <deque>

namespace nogood::count {
namespace {

using Primitives = std::vector<flat::Primitive>;

/// What a constraint asks of its other variables if `x` is in no other, where that is simple.
struct Projection {
    VariableId x;
    const std::vector<Domain>& domains;

    std::optional<Primitives> operator()(flat::Linear linear) const {
        const auto own = std::ranges::find(linear.terms, x, &flat::Term::variable);
        if (own == linear.terms.end() || linear.terms.size() == 1 ||
            linear.relation == Operator::not_equal ||
            (linear.condition && linear.condition->variable == x))
            return std::nullopt;
        const bool is_equation = linear.relation == Operator::equal;
        const auto [least, most] = std::minmax({WideValue{own->coefficient} * domains[x].min(),
                                                WideValue{own->coefficient} * domains[x].max()});
        if ((is_equation && most - least + 1 != domains[x].size()) ||
            !is_integer(linear.constant - least) || !is_integer(most - linear.constant))
            return std::nullopt;
        linear.terms.erase(own);
        Primitives result;
        const auto add_unless_entailed = [&](WideValue bound) {
            WideValue greatest = 0;
            for (const auto [coefficient, y] : linear.terms)
                greatest +=
                    std::max(coefficient * domains[y].min(), coefficient * domains[y].max());
            if (greatest > bound)
                result.emplace_back(flat::Linear{linear.terms, Operator::less_equal,
                                                 static_cast<Value>(bound), linear.condition});
        };
        add_unless_entailed(linear.constant - least);
        for (flat::Term& term : linear.terms)
            term.coefficient = -term.coefficient;
        if (is_equation)
            add_unless_entailed(most - linear.constant);
        return result;
    }
    std::optional<Primitives> operator()(const flat::Function& function) const {
        std::vector<Bounds> operands;
        operands.reserve(function.operands.size());
        for (const VariableId y : function.operands)
            operands.push_back(Bounds::of(domains[y]));
        const Bounds results = result_bounds(function.kind, operands);
        return nothing_if(function.result == x && std::ranges::count(function.operands, x) == 0 &&
                          results.is_finite() && covers(results.values()));
    }
    std::optional<Primitives> operator()(const flat::Element& element) const {
        return nothing_if(element.result == x && element.index != x &&
                          std::ranges::all_of(element.items, [&](VariableId y) {
                              return y != x && covers(domains[y]);
                          }));
    }
    std::optional<Primitives> operator()(const auto& /*other*/) const { return std::nullopt; }

    bool covers(const Domain& values) const { return values.subtract(domains[x]).empty(); }
    static std::optional<Primitives> nothing_if(bool always_holds) {
        return always_holds ? std::optional(Primitives{}) : std::nullopt;
    }
};

/// Davis and Putnam's elimination, if all are short clauses and it makes no more of them.
std::optional<Primitives> resolvents(VariableId x, std::span<const flat::Primitive* const> clauses,
                                     const std::vector<Domain>& domains) {
    constexpr std::size_t max_pairs = 400;
    constexpr std::size_t max_length = 32;
    using Literals = std::vector<flat::Literal>;
    std::array<std::vector<const Literals*>, 2> sides;
    for (const flat::Primitive* const primitive : clauses) {
        const auto* clause = std::get_if<flat::Clause>(primitive);
        if (clause == nullptr || clause->literals.size() > max_length || domains[x].size() != 2)
            return std::nullopt;
        const auto own = std::ranges::find(clause->literals, x, &flat::Literal::variable);
        sides[own->relation == Operator::greater].push_back(&clause->literals);
    }
    if (sides[0].size() * sides[1].size() > max_pairs)
        return std::nullopt;
    Primitives result;
    flat::Clause both;
    for (const Literals* const one : sides[0]) {
        for (const Literals* const other : sides[1]) {
            both.literals.clear();
            std::ranges::merge(*one, *other, std::back_inserter(both.literals));
            std::erase_if(both.literals,
                          [&](const flat::Literal& own) { return own.variable == x; });
            if (drop_repeats(both))
                result.emplace_back(both);
        }
        if (result.size() > clauses.size())
            return std::nullopt;
    }
    return result;
}

/// Visits each variable, and again whenever a neighbour has changed.
class Rewriting {
public:
    explicit Rewriting(flat::Problem& problem)
        : problem_(problem), constraints_(problem.constraints),
          occurrences_(problem.domains.size()), is_waiting_(occurrences_.size()),
          is_gone_(constraints_.size()) {
        for (VariableId x = 0; x < std::ssize(occurrences_); ++x)
            wake(x);
        for (int index = 0; index < std::ssize(constraints_); ++index)
            note(index);
    }

    /// `visit` says whether it changed the variable.
    template <class Visit>
    void run(Visit visit) {
        std::int64_t steps_left = 1'000'000 + 50 * std::ssize(constraints_);
        for (; !waiting_.empty() && steps_left > 0; waiting_.pop_front()) {
            const VariableId x = waiting_.front();
            std::erase_if(occurrences_[x], [&](int index) { return is_gone_[index]; });
            std::vector<const flat::Primitive*> own;
            for (const int index : occurrences_[x])
                own.push_back(&constraints_[index]);
            steps_left -= std::ssize(own);
            if (visit(x, own)) {
                for (const int index : occurrences_[x]) {
                    const std::vector<VariableId> scope = flat::scope_of(constraints_[index]);
                    std::ranges::for_each(scope, [&](VariableId y) { wake(y); });
                    steps_left -= std::ssize(scope);
                }
            }
            is_waiting_[x] = false;
        }
        drop_constraints(problem_, is_gone_);
    }

    void replace_constraints_on(VariableId x, Primitives&& others) {
        for (const int index : occurrences_[x])
            is_gone_[index] = true;
        for (flat::Primitive& primitive : others) {
            constraints_.push_back(std::move(primitive));
            is_gone_.push_back(false);
            note(static_cast<int>(constraints_.size()) - 1);
        }
    }

private:
    void wake(VariableId x) {
        if (!is_waiting_[x])
            waiting_.push_back(x);
        is_waiting_[x] = true;
    }
    void note(int index) {
        for (const VariableId x : flat::scope_of(constraints_[index]))
            occurrences_[x].push_back(index);
    }

    flat::Problem& problem_;
    Primitives& constraints_;
    std::vector<std::vector<int>> occurrences_;
    std::deque<VariableId> waiting_;
    std::vector<bool> is_waiting_;
    std::vector<bool> is_gone_;
};

} // namespace

void count_defined_variables(Subject& subject) {
    for (VariableId x = 0; x < std::ssize(subject.interests); ++x)
        if (subject.is_hidden(x) && subject.problem.domains[x].size() == 1)
            subject.interests[x] = Interest::counted;
    if (std::ranges::count(subject.interests, Interest::hidden) == 0)
        return;
    Rewriting(subject.problem).run([&](VariableId x, const auto& constraints) {
        const bool is_new = subject.is_hidden(x) && is_defined(x, constraints, subject);
        if (is_new)
            subject.interests[x] = Interest::counted;
        return is_new;
    });
}

void eliminate_variables(Subject& subject) {
    const std::vector<Domain>& domains = subject.problem.domains;
    Rewriting rewriting(subject.problem);
    rewriting.run([&](VariableId x, const auto& constraints) {
        if (subject.interests[x] == Interest::kept || constraints.empty())
            return false;
        std::optional<Primitives> rest = resolvents(x, constraints, domains);
        if (!rest && constraints.size() == 1)
            rest = std::visit(Projection{x, domains}, *constraints.front());
        if (!rest || !(subject.is_hidden(x) || is_defined(x, constraints, subject)))
            return false;
        subject.interests[x] = Interest::hidden;
        rewriting.replace_constraints_on(x, std::move(*rest));
        return true;
    });
}

} // namespace nogood::count
