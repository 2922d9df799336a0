#include "propagate/table_masks.hpp"

#include <bit>

namespace nogood {

bool TableMasks::bitsets_are_affordable(const Store& store, const std::vector<VariableId>& scope,
                                        std::size_t rows) {
    constexpr std::size_t always_bits = std::size_t{1} << 27;
    std::size_t values = 0;
    for (const VariableId x : scope)
        values += store.layout(x).capacity;
    return values * rows <= always_bits || values <= 40 * scope.size();
}

void TableMasks::place_fields(const Store& store, const std::vector<VariableId>& scope) {
    constexpr int max_words = 8;
    int word = 0;
    int used = 0;
    for (std::size_t position = 0; position < scope.size(); ++position) {
        Column& column = columns_[position];
        const int width = column.capacity + (column.star != 0 ? 1 : 0);
        if (!store.is_small(scope[position]) || width > word_bits)
            return;
        if (used + width > word_bits) {
            ++word;
            used = 0;
        }
        column.word = word;
        column.shift = used;
        used += width;
    }
    if (word < max_words)
        signature_words_ = static_cast<int>(std::bit_ceil<unsigned>(word + 1));
}

TableMasks::TableMasks(const Store& store, const std::vector<VariableId>& scope,
                       const IndexedRows& rows, bool bitsets_only)
    : row_count_(rows.size()) {
    const int arity = rows.arity();
    for (int position = 0; position < arity; ++position) {
        Column column{store.layout(scope[position]).capacity, value_count_};
        for (std::size_t row = 0; rows.may_have_stars() && row < row_count_; ++row)
            if (rows.at(row, position) == IndexedRows::star)
                column.star = bit(column.capacity);
        value_count_ += column.capacity + 1;
        columns_.push_back(column);
    }
    if (!bitsets_only && store.is_logging())
        reasons_.emplace(store, scope, rows);
    if (!bitsets_only) {
        place_fields(store, scope);
        list_limit_ = signature_words_ > 0 ? 128 + row_count_ / 32 : 8 + row_count_ / 256;
        if (!bitsets_are_affordable(store, scope, row_count_))
            list_limit_ = row_count_;
        signatures_.resize(row_count_ * signature_words_);
        cells_.resize(signature_words_ > 0 ? 0 : row_count_ * arity);
    }
    if (bitsets_only || row_count_ > list_limit_) {
        word_count_ = static_cast<int>((words_for(row_count_) / quad_words + 1) * quad_words);
        bitsets_.resize(static_cast<std::size_t>(value_count_) * word_count_);
    }

    for (std::size_t row = 0; row < row_count_; ++row) {
        for (int position = 0; position < arity; ++position) {
            const Column& column = columns_[position];
            const int cell = rows.at(row, position);
            const int index = cell == IndexedRows::star ? column.capacity : cell;
            if (word_count_ > 0)
                set_bit(&bitsets_[std::size_t(column.first_value + index) * word_count_], row);
            if (signature_words_ > 0)
                signatures_[row * signature_words_ + column.word] |= bit(column.shift + index);
            else if (!bitsets_only)
                cells_[row * arity + position] = cell;
        }
    }
}

} // namespace nogood
