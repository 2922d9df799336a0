#include "formats/suggest.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace nogood {
namespace {

constexpr std::size_t slip_cost = 8;          // a change of case costs 1
constexpr std::size_t longest_compared = 200; // the distance takes quadratic time

std::size_t change_cost(char a, char b) {
    const auto lower = [](unsigned char byte) { return std::tolower(byte); };
    return a == b ? 0 : lower(a) == lower(b) ? 1 : slip_cost;
}

/// The restricted Damerau-Levenshtein distance, or `bound` as soon as it cannot be less.
std::size_t typing_distance(std::string_view a, std::string_view b, std::size_t bound) {
    if ((std::max(a.size(), b.size()) - std::min(a.size(), b.size())) * slip_cost >= bound)
        return bound;
    std::vector<std::size_t> row(b.size() + 1);
    for (std::size_t j = 0; j <= b.size(); ++j)
        row[j] = j * slip_cost;
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> two_above = row;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        two_above.swap(above);
        above.swap(row);
        row[0] = i * slip_cost;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j] + slip_cost, row[j - 1] + slip_cost,
                               above[j - 1] + change_cost(a[i - 1], b[j - 1])});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], two_above[j - 2] + slip_cost - 1);
        }
        if (std::ranges::min(row) >= bound && std::ranges::min(above) + slip_cost > bound)
            return bound;
    }
    return row.back();
}

} // namespace

std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string_view>& candidates) {
    if (name.size() > longest_compared)
        return std::nullopt;
    std::size_t best = (name.size() / 2 + 1) * slip_cost + 1;
    std::optional<std::string> nearest;
    for (const std::string_view candidate : candidates) {
        if (const std::size_t distance = typing_distance(name, candidate, best); distance < best) {
            best = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

bool is_misspelling(std::string_view name, std::string_view known) {
    const auto numbering = [](std::string_view text) {
        return text.substr(std::min(text.find_first_of("0123456789["), text.size()));
    };
    const std::size_t letters = known.size() - numbering(known).size();
    const std::size_t bound = letters >= 4 ? slip_cost + 1 : slip_cost - 1;
    return name.size() <= longest_compared && numbering(name) == numbering(known) &&
           typing_distance(name, known, bound) < bound;
}

std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& candidates) {
    const auto nearest = nearest_name(name, candidates);
    if (!nearest)
        return "";
    const bool is_indexed = !syntax::split_indices(*nearest).indices.empty();
    return "; did you mean " + syntax::cited(is_indexed ? *nearest : quote_name(*nearest)) + "?";
}

std::string unknown_name_message(const Problem& problem, std::string_view name) {
    std::vector<std::string_view> known;
    for (const Variable& variable : problem.variables())
        if (variable.name != name)
            known.emplace_back(variable.name);
    for (const std::string& symbol : problem.symbols())
        if (symbol != name)
            known.emplace_back(symbol);
    return "unknown name " + syntax::cited(quote_name(problem, name)) + did_you_mean(name, known);
}

std::string empty_range_message(Interval range) {
    return fmt::format("the range {}..{} is empty", range.low, range.high);
}

} // namespace nogood
