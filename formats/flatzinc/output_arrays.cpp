// Output arrays to names and back, which is how they last through the text format.

#include "formats/flatzinc/output.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace nogood::flatzinc {
namespace {

/// A name with the ranges between its brackets, where `[3]` is `3..3`. If it has any other kind of
/// index, it is all stem.
Output split_ranges(std::string_view name) {
    Output split{std::string(name.substr(0, name.find('[')))};
    for (std::string_view rest = name.substr(split.name.size()); !rest.empty();) {
        const std::size_t end = rest.find(']');
        const std::string_view index = rest.substr(1, end - 1);
        const std::size_t dots = index.find("..");
        const auto low = to_integer(index.substr(0, dots));
        const auto high = dots == std::string_view::npos ? low : to_integer(index.substr(dots + 2));
        if (rest.front() != '[' || end == std::string_view::npos || !low || !high)
            return {std::string(name)};
        split.index_sets.push_back({*low, *high});
        rest.remove_prefix(end + 1);
    }
    return split;
}

/// The array of which these are all the cells, if there is one.
std::optional<Output> array_of(const std::vector<Output>& cells) {
    Output array = split_ranges(cells.front().name);
    std::map<std::string_view, const Output*> by_name;
    for (const Output& cell : cells) {
        const std::vector<Interval> indices = split_ranges(cell.name).index_sets;
        if (indices.empty() || indices.size() != array.index_sets.size())
            return std::nullopt;
        for (std::size_t at = 0; Interval & set : array.index_sets) {
            set = {std::min(set.low, indices[at].low), std::max(set.high, indices[at].high)};
            ++at;
        }
        by_name.emplace(cell.name, &cell);
    }
    double size = 1;
    for (const auto [low, high] : array.index_sets)
        size *= static_cast<double>(std::max<WideValue>(WideValue{high} - low + 1, 0));
    if (size != static_cast<double>(by_name.size()))
        return std::nullopt;
    array.is_boolean = std::ranges::all_of(cells, &Output::is_boolean);
    for (Value position = 0; position < std::ssize(by_name); ++position) {
        const auto found = by_name.find(cell_name(array, position));
        if (found == by_name.end())
            return std::nullopt;
        array.values.push_back(found->second->values.front());
    }
    return array;
}

void add_empty_arrays(const Problem& problem, std::vector<Output>& outputs) {
    for (const Variable& variable : problem.variables()) {
        if (variable.name.find("..") == std::string::npos)
            continue;
        Output array = split_ranges(variable.name);
        if (std::ranges::any_of(array.index_sets, [](Interval set) { return set.low > set.high; }))
            outputs.push_back(std::move(array));
    }
}

} // namespace

std::string cell_name(const Output& array, Value position) {
    std::string indices;
    for (auto set = array.index_sets.rbegin(); set != array.index_sets.rend(); ++set) {
        const Value size = set->high - set->low + 1;
        indices.insert(0, fmt::format("[{}]", set->low + position % size));
        position /= size;
    }
    return array.name + indices;
}

std::string empty_array_name(const Output& array) {
    std::string name = array.name;
    for (const auto [low, high] : array.index_sets)
        name += fmt::format("[{}..{}]", low, high);
    return name;
}

std::vector<Output> outputs_of(const Problem& problem) {
    std::vector<std::vector<Output>> families;
    std::map<std::string, std::size_t> positions;
    for (const auto& [name, value] : problem.shown()) {
        Output item{name.empty() ? variable_text(problem, value.variable())
                                 : quote_indexed_name(name),
                    {},
                    {value},
                    value.is(Operator::variable) && problem.variable(value.variable()).is_atom};
        const auto [entry, is_new] =
            positions.try_emplace(item.name.substr(0, item.name.find('[')), families.size());
        (is_new ? families.emplace_back() : families[entry->second]).push_back(std::move(item));
    }
    std::vector<Output> outputs;
    for (const std::vector<Output>& family : families) {
        if (std::optional<Output> array = array_of(family))
            outputs.push_back(std::move(*array));
        else
            outputs.insert(outputs.end(), family.begin(), family.end());
    }
    add_empty_arrays(problem, outputs);
    return outputs;
}

} // namespace nogood::flatzinc
