#pragma once

#include "model/decimal.hpp"
#include "model/error.hpp"

#include <optional>

namespace nogood {

/// Reads "3", "0.25", ".5" or "1e-3" exactly, with no more places than it needs. Places beyond 18,
/// or beyond 64 bits, are rounded off if that moves it by at most a billionth of itself. Throws
/// `Error` at `place` with what is wrong, such as a decimal comma. `noun` is what the messages call
/// it.
Decimal read_cost(std::string_view text, const Place& place, std::string_view noun = "cost");
/// The same, where rounding must not move 1 - P that far either.
Decimal read_probability(std::string_view text, const Place& place);

/// `read_cost` without a message, and with a sign if it has one.
std::optional<Decimal> to_decimal(std::string_view text);

/// e^-`cost` to six significant digits, however small it is: "0.25", "1.5e-400".
std::string probability_text(Decimal cost);
/// With `is_padded`, zeros at the end are written too: "0.250000".
std::string probability_text(double nats, int digits = 6, bool is_padded = false);

} // namespace nogood
