#pragma once

#include "model/problem.hpp"

namespace nogood {

enum class TableStyle {
    grid,     ///< aligned, for a person
    csv,      ///< the same tables, for a spreadsheet
    csv_rows, ///< one table, with a column for each thing shown and a row for each solution
};

/// Text as a cell of a CSV file, which a spreadsheet will take as text.
std::string csv_field(std::string_view text);

/// Writes what a solution shows as tables. The problem must outlive it.
///
/// An array with two indices is a table, and one with more is several. Arrays with one index are
/// columns, side by side if their indices are the same. What has no index is a list of its own.
class TableWriter {
public:
    TableWriter(const Problem& problem, TableStyle style);

    /// What stands once before the first solution.
    const std::string& header() const { return header_; }
    void append(std::string& text, const Assignment& solution) const;

private:
    /// A heading, or the value of an item of `shown_`.
    struct Field {
        std::string text;
        int item = -1;
    };
    using Block = std::vector<std::vector<Field>>;

    void lay_out();
    std::string field_text(std::string_view text, bool is_number) const;
    std::string value_of(const Shown& item, const Assignment& solution) const;

    const Problem& problem_;
    TableStyle style_;
    std::vector<Shown> shown_;
    std::vector<Block> blocks_;
    std::string header_;
};

} // namespace nogood
