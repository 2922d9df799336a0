#include "tms/translate/constraint.hpp"

#include "tms/translate/compact.hpp"
#include "tms/translate/connectives.hpp"
#include "tms/translate/diagram_clauses.hpp"
#include "tms/translate/separable.hpp"

#include <algorithm>

namespace nogood::tms {

/// Whether the formula, or for a false sign its negation, is a disjunction of literals.
bool ConstraintTranslator::collect_clause(const Expression& formula, bool sign) {
    if (const auto literal = vocabulary_.literal(formula)) {
        leaves_.push_back(sign ? *literal : !*literal);
        return true;
    }
    if (formula.is(Operator::logical_not))
        return collect_clause(formula[0], !sign);
    if (sign && formula.is(Operator::implies))
        return collect_clause(formula[0], false) && collect_clause(formula[1], true);
    return formula.is(sign ? Operator::logical_or : Operator::logical_and) &&
           std::ranges::all_of(formula.operands(),
                               [&](const Expression& part) { return collect_clause(part, sign); });
}

/// Whether the formula is made of connectives and literals only.
bool ConstraintTranslator::collect_leaves(const Expression& formula) {
    if (is_connective(formula.kind()))
        return std::ranges::all_of(formula.operands(),
                                   [&](const Expression& part) { return collect_leaves(part); });
    const auto literal = vocabulary_.literal(formula);
    if (literal)
        leaves_.push_back(*literal);
    return literal.has_value();
}

bool ConstraintTranslator::repeats_variable(bool atoms_too) {
    variables_.clear();
    for (const Literal leaf : leaves_)
        if (!vocabulary_.is_helper(leaf) && (atoms_too || !vocabulary_.is_plain_atom(leaf)))
            variables_.push_back(vocabulary_.variable_of(leaf));
    if (variables_.size() < 2)
        return false;
    std::ranges::sort(variables_);
    return std::ranges::adjacent_find(variables_) != variables_.end();
}

bool ConstraintTranslator::add_not_equal(const Expression& formula) {
    if (!formula.is(Operator::not_equal) || !formula[0].is(Operator::variable) ||
        !formula[1].is(Operator::variable))
        return false;
    const VariableId left = formula[0].variable();
    for (std::size_t rank = 0; rank < vocabulary_.value_count(left); ++rank)
        clauses_.add(
            {!vocabulary_.literal_at(left, rank),
             !vocabulary_.literal(formula[1].variable(), vocabulary_.value_at(left, rank))});
    return true;
}

bool ConstraintTranslator::add_if_boolean(const Expression& formula) {
    leaves_.clear();
    if (collect_clause(formula, true) && !repeats_variable(false)) {
        clauses_.add(leaves_);
        return true;
    }
    leaves_.clear();
    if (!collect_leaves(formula))
        return false;
    if (formula.is(Operator::equivalent) && vocabulary_.literal(formula[0]) &&
        vocabulary_.literal(formula[0]) == vocabulary_.literal(formula[1]))
        return true; // it ties the atom `x=3` to `x`, and they are one already
    const bool is_added =
        repeats_variable(true) &&
        ((!repeats_variable(false) && add_if_unate(vocabulary_, formula, clauses_)) ||
         add_by_diagram(formula));
    if (!is_added)
        add_connectives(vocabulary_, formula, clauses_);
    return true;
}

bool ConstraintTranslator::add_by_diagram(const Expression& formula) {
    std::optional<Diagram> diagram = Diagram::of(vocabulary_, formula, values_);
    return diagram && add_diagram(vocabulary_, *diagram, clauses_);
}

bool ConstraintTranslator::add_if_small(const Expression& formula) {
    return add_not_equal(formula) || add_by_diagram(formula) ||
           add_if_paired(vocabulary_, formula, values_, clauses_);
}

void ConstraintTranslator::add_in_parts(const Expression& formula) {
    add_compact(vocabulary_, formula, clauses_);
}

} // namespace nogood::tms
