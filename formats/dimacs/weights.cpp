#include "formats/dimacs/weights.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace nogood {
namespace {

/// Not a number, if the text is not one.
double real_of(std::string_view text) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double number = 0;
    const auto [end, failure] = std::from_chars(text.begin(), text.end(), number);
    return failure == std::errc() && end == text.end() ? number : NAN;
}

double weight_of(const WeightLine& line) {
    return read_weight(line.weight, line.place);
}

} // namespace

double read_weight(std::string_view text, const Place& place) {
    const std::size_t slash = text.find('/');
    const double weight = real_of(text.substr(0, slash)) /
                          (slash == std::string_view::npos ? 1 : real_of(text.substr(slash + 1)));
    if (!std::isfinite(weight) || weight < 0)
        throw Error("expected a weight from 0 up, such as 0.25 or 1/3, found " +
                        (text.empty() ? "none" : syntax::cited(text)),
                    place);
    return weight;
}

std::optional<std::string> to_multiplier(std::string_view text) {
    constexpr std::int64_t most_doublings =
        50'000'000; // one for each variable that a file may have
    const auto is_digits = [](std::string_view word) {
        return !word.empty() && syntax::leading_digits(word) == word.size();
    };
    for (const std::string_view power : {"2**", "2^"}) {
        if (!text.starts_with(power))
            continue;
        const std::string_view exponent = text.substr(power.size());
        if (!is_digits(exponent) || to_integer(exponent).value_or(INT64_MAX) > most_doublings)
            return std::nullopt;
        return "2**" + std::string(exponent);
    }
    text.remove_suffix(text.ends_with("/1") ? 2 : 0);
    text.remove_prefix(std::min(text.find_first_not_of('0'), text.size()));
    return is_digits(text) ? std::optional(std::string(text)) : std::nullopt;
}

Weights weights_of(const std::vector<WeightLine>& lines, const std::vector<Expression>& atoms) {
    std::map<VariableId, std::array<const WeightLine*, 2>> given;
    for (const WeightLine& line : lines) {
        if (line.literal == 0 || line.literal < -std::ssize(atoms) ||
            line.literal > std::ssize(atoms))
            throw Error("expected a literal of this file after 'c p weight'", line.place);
        const WeightLine* const earlier = std::exchange(
            given[atoms[std::abs(line.literal) - 1].variable()][line.literal > 0], &line);
        if (earlier != nullptr && weight_of(*earlier) != weight_of(line))
            throw Error("this literal already has another weight", line.place);
    }
    const auto own_or_rest = [](const WeightLine* own, const WeightLine* other) {
        if (own == nullptr && weight_of(*other) > 1)
            throw Error("a weight above 1 needs a weight for the opposite literal too",
                        other->place);
        return own != nullptr ? weight_of(*own) : 1 - weight_of(*other);
    };
    Weights weights;
    for (const auto& [atom, sides] : given)
        weights[atom] = {own_or_rest(sides[0], sides[1]), own_or_rest(sides[1], sides[0])};
    return weights;
}

} // namespace nogood
