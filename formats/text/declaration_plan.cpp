#include "formats/text/declaration_plan.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

namespace nogood::text {
namespace {

bool has_atom_shape(const Problem& problem, const Expression& formula) {
    return formula.is(Operator::variable) ||
           (formula.is(Operator::equal) && formula[0].is(Operator::variable) &&
            !problem.variable(formula[0].variable()).is_atom && formula[1].is(Operator::constant));
}

/// The order in which a reader would meet the variables if none were declared.
class Mentions {
public:
    static constexpr int unmet = -1;
    /// First met where an unknown name would not become an atom.
    static constexpr int met_as_known = -2;

    explicit Mentions(const Problem& problem) : ranks_(problem.variable_count(), unmet) {
        for (const Hypothesis& hypothesis : problem.hypotheses())
            meet(Expression::of_variable(hypothesis.atom), true);
        for (const Constraint& constraint : problem.constraints()) {
            const Role role = written_role(problem, constraint);
            if (role == Role::rule)
                meet(constraint.formula[1], true);
            meet(constraint.formula, role != Role::constraint);
        }
    }

    int rank(VariableId variable) const { return ranks_[variable]; }

private:
    void meet(const Expression& expression, bool makes_atoms) {
        if (expression.is(Operator::variable) && ranks_[expression.variable()] == unmet)
            ranks_[expression.variable()] = makes_atoms ? next_rank_++ : met_as_known;
        for (const Expression& operand : expression.operands())
            meet(operand, makes_atoms && is_connective(expression.kind()));
    }

    std::vector<int> ranks_;
    int next_rank_ = 0;
};

bool reads_as_new_atom(const Problem& problem, const Variable& variable) {
    // Where it is not declared, the index of `a[x]` is the variable `x` if there is one.
    for (const std::string_view index : syntax::split_indices(variable.name).indices)
        if (problem.find(index))
            return false;
    if (variable.atom_value)
        return !problem.find(variable.name) && !problem.find_symbol(variable.name);
    return variable.is_atom && !syntax::is_keyword(variable.name, "true") &&
           !syntax::is_keyword(variable.name, "false");
}

} // namespace

Role written_role(const Problem& problem, const Constraint& constraint) {
    const Expression& formula = constraint.formula;
    switch (constraint.role) {
    case Role::fact:
        return has_atom_shape(problem, formula) ? Role::fact : Role::axiom;
    case Role::rule:
        return formula.is(Operator::implies) && has_atom_shape(problem, formula[1]) ? Role::rule
                                                                                    : Role::axiom;
    case Role::nogood:
        return formula.is(Operator::logical_not) ? Role::nogood : Role::axiom;
    default:
        return constraint.role;
    }
}

bool is_mirror_axiom(const Problem& problem, const Constraint& constraint) {
    const Expression& formula = constraint.formula;
    if (!formula.is(Operator::equivalent) || !formula[0].is(Operator::variable))
        return false;
    const Variable& atom = problem.variable(formula[0].variable());
    const auto mirrored = mirrored_variable(problem, atom);
    return mirrored &&
           identical(formula[1], Expression::of_variable(*mirrored) == *atom.atom_value);
}

int count_declared(const Problem& problem) {
    int count = problem.variable_count();
    if (count == 0 || !problem.variable(count - 1).is_atom)
        return count;
    const Mentions mentions(problem);
    for (int later_rank = count; count > 0; later_rank = mentions.rank(--count)) {
        const int rank = mentions.rank(count - 1);
        if (rank < 0 || rank >= later_rank ||
            !reads_as_new_atom(problem, problem.variable(count - 1)))
            break;
    }
    return count;
}

bool declarations_order_symbols(const Problem& problem, int declared) {
    const Value end = first_symbol + std::ssize(problem.symbols());
    Value next = first_symbol;
    bool in_order = true;
    const auto meet = [&](Value low, Value high) {
        if (!is_symbol(low))
            return;
        in_order &= low <= next;
        next = std::max(next, high + 1);
    };
    for (VariableId id = 0; id < declared && next < end && in_order; ++id) {
        const Variable& variable = problem.variable(id);
        // The atom `x=red` of a declared `x` cannot bring in its symbol.
        if (mirrored_variable(problem, variable))
            in_order &= !is_symbol(*variable.atom_value) || *variable.atom_value < next;
        else if (variable.atom_value)
            meet(*variable.atom_value, *variable.atom_value);
        for (const auto [low, high] : variable.domain.intervals())
            meet(low, high);
        if (variable.rows)
            for (const Value value : variable.rows->dictionary())
                meet(value, value);
    }
    return in_order && next == end;
}

} // namespace nogood::text
