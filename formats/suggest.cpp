#include "formats/suggest.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace nogood {
namespace {

using syntax::is_ascii_digit;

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

/// Removes the next number, or else the word up to a number or a bracket. Empty at the name's end.
std::string_view take_piece(std::string_view& name) {
    const auto is_bracket = [](char byte) { return byte == '[' || byte == ']'; };
    const auto start = std::ranges::find_if_not(name, is_bracket);
    const auto end = std::find_if(start, name.end(), [&](char byte) {
        return is_bracket(byte) || is_ascii_digit(byte) != is_ascii_digit(*start);
    });
    name = {end, name.end()};
    return {start, end};
}

bool has_same_digits(std::string_view a, std::string_view b) {
    for (auto ours = a.begin(), theirs = b.begin();; ++ours, ++theirs) {
        ours = std::find_if(ours, a.end(), is_ascii_digit);
        theirs = std::find_if(theirs, b.end(), is_ascii_digit);
        if (ours == a.end() || theirs == b.end() || *ours != *theirs)
            return ours == a.end() && theirs == b.end();
    }
}

/// As in `BE-0O7` for `BE-007`.
bool differ_only_in_look_alikes(std::string_view a, std::string_view b) {
    const auto as_digit = [](char byte) {
        return byte == 'O' || byte == 'o' ? '0' : byte == 'l' || byte == 'I' ? '1' : byte;
    };
    return std::ranges::equal(a, b, {}, as_digit, as_digit);
}

/// A short word may differ only in case, or by a swap if it has three letters.
std::size_t distance_bound(std::string_view word) {
    return word.size() >= 4 ? slip_cost + 1 : word.size() == 3 ? slip_cost : slip_cost - 1;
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

bool is_one_slip_apart(std::string_view a, std::string_view b) {
    return a.size() <= longest_compared && typing_distance(a, b, 2 * slip_cost) < 2 * slip_cost;
}

bool is_misspelling(std::string_view name, std::string_view known) {
    if (name == known || name.size() > longest_compared)
        return false;
    // The digits are the quickest way to tell most names of a large theory apart.
    if (!has_same_digits(name, known))
        return differ_only_in_look_alikes(name, known);
    std::size_t distance = 0;
    while (!name.empty() || !known.empty()) {
        const std::string_view ours = take_piece(name);
        const std::string_view theirs = take_piece(known);
        if (ours == theirs)
            continue;
        if (ours.empty() || theirs.empty() || syntax::leading_digits(ours) > 0 ||
            syntax::leading_digits(theirs) > 0)
            return false;
        const std::size_t own = typing_distance(ours, theirs, distance_bound(theirs));
        distance += own;
        if (own >= distance_bound(theirs) || distance > slip_cost)
            return false;
    }
    return true;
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
    return "unknown name " + syntax::cited(quote_indexed_name(name)) + did_you_mean(name, known);
}

std::string empty_range_message(Interval range) {
    return fmt::format("the range {}..{} is empty", range.low, range.high);
}

} // namespace nogood
