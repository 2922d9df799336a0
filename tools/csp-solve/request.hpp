#pragma once

#include "common/answer.hpp"
#include "formats/answers/solution_writer.hpp"
#include "search/solve.hpp"

namespace nogood {

/// What the command line of csp-solve asks for.
struct SolveRequest {
    std::vector<std::string> files;
    SolveOptions options;
    /// How many solutions to list; empty for one, or for the best.
    std::optional<std::uint64_t> wanted;
    bool count = false;
    std::optional<double> time_limit;
    SolutionStyle style = SolutionStyle::csp;
    AnswerPrinter answer;
    bool print_nogoods = false;
};

SolveRequest read_solve_request(int argc, const char* const* argv);

} // namespace nogood
