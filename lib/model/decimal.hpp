#pragma once

#include <cstdint>
#include <string>

namespace nogood {

/// The exact number `units` / 10^`places`.
struct Decimal {
    /// Rounding may move a number by one part in this many, and no further.
    static constexpr std::int64_t faithful_units = 1'000'000'000;

    std::int64_t units = 0;
    int places = 0;

    /// The units at `more_places >= places`. Throws `Error` if they do not fit in 64 bits.
    std::int64_t units_at(int more_places) const;
    /// Without trailing zeros: "3", "0.25".
    std::string to_string() const;

    friend bool operator==(const Decimal&, const Decimal&) = default;
};

} // namespace nogood
