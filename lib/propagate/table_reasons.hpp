#pragma once

#include "propagate/indexed_rows.hpp"
#include "propagate/reason.hpp"

namespace nogood {

/// Explains for tables of allowed rows: each row with a lost value had lost another cell.
class TableReasons {
public:
    TableReasons(const Store& store, const std::vector<VariableId>& scope, IndexedRows rows);

    void explain(Reason& reason, const std::vector<VariableId>& scope) const;

private:
    /// What one explanation knows of a value.
    enum State : std::uint8_t { unknown, present, gone, blamed };

    /// Counts through the columns. Each starts with its star.
    int number_of(int column, int index) const { return first_numbers_[column] + index + 1; }
    void blame_rows(Reason& reason, const std::vector<VariableId>& scope, int column,
                    int index) const;

    IndexedRows rows_;
    std::vector<int> first_numbers_;
    /// By the number of a value; made for the first explanation.
    mutable std::vector<std::vector<std::uint32_t>> rows_with_;
    mutable std::vector<State> states_;
    mutable std::vector<int> known_;
};

} // namespace nogood
