#pragma once

// Sets as bits of machine words, for the inner loops.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

/// Compiles a function twice, and picks the one with AVX2 and POPCNT where the processor has them.
/// The sanitizers cannot start a program that picks functions while it loads.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) &&                 \
    !defined(__SANITIZE_ADDRESS__)
#define NOGOOD_HOT [[gnu::target_clones("arch=x86-64-v3", "default")]]
#else
#define NOGOOD_HOT
#endif

/// For the helpers of such a function, which must be part of each copy.
#define NOGOOD_INLINE [[gnu::always_inline]] inline

namespace nogood {

using Word = std::uint64_t;
inline constexpr int word_bits = 64;

/// Four words that one instruction can work on; it may lie over any four in an array.
using Quad [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = Word;
inline constexpr int quad_words = 4;

constexpr std::size_t words_for(std::size_t bits) {
    return (bits + word_bits - 1) / word_bits;
}
constexpr Word bit(std::size_t index) {
    return Word{1} << (index % word_bits);
}
/// The lowest `count` bits, for a count from 0 to 64.
constexpr Word low_bits(int count) {
    return count >= word_bits ? ~Word{0} : bit(count) - 1;
}
/// Moves up or down by any distance.
constexpr Word shifted(Word word, std::int64_t distance) {
    if (distance <= -word_bits || distance >= word_bits)
        return 0;
    return distance >= 0 ? word << distance : word >> -distance;
}
constexpr bool is_single_bit(Word nonzero) {
    return (nonzero & (nonzero - 1)) == 0;
}
NOGOOD_INLINE int lowest_bit(Word nonzero) {
    return __builtin_ctzll(nonzero);
}
NOGOOD_INLINE int highest_bit(Word nonzero) {
    return word_bits - 1 - __builtin_clzll(nonzero);
}
NOGOOD_INLINE int count_bits(Word word) {
    return __builtin_popcountll(word);
}
NOGOOD_INLINE bool has_bit(const Word* words, std::size_t index) {
    return (words[index / word_bits] & bit(index)) != 0;
}
NOGOOD_INLINE void set_bit(Word* words, std::size_t index) {
    words[index / word_bits] |= bit(index);
}
NOGOOD_INLINE void clear_bit(Word* words, std::size_t index) {
    words[index / word_bits] &= ~bit(index);
}

inline std::vector<Word> all_bits(std::size_t count) {
    std::vector<Word> bits(count / word_bits, ~Word{0});
    if (count % word_bits != 0)
        bits.push_back(low_bits(count % word_bits));
    return bits;
}

inline constexpr int no_bit = -1;

/// The first member from `start` on, or `no_bit`.
inline int next_bit(std::span<const Word> bits, int start) {
    Word wanted = ~low_bits(start % word_bits);
    for (std::size_t word = start / word_bits; word < bits.size(); ++word, wanted = ~Word{0})
        if ((bits[word] & wanted) != 0)
            return static_cast<int>(word_bits * word) + lowest_bit(bits[word] & wanted);
    return no_bit;
}

inline bool is_subset(std::span<const Word> part, std::span<const Word> whole) {
    for (std::size_t word = 0; word < part.size(); ++word)
        if ((part[word] & ~whole[word]) != 0)
            return false;
    return true;
}

/// The positions of the set bits, ascending, for a range-based `for`. Each word is read once.
class SetBits {
public:
    /// Of one word, which stands at `position` in its set.
    NOGOOD_INLINE explicit SetBits(Word word, int position = 0)
        : rest_(word), position_(position) {}
    /// Looks only at the words from `first` up to, but without, `end`.
    NOGOOD_INLINE SetBits(const Word* words, int first, int end)
        : words_(words), position_(first - 1), end_(end) {
        refill();
    }

    NOGOOD_INLINE SetBits begin() const { return *this; }
    static std::nullptr_t end() { return nullptr; }
    NOGOOD_INLINE bool operator!=(std::nullptr_t) const { return rest_ != 0; }
    NOGOOD_INLINE int operator*() const { return position_ * word_bits + lowest_bit(rest_); }
    NOGOOD_INLINE void operator++() {
        rest_ &= rest_ - 1;
        refill();
    }

private:
    NOGOOD_INLINE void refill() {
        while (rest_ == 0 && position_ + 1 < end_)
            rest_ = words_[++position_];
    }

    Word rest_ = 0;
    const Word* words_ = nullptr;
    int position_ = 0;
    int end_ = 0;
};

} // namespace nogood
