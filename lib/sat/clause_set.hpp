#pragma once

// Literals and clauses, as everything built on propagation or CaDiCaL shares them.

#include "model/value.hpp"

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

namespace nogood::sat {

/// An atom or its negation. Atoms count from 1; atom 0 is never true.
struct Literal {
    /// Twice the atom, plus 1 for a negation: an index into whatever is kept for each literal.
    std::uint32_t code = 0;

    static constexpr Literal of(std::uint32_t atom, bool positive = true) {
        return {2 * atom + (positive ? 0 : 1)};
    }
    constexpr std::uint32_t atom() const { return code / 2; }
    constexpr bool is_positive() const { return code % 2 == 0; }
    constexpr Literal operator!() const { return {code ^ 1}; }
    constexpr int dimacs() const { return static_cast<int>(atom()) * (is_positive() ? 1 : -1); }

    friend auto operator<=>(Literal, Literal) = default;
};

using Literals = std::vector<Literal>;

/// The literal that never holds, so it follows exactly from what is contradictory.
inline constexpr Literal contradiction = Literal::of(0);

using ClauseId = std::uint32_t;

/// Clauses in one array. Whatever is built on a set may go on reading it as it grows.
class ClauseSet {
public:
    /// Atom 0 is not counted.
    explicit ClauseSet(std::uint32_t atom_count = 0) : atom_count_(atom_count) {}

    Literal new_atom() { return Literal::of(++atom_count_); }
    std::uint32_t atom_count() const { return atom_count_; }
    /// One more than the greatest code.
    std::size_t code_count() const { return 2 * (std::size_t{atom_count_} + 1); }

    /// Sorts the literals and drops repeats and `contradiction`. A tautology is not stored.
    void add(std::span<const Literal> literals);
    void add(std::initializer_list<Literal> literals) {
        add(std::span(literals.begin(), literals.size()));
    }
    /// Goes back to an earlier size, which nothing may have read beyond.
    void truncate(ClauseId size, std::uint32_t atom_count);

    ClauseId size() const { return static_cast<ClauseId>(starts_.size() - 1); }
    std::size_t literal_count() const { return literals_.size(); }
    std::span<const Literal> operator[](ClauseId clause) const {
        return {literals_.data() + starts_[clause], literals_.data() + starts_[clause + 1]};
    }

    /// Whether no clause has two positive literals.
    bool is_horn() const;

private:
    std::uint32_t atom_count_;
    Literals literals_;
    std::vector<std::uint32_t> starts_{0};
};

} // namespace nogood::sat
