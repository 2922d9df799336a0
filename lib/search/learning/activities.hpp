#pragma once

#include "propagate/store.hpp"

#include <unordered_map>

namespace nogood {

/// Ranks the bounds and values that took part in recent conflicts, as VSIDS does: Moskewicz and
/// others, "Chaff: engineering an efficient SAT solver". A literal gets a place when it first does.
class Activities {
public:
    explicit Activities(Store& store) : store_(store) {}

    /// Takes `Analysis::involved`.
    void bump(std::span<const StoreLiteral> literals);
    /// The most active literal that is neither true nor false.
    std::optional<StoreLiteral> most_active();
    /// Call it when the search has gone back to a lower level.
    void note_backtrack();
    /// At the root: forgets the literals of wide variables that have long been idle.
    void forget_idle();

private:
    struct Rank {
        double activity;
        int candidate;
    };
    struct Candidate {
        StoreLiteral literal;
        double activity = 0;
        int place = -1; // in the heap
    };
    struct Table {
        static constexpr int unplaced = -1;
        static constexpr int too_large = -2;

        std::int64_t low = 0;
        int start = unplaced;
        bool is_binary = false; // then all of its literals are one
    };
    struct Hash {
        std::size_t operator()(const std::pair<std::int64_t, int>& key) const;
    };

    int& number_of(const StoreLiteral& literal);
    bool is_open(const StoreLiteral& literal) const;
    void insert(int candidate);
    void sift_up(int place);
    void pop();

    Store& store_;
    std::vector<Candidate> candidates_;
    std::vector<Rank> heap_;
    /// The candidates that were found settled, with the depth at which they were.
    std::vector<std::pair<int, int>> settled_;
    double increment_ = 1;
    // A candidate's number, from 1, is in its variable's table or else found by hashing.
    std::vector<Table> tables_;
    std::vector<int> numbers_;
    std::unordered_map<std::pair<std::int64_t, int>, int, Hash> hashed_;
};

} // namespace nogood
