#pragma once

#include "model/random.hpp"

namespace nogood::counting {

/// A hash of 128 bits that stands in for what was hashed, as in Sharma, Roy, Soos and Meel, "GANAK:
/// a scalable probabilistic exact model counter". Among 2^40 things, the chance that any two share
/// one is about 2^-49. That of a set is the sum of its members'.
struct Fingerprint {
    std::uint64_t first = 0;
    std::uint64_t second = 0;

    /// That of a sequence which goes on with this item.
    [[nodiscard]] Fingerprint then(std::uint64_t item) const {
        const std::uint64_t mixed = mix_bits(first + item + 0x9e3779b97f4a7c15);
        const std::uint64_t other = mix_bits((second ^ mixed) + 0xd1b54a32d192ed03 * item);
        return {mixed + other, other};
    }
    void operator+=(const Fingerprint& other) {
        first += other.first;
        second += other.second;
    }
    friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

} // namespace nogood::counting
