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

/// Of the cell at a position from 0, the last index changing fastest: `q[2][1]`.
std::string cell_name(const Output& array, Value position);
/// An empty array has no cell to show, so a hidden variable is named for it: `q[1..2][1..0]`.
std::string empty_array_name(const Output& array);

/// For a problem that was not read from FlatZinc. Shown items whose integer indices fill a box make
/// an array again, and any other stands alone.
std::vector<Output> outputs_of(const Problem& problem);

/// Appends a line `name = value;` for each output, then the line that ends a solution.
void append_solution(std::string& text, const Problem& problem, const std::vector<Output>& outputs,
                     const Assignment& solution);

} // namespace nogood::flatzinc
