// `circuit` counts its nodes from 0, but an array has indices of its own.

#include "formats/expansion/term_expander.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::expansion {

/// `circuit` counts its nodes from 0. This renumbers the successors if they are the cells of one
/// array and their values are its indices, as in `var next[1..5] in 1..5`.
void TermExpander::number_nodes(std::vector<Term>& successors) {
    const auto is_cell = [&](const Term& term) {
        return term.kind == Kind::name && term.origin == Origin::built &&
               words_.declared_variable(term.name) &&
               !syntax::split_indices(term.name).indices.empty();
    };
    if (successors.empty() || !std::ranges::all_of(successors, is_cell))
        return;
    const std::string& first = successors[0].name;
    const char* const last_index = syntax::split_indices(first).indices.back().data();
    const std::string start(first.data(), last_index - 1);
    const SetPointer keys = arrays_.keys(start);
    if (!keys || keys->size() != successors.size() ||
        keys->members() == Domain::range(0, std::ssize(successors) - 1))
        return;

    ByName<Value> keys_of_cells;
    std::vector<Value> nodes; // as values of the problem
    keys->for_each([&](Value key) {
        std::string cell = start;
        append_index(cell, key);
        keys_of_cells.emplace(cell, key);
        if (const auto node = is_symbol(key) ? problem_.find_symbol(scope_.symbols.name(key)) : key)
            nodes.push_back(*node);
    });
    const Domain all_nodes = Domain::of_values(nodes);
    std::unordered_map<Value, Value> positions;
    for (const Term& successor : successors) {
        const auto key = keys_of_cells.find(successor.name);
        const Domain& values = problem_.variable(*problem_.find(successor.name)).domain;
        if (key == keys_of_cells.end() || !values.subtract(all_nodes).empty() ||
            !positions.emplace(key->second, positions.size()).second)
            return;
    }

    const Value lowest = keys->members().min();
    const bool is_shift = !is_symbol(lowest) && std::ranges::all_of(positions, [&](auto& node) {
        return node.first - WideValue{lowest} == node.second;
    });
    for (Term& successor : successors) {
        Term position = shell_of(successor, Kind::sum);
        if (is_shift) {
            position.parts = {successor, value_term(lowest, successor)};
            position.parts[1].joined_by = syntax::Infix::minus;
        } else {
            position = lookup(successor, successor, keys,
                              [&](Value key) { return value_term(positions.at(key), successor); });
        }
        successor = std::move(position);
    }
}

} // namespace nogood::expansion
