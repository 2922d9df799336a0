#pragma once

namespace nogood {

/// Rounded down, where `/` rounds toward zero.
template <typename Integer>
constexpr Integer floor_quotient(Integer number, Integer positive) {
    return number / positive - (number % positive < 0 ? 1 : 0);
}

} // namespace nogood
