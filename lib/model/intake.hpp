#pragma once

#include "model/bound_finder.hpp"

namespace nogood {

/// Stands between the readers and a problem. What the declared domains would let overflow waits
/// here until all constraints are known, and can give it narrower bounds.
class Intake {
public:
    /// Unless it `may_wait`, it passes everything straight on. The problem must outlive it.
    Intake(Problem& problem, bool may_wait) : problem_(problem), may_wait_(may_wait) {}

    Problem& problem() const { return problem_; }

    void add(Constraint constraint);
    void add_soft(const SoftConstraint& soft);
    /// For an expression that need not hold, such as an objective: calls `add` now, and once more
    /// in `settle` if that overflows.
    void add(const Expression& expression, const Place& place, std::function<void(Problem&)> add);
    void set_objective(const Objective& objective, const Place& place);
    bool has_objective() const { return has_objective_ || problem_.objective(); }

    /// Notes that the variable has no bound on a side where its domain reaches the least or
    /// greatest integer. If others define it, it gets an assumed bound only where their bounds give
    /// it none.
    void note_unbounded(VariableId variable, bool is_defined, Place place);

    /// Narrows the variables that need it, adds what has waited, and gives the problem its
    /// `Narrowing`. Throws `Overflow` if some of it still does not fit.
    void settle();
    /// The same where no variable is unbounded, but it assumes bounds rather than overflow.
    void settle_by_any_means();

private:
    struct Waiting {
        Expression expression;
        Place place;
        std::function<void(Problem&)> add;
    };
    struct Unbounded {
        VariableId variable;
        bool is_defined;
        Place place;
    };

    std::vector<bool> variables_to_narrow() const;
    BoundFinder find_bounds() const;
    Narrowing finish(Problem& problem, BoundFinder& finder) const;
    void assume_bounds(const BoundFinder& known);
    void assume_bounds(const BoundFinder& known, WideValue reach);

    Problem& problem_;
    bool may_wait_;
    bool has_objective_ = false;
    /// Each with its index, where a true formula holds its place.
    std::vector<std::pair<std::size_t, Constraint>> constraints_;
    std::vector<Waiting> others_;
    std::vector<Unbounded> unbounded_;
    /// Whether `unbounded_` also has variables with bounds, which are only too wide.
    bool may_cut_domains_ = false;
};

/// Throws `Error` if the problem has an assumed bound. `what` completes "... would hold only
/// there", as "an answer" does.
void refuse_assumed_bounds(const Problem& problem, const std::string& what);

/// The problem as it was stated, with these values for some of its variables, and narrowed afresh.
/// Throws `Overflow`.
Problem with_values(const Problem& problem, std::span<const std::optional<Value>> values);

} // namespace nogood
