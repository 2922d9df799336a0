#include "formats/decimal_text.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"
#include "model/probability.hpp"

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

    bool fits() const { return to_integer("0" + digits) && places <= most_decimal_digits; }

    /// Rounds off the places that do not fit, unless that would leave too few digits.
    std::optional<Decimal> fitted() const {
        if (to_integer("0" + digits) == 0)
            return Decimal{};
        Digits kept = *this;
        bool rounds_up = false;
        for (; !kept.fits() && kept.places > 0 && !kept.digits.empty(); --kept.places) {
            rounds_up = kept.digits.back() >= '5';
            kept.digits.pop_back();
        }
        const std::int64_t units = to_integer("0" + kept.digits).value_or(INT64_MAX);
        if (!kept.fits() || (!fits() && (units < Decimal::faithful_units || units == INT64_MAX)))
            return std::nullopt;
        return Decimal{units + (rounds_up ? 1 : 0), static_cast<int>(kept.places)};
    }
};

std::optional<Digits> digits_of(std::string_view text) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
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
    if (to_decimal(text) == Decimal{}) // programs print the logarithm of 1 as -0.0
        return {};
    if (text.starts_with('-'))
        throw Error(fmt::format("a {} cannot be negative", noun), place);
    if (text.find(',') != std::string_view::npos)
        throw Error(fmt::format("the {} {} has a comma; write a decimal point, not a decimal "
                                "comma, and no thousands separator",
                                noun, syntax::cited(text)),
                    place);
    const auto digits = digits_of(text);
    if (!digits)
        throw Error(
            fmt::format("expected a {} such as 1 or 0.25, found {}", noun, syntax::cited(text)),
            place);
    if (const auto number = digits->fitted())
        return *number;
    throw Error(fmt::format("a {0} may have at most {1} digits, and {1} decimal places", noun,
                            most_decimal_digits),
                place);
}

Decimal read_probability(std::string_view text, const Place& place) {
    const Decimal chance = read_cost(text, place, "probability");
    if (const auto digits = digits_of(text);
        digits && !digits->fits() && is_probability(chance) &&
        Decimal{1, 0}.units_at(chance.places) - chance.units < Decimal::faithful_units)
        throw Error(fmt::format("a probability so near to 1 may have at most {} decimal places",
                                most_decimal_digits),
                    place);
    return chance;
}

std::optional<Decimal> to_decimal(std::string_view text) {
    const bool is_negative = text.starts_with('-');
    const auto digits =
        text.starts_with("-+") ? std::nullopt : digits_of(text.substr(is_negative ? 1 : 0));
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
