#include "formats/text/relation_uses.hpp"

namespace nogood::text {

void for_each_relation_use(const Expression& expression, const RelationVisitor& visit) {
    if (expression.relation())
        visit(expression.relation());
    for (const Expression& operand : expression.operands())
        for_each_relation_use(operand, visit);
}

void for_each_relation_use(const Problem& problem, const RelationVisitor& visit) {
    for (const Variable& variable : problem.variables())
        if (variable.rows)
            visit(variable.rows);
    for (const Constraint& constraint : problem.constraints())
        for_each_relation_use(constraint.formula, visit);
    for (const SoftConstraint& soft : problem.soft_constraints())
        for_each_relation_use(soft.constraint.formula, visit);
    if (problem.objective())
        for_each_relation_use(problem.objective()->value, visit);
    if (problem.show_list())
        for (const Shown& shown : *problem.show_list())
            for_each_relation_use(shown.value, visit);
}

} // namespace nogood::text
