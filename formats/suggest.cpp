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

/// The numbers of a name, and the words between its numbers and brackets.
std::vector<std::string_view> pieces_of(std::string_view name) {
    std::vector<std::string_view> pieces;
    while (!name.empty()) {
        const std::size_t digits = syntax::leading_digits(name);
        const std::string_view piece =
            name.substr(0, digits > 0 ? digits : name.find_first_of("0123456789[]"));
        if (!piece.empty())
            pieces.push_back(piece);
        name.remove_prefix(std::max<std::size_t>(piece.size(), 1));
    }
    return pieces;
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
    const std::size_t shorter = std::min(name.size(), known.size());
    if (name == known || name.size() > longest_compared ||
        std::max(name.size(), known.size()) > shorter + 2)
        return false;
    const std::vector<std::string_view> ours = pieces_of(name);
    const std::vector<std::string_view> theirs = pieces_of(known);
    if (ours.size() != theirs.size())
        return false;
    std::size_t distance = 0;
    for (std::size_t at = 0; at < ours.size(); ++at) {
        // A short word may differ only in case, or by a swap if it has three letters.
        const std::size_t size = theirs[at].size();
        const std::size_t bound = syntax::leading_digits(theirs[at]) > 0 ? 1
                                  : size >= 4                            ? slip_cost + 1
                                  : size == 3                            ? slip_cost
                                                                         : slip_cost - 1;
        const std::size_t own = typing_distance(ours[at], theirs[at], bound);
        if (own >= bound)
            return false;
        distance += own;
    }
    return distance <= slip_cost;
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
