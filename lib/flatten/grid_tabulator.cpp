#include "flatten/grid_tabulator.hpp"

#include "flatten/shape.hpp"
#include "model/check.hpp"

#include <algorithm>

namespace nogood::flat {
namespace {

constexpr std::uint64_t tabulation_budget = 150'000'000; // operator applications: under a second

} // namespace

GridTabulator::GridTabulator(const nogood::Problem& problem, const Builder& builder)
    : problem_(problem), builder_(builder) {}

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

Grid GridTabulator::grid_of(const Scope& scope) {
    Grid grid(problem_, assignment_);
    for (const VariableId variable : scope)
        grid.add(variable, builder_.domain(variable).values());
    return grid;
}

Domain GridTabulator::satisfying(const Expression& formula, VariableId variable) {
    Grid grid = grid_of({variable});
    const Column holds = grid.truths(formula);
    work_ += grid.work();
    std::vector<Value> kept;
    for (std::size_t index = 0; const Value value : builder_.domain(variable))
        if (holds[index++] != 0)
            kept.push_back(value);
    return Domain::of_values(kept);
}

Table GridTabulator::table(const Expression& formula, const Scope& scope) {
    Table& known = tables_[shape_of(problem_, formula, builder_.domains())];
    if (!known.relation) {
        Grid grid = grid_of(scope);
        const Column holds = grid.truths(formula);
        work_ += grid.work();
        known.allowed = 2 * std::ranges::count(holds, 1) <= std::ssize(holds);
        auto relation = std::make_shared<Relation>(static_cast<int>(scope.size()));
        std::vector<Value> row(scope.size());
        for (std::size_t index = 0; index < grid.size(); ++index) {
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
        Grid grid = grid_of(scope);
        Column results = grid.values(expression);
        work_ += grid.work();
        auto relation = std::make_shared<Relation>(static_cast<int>(scope.size()) + 1);
        std::vector<Value> row(scope.size() + 1);
        for (std::size_t index = 0; index < grid.size(); ++index) {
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
