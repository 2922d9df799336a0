#include "encode/dual.hpp"

#include "encode/goals.hpp"
#include "encode/rewriter.hpp"
#include "flatten/connectives.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace nogood {
namespace {

/// Whether this is a link `v.1 = x` whose column can stand wherever `x` does. It cannot if a cell
/// is a symbol where a number is needed, or is large enough to overflow.
bool is_composable(const Problem& problem, const Expression& formula) {
    const auto link = as_link(formula);
    if (!link)
        return false;
    const Relation& rows = *problem.variable(link->first.variable()).rows;
    const Domain& domain = problem.variable(link->second.variable()).domain;
    if (rows.size() == 0)
        return true;
    const auto [low, high] = rows.column_bounds(link->first.column());
    return !domain.empty() && low >= domain.min() && high <= domain.max();
}

/// Compiles variables out of a problem in which they occur only in links.
class Eliminator {
public:
    Eliminator(const Problem& hidden, const std::vector<bool>& doomed, SizeLimit& limit)
        : hidden_(hidden), limit_(limit), rewriter_(hidden), columns_(hidden.variable_count()),
          stays_(hidden.variable_count()) {
        for (const Constraint& constraint : hidden.constraints()) {
            const auto link = as_link(constraint.formula);
            if (link && doomed[link->second.variable()])
                columns_[link->second.variable()].push_back(link->first);
            else
                others_.push_back(&constraint);
        }
        for (VariableId id = 0; id < hidden.variable_count(); ++id)
            stays_[id] = columns_[id].empty();
        for (const Hypothesis& hypothesis : hidden.hypotheses())
            stays_[hypothesis.atom] = true;
        for (const auto& [atom, weight] : hidden.weights())
            stays_[atom] = true;
        for (const Constraint& constraint : hidden.constraints())
            if (is_atomic_goal(hidden, constraint))
                stays_[constraint.formula.variable()] = true;
        for (const auto& [name, value] : hidden.shown())
            if (name.empty() && hidden.variable(value.variable()).is_atom)
                stays_[value.variable()] = true;
    }

    Problem eliminate() {
        for (VariableId id = 0; id < hidden_.variable_count(); ++id)
            if (stays_[id])
                rewriter_.keep(id);
        for (VariableId id = 0; id < hidden_.variable_count(); ++id)
            if (!columns_[id].empty())
                compose(id);
        for (const Constraint* constraint : others_)
            if (!absorb(constraint->formula))
                rewriter_.carry(*constraint);
        for (const auto& [pair, columns] : equalities_) {
            std::vector<Expression> conditions;
            for (const auto& [left, right] : columns)
                conditions.push_back(Expression::of_column(pair.first, left) ==
                                     Expression::of_column(pair.second, right));
            rewriter_.carry({conjunction_of(std::move(conditions))});
        }
        std::vector<Shown> shown = hidden_.shown();
        for (auto& [name, value] : shown) {
            if (name.empty() && !stays_[value.variable()])
                name = hidden_.variable(value.variable()).name;
            value = rewriter_(value);
        }
        return rewriter_.finish(std::move(shown));
    }

private:
    void compose(VariableId id) {
        const Variable& variable = hidden_.variable(id);
        const std::vector<Expression>& columns = columns_[id];
        const auto count = static_cast<double>(columns.size());
        limit_.blame_variable(variable);
        limit_.spend(count * (count - 1) / 2, "equalities");
        if (stays_[id])
            rewriter_.carry({columns.front() == Expression::of_variable(id)});
        else
            rewriter_.replace(id, rewriter_(columns.front()));
        for (std::size_t first = 0; first < columns.size(); ++first) {
            keep_rows_within(columns[first], variable.domain);
            for (std::size_t second = first + 1; second < columns.size(); ++second)
                equate(columns[first], columns[second]);
        }
    }

    void keep_rows_within(const Expression& column, const Domain& domain) {
        const Variable& dual = hidden_.variable(column.variable());
        std::vector<Value> outside;
        for (const Value row : dual.domain)
            if (!domain.contains(dual.rows->at(row, column.column())))
                outside.push_back(row);
        if (!outside.empty())
            rewriter_.result().restrict(rewriter_(column).variable(),
                                        dual.domain.subtract(Domain::of_values(outside)));
    }

    void equate(const Expression& a, const Expression& b) {
        if (a.variable() > b.variable())
            equalities_[{b.variable(), a.variable()}].emplace(b.column(), a.column());
        else
            equalities_[{a.variable(), b.variable()}].emplace(a.column(), b.column());
    }

    /// Joins the equalities that a pair already had to its new ones.
    bool absorb(const Expression& formula) {
        if (!is_compatibility(formula))
            return false;
        const std::vector<VariableId> scope = scope_of(formula);
        if (!equalities_.contains(std::minmax(scope[0], scope[1])))
            return false;
        for (const Expression& equality : conjuncts_of(formula))
            equate(equality[0], equality[1]);
        return true;
    }

    const Problem& hidden_;
    SizeLimit& limit_;
    Rewriter rewriter_;
    std::vector<std::vector<Expression>> columns_; // that each doomed variable is linked to
    std::vector<bool> stays_;
    std::vector<const Constraint*> others_;
    std::map<std::pair<VariableId, VariableId>, std::set<std::pair<int, int>>> equalities_;
};

} // namespace

std::optional<std::pair<Expression, Expression>> as_link(const Expression& formula) {
    if (formula.is(Operator::equal))
        for (const int side : {0, 1})
            if (formula[side].is(Operator::column) && formula[1 - side].is(Operator::variable))
                return std::pair(formula[side], formula[1 - side]);
    return std::nullopt;
}

bool is_compatibility(const Expression& formula) {
    const auto is_column_equality = [](const Expression& part) {
        return part.is(Operator::equal) && part[0].is(Operator::column) &&
               part[1].is(Operator::column) && part[0].variable() != part[1].variable();
    };
    return std::ranges::all_of(conjuncts_of(formula), is_column_equality) &&
           scope_of(formula).size() == 2;
}

Problem hybrid_encoding(const Problem& problem, const std::vector<VariableId>& eliminated,
                        Hiding hiding, SizeLimit limit) {
    std::vector<bool> doomed(problem.variable_count());
    for (const VariableId id : eliminated)
        doomed[id] = !problem.variable(id).rows;
    const auto is_chosen = [&](const Expression& formula, const std::vector<VariableId>& scope) {
        if (scope.size() > 2)
            return true;
        if (is_composable(problem, formula) || is_compatibility(formula))
            return false;
        return hiding == Hiding::all || doomed[scope.front()] || doomed[scope.back()];
    };
    const Problem hidden = hide_constraints(problem, is_chosen, limit);
    doomed.resize(hidden.variable_count());
    return Eliminator(hidden, doomed, limit).eliminate();
}

Problem dual_encoding(const Problem& problem, SizeLimit limit) {
    std::vector<VariableId> all(problem.variable_count());
    std::iota(all.begin(), all.end(), 0);
    return hybrid_encoding(problem, all, Hiding::non_binary, std::move(limit));
}

} // namespace nogood
