#include "explain/simplify.hpp"

#include "explain/unit_propagation.hpp"

namespace nogood::sat {

ClauseSet simplify(const ClauseSet& clauses, std::span<const Literal> facts) {
    ClauseSet result(clauses.atom_count());
    UnitPropagation network(clauses);
    for (const Literal fact : facts)
        network.assume(fact);
    if (!network.propagate()) {
        result.add({contradiction});
        return result;
    }
    for (const Literal fact : network.trail())
        result.add({fact});
    Literals rest;
    for (ClauseId clause = 0; clause < clauses.size(); ++clause) {
        if (std::ranges::any_of(clauses[clause], [&](Literal one) { return network.holds(one); }))
            continue;
        rest.clear();
        for (const Literal literal : clauses[clause])
            if (!network.holds(!literal))
                rest.push_back(literal);
        result.add(rest);
    }
    return result;
}

} // namespace nogood::sat
