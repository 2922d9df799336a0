#include "encode/clauses.hpp"

namespace nogood {

Problem clause_problem(const Cnf& cnf, const Problem& original) {
    Problem result = cnf.atoms;
    std::vector<Expression> negations(result.variable_count()); // shared, as they are many
    auto literal = cnf.literals.begin();
    for (const ClauseOrigin& origin : cnf.origins) {
        std::vector<Expression> parts;
        for (; *literal != 0; ++literal) {
            const Expression atom = Expression::of_variable(std::abs(*literal) - 1);
            Expression& negation = negations[atom.variable()];
            if (*literal < 0 && negation.is(Operator::constant))
                negation = !atom;
            parts.push_back(*literal > 0 ? atom : negation);
        }
        ++literal;
        Constraint clause{parts.size() == 1 ? parts.front() : any_of(std::move(parts))};
        if (origin.kind == ClauseOrigin::Kind::constraint) {
            const Constraint& source = original.constraints()[origin.index];
            clause.label = source.label;
            clause.place = source.place;
            clause.role = source.role == Role::goal ? Role::goal : Role::constraint;
        }
        result.add(std::move(clause));
    }
    return result;
}

} // namespace nogood
