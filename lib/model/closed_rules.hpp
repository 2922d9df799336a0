#pragma once

#include "problem.hpp"
#include "support/index_lists.hpp"

namespace nogood {

/// The closed atoms of a problem, and the facts and rules that may derive them. They form a
/// stratified program (Apt, Blair and Walker, "Towards a theory of declarative knowledge"), so any
/// values of the other variables give them exactly one set of values.
///
/// A hypothesis may be assumed, so it is never closed. Here an atom goes by its position.
struct ClosedRules {
    struct Atom {
        VariableId id = 0;
        /// The index of the name that closes it.
        std::size_t closed_name = 0;
        /// A fact has the body 1.
        std::vector<Expression> bodies;
    };

    /// Throws `Error` for a closed name that is a variable, and for a cycle through a negation.
    explicit ClosedRules(const Problem& problem);

    int size() const { return static_cast<int>(atoms.size()); }
    bool is_cyclic(int component) const;
    /// Whether the expression is an atom of that component.
    bool is_member(const Expression& leaf, int component) const;

    std::vector<Atom> atoms;
    /// For each variable, its position in `atoms`, or -1.
    std::vector<int> positions;
    /// For each atom, the atoms in its bodies.
    IndexLists dependencies;
    /// The sets of atoms that depend on each other, each after those that it depends on.
    IndexLists components;
    std::vector<int> component_of;
    /// For each closed name, whether some atom has it.
    std::vector<bool> is_name_used;
};

} // namespace nogood
