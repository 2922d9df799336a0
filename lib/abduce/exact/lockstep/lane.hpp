#pragma once

// What the lockstep search knows of a node of its tree. A column is a hypothesis that is free at
// the root; columns are numbered by rising cost.

#include "abduce/graph.hpp"
#include "support/bits.hpp"

#include <array>

namespace nogood::abduce {

inline constexpr int most_columns = 192;

class ColumnSet {
public:
    void insert(unsigned column) { set_bit(words_.data(), column); }
    void erase(unsigned column) { clear_bit(words_.data(), column); }
    bool empty() const { return words_ == decltype(words_){}; }

    /// In ascending order.
    template <class Visit>
    void for_each(Visit visit) const {
        for (const int column : SetBits(words_.data(), 0, words_for(most_columns)))
            visit(column);
    }

private:
    std::array<Word, words_for(most_columns)> words_{};
};

/// A node of the tree. The columns in neither set are refused.
struct OpenNode {
    ColumnSet assumed;
    ColumnSet free;
    /// Of the assumed columns and the forced hypotheses.
    Cost cost = 0;
    Cost bound = 0;
};

struct PricedColumn {
    /// What is left of its cost after the landmarks found so far.
    Cost reduced;
    int column;
};

/// A node while it is worked on.
struct Lane {
    /// Its bit in the trials.
    int index = 0;
    OpenNode node;
    /// The node's cost, and what its landmarks add. The parent's bound may be higher.
    Cost ascent = 0;
    /// The assumed columns, and the free ones whose cost is used up.
    ColumnSet paid;
    /// The other free columns, by rising reduced cost.
    std::vector<PricedColumn> unpaid;
};

} // namespace nogood::abduce
