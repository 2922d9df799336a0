#pragma once

// Reads what csp-solve and abduce print.

#include "formats/answers/solution_writer.hpp"

namespace nogood {

/// A solution as it was printed. In the xcsp3 and dimacs styles it may take several `v` lines.
struct PrintedSolution {
    Place place;
    SolutionStyle style = SolutionStyle::csp;
    /// What follows the `v` of each line; in the json style, the whole line.
    std::vector<std::string_view> lines;
    /// The numbers of the `d cost` and `d probability` lines after it.
    std::optional<std::string_view> cost;
    std::optional<std::string_view> probability;
    /// The number of the `o` line that goes with it.
    std::optional<std::string_view> objective;
};

/// The views point into the text of `source`.
struct PrintedAnswer {
    SourcePointer source;
    std::vector<PrintedSolution> solutions;
    bool has_status = false;
    bool says_unsatisfiable = false;
    /// The numbers of the `o` lines.
    std::vector<std::string_view> objectives;
    /// The names of the `d broken` lines.
    std::vector<std::string> broken;
    /// The first line of plain text that is no part of the answer.
    std::optional<Place> other_text;

    Place place_of(std::string_view part) const {
        return {source, static_cast<std::size_t>(part.data() - source->text().data())};
    }
};

/// Passes over comments, and over plain text beside a solution or a status. Throws `Error` for any
/// other line.
PrintedAnswer read_answer(const SourcePointer& source);

/// One item of a solution: `a`, `!a`, `x=3` or `v=(0,1)`. The name need not be known.
struct PrintedItem {
    std::string name;
    std::optional<Value> value;
    std::optional<std::vector<Value>> row;
    bool denied = false;
};

struct SolutionContents {
    std::vector<PrintedItem> items;
    /// The `cost` of an instantiation, which is its objective.
    std::optional<std::string> objective;
};

/// Items of every style are given as in the csp style. A value that is a new symbol is added to the
/// problem, and a code is taken as its symbol.
SolutionContents read_contents(const PrintedSolution& solution, Problem& problem,
                               const xcsp3::InstanceNotes& instance = {});

} // namespace nogood
