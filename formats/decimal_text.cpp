#include "formats/decimal_text.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood {

Decimal read_cost(std::string_view text, const Place& place) {
    constexpr std::int64_t most_digits = 18;
    constexpr auto npos = std::string_view::npos;
    if (text.starts_with('-'))
        throw Error("a cost cannot be negative", place);
    if (text.find(',') != npos)
        throw Error(fmt::format("the cost {} has a comma; write a decimal point, not a decimal "
                                "comma, and no thousands separator",
                                syntax::cited(text)),
                    place);

    const std::size_t letter = text.find_first_of("eE");
    const auto exponent = letter == npos ? 0 : to_integer(text.substr(letter + 1));
    std::string digits(text.substr(0, letter));
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    if (digits.empty() || digits.find_first_not_of("0123456789") != npos || !exponent ||
        *exponent < -1000 || *exponent > 1000)
        throw Error("expected a cost such as 3 or 0.25, found " + syntax::cited(text), place);

    std::int64_t places = static_cast<std::int64_t>(digits.size() - point) - *exponent;
    for (; places < 0; ++places)
        digits += '0';
    for (; places > 0 && digits.ends_with('0'); --places)
        digits.pop_back();
    const auto units = to_integer("0" + digits);
    if (units == 0)
        return {};
    if (!units || places > most_digits)
        throw Error(fmt::format("a cost may have at most {} digits", most_digits), place);
    return {*units, static_cast<int>(places)};
}

} // namespace nogood
