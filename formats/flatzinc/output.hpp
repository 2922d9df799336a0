#pragma once

#include "model/problem.hpp"

namespace nogood::flatzinc {

/// A variable or an array that each solution prints.
struct Output {
    std::string name;
    /// None for a single variable.
    std::vector<Interval> index_sets;
    std::vector<Expression> values;
    bool is_boolean = false;
};

/// For a problem that was not written in FlatZinc: one for each thing shown.
std::vector<Output> outputs_of(const Problem& problem);

/// Appends a line `name = value;` for each output, then the line that ends a solution.
void append_solution(std::string& text, const Problem& problem, const std::vector<Output>& outputs,
                     const Assignment& solution);

} // namespace nogood::flatzinc
