#include "presolve/substitution.hpp"

#include <algorithm>
#include <map>

namespace nogood::presolve {
namespace {

/// Within this, no product or sum below overflows.
constexpr Value slight = Value{1} << 30;

bool is_slight(Value number) {
    return number > -slight && number < slight;
}

class Substitution {
public:
    Substitution(flat::Problem& problem, const std::vector<bool>& is_kept)
        : problem_(problem), is_needed_(is_kept), place_of_(problem.domains.size(), -1),
          is_source_(place_of_.size()) {}

    std::vector<Replacement> run() {
        find_replacements();
        std::vector<flat::Primitive> kept;
        for (std::size_t index = 0; index < problem_.constraints.size(); ++index) {
            flat::Primitive& primitive = problem_.constraints[index];
            if (links_.contains(index))
                continue;
            if (auto* clause = std::get_if<flat::Clause>(&primitive))
                for (flat::Literal& literal : clause->literals)
                    literal = rewritten(literal);
            if (auto* linear = std::get_if<flat::Linear>(&primitive))
                rewrite(*linear);
            for (const VariableId x : flat::scope_of(primitive))
                is_needed_[x] = true;
            kept.push_back(std::move(primitive));
        }
        for (const auto& [index, x] : links_)
            if (is_needed_[x])
                kept.push_back(std::move(problem_.constraints[index]));
        problem_.constraints = std::move(kept);
        std::erase_if(replacements_,
                      [&](const Replacement& one) { return is_needed_[one.variable]; });
        for (const Replacement& one : replacements_)
            problem_.domains[one.variable] = {problem_.domains[one.variable].min()};
        return std::move(replacements_);
    }

private:
    bool is_plain_range(VariableId x) const {
        const Domain& domain = problem_.domains[x];
        return domain.intervals().size() == 1 && is_slight(domain.min()) && is_slight(domain.max());
    }

    /// No variable is both replaced and a source, so one step always reaches the end.
    bool adopt(const Replacement& replacement, std::initializer_list<std::size_t> constraints) {
        if (place_of_[replacement.variable] >= 0 || is_source_[replacement.variable] ||
            place_of_[replacement.source] >= 0)
            return false;
        place_of_[replacement.variable] = static_cast<int>(replacements_.size());
        is_source_[replacement.source] = true;
        replacements_.push_back(replacement);
        for (const std::size_t index : constraints)
            links_.emplace(index, replacement.variable);
        return true;
    }

    /// The replaced variable's domain must follow from the source's.
    bool adopt_affine(flat::Term own, flat::Term other, Value constant, std::size_t index) {
        const Domain& source = problem_.domains[other.variable];
        if (std::abs(own.coefficient) != 1 || !is_plain_range(own.variable) ||
            !is_slight(constant) || !is_slight(other.coefficient) || !is_slight(source.min()) ||
            !is_slight(source.max()))
            return false;
        const Replacement replacement{own.variable, other.variable,
                                      -own.coefficient * other.coefficient,
                                      own.coefficient * constant};
        const auto is_within = [&](Value value) {
            return problem_.domains[own.variable].contains(replacement.offset +
                                                           replacement.factor * value);
        };
        return is_within(source.min()) && is_within(source.max()) && adopt(replacement, {index});
    }

    bool adopt_flag(const flat::Literal& flag, const flat::Literal& meaning, std::size_t index) {
        if (problem_.domains[flag.variable] != Domain{0, 1} ||
            flag.holds_for(0) == flag.holds_for(1))
            return false;
        const flat::Literal test = flag.holds_for(1) ? meaning : !meaning;
        if (problem_.domains[test.variable] != Domain{0, 1})
            return adopt({flag.variable, test.variable, 1, 0, test}, {index - 1, index});
        const Value at_0 = test.holds_for(0) ? 1 : 0;
        return test.holds_for(0) != test.holds_for(1) &&
               adopt({flag.variable, test.variable, 1 - 2 * at_0, at_0}, {index - 1, index});
    }

    void find_replacements() {
        const auto& constraints = problem_.constraints;
        for (std::size_t index = 0; index < constraints.size(); ++index) {
            const auto* linear = std::get_if<flat::Linear>(&constraints[index]);
            if (linear != nullptr && linear->relation == Operator::equal && !linear->condition &&
                linear->terms.size() == 2 &&
                !adopt_affine(linear->terms[1], linear->terms[0], linear->constant, index))
                adopt_affine(linear->terms[0], linear->terms[1], linear->constant, index);
            const auto same = index > 0 && !links_.contains(index - 1)
                                  ? flat::equivalence_of(constraints[index - 1], constraints[index])
                                  : std::nullopt;
            if (same && !adopt_flag(same->second, same->first, index))
                adopt_flag(same->first, same->second, index);
        }
    }

    const Replacement* replacement_of(VariableId x) const {
        return place_of_[x] < 0 ? nullptr : &replacements_[place_of_[x]];
    }

    flat::Literal rewritten(const flat::Literal& literal) const {
        const Replacement* const by = replacement_of(literal.variable);
        if (by != nullptr && by->test && literal.holds_for(0) != literal.holds_for(1))
            return literal.holds_for(1) ? *by->test : !*by->test;
        if (by == nullptr || by->test || std::abs(by->factor) != 1 || !is_slight(literal.value))
            return literal;
        const flat::Literal moved{by->source, literal.relation,
                                  (literal.value - by->offset) * by->factor};
        const bool is_bound =
            literal.relation == Operator::less_equal || literal.relation == Operator::greater;
        return is_bound && by->factor < 0
                   ? !flat::Literal{by->source, literal.relation, moved.value - 1}
                   : moved;
    }

    void rewrite(flat::Linear& linear) const {
        flat::Linear result{{},
                            linear.relation,
                            0,
                            linear.condition ? std::optional(rewritten(*linear.condition))
                                             : std::nullopt};
        WideValue constant = linear.constant;
        for (const auto [coefficient, x] : linear.terms) {
            const Replacement* const by = replacement_of(x);
            const bool is_replaced = by != nullptr && !by->test && is_slight(coefficient) &&
                                     is_slight(coefficient * by->factor);
            result.terms.push_back(is_replaced ? flat::Term{coefficient * by->factor, by->source}
                                               : flat::Term{coefficient, x});
            constant -= is_replaced ? coefficient * by->offset : 0;
        }
        // A sum whose variables would no longer be distinct stays as it is.
        if (flat::scope_of(result).size() == result.terms.size() + (result.condition ? 1 : 0) &&
            is_integer(constant)) {
            result.constant = static_cast<Value>(constant);
            linear = std::move(result);
        }
    }

    flat::Problem& problem_;
    std::vector<bool> is_needed_;
    std::vector<Replacement> replacements_;
    std::vector<int> place_of_;
    std::vector<bool> is_source_;
    /// The constraints that state a replacement, each with its variable.
    std::map<std::size_t, VariableId> links_;
};

} // namespace

std::vector<Replacement> substitute(flat::Problem& problem, const std::vector<bool>& is_kept) {
    return Substitution(problem, is_kept).run();
}

} // namespace nogood::presolve
