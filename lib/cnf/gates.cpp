#include "cnf/gates.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::cnf {
namespace {

constexpr std::size_t most_in_pairs = 16;

bool fits_in(const Bits& bits, WideNatural value) {
    return bits.size() >= 128 || value >> bits.size() == 0;
}

} // namespace

void Gates::add(std::span<const int> clause) {
    kept_.clear();
    for (const int literal : clause) {
        if (literal == always)
            return;
        if (literal != never)
            kept_.push_back(literal);
    }
    size_ += kept_.size() + 1;
    sink_.add_clause(kept_);
}

int Gates::any_of(Literals literals) {
    std::erase(literals, never);
    if (std::ranges::count(literals, always) > 0)
        return always;
    if (literals.size() <= 1)
        return literals.empty() ? never : literals.front();
    const int some = fresh();
    for (const int literal : literals)
        add({-literal, some});
    literals.push_back(-some);
    add(literals);
    return some;
}

int Gates::all_of(Literals literals) {
    for (int& literal : literals)
        literal = -literal;
    return -any_of(std::move(literals));
}

int Gates::equals(const Bits& bits, WideNatural value) {
    if (!fits_in(bits, value))
        return never;
    Literals matches;
    for (std::size_t at = 0; at < bits.size(); ++at)
        matches.push_back((value >> at & 1) != 0 ? bits[at] : -bits[at]);
    return all_of(std::move(matches));
}

int Gates::at_most(const Bits& bits, WideNatural value) {
    if (!fits_in(bits, value))
        return always;
    int result = always; // of the bits below `at`
    for (std::size_t at = 0; at < bits.size(); ++at)
        result = (value >> at & 1) != 0 ? any_of({-bits[at], result}) : all_of({-bits[at], result});
    return result;
}

/// Many literals are laid out in a grid, of which at most one row and one column may be used (Chen,
/// "A new SAT encoding of the at-most-one constraint").
void Gates::require_at_most_one(Literals literals, int guard) {
    std::erase(literals, never);
    if (const auto certain = std::ranges::find(literals, always); certain != literals.end()) {
        literals.erase(certain);
        for (const int literal : literals)
            add({-guard, -literal});
        return;
    }
    if (literals.size() <= most_in_pairs) {
        for (std::size_t second = 1; second < literals.size(); ++second)
            for (std::size_t first = 0; first < second; ++first)
                add({-guard, -literals[first], -literals[second]});
        return;
    }
    Literals columns(static_cast<std::size_t>(std::ceil(std::sqrt(literals.size()))));
    Literals rows((literals.size() + columns.size() - 1) / columns.size());
    for (Literals* lines : {&rows, &columns})
        std::ranges::generate(*lines, [&] { return -fresh(); });
    for (std::size_t at = 0; at < literals.size(); ++at) {
        add({-literals[at], rows[at / columns.size()]});
        add({-literals[at], columns[at % columns.size()]});
    }
    require_at_most_one(std::move(rows), guard);
    require_at_most_one(std::move(columns), guard);
}

double at_most_one_size(double count) {
    return count <= most_in_pairs ? count * (count - 1) : 6 * count;
}

} // namespace nogood::cnf
