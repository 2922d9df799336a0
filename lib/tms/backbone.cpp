// One test a candidate, where each model found rules out all the candidates that it falsifies
// (Janota, Lynce and Marques-Silva, "Algorithms for computing backbones of propositional
// formulae"). Most tests are settled by the oracle's local repair. The others go to CaDiCaL in
// chunks, which grow while they turn out to be all backbone. Where a repair would be slow, values
// are first tried in the solutions near a model.

#include "tms/backbone.hpp"

#include "tms/nearby_solutions.hpp"

#include <array>
#include <utility>

namespace nogood::tms {
namespace {

bool has_long_sum(const Expression& formula) {
    const std::vector<Expression>& operands = formula.operands();
    if (formula.is(Operator::add) && operands.size() > TrialSolution::most_terms_added)
        return true;
    return std::ranges::any_of(operands, has_long_sum);
}

class Backbone {
public:
    Backbone(const Theory& theory, sat::Oracle& oracle, const LiteralVisitor& visit)
        : theory_(theory), vocabulary_(theory.vocabulary()), oracle_(oracle),
          network_(oracle.network()), visit_(visit), is_open_(theory.clauses().atom_count() + 1) {}

    void run() {
        if (!oracle_.solve())
            return;
        Literals candidates;
        for (std::uint32_t atom = 1; atom < is_open_.size(); ++atom) {
            const Literal literal = Literal::of(atom, oracle_.is_true(Literal::of(atom)));
            if (vocabulary_.is_private(literal))
                continue;
            is_open_[atom] = !network_.holds(literal);
            is_open_[atom] ? candidates.push_back(literal) : visit_(literal);
        }
        sweep_costly_variables(candidates);
        test_in_chunks(left_by_quick_tests(std::move(candidates)));
        oracle_.close_levels(0);
    }

private:
    using Manner = NearbySolutions::Manner;

    /// Whether propagating each of its values in turn would take too long.
    bool is_wide(VariableId variable) const { return vocabulary_.value_count(variable) > 256; }

    /// Along a chain of implications, each test may propagate all that the one before did, to rule
    /// out one more candidate. In random order a few tests rule out all, so it turns to that once
    /// the given order has proved slow.
    Literals left_by_quick_tests(Literals candidates) {
        std::uint64_t patience = oracle_.work() + 30 * theory_.clauses().literal_count();
        Literals hard;
        for (std::size_t next = 0; next < candidates.size(); ++next) {
            if (oracle_.work() > patience) {
                candidates.erase(candidates.begin(), candidates.begin() + std::exchange(next, 0));
                Random(1).shuffle(candidates);
                patience = UINT64_MAX;
            }
            if (is_open_[candidates[next].atom()] && !test_quickly(candidates[next]))
                hard.push_back(candidates[next]);
        }
        std::ranges::sort(hard);
        return hard;
    }

    /// False if that did not settle it.
    bool test_quickly(Literal candidate) {
        if (is_wide(vocabulary_.variable_of(candidate)))
            return false;
        const std::optional<bool> has_model = oracle_.solve_quickly(std::array{!candidate});
        if (has_model)
            *has_model ? use_model() : use_proof(candidate);
        return has_model.has_value();
    }

    void test_in_chunks(const Literals& candidates) {
        std::size_t size = 1;
        Literals denials;
        for (auto next = candidates.begin(); next != candidates.end() || !denials.empty();) {
            for (; next != candidates.end() && denials.size() < size; ++next)
                if (is_open_[next->atom()])
                    denials.push_back(!*next);
            if (oracle_.solve_with_clause(denials)) {
                use_model();
                size = (size + 1) / 2;
            } else {
                for (const Literal denial : denials)
                    settle(!denial);
                size = std::min(4 * size, candidates.size());
            }
            std::erase_if(denials, [&](Literal denial) { return !is_open_[denial.atom()]; });
        }
    }

    void settle(Literal proved) {
        if (is_open_[proved.atom()])
            visit_(proved);
        is_open_[proved.atom()] = false;
    }

    void use_model() {
        std::vector<VariableId> moved;
        for (const Literal changed : oracle_.changed()) {
            if (is_open_[changed.atom()] && changed.is_positive() &&
                !vocabulary_.is_plain_atom(changed))
                moved.push_back(vocabulary_.variable_of(changed));
            is_open_[changed.atom()] = false;
        }
        if (nearby_)
            nearby_->reset();
        constexpr std::size_t few_values = 16;
        for (const VariableId variable : moved)
            if (vocabulary_.value_count(variable) > few_values)
                sweep(variable, is_wide(variable) ? Manner::walking : Manner::alone);
    }

    void use_proof(Literal candidate) {
        const std::size_t start = network_.trail().size();
        network_.push(candidate);
        for (const Literal proved : std::span(network_.trail()).subspan(start))
            settle(proved);
    }

    /// Without any, the constraints are little more than clauses, and need not be searched for
    /// sums.
    bool has_helpers() const {
        for (std::uint32_t atom = 1; atom < is_open_.size(); ++atom)
            if (vocabulary_.is_helper(Literal::of(atom)))
                return true;
        return false;
    }

    /// Those for which a test through the clauses costs as much as a domain, or a long sum.
    void sweep_costly_variables(const Literals& candidates) {
        const bool has_sums =
            has_helpers() && std::ranges::any_of(theory_.problem().constraints(), has_long_sum,
                                                 &Constraint::formula);
        std::optional<VariableId> last;
        for (const Literal candidate : candidates) {
            const VariableId variable = vocabulary_.variable_of(candidate);
            if (std::exchange(last, variable) == variable)
                continue;
            if (is_wide(variable))
                sweep(variable, Manner::walking);
            else if (has_sums && nearby().is_summand(variable))
                sweep(variable, Manner::mending);
        }
    }

    /// Rules out the candidates that change in the solutions near the present model.
    void sweep(VariableId variable, Manner manner) {
        nearby().sweep(
            variable, manner, [&](Literal value) -> bool { return is_open_[value.atom()]; },
            [&](Literal changed) { is_open_[changed.atom()] = false; });
    }

    NearbySolutions& nearby() { return nearby_ ? *nearby_ : nearby_.emplace(theory_, oracle_); }

    const Theory& theory_;
    const Vocabulary& vocabulary_;
    sat::Oracle& oracle_;
    sat::UnitPropagation& network_;
    const LiteralVisitor& visit_;
    std::vector<bool> is_open_; // by atom: it has had one value in every model, without a proof
    std::optional<NearbySolutions>
        nearby_; // made on first use, as a Boolean theory has none for it
};

} // namespace

void for_each_backbone_literal(const Theory& theory, sat::Oracle& oracle,
                               const LiteralVisitor& visit) {
    Backbone(theory, oracle, visit).run();
}

} // namespace nogood::tms
