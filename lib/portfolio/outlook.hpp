#pragma once

#include "flat/problem.hpp"

namespace nogood {

/// What one thread knows of the problem and of the search so far. The strategies judge their shares
/// by it.
struct Outlook {
    explicit Outlook(const flat::Problem& problem);

    /// The work to post the problem's propagators.
    double posting_work() const;
    /// On a small encoding, with no objective to tighten, CaDiCaL is the better learner.
    bool favours_clauses() const;
    /// Sets `room` from the leading search's estimate of its work left, and its work so far.
    void note_lead(double work_left, double work_done);

    bool has_objective;
    /// The cells of the long tables, and the number of all other constraints.
    double table_cells = 0;
    double other_constraints = 0;
    /// Learning seldom wins on such a problem, and needs much memory there.
    bool is_mostly_tables = false;

    /// Scales the shares of all but the leading search, from 0 to 1. They get more the further that
    /// seems to be from its end. None if it has no estimate.
    std::optional<double> room;
    /// The literals of the problem's clauses, or 0 until they are counted.
    double encoding_size = 0;
    /// What the linear relaxation has been worth; none before it has started.
    std::optional<double> relaxation_worth;
    /// The objective to beat, and whether this thread has a solution that reaches it.
    std::optional<Value> best;
    bool has_incumbent = false;
};

/// None for a short table or any other constraint.
std::size_t long_table_cells(const flat::Primitive& primitive);

} // namespace nogood
