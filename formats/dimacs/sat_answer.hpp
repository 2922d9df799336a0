#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

struct DecodedAnswer {
    /// A `v` line, with its line end, for each model that differs on what is shown.
    std::vector<std::string> solutions;
    /// Nothing if the solver gave up.
    std::optional<bool> is_satisfiable;
};

/// Restates a SAT solver's answer in the names of the CNF file that it was given. The answer is in
/// the competitions' style (`s SATISFIABLE`, `v 1 -2 0`) or in MiniSat's (`SAT`, `1 -2 0`). A
/// variable that a model leaves out is false. Throws `Error` if a model breaks a clause.
DecodedAnswer decode_sat_answer(const SourcePointer& cnf, const SourcePointer& answer,
                                const WarningHandler& warn = {});

} // namespace nogood
