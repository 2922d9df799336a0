#pragma once

#include "formats/input/source.hpp"
#include "formats/read_problem.hpp"
#include "formats/text/writer.hpp"

#include <sstream>

namespace nogood::testing {

/// The name and the bytes of each CSV file.
using TableTexts = std::vector<std::pair<std::string, std::string>>;

inline Problem problem_of_text(const std::string& bytes, const TableTexts& tables = {},
                               const WarningHandler& warn = {}) {
    ModelData data;
    for (const auto& [name, text] : tables)
        data.tables.emplace_back(name, decode_source(name + ".csv", text, 1, TextKind::table));
    return read_problem({decode_source("in", bytes)}, warn, make_scope(data));
}

inline std::string text_of_problem(const Problem& problem) {
    std::ostringstream out;
    write_text(out, problem);
    return out.str();
}

/// "LINE:COLUMN: message".
inline std::string placed_message(const std::string& message, const Place& place) {
    return std::to_string(place.line()) + ":" + std::to_string(place.column()) + ": " + message;
}

/// Adds a `placed_message` line to `lines` for each warning.
inline WarningHandler warnings_into(std::string& lines) {
    return [&lines](const std::string& message, const Place& place) {
        lines += placed_message(message, place) + "\n";
    };
}

inline std::string warnings_of_text(const std::string& bytes, const TableTexts& tables = {}) {
    std::string lines;
    problem_of_text(bytes, tables, warnings_into(lines));
    return lines;
}

/// What the input is written back as, between `begin` and `end`; or the `placed_message`.
inline std::string text_rewritten(const std::string& bytes, const TableTexts& tables = {}) {
    try {
        const std::string text = text_of_problem(problem_of_text(bytes, tables));
        const std::size_t start = text.find('\n') + 1;
        return text.substr(start, text.rfind("end\n") - start);
    } catch (const Error& error) {
        return placed_message(error.what(), error.place);
    }
}

} // namespace nogood::testing
