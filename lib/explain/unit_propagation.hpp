#pragma once

#include "literal_lists.hpp"

#include <optional>

namespace nogood::sat {

/// Boolean constraint propagation (McAllester, "Truth maintenance"), in time linear in the clauses.
///
/// Each clause counts its literals that are not false. Unlike watched literals, counts stay right
/// whatever the order in which labels go, so a premise can be taken back in either of the paper's
/// two ways: by closing levels, or by `retract`. Propagation pauses while an atom has both labels.
class UnitPropagation {
public:
    /// The reason of a literal that was assumed.
    static constexpr ClauseId assumed = UINT32_MAX;

    /// The clauses must outlive the network. They are read by `propagate`.
    explicit UnitPropagation(const ClauseSet& clauses) : clauses_(clauses) {}

    const ClauseSet& clauses() const { return clauses_; }

    void assume(Literal literal);
    /// Removes what depended on the premises and looks for other support, so that many at once
    /// cost less than one by one. Only with no level open.
    void retract(Literals lost);
    /// Takes in new clauses and labels all that follows. False if that is contradictory.
    bool propagate();

    /// Propagates, and marks the state that `close_levels` comes back to.
    void open_level();
    void close_levels(std::size_t kept);
    std::size_t level_count() const { return levels_.size(); }
    /// Where in the trail a level begins; they count from 0.
    std::size_t level_start(std::size_t level) const { return levels_[level].trail_size; }
    /// Opens a level, assumes the literal and propagates.
    bool push(Literal literal);

    bool holds(Literal literal) const { return states_[literal.code] != State::unlabelled; }
    bool is_decided(Literal literal) const { return holds(literal) || holds(!literal); }
    /// Of a literal that holds: a clause whose other literals were false before it, or `assumed`.
    ClauseId reason(Literal literal) const { return reasons_[literal.code]; }

    bool is_contradictory() const { return empty_clause_ || !clashes_.empty(); }
    /// A contradiction is one of these two: a clause with no literal, or else a literal that holds
    /// together with its negation.
    std::optional<ClauseId> empty_clause() const { return empty_clause_; }
    Literal clash() const { return clashes_.back(); }
    /// The premises at the leaves of the contradiction's proof.
    Literals blamed_premises();
    /// The same for the proofs of literals that hold.
    Literals premises_behind(std::span<const Literal> literals);
    /// All of them, those of outer levels first.
    Literals premises() const;

    /// The literals labelled since `forget_trail`, oldest first. Retracted ones stay in it.
    const Literals& trail() const { return trail_; }
    /// Keeps only what has yet to be propagated. Only with no level open.
    void forget_trail();
    /// The clauses that hold the literal's negation, but for those of two literals.
    std::span<const ClauseId> shortened_by(Literal literal) const { return shortened_[literal]; }
    /// Whether at most one literal of a clause of three or more is not false.
    bool is_unit(ClauseId clause) const { return remainders_[clause].count <= 1; }
    /// Visits to clauses so far.
    std::uint64_t work() const { return work_; }

private:
    enum class State : std::uint8_t { unlabelled, queued, propagated };

    struct Implication {
        Literal consequence;
        ClauseId clause = 0;
    };
    /// Of the literals whose negation has not been propagated. When one is left, `codes` is it.
    struct Remainder {
        std::uint32_t count = 0;
        std::uint32_t codes = 0; ///< their exclusive or
    };
    struct Level {
        std::size_t trail_size = 0;
        ClauseId clause_count = 0;
    };

    bool is_propagated(Literal literal) const { return states_[literal.code] == State::propagated; }
    void catch_up();
    void attach(ClauseId clause);
    void fire(ClauseId clause);
    void label(Literal literal, ClauseId reason);
    void spread(Literal literal);
    void unlabel(Literal literal);
    void drop_stale_clashes();

    const ClauseSet& clauses_;
    LiteralLists<Implication> implications_;
    LiteralLists<ClauseId> shortened_;
    std::vector<Remainder> remainders_;
    std::vector<State> states_;
    std::vector<ClauseId> reasons_;
    std::vector<bool> seen_; // all false between calls
    Literals trail_;
    std::size_t next_ = 0; // the first of `trail_` that waits to be propagated
    std::vector<Level> levels_;
    Literals clashes_; // the last one is never stale
    std::optional<ClauseId> empty_clause_;
    std::uint64_t work_ = 0;
};

} // namespace nogood::sat
