#include "formats/expansion/array_index.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

namespace nogood::expansion {

ArrayIndex::Entry* ArrayIndex::find(std::string_view start) {
    for (; seen_ < problem_.variable_count(); ++seen_) {
        const Variable& variable = problem_.variable(seen_);
        if (variable.atom_value)
            continue;
        for (const std::string_view index : syntax::split_indices(variable.name).indices) {
            Entry& entry = entries_[std::string(variable.name.data(), index.data() - 1)];
            entry.members.push_back(seen_);
            entry.keys.reset();
        }
    }
    const auto found = entries_.find(start);
    return found == entries_.end() ? nullptr : &found->second;
}

std::span<const VariableId> ArrayIndex::members(std::string_view start) {
    const Entry* entry = find(start);
    return entry ? entry->members : std::span<const VariableId>();
}

SetPointer ArrayIndex::keys(std::string_view start) {
    Entry* entry = find(start);
    if (!entry || entry->keys)
        return entry ? entry->keys : nullptr;
    const std::size_t depth = syntax::split_indices(start).indices.size();
    std::vector<Interval> runs;
    for (const VariableId member : entry->members) {
        const std::string_view index =
            syntax::split_indices(problem_.variable(member).name).indices[depth];
        const auto number = to_integer(index);
        const Value key =
            number && is_integer(*number) ? *number : symbols_.of(syntax::name_of(index));
        if (runs.empty() || runs.back().low != key)
            runs.push_back({key, key});
    }
    return entry->keys = tables::make_set(std::move(runs));
}

} // namespace nogood::expansion
