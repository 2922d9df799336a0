#pragma once

#include "linear/linear_model.hpp"

namespace nogood::linear {

/// Narrows the columns by sums of multiples of the rows. The model must outlive it.
class Combiner final : public Explainer {
public:
    explicit Combiner(const LinearModel& model) : model_(model) {}

    /// Rounds the multipliers to integers, adds up those multiples of the rows exactly, and narrows
    /// the columns by that inequality. It holds whatever the multipliers are, so no rounding error
    /// can lose a solution: Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer
    /// linear programming". False if it cannot hold in the store.
    bool propagate(std::span<const double> multipliers, Store& store) const;
    void explain(Reason& reason) const override;

private:
    const LinearModel& model_;
};

} // namespace nogood::linear
