#pragma once

#include "bounds.hpp"
#include "problem.hpp"

#include <deque>

namespace nogood {

/// Finds bounds on variables from formulas that may be too wide to evaluate, or have no bounds at
/// all. It is HC4, from Benhamou, Goualard, Granvilliers and Puget, "Revising hull and box
/// consistency". It gives up on bounds that creep, so they may be weaker than the fixpoint's.
class BoundFinder {
public:
    /// Starts from one `Bounds` for each variable of the problem, which must outlive it.
    BoundFinder(const Problem& problem, std::vector<Bounds> start);

    /// A formula that holds in every solution.
    void add(const Expression& formula);
    void narrow(VariableId variable, Bounds allowed);
    void propagate();

    /// Whether it has found that there is no solution.
    bool is_refuted() const { return is_refuted_; }
    const std::vector<Bounds>& all() const { return bounds_; }
    /// Covers each defined value.
    Bounds of(const Expression& expression);
    std::vector<Bounds> of_operands(const Expression& expression);
    /// What a comparison that holds leaves to each of its two sides.
    std::vector<Bounds> sides_of(const Expression& comparison);

private:
    /// Each is false if that cannot be.
    bool require(const Expression& formula, bool sign);
    bool require_some(const Expression& disjunction, bool sign);
    bool require_link(const Expression& equivalence, bool sign);
    bool require_row(const Expression& table);
    bool require_global(const Expression& global);
    bool confine(const Expression& number, Bounds allowed);

    const Problem& problem_;
    std::vector<Bounds> bounds_;
    std::vector<std::pair<VariableId, Bounds>> trail_; // the bounds before each recent change
    std::vector<Expression> formulas_;
    std::vector<std::vector<std::size_t>> watchers_;
    std::deque<std::size_t> queue_;
    std::vector<bool> is_queued_;
    std::vector<int> revisions_; // of each formula
    bool is_refuted_ = false;
};

} // namespace nogood
