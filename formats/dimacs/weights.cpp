#include "formats/dimacs/weights.hpp"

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
    const std::string_view text = line.weight;
    const std::size_t slash = text.find('/');
    const double weight = real_of(text.substr(0, slash)) /
                          (slash == std::string_view::npos ? 1 : real_of(text.substr(slash + 1)));
    if (!std::isfinite(weight) || weight < 0)
        throw Error("expected a weight from 0 up, such as 0.25 or 1/3, found " +
                        (text.empty() ? "none" : syntax::cited(text)),
                    line.place);
    return weight;
}

} // namespace

Weights weights_of(const std::vector<WeightLine>& lines) {
    std::map<VariableId, std::array<const WeightLine*, 2>> given;
    for (const WeightLine& line : lines) {
        if (!line.atom)
            throw Error("expected a literal of this file after 'c p weight'", line.place);
        const WeightLine* const earlier = std::exchange(given[*line.atom][line.literal > 0], &line);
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
