#include "flatten/grid_tabulator.hpp"

#include "flatten/shape.hpp"
#include "model/check.hpp"

#include <algorithm>

namespace nogood::flat {
namespace {

constexpr std::uint64_t tabulation_budget = 150'000'000; // operator applications: under a second

template <class Function>
void combine_into(std::vector<Value>& left, const std::vector<Value>& right, Function function) {
    for (std::size_t index = 0; index < left.size(); ++index)
        left[index] = function(left[index], right[index]);
}

/// One step of an operator with two or more operands. The Boolean ones are given 0 and 1.
void apply_to_columns(Operator kind, std::vector<Value>& left, const std::vector<Value>& right) {
    const auto if_defined = [&](Value otherwise, auto function) {
        combine_into(left, right, [&](Value a, Value b) -> Value {
            return a == undefined_value || b == undefined_value ? otherwise : function(a, b);
        });
    };
    switch (kind) {
    case Operator::logical_and:
        return combine_into(left, right, std::bit_and{});
    case Operator::logical_or:
        return combine_into(left, right, std::bit_or{});
    case Operator::logical_xor:
        return combine_into(left, right, std::bit_xor{});
    case Operator::implies:
        return combine_into(left, right, std::less_equal{});
    case Operator::equivalent:
        return combine_into(left, right, std::equal_to{});
    case Operator::add:
        return if_defined(undefined_value, std::plus{});
    case Operator::subtract:
        return if_defined(undefined_value, std::minus{});
    default:
        if (is_comparison(kind))
            return if_defined(0, [&](Value a, Value b) { return compare(kind, a, b); });
        return if_defined(undefined_value, [&](Value a, Value b) { return calculate(kind, a, b); });
    }
}

} // namespace

/// Every assignment of a scope, as one column a variable.
struct GridTabulator::Grid {
    Scope scope;
    std::size_t size = 1;
    std::vector<Column> columns;

    void copy_row(std::size_t index, std::vector<Value>& row) const {
        for (std::size_t position = 0; position < columns.size(); ++position)
            row[position] = columns[position][index];
    }
};

GridTabulator::GridTabulator(const nogood::Problem& problem, const Builder& builder)
    : problem_(problem), builder_(builder), assignment_(problem.variable_count()) {}

std::uint64_t GridTabulator::combinations(const Scope& scope) const {
    std::uint64_t product = 1;
    for (const VariableId variable : scope)
        if (__builtin_mul_overflow(product, builder_.domain(variable).size(), &product))
            return UINT64_MAX;
    return product;
}

bool GridTabulator::is_over_budget() const {
    return work_ > tabulation_budget;
}

GridTabulator::Grid GridTabulator::grid_of(const Scope& scope) const {
    Grid grid{scope, combinations(scope), {}};
    std::size_t run = grid.size;
    for (const VariableId variable : scope) {
        const Domain& domain = builder_.domain(variable);
        run /= domain.size();
        Column& column = grid.columns.emplace_back(grid.size);
        for (auto next = column.begin(); next != column.end();)
            for (const Value value : domain)
                next = std::fill_n(next, run, value);
    }
    return grid;
}

GridTabulator::Column GridTabulator::values_by_checker(const Expression& expression,
                                                       const Grid& grid) {
    constexpr int slowdown = 10;
    work_ += grid.size * slowdown;
    Column result(grid.size);
    for (std::size_t index = 0; index < grid.size; ++index) {
        for (std::size_t position = 0; position < grid.scope.size(); ++position)
            assignment_[grid.scope[position]] = grid.columns[position][index];
        result[index] = evaluate(problem_, expression, assignment_);
    }
    return result;
}

// A column at a time, which walks the tree once and not once a row.
GridTabulator::Column GridTabulator::values(const Expression& expression, const Grid& grid) {
    using enum Operator;
    work_ += grid.size;
    const Operator kind = expression.kind();
    if (kind == constant) {
        Column same(grid.size, expression.constant());
        return same;
    }
    if (kind == variable)
        return grid
            .columns[std::ranges::find(grid.scope, expression.variable()) - grid.scope.begin()];
    if (expression.operands().empty() || kind == if_then_else || kind == element || kind >= member)
        return values_by_checker(expression, grid);

    const auto operand = [&](std::size_t position) {
        return is_connective(kind) ? truths(expression[position], grid)
                                   : values(expression[position], grid);
    };
    Column result = operand(0);
    if (kind == negate || kind == absolute || kind == logical_not)
        for (Value& value : result)
            if (value != undefined_value)
                value = kind == negate ? -value : kind == absolute ? std::abs(value) : 1 - value;
    for (std::size_t position = 1; position < expression.operands().size(); ++position)
        apply_to_columns(kind, result, operand(position));
    return result;
}

GridTabulator::Column GridTabulator::truths(const Expression& formula, const Grid& grid) {
    Column result = values(formula, grid);
    if (!is_truth_valued(formula.kind()))
        for (Value& value : result)
            value = value != 0 && value != undefined_value ? 1 : 0;
    return result;
}

Domain GridTabulator::satisfying(const Expression& formula, VariableId variable) {
    const Grid grid = grid_of({variable});
    const Column holds = truths(formula, grid);
    std::vector<Value> kept;
    for (std::size_t index = 0; index < grid.size; ++index)
        if (holds[index] != 0)
            kept.push_back(grid.columns[0][index]);
    return Domain::of_values(kept);
}

Table GridTabulator::table(const Expression& formula, const Scope& scope) {
    Table& known = tables_[shape_of(problem_, formula, builder_.domains())];
    if (!known.relation) {
        const Grid grid = grid_of(scope);
        const Column holds = truths(formula, grid);
        known.allowed = 2 * std::ranges::count(holds, 1) <= std::ssize(holds);
        auto relation = std::make_shared<Relation>(static_cast<int>(scope.size()));
        std::vector<Value> row(scope.size());
        for (std::size_t index = 0; index < grid.size; ++index) {
            if ((holds[index] != 0) == known.allowed) {
                grid.copy_row(index, row);
                relation->add_row(row);
            }
        }
        known.relation = std::move(relation);
    }
    return {scope, known.relation, known.allowed};
}

const GridTabulator::Graph& GridTabulator::graph(const Expression& expression, const Scope& scope) {
    Graph& known = graphs_[shape_of(problem_, expression, builder_.domains())];
    if (!known.rows) {
        const Grid grid = grid_of(scope);
        Column results = values(expression, grid);
        auto relation = std::make_shared<Relation>(static_cast<int>(scope.size()) + 1);
        std::vector<Value> row(scope.size() + 1);
        for (std::size_t index = 0; index < grid.size; ++index) {
            grid.copy_row(index, row);
            row.back() = results[index];
            if (row.back() != undefined_value)
                relation->add_row(row);
        }
        known.total = std::erase(results, undefined_value) == 0;
        known.values = Domain::of_values(results);
        known.rows = std::move(relation);
    }
    return known;
}

} // namespace nogood::flat
