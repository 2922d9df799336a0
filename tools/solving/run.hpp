#pragma once

#include "common/answer.hpp"
#include "common/input.hpp"
#include "formats/answers/solution_writer.hpp"
#include "formats/answers/table_writer.hpp"
#include "search/solve.hpp"

#include <variant>

namespace nogood {

/// FlatZinc's standard output.
struct FlatZincStyle {
    friend bool operator==(FlatZincStyle, FlatZincStyle) = default;
};

/// What the command line of csp-solve or fzn-nogood asks for.
struct SolveRequest {
    InputOptions input;
    SolveOptions options;
    /// How many solutions to list; empty for one, or for the best.
    std::optional<std::uint64_t> wanted;
    bool count = false;
    /// Whether the answer is to say which part of which question it is.
    bool is_part = false;
    /// How many solutions to draw at random.
    std::optional<std::uint64_t> samples;
    std::optional<double> time_limit;
    std::optional<std::uint64_t> work_limit;
    /// A CSV file that gets a row for this run.
    std::optional<std::string> summary_file;
    std::variant<SolutionStyle, TableStyle, FlatZincStyle> style = SolutionStyle::csp;
    AnswerPrinter answer;
    bool print_nogoods = false;
    /// In an optimisation: prints each better solution as it is found, and not just the last.
    bool prints_improvements = false;
    /// In an optimisation: `wanted` counts those, and does not ask for a plain list.
    bool counts_improvements = false;
    /// Searches only as a FlatZinc model's annotations say.
    bool follows_advice = false;
    bool is_verbose = false;
};

/// Reads, solves and prints. Returns the exit status, unless it ends the process itself.
int run_solver(SolveRequest request);

} // namespace nogood
