#include "formats/answers/instantiation.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/xcsp3/declarations.hpp"
#include "formats/xcsp3/keywords.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

/// The name before the first bracket of `x[2][]`, then what stands in each pair.
std::vector<std::string_view> name_and_indices(std::string_view reference) {
    std::vector<std::string_view> parts{reference.substr(0, reference.find('['))};
    for (reference.remove_prefix(parts[0].size());
         reference.starts_with('[') && reference.ends_with(']');) {
        parts.push_back(reference.substr(1, reference.find(']') - 1));
        reference.remove_prefix(parts.back().size() + 2);
    }
    return parts;
}

/// The last index of each dimension. Unless the array was declared in XCSP3, the names tell it.
using LastIndices = std::unordered_map<std::string_view, std::vector<Value>>;

LastIndices last_indices(const Problem& problem, const xcsp3::InstanceNotes& instance) {
    LastIndices arrays;
    for (const Variable& variable : problem.variables()) {
        const auto parts = name_and_indices(variable.name);
        std::vector<Value>& last = arrays[parts[0]];
        last.resize(std::max(last.size(), parts.size() - 1));
        for (std::size_t part = 1; part < parts.size(); ++part)
            last[part - 1] = std::max(last[part - 1], to_integer(parts[part]).value_or(0));
    }
    for (const auto& [name, sizes] : instance.array_sizes) {
        arrays[name] = sizes;
        for (Value& last : arrays[name])
            --last;
    }
    return arrays;
}

/// In row-major order.
std::vector<std::string> cells_of_slice(std::string_view slice, const LastIndices& arrays) {
    const auto parts = name_and_indices(slice);
    const auto array = arrays.find(parts[0]);
    if (array == arrays.end() || array->second.size() != parts.size() - 1)
        throw Error("the problem has no array for " + syntax::cited(slice));
    std::vector<std::string> cells{std::string(parts[0])};
    for (std::size_t part = 1; part < parts.size(); ++part) {
        const std::string_view range = parts[part];
        const std::size_t dots = range.find("..");
        const Value last = array->second[part - 1];
        const Value low = range.empty() ? 0 : to_integer(range.substr(0, dots)).value_or(-1);
        const Value high = range.empty() ? last
                           : dots == std::string_view::npos
                               ? low
                               : to_integer(range.substr(dots + 2)).value_or(-1);
        if (low < 0 || low > high || high > last)
            throw Error(
                fmt::format("index {} of {} goes from 0 to {}", part, syntax::cited(slice), last));
        check_item_count((WideValue{high} - low + 1) * cells.size());
        std::vector<std::string> longer;
        for (const std::string& cell : cells)
            for (Value offset = 0; offset <= high - low; ++offset)
                longer.push_back(fmt::format("{}[{}]", cell, low + offset));
        cells = std::move(longer);
    }
    return cells;
}

std::vector<std::string> listed_names(std::string_view list, const Problem& problem,
                                      const xcsp3::InstanceNotes& instance) {
    std::vector<std::string> names;
    LastIndices arrays;
    for (const std::string_view word : quoted_words(list)) {
        if (!word.substr(syntax::indexed_name_length(word)).starts_with('[')) {
            names.emplace_back(word);
            continue;
        }
        if (arrays.empty())
            arrays = last_indices(problem, instance);
        std::ranges::move(cells_of_slice(word, arrays), std::back_inserter(names));
        check_item_count(names.size());
    }
    return names;
}

std::vector<std::string_view> listed_values(std::string_view list) {
    std::vector<std::string_view> values;
    for (const std::string_view word : quoted_words(list)) {
        const std::string_view value = word.substr(0, word.find('x'));
        const bool may_repeat = value != word && (value == "*" || to_integer(value));
        const Value repeats =
            may_repeat ? to_integer(word.substr(value.size() + 1)).value_or(0) : 0;
        check_item_count(WideValue{repeats} + values.size());
        values.resize(values.size() + std::max<Value>(repeats, 1), repeats > 0 ? value : word);
    }
    return values;
}

} // namespace

std::vector<std::string_view> quoted_words(std::string_view text) {
    std::vector<std::string_view> words;
    while (!text.empty()) {
        std::size_t end = 0;
        while (end < text.size() && text[end] != ' ' && text[end] != '\t')
            end += std::max<std::size_t>(syntax::name_length(text.substr(end)), 1);
        if (end > 0)
            words.push_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return words;
}

Instantiation read_instantiation(std::span<const std::string_view> lines, const Problem& problem,
                                 const xcsp3::InstanceNotes& instance) {
    std::string xml;
    for (const std::string_view line : lines)
        xml.append(line).append(" ");
    pugi::xml_document document;
    const auto result = document.load_buffer_inplace(xml.data(), xml.size(), pugi::parse_default,
                                                     pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory)
        throw std::bad_alloc();
    if (result)
        xcsp3::standardise_keywords(document);
    const pugi::xml_node root = document.child("instantiation");
    if (!result || !root)
        throw Error("this is not a well-formed <instantiation>");
    auto names = listed_names(root.child_value("list"), problem, instance);
    const auto values = listed_values(root.child_value("values"));
    // Some solvers give a `*` for a cell that does not exist, and others skip it.
    const std::size_t cell_count = names.size();
    if (values.size() < cell_count)
        std::erase_if(names, [&](const std::string& name) {
            return name.ends_with(']') && !problem.find(syntax::indexed_name_of(name));
        });
    if (values.size() != names.size())
        throw Error(fmt::format("this lists {} names but {} values", cell_count, values.size()));

    std::string line;
    for (std::size_t index = 0; index < names.size(); ++index) {
        const std::string_view name = names[index];
        const std::string_view value = values[index];
        const bool is_valued_atom = name.substr(syntax::indexed_name_length(name)).starts_with('=');
        if (is_valued_atom && (value == "0" || value == "1"))
            line += fmt::format(" {}{}", value == "0" ? "!" : "", name);
        else if (value != "*")
            line += fmt::format(" {}={}", name, value);
    }
    const pugi::xml_attribute cost = root.attribute("cost");
    return {std::move(line), cost ? std::optional<std::string>(cost.value()) : std::nullopt};
}

} // namespace nogood
