// The strong ranking constraints of Niemelä, "Stable models and difference logic".

#include "encode/closure/cycles.hpp"

#include <unordered_map>

namespace nogood::closure {

Definitions rank_atoms(const ClosedRules& rules, int component, VariableId first) {
    const auto members = rules.components[component];
    const Value never = std::ssize(members) + 1;
    Definitions result(first);
    std::unordered_map<VariableId, Expression> ranks;
    for (const int member : members)
        ranks.emplace(rules.atoms[member].id, result.new_variable(Domain::range(1, never)));

    for (const int member : members) {
        const ClosedRules::Atom& atom = rules.atoms[member];
        const Expression& rank = ranks.at(atom.id);
        const auto before = [&](const Expression& round, const Expression& body) {
            return substitute(body, [&](const Expression& leaf) {
                return rules.is_member(leaf, component) ? ranks.at(leaf.variable()) < round : leaf;
            });
        };
        result.require({Operator::equivalent, {Expression::of_variable(atom.id), rank < never}});
        std::vector<Expression> supports;
        for (const Expression& body : atom.bodies) {
            supports.push_back(before(rank, body));
            result.require(implies(before(rank - 1, body), rank == 1));
        }
        result.require_support(atom.id, std::move(supports));
    }
    return result;
}

} // namespace nogood::closure
