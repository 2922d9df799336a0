#pragma once

#include "problem.hpp"
#include "support/index_lists.hpp"

namespace nogood {

/// A cost in units of the theory's last decimal place.
using Cost = std::int64_t;

/// The most that all of a theory's hypotheses may cost together, in those units.
inline constexpr Cost max_total_cost = Cost{1} << 62;

/// A problem as definite clauses, which is how abduction reads it.
///
/// Atoms are numbered: first the problem's variables, then `goal` and `contradiction`, then
/// auxiliaries that stand for parts of bodies and for single `goal` statements.
struct HornTheory {
    struct Assumable {
        int atom = 0;
        Cost cost = 0;
    };

    int atom_count = 0;
    /// Follows when every goal does.
    int goal = 0;
    /// The head of every nogood.
    int contradiction = 0;

    /// For each rule: its head, its distinct body atoms, and the index of the constraint that it
    /// came from, or -1.
    std::vector<int> heads;
    IndexLists bodies;
    std::vector<int> origins;

    /// In the order of declaration, one for each atom.
    std::vector<Assumable> hypotheses;
    int cost_places = 0;

    /// Each `goal` statement: the atom that stands for it, and the index of its constraint.
    std::vector<std::pair<int, int>> goals;

    int rule_count() const { return bodies.size(); }
    /// Whether the atom is one of the problem's variables.
    bool is_named(int atom) const { return atom < goal; }
    Decimal decimal(Cost cost) const { return {cost, cost_places}; }

    std::vector<int> assumable_atoms() const;
    /// For each atom, the rules that it heads.
    IndexLists rules_by_head() const;
    /// For each atom, the body atoms of all those rules.
    IndexLists dependencies() const;
};

/// Takes time and space linear in the problem. Throws `Error`, with its place, for a statement that
/// is not Horn, and for an objective or costs beyond `max_total_cost`.
HornTheory horn_theory(const Problem& problem);

} // namespace nogood
