#pragma once

// Sets of a variable's values, as one bit for each index into its domain.

#include "model/bits.hpp"

#include <span>
#include <vector>

namespace nogood::learn {

using Bits = std::span<const Word>;

inline constexpr int none = -1;

inline std::vector<Word> all_bits(std::size_t count) {
    std::vector<Word> bits(count / word_bits, ~Word{0});
    if (count % word_bits != 0)
        bits.push_back(low_bits(count % word_bits));
    return bits;
}

/// The first member from `start` on, or `none`.
inline int next_bit(Bits bits, int start) {
    Word wanted = ~low_bits(start % word_bits);
    for (std::size_t word = start / word_bits; word < bits.size(); ++word, wanted = ~Word{0})
        if ((bits[word] & wanted) != 0)
            return static_cast<int>(word_bits * word) + lowest_bit(bits[word] & wanted);
    return none;
}

inline bool is_subset(Bits part, Bits whole) {
    for (std::size_t word = 0; word < part.size(); ++word)
        if ((part[word] & ~whole[word]) != 0)
            return false;
    return true;
}

} // namespace nogood::learn
