#pragma once

#include "common/answer.hpp"
#include "common/input.hpp"
#include "formats/answers/solution_writer.hpp"
#include "formats/answers/table_writer.hpp"
#include "search/solve.hpp"

#include <variant>

namespace nogood {

/// What the command line of csp-solve asks for.
struct SolveRequest {
    InputOptions input;
    SolveOptions options;
    /// How many solutions to list; empty for one, or for the best.
    std::optional<std::uint64_t> wanted;
    bool count = false;
    std::optional<double> time_limit;
    std::variant<SolutionStyle, TableStyle> style = SolutionStyle::csp;
    AnswerPrinter answer;
    bool print_nogoods = false;
};

SolveRequest read_solve_request(int argc, const char* const* argv);

} // namespace nogood
