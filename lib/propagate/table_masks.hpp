#pragma once

#include "propagate/table_reasons.hpp"

namespace nogood {

/// What the propagators of one table over one list of domains share: the rows of each value as a
/// bitset, and the values of each row as a signature.
class TableMasks {
public:
    struct Column {
        int capacity = 0;
        /// The number of its first value, counting through the columns.
        int first_value = 0;
        /// The bit of its field that marks a star, or 0 if it has none.
        Word star = 0;
        /// Where its field lies in a signature: one bit a value, then one for a star.
        int word = 0;
        int shift = 0;
    };

    /// With `bitsets_only` there are always bitsets, and nothing else.
    TableMasks(const Store& store, const std::vector<VariableId>& scope, const IndexedRows& rows,
               bool bitsets_only);
    /// False if the bitsets would dwarf the table, as they do over large domains.
    static bool bitsets_are_affordable(const Store& store, const std::vector<VariableId>& scope,
                                       std::size_t rows);

    std::size_t row_count() const { return row_count_; }
    /// Only for allowed rows in a store with a log.
    const TableReasons& reasons() const { return *reasons_; }
    const std::vector<Column>& columns() const { return columns_; }
    int value_count() const { return value_count_; }

    /// The length of a bitset: a multiple of four, or 0 if there are none.
    int word_count() const { return word_count_; }
    /// The rows with exactly this value; at `column.capacity`, the rows with a star.
    const Word* rows_with(const Column& column, int index) const {
        return &bitsets_[static_cast<std::size_t>(column.first_value + index) * word_count_];
    }

    /// 1, 2, 4 or 8; or 0 if the domains are too large, and there are `cells` instead.
    int signature_words() const { return signature_words_; }
    const Word* signatures() const { return signatures_.data(); }
    const int* cells() const { return cells_.data(); }

    /// A table with at most this many rows left is quicker to scan than to mask.
    std::size_t list_limit() const { return list_limit_; }

private:
    void place_fields(const Store& store, const std::vector<VariableId>& scope);

    std::size_t row_count_;
    std::vector<Column> columns_;
    int value_count_ = 0;
    int word_count_ = 0;
    std::vector<Word> bitsets_;
    int signature_words_ = 0;
    std::vector<Word> signatures_;
    std::vector<int> cells_;
    std::size_t list_limit_ = 0;
    std::optional<TableReasons> reasons_;
};

} // namespace nogood
