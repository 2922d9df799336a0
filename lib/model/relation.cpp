#include "model/relation.hpp"

#include "model/error.hpp"
#include "support/random.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace nogood {
namespace {

constexpr std::uint64_t small_value_limit = 1 << 14;
constexpr std::size_t max_relation_rows = 2'000'000'000;

void store_code(std::uint8_t* cell, std::uint32_t code, int width) {
    const auto store = [&](auto narrow) { std::memcpy(cell, &narrow, sizeof narrow); };
    if (width == 1)
        store(static_cast<std::uint8_t>(code));
    else if (width == 2)
        store(static_cast<std::uint16_t>(code));
    else
        store(code);
}

} // namespace

Relation::Relation(int arity, std::string name)
    : name_(std::move(name)), arity_(arity), column_bounds_(arity, {max_integer, any_value}) {}

void Relation::add_row(std::span<const Value> row) {
    if (std::ssize(row) != arity_)
        throw Error(fmt::format("this row has {} values, but {} are needed", row.size(), arity_));
    if (size_ == max_relation_rows)
        throw TooLarge(fmt::format("a table may have at most {} rows", max_relation_rows));
    while (width_ < 4 && dictionary_.size() + row.size() > (std::size_t{1} << (8 * width_)))
        widen();
    const std::size_t start = cells_.size();
    cells_.resize(start + row.size() * width_);
    for (int column = 0; column < arity_; ++column) {
        const Value value = row[column];
        const auto small = static_cast<std::uint64_t>(value);
        const bool is_known = small < small_codes_.size() && small_codes_[small] != 0;
        store_code(&cells_[start + column * width_],
                   is_known ? small_codes_[small] - 1 : code_of(value), width_);
        Interval& bounds = column_bounds_[column];
        bounds = {std::min(bounds.low, value), std::max(bounds.high, value)};
    }
    ++size_;
}

std::uint32_t Relation::code_of(Value value) {
    // A direct index must not dwarf the cells, or many tiny tables would take gigabytes.
    const bool small =
        static_cast<std::uint64_t>(value) < std::min(small_value_limit, 256 + cells_.size());
    if (small && value >= std::ssize(small_codes_))
        small_codes_.resize(value + 1);
    std::uint32_t& entry = small ? small_codes_[value] : other_codes_[value];
    if (const auto earlier = other_codes_.find(value); small && earlier != other_codes_.end())
        entry = earlier->second;
    if (entry == 0) {
        dictionary_.push_back(value);
        entry = static_cast<std::uint32_t>(dictionary_.size());
        has_stars_ |= value == any_value;
    }
    return entry - 1;
}

void Relation::widen() {
    std::vector<std::uint8_t> wider(cells_.size() * 2);
    for (std::size_t index = 0; index < size_; ++index)
        for (int column = 0; column < arity_; ++column)
            store_code(&wider[(index * arity_ + column) * width_ * 2], code(index, column),
                       width_ * 2);
    cells_ = std::move(wider);
    width_ *= 2;
}

std::vector<Value> Relation::row(std::size_t index) const {
    std::vector<Value> result(arity_);
    for (int column = 0; column < arity_; ++column)
        result[column] = at(index, column);
    return result;
}

/// The slot that holds the row equal to `tuple`, or the free one where it belongs.
std::size_t Relation::slot_of(std::span<const Value> tuple) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t slot = SequenceHash{}(tuple)&mask;; slot = (slot + 1) & mask) {
        if (slots_[slot] == 0)
            return slot;
        int column = 0;
        while (column < arity_ && at(slots_[slot] - 1, column) == tuple[column])
            ++column;
        if (column == arity_)
            return slot;
    }
}

void Relation::build_index() const {
    std::call_once(indexed_, [&] {
        slots_.resize(std::bit_ceil(size_ + size_ / 2 + 1));
        std::vector<Value> tuple(arity_);
        for (std::uint32_t index = 0; index < size_; ++index) {
            for (int column = 0; column < arity_; ++column)
                tuple[column] = at(index, column);
            std::uint32_t& slot = slots_[slot_of(tuple)];
            if (slot != 0)
                continue;
            slot = index + 1;
            if (has_stars_ && std::ranges::count(tuple, any_value) > 0)
                starred_rows_.push_back(index);
        }
    });
}

bool Relation::matches(std::span<const Value> tuple) const {
    build_index();
    return slots_[slot_of(tuple)] != 0 || std::ranges::any_of(starred_rows_, [&](auto index) {
               for (int column = 0; column < arity_; ++column)
                   if (at(index, column) != any_value && at(index, column) != tuple[column])
                       return false;
               return true;
           });
}

std::vector<std::uint32_t> Relation::distinct_rows() const {
    build_index();
    std::vector<std::uint32_t> result;
    for (const std::uint32_t slot : slots_)
        if (slot != 0)
            result.push_back(slot - 1);
    std::ranges::sort(result);
    return result;
}

RelationPointer make_relation(int arity, const std::vector<std::vector<Value>>& rows,
                              std::string name) {
    auto relation = std::make_shared<Relation>(arity, std::move(name));
    for (const auto& row : rows)
        relation->add_row(row);
    return relation;
}

} // namespace nogood
