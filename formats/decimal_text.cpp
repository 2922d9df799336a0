#include "formats/decimal_text.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace nogood {
namespace {

constexpr std::int64_t most_decimal_digits = 18;

/// A number with no sign, as digits and how many of them follow the point.
struct Digits {
    std::string digits;
    std::int64_t places = 0;

    std::optional<Decimal> fitted() const {
        const auto units = to_integer("0" + digits);
        if (units == 0)
            return Decimal{};
        if (!units || places > most_decimal_digits)
            return std::nullopt;
        return Decimal{*units, static_cast<int>(places)};
    }
};

std::optional<Digits> digits_of(std::string_view text) {
    constexpr auto npos = std::string_view::npos;
    const std::size_t letter = text.find_first_of("eE");
    const auto exponent = letter == npos ? 0 : to_integer(text.substr(letter + 1));
    std::string digits(text.substr(0, letter));
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    if (digits.empty() || digits.find_first_not_of("0123456789") != npos || !exponent ||
        *exponent < -1000 || *exponent > 1000)
        return std::nullopt;

    std::int64_t places = static_cast<std::int64_t>(digits.size() - point) - *exponent;
    for (; places < 0; ++places)
        digits += '0';
    for (; places > 0 && digits.ends_with('0'); --places)
        digits.pop_back();
    return Digits{std::move(digits), places};
}

} // namespace

Decimal read_cost(std::string_view text, const Place& place, std::string_view noun) {
    if (text.starts_with('-'))
        throw Error(fmt::format("a {} cannot be negative", noun), place);
    if (text.find(',') != std::string_view::npos)
        throw Error(fmt::format("the {} {} has a comma; write a decimal point, not a decimal "
                                "comma, and no thousands separator",
                                noun, syntax::cited(text)),
                    place);
    const auto digits = digits_of(text);
    if (!digits)
        throw Error(fmt::format("expected a {} such as {}0.25, found {}", noun,
                                noun == "cost" ? "3 or " : "", syntax::cited(text)),
                    place);
    if (const auto number = digits->fitted())
        return *number;
    throw Error(fmt::format("a {} may have at most {} digits", noun, most_decimal_digits), place);
}

std::optional<Decimal> to_decimal(std::string_view text) {
    const bool is_negative = text.starts_with('-');
    const auto digits = digits_of(text.substr(is_negative || text.starts_with('+') ? 1 : 0));
    std::optional<Decimal> number = digits ? digits->fitted() : std::nullopt;
    if (number && is_negative)
        number->units = -number->units;
    return number;
}

std::string probability_text(Decimal cost) {
    return probability_text(static_cast<double>(cost.units) / std::pow(10, cost.places));
}

std::string probability_text(double nats, int digits, bool is_padded) {
    // Powers of ten that a double cannot hold are set aside, and put back in the exponent.
    const double set_aside = std::max(0.0, std::floor(nats / std::numbers::ln10) - 100);
    std::string text = fmt::format(fmt::runtime(is_padded ? "{:#.{}g}" : "{:.{}g}"),
                                   std::exp(set_aside * std::numbers::ln10 - nats), digits);
    if (set_aside == 0)
        return text;
    const std::size_t sign = text.find('-');
    return fmt::format("{}-{:.0f}", text.substr(0, sign),
                       set_aside + std::stod(text.substr(sign + 1)));
}

} // namespace nogood
