#pragma once

#include "formats/input/source.hpp"
#include "formats/read_problem.hpp"
#include "formats/text/writer.hpp"

#include <sstream>

namespace nogood::testing {

inline Problem problem_of_text(const std::string& bytes) {
    return read_problem({decode_source("in", bytes)});
}

inline std::string text_of_problem(const Problem& problem) {
    std::ostringstream out;
    write_text(out, problem);
    return out.str();
}

/// What the input is written back as, between `begin` and `end`; or "LINE:COLUMN: message".
inline std::string text_rewritten(const std::string& bytes) {
    try {
        const std::string text = text_of_problem(problem_of_text(bytes));
        const std::size_t start = text.find('\n') + 1;
        return text.substr(start, text.rfind("end\n") - start);
    } catch (const Error& error) {
        return std::to_string(error.place.line()) + ":" + std::to_string(error.place.column()) +
               ": " + error.what();
    }
}

} // namespace nogood::testing
