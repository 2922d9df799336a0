#pragma once

#include "model/flat_problem.hpp"
#include "portfolio/techniques.hpp"

namespace nogood {

/// What each engine of `auto` is expected to be worth, before its progress is counted.
///
/// The tree search starts alone. The others get more the further it seems to be from its end, and
/// little on long tables, where learning seldom wins and needs much memory.
class Shares {
public:
    explicit Shares(const flat::Problem& problem);

    /// The engine's share of the work, where the tree search has 1. `staleness` is the engine's
    /// work since its last progress, divided by its work until then.
    double of(Technique engine, double staleness) const;
    /// The work that an engine waits for before it is made.
    double setup_of(Technique engine) const;

    /// The tree search's own estimate, and its work so far.
    void note_tree(double work_left, double work_done);
    /// In literals.
    void note_encoding(double size) { encoding_ = size; }
    /// `LinearGuide::closed_gap`, and the relaxation's work so far.
    void note_relaxation(std::optional<double> closed_gap, double work_done);

    /// The literals of the problem's clauses, unless they are more than `most`.
    static std::optional<double> measure_encoding(flat::Problem problem, double most);

private:
    double size_ = 0;  // the variables of all constraints but long tables
    double cells_ = 0; // of those
    bool is_tables_ = false;
    bool has_objective_;
    /// Of the other engines; none if the tree search has no estimate.
    std::optional<double> scale_;
    double encoding_ = 0;
    double relaxation_ = 6;
};

} // namespace nogood
