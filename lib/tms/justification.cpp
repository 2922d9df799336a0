#include "tms/justification.hpp"

#include <unordered_set>

namespace nogood::tms {
namespace {

/// Follows reasons back through helpers, which all belong to the step's own constraint.
class StepReader {
public:
    StepReader(const Theory& theory, const Premises& premises, const sat::UnitPropagation& network)
        : theory_(theory), premises_(premises), network_(network) {}

    /// `also` is a further antecedent, for the step that reaches a contradiction.
    Justification read(ClauseId clause, Literal derived, std::optional<Literal> also = {}) {
        Justification step;
        const Theory::Origin origin = theory_.origin(clause);
        if (origin.is_domain)
            step.domain = static_cast<VariableId>(origin.index);
        else
            step.constraints.push_back(origin.index);
        expand(clause, derived);
        if (also)
            pending_.push_back(*also);
        while (!pending_.empty()) {
            const Literal literal = pending_.back();
            pending_.pop_back();
            if (!is_passed_over(literal))
                step.literals.push_back(literal);
            else if (seen_.insert(literal.code).second)
                expand(network_.reason(literal), literal);
        }
        std::ranges::sort(step.literals);
        step.literals.erase(std::ranges::unique(step.literals).begin(), step.literals.end());
        return step;
    }

private:
    void expand(ClauseId clause, Literal derived) {
        for (const Literal other : theory_.clauses()[clause])
            if (other != derived)
                pending_.push_back(!other);
    }

    /// Besides helpers, `x!=1` and `x>2` give way to the `x=3` that they came from.
    bool is_passed_over(Literal literal) const {
        const Vocabulary& vocabulary = theory_.vocabulary();
        if (vocabulary.is_private(literal))
            return true;
        return (vocabulary.is_bound(literal) ||
                (!literal.is_positive() && !vocabulary.is_plain_atom(literal))) &&
               !premises_.contains(literal) && theory_.origin(network_.reason(literal)).is_domain;
    }

    const Theory& theory_;
    const Premises& premises_;
    const sat::UnitPropagation& network_;
    Literals pending_;
    std::unordered_set<std::uint32_t> seen_;
};

} // namespace

Justification justify_by_propagation(const Theory& theory, const Premises& premises,
                                     const sat::UnitPropagation& network, Literal literal) {
    if (literal == !contradiction)
        return {};
    if (premises.contains(literal))
        return {.is_premise = true};
    StepReader reader(theory, premises, network);
    if (network.holds(literal))
        return reader.read(network.reason(literal), literal);
    if (literal != contradiction)
        return {.literals = {contradiction}};
    if (const auto empty = network.empty_clause())
        return reader.read(*empty, contradiction);
    const Literal clash = network.clash();
    for (const Literal side : {clash, !clash})
        if (!premises.contains(side))
            return reader.read(network.reason(side), side, !side);
    return {.literals = {std::min(clash, !clash), std::max(clash, !clash)}};
}

} // namespace nogood::tms
