#pragma once

#include "model/bound_finder.hpp"

namespace nogood {

/// A variable whose domain is narrower than the input says, since it had to have some bounds.
struct AssumedBound {
    VariableId variable = 0;
    /// What does follow from the input.
    Bounds known;
};

/// The bounds that were assumed, and a remark on them for the user.
struct Assumptions {
    std::vector<AssumedBound> bounds;
    std::string remark;
    Place place;
};

/// Stands between the readers and a problem. What the declared domains would let overflow waits
/// here until all constraints are known, and can give it narrower bounds.
class Intake {
public:
    /// Unless it `may_wait`, it passes everything straight on. The problem must outlive it.
    Intake(Problem& problem, bool may_wait) : problem_(problem), may_wait_(may_wait) {}

    Problem& problem() const { return problem_; }

    void add(Constraint constraint);
    /// For an expression that need not hold, such as an objective: calls `add` now, and once more
    /// in `settle` if that overflows.
    void add(const Expression& expression, const Place& place, std::function<void(Problem&)> add);
    void set_objective(const Objective& objective, const Place& place);
    bool has_objective() const { return has_objective_ || problem_.objective(); }

    /// Notes that the variable has no bound on a side where its domain reaches the least or
    /// greatest integer. If others define it, it gets an assumed bound only where their bounds give
    /// it none.
    void note_unbounded(VariableId variable, bool is_defined, Place place);

    /// Narrows the variables that need it, and adds what has waited. Throws `Overflow` if some of
    /// it still does not fit.
    Assumptions settle();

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
    void finish(Problem& problem, BoundFinder& finder) const;
    Assumptions assume_bounds(const BoundFinder& known, WideValue reach);

    Problem& problem_;
    bool may_wait_;
    bool has_objective_ = false;
    std::vector<Constraint> constraints_;
    std::vector<Waiting> others_;
    std::vector<Unbounded> unbounded_;
};

} // namespace nogood
