#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace nogood {

/// SplitMix64's finaliser: a hash in which every input bit affects every output bit.
constexpr std::uint64_t mix_bits(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

/// Hashes a sequence of integers, for unordered containers.
struct SequenceHash {
    template <class Sequence>
    std::size_t operator()(const Sequence& sequence) const {
        std::uint64_t hash = 0;
        for (const auto item : sequence)
            hash = mix_bits(hash + static_cast<std::uint64_t>(item) + 0x9e3779b97f4a7c15);
        return hash;
    }
};

/// SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number generators"), with its
/// own distributions: the standard library's differ between platforms.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() { return mix_bits(state_ += 0x9e3779b97f4a7c15); }

    /// Uniform from 0 to `bound - 1`.
    std::uint64_t below(std::uint64_t bound) {
        const std::uint64_t biased = -bound % bound;
        std::uint64_t draw = next();
        while (draw < biased)
            draw = next();
        return draw % bound;
    }
    /// Uniform from `low` to `high`, both included.
    std::int64_t between(std::int64_t low, std::int64_t high) {
        return low + static_cast<std::int64_t>(below(high - low + 1));
    }
    /// Uniform in [0, 1).
    double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    bool chance(double probability) { return fraction() < probability; }

    template <class Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t left = items.size(); left > 1; --left)
            std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::uint64_t state_;
};

} // namespace nogood
