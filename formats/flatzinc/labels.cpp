#include "formats/flatzinc/labels.hpp"

#include "formats/input/line_scanner.hpp"

#include <fmt/core.h>

namespace nogood::flatzinc {
namespace {

std::string_view take_field(std::string_view& text, char separator) {
    const std::string_view field = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(field.size() + 1, text.size()));
    return field;
}

/// One step of a path: `FILE|LINE|COLUMN|LINE|COLUMN|WHAT`.
struct PathStep {
    using Position = std::pair<std::int64_t, std::int64_t>;

    explicit PathStep(std::string_view text) : file(take_field(text, '|')) {
        for (std::int64_t* number : {&start.first, &start.second, &end.first, &end.second})
            *number = to_integer(take_field(text, '|')).value_or(0);
        what = text;
    }

    bool lies_in(const PathStep& outer) const {
        return file == outer.file && start >= outer.start && end <= outer.end;
    }

    std::string_view file;
    Position start;
    Position end;
    std::string_view what;
};

} // namespace

std::string label_of_name(std::string_view name) {
    std::string label;
    for (std::size_t at = 1; at + 1 < name.size(); ++at) {
        const bool is_escaped = name[at] == '\\';
        const char byte = name[is_escaped ? ++at : at];
        const bool is_blank = is_escaped ? byte == 'n' || byte == 't' : byte > 0 && byte < ' ';
        label += is_blank ? ' ' : byte;
    }
    return label;
}

// The path leads from a constraint item down into the predicates that it calls. The place wanted
// is the last one within that item.
std::string label_of_path(std::string_view path) {
    const std::string whole = label_of_name(path);
    std::string_view rest = whole;
    const PathStep item(take_field(rest, ';'));
    if (item.start.first == 0)
        return {};
    std::int64_t line = item.start.first;
    std::string bindings;
    while (!rest.empty()) {
        const PathStep step(take_field(rest, ';'));
        if (!step.lies_in(item))
            continue;
        if (step.what.find('=') < step.what.find('|'))
            bindings.append(bindings.empty() ? "[" : ",").append(step.what);
        else
            line = step.start.first;
    }
    return fmt::format("{}:{}{}{}", item.file.substr(item.file.rfind('/') + 1), line, bindings,
                       bindings.empty() ? "" : "]");
}

} // namespace nogood::flatzinc
