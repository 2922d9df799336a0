// Tables, required or as literals.

#include "flatten/builder.hpp"

#include <algorithm>

namespace nogood::flat {
namespace {

/// Keeps one column for each variable, and the rows that agree with themselves.
Table without_repeats(Table table) {
    std::vector<VariableId> scope;
    std::vector<std::size_t> target;
    std::unordered_map<VariableId, std::size_t> positions;
    for (const VariableId variable : table.scope) {
        const auto [entry, is_new] = positions.try_emplace(variable, scope.size());
        if (is_new)
            scope.push_back(variable);
        target.push_back(entry->second);
    }
    if (std::ssize(scope) == table.relation->arity() && scope.size() == table.scope.size())
        return table;
    auto merged = std::make_shared<Relation>(static_cast<int>(scope.size()));
    for (std::size_t row = 0; row < table.relation->size(); ++row) {
        std::vector<Value> cells(scope.size(), any_value);
        bool agrees = true;
        for (int column = 0; column < std::ssize(target); ++column) {
            const Value value = table.relation->at(row, column);
            Value& cell = cells[target[column]];
            agrees &= cell == any_value || value == any_value || cell == value;
            cell = value == any_value ? cell : value;
        }
        if (agrees)
            merged->add_row(cells);
    }
    return {std::move(scope), std::move(merged), table.allowed};
}

/// Everything, if the column has a star.
Domain values_in_column(const Relation& relation, int column) {
    std::vector<bool> occurs(relation.dictionary().size());
    std::vector<Value> values;
    for (std::size_t row = 0; row < relation.size(); ++row) {
        if (!occurs[relation.code(row, column)])
            values.push_back(relation.at(row, column));
        occurs[relation.code(row, column)] = true;
    }
    const Domain found = Domain::of_values(values);
    return found.contains(any_value) ? Domain::range(any_value, max_integer) : found;
}

/// The rows, each followed by `last`.
std::shared_ptr<Relation> with_last_column(const Relation& relation, Value last) {
    auto longer = std::make_shared<Relation>(relation.arity() + 1);
    for (std::size_t index = 0; index < relation.size(); ++index) {
        std::vector<Value> row = relation.row(index);
        row.push_back(last);
        longer->add_row(row);
    }
    return longer;
}

} // namespace

void Builder::restrict_to_column(VariableId variable, const Relation& relation, int column) {
    constexpr std::uint64_t large = 256;
    if (domain(variable).size() > large)
        restrict(variable, values_in_column(relation, column));
}

void Builder::require(Table table) {
    table = without_repeats(std::move(table));
    if (table.scope.empty() || table.relation->size() == 0)
        return require(literal_of(table));
    if (table.scope.size() == 1) {
        const VariableId variable = table.scope[0];
        const Domain listed = values_in_column(*table.relation, 0);
        return restrict(variable, table.allowed ? listed : domain(variable).subtract(listed));
    }
    for (int column = 0; table.allowed && column < std::ssize(table.scope); ++column)
        restrict_to_column(table.scope[column], *table.relation, column);
    add(std::move(table));
}

Literal Builder::literal_of(const Table& table) {
    const auto [scope, relation, allowed] = without_repeats(table);
    if (scope.empty() || relation->size() == 0)
        return truth((relation->size() > 0) == allowed);
    Literal listed;
    if (scope.size() == 1) {
        listed = member(scope[0], values_in_column(*relation, 0));
    } else {
        listed = is_one(new_variable({0, 1}));
        std::vector<VariableId> flagged = scope;
        flagged.push_back(listed.variable);
        auto if_listed = with_last_column(*relation, 1);
        std::vector<Value> anything(flagged.size(), any_value);
        anything.back() = 0;
        if_listed->add_row(anything);
        add(Table{flagged, std::move(if_listed), true});
        add(Table{flagged, with_last_column(*relation, 0), false});
    }
    return allowed ? listed : !listed;
}

} // namespace nogood::flat
