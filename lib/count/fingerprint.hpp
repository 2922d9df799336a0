#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>
#include <cstdint>

namespace nogood::count {

/// A hash of 128 bits that stands in for what was hashed, as in Sharma, Roy, Soos and Meel, "GANAK:
/// a scalable probabilistic exact model counter". Among 2^40 things, the chance that any two share
/// one is about 2^-49. That of a set is the sum of its members'.
struct Fingerprint {
    std::uint64_t first = 0;
    std::uint64_t second = 0;

    /// That of a sequence which goes on with this item.
    [[nodiscard]] Fingerprint then(std::uint64_t item) const {
        const std::array words{first, second, item};
        const XXH128_hash_t hash = XXH3_128bits(words.data(), sizeof words);
        return {hash.low64, hash.high64};
    }
    void operator+=(const Fingerprint& other) {
        first += other.first;
        second += other.second;
    }
    friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

} // namespace nogood::count
