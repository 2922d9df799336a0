#include "encode/tabulate.hpp"

#include "encode/boxes/box_search.hpp"
#include "encode/goals.hpp"
#include "encode/rewriter.hpp"
#include "flatten/shape.hpp"
#include "model/check.hpp"
#include "model/tuples.hpp"

#include <algorithm>
#include <set>

namespace nogood {
namespace {

RelationPointer without_repeats(RelationPointer rows) {
    const std::vector<std::uint32_t> distinct = rows->distinct_rows();
    if (distinct.size() == rows->size())
        return rows;
    auto result = std::make_shared<Relation>(rows->arity());
    for (const std::uint32_t row : distinct)
        result->add_row(rows->row(row));
    return result;
}

void add_product(Relation& rows, const std::vector<Domain>& sides, SizeLimit& limit) {
    double count = 1;
    for (const Domain& side : sides)
        count *= static_cast<double>(side.size());
    limit.spend(count, "rows", sides.size());
    for_each_tuple(sides, [&](std::span<const Value> row) { rows.add_row(row); });
}

} // namespace

/// Only what stars add counts against the limit: the rest was in the input.
RelationPointer Tabulator::filter_table(const Expression& table,
                                        const std::vector<VariableId>& scope) {
    auto rows = std::make_shared<Relation>(scope.size());
    std::vector<Domain> sides(scope.size());
    for_each_usable_row(problem_, table, scope, [&](std::span<const Value> cells) {
        if (std::ranges::count(cells, any_value) == 0)
            return rows->add_row(cells);
        for (std::size_t index = 0; index < scope.size(); ++index)
            sides[index] = cells[index] == any_value ? problem_.variable(scope[index]).domain
                                                     : Domain{cells[index]};
        add_product(*rows, sides, limit_);
    });
    const RelationPointer& given = table.relation();
    const bool unchanged =
        !given->has_stars() && given->arity() == rows->arity() && given->size() == rows->size();
    return without_repeats(unchanged ? given : rows);
}

RelationPointer Tabulator::search_rows(const Expression& formula) {
    BoxSearch search(problem_, formula, limit_);
    search.refuse_if_vast(Verdict::yes);
    const std::size_t arity = search.scope().size();
    auto rows = std::make_shared<Relation>(arity);
    std::vector<Value> row(arity);
    std::vector<Domain> sides(arity);
    while (search.next(Verdict::yes)) {
        bool is_one_row = true;
        for (std::size_t position = 0; position < arity; ++position) {
            row[position] = search.box()[position].low;
            is_one_row &= row[position] == search.box()[position].high;
        }
        if (is_one_row) {
            limit_.spend(1, "rows", arity);
            rows->add_row(row);
            continue;
        }
        for (std::size_t position = 0; position < arity; ++position)
            sides[position] = search.values_at(position);
        add_product(*rows, sides, limit_);
    }
    return rows;
}

Tabulation Tabulator::by_variable(const Expression& formula) {
    const std::vector<VariableId> scope = scope_of(formula);
    Known& known = known_[shape_of(problem_, formula)];
    if (!known.rows) {
        known.formula = formula;
        if (combinations_of(problem_, scope) == 0)
            known.rows = std::make_shared<Relation>(scope.size());
        else if (is_plain_table(formula, Operator::in_table))
            known.rows = filter_table(formula, scope);
        else
            known.rows = search_rows(formula);
    }
    return {as_expressions(scope), known.rows};
}

Tabulation Tabulator::by_column(const Expression& formula) {
    const std::vector<VariableId> scope = scope_of(formula);
    if (std::ranges::none_of(scope, [&](VariableId id) { return !!problem_.variable(id).rows; }))
        return by_variable(formula);

    const RelationPointer whole = by_variable(formula).rows;
    const ScopePositions positions = positions_in(scope);
    std::vector<Expression> heads;
    std::set<std::pair<VariableId, int>> seen;
    substitute(formula, [&](const Expression& leaf) {
        if (seen.emplace(leaf.variable(), leaf.column()).second)
            heads.push_back(leaf);
        return leaf;
    });
    auto rows = std::make_shared<Relation>(heads.size());
    std::vector<Value> cells(heads.size());
    for (std::size_t row = 0; row < whole->size(); ++row) {
        for (std::size_t index = 0; index < heads.size(); ++index) {
            const VariableId variable = heads[index].variable();
            const RelationPointer& source = problem_.variable(variable).rows;
            const Value value = whole->at(row, positions.at(variable));
            cells[index] = source ? source->at(value, heads[index].column()) : value;
        }
        rows->add_row(cells);
    }
    return {std::move(heads), without_repeats(rows)};
}

Problem table_encoding(const Problem& problem, SizeLimit limit) {
    Problem result = without_hard_constraints(problem);
    Tabulator tabulator(problem, limit);
    const auto is_leaf = [](const Expression& item) { return item.kind() <= Operator::column; };
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        const auto& [formula, label, place, role] = problem.constraints()[index];
        const bool is_table = formula.is(Operator::in_table) || formula.is(Operator::not_in_table);
        limit.blame_constraint(problem, index);
        if (is_atomic_goal(problem, problem.constraints()[index])) {
            result.add(problem.constraints()[index]);
        } else if (scope_of(formula).empty()) {
            if (!holds(problem, formula, {}))
                result.add({0, label, place});
        } else if (is_table && std::ranges::all_of(formula.operands(), is_leaf)) {
            result.add({formula, label, place});
        } else {
            Tabulation table = tabulator.by_column(formula);
            result.add({in_table(std::move(table.heads), table.rows), label, place});
        }
    }
    return result;
}

} // namespace nogood
