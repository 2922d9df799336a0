#pragma once

#include "support/bits.hpp"

#include <cassert>
#include <vector>

namespace nogood {

/// Remembers the old contents of 64-bit cells, so that backtracking can put them back.
class Trail {
public:
    Trail() : entries_(256) { grow(); }
    Trail(const Trail&) = delete;
    Trail& operator=(const Trail&) = delete;

    template <class Cell>
    NOGOOD_INLINE void save(Cell& cell) {
        static_assert(sizeof(Cell) == sizeof(Word));
        if (top_ == end_) [[unlikely]]
            grow();
        *top_++ = {reinterpret_cast<Word*>(&cell), static_cast<Word>(cell)};
    }
    template <class Cell, class Content>
    NOGOOD_INLINE void set(Cell& cell, Content content) {
        save(cell);
        cell = content;
    }

    int depth() const { return static_cast<int>(levels_.size()); }
    /// Names the current level; no other level ever has the same name.
    std::int64_t epoch() const { return epoch_; }

    void push_level() {
        if (levels_.empty())
            top_ = entries_.data(); // nothing undoes the root
        levels_.push_back(top_ - entries_.data());
        set(epoch_, ++epochs_made_);
    }
    void pop_level() {
        assert(!levels_.empty() && entries_.data() + levels_.back() < top_);
        const Entry* const start = entries_.data() + levels_.back();
        levels_.pop_back();
        Entry* entry = top_;
        while (entry != start) {
            --entry;
            *entry->cell = entry->content;
        }
        top_ = entry;
        assert((epoch_ == 0) == levels_.empty());
    }

private:
    struct Entry {
        Word* cell;
        Word content;
    };

    [[gnu::noinline]] void grow() {
        const std::size_t used = levels_.empty() ? 0 : entries_.size();
        entries_.resize(entries_.size() + used);
        top_ = entries_.data() + used;
        end_ = entries_.data() + entries_.size();
    }

    std::vector<Entry> entries_;
    Entry* top_ = nullptr;
    Entry* end_ = nullptr;
    std::vector<std::ptrdiff_t> levels_;
    std::int64_t epoch_ = 0;
    std::int64_t epochs_made_ = 0;
};

} // namespace nogood
