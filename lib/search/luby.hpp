#pragma once

#include <bit>
#include <cstdint>

namespace nogood {

/// 1 1 2 1 1 2 4 ..., for a `run` from 1: Luby, Sinclair and Zuckerman, "Optimal speedup of Las
/// Vegas algorithms".
constexpr std::uint64_t luby_length(std::uint64_t run) {
    while (!std::has_single_bit(run + 1))
        run -= std::bit_floor(run) - 1;
    return (run + 1) / 2;
}

} // namespace nogood
