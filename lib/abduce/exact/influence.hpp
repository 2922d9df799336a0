#pragma once

#include "abduce/exact/residual.hpp"

namespace nogood::abduce {

/// Estimates how much each hypothesis matters to what remains to be proved. If hypotheses were
/// assumed at random and all nodes were independent, the goals would hold with some probability; a
/// hypothesis's influence is the derivative of its logarithm, found in one pass each way.
///
/// `Real` is a number, or a vector of numbers for several estimates at once.
template <class Real>
class Influence {
public:
    /// `least_chance` stands in for a goal's chance that is too small for `Real`.
    Influence(const Residual& residual, Real least_chance)
        : residual_(residual), least_chance_(least_chance), chances_(residual.slot_count()),
          slopes_(residual.slot_count()), gate_slopes_(residual.slot_count()) {
        chances_[residual.one()] += 1;
    }

    /// Set for every hypothesis of the residual before each estimate.
    void set_chance(int hypothesis, Real chance) {
        chances_[hypothesis] = chance;
        slopes_[hypothesis] = Real{};
    }
    void estimate() {
        run_forward();
        run_backward();
        work_ += 8 * tape_.size();
    }
    /// After `estimate`: counts "one of these" as a further goal. No chance may be 0 or 1.
    void add_row(std::span<const int> hypotheses) {
        Real missed = Real{} + 1;
        for (const int member : hypotheses)
            missed *= 1 - chances_[member];
        for (const int member : hypotheses)
            slopes_[member] += missed / ((1 - missed) * (1 - chances_[member]));
        work_ += 3 * hypotheses.size();
    }

    Real chance(int node) const { return chances_[node]; }
    Real of(int hypothesis) const { return slopes_[hypothesis]; }
    Real of_gate(int gate) const { return gate_slopes_[gate]; }

    Work take_work() { return std::exchange(work_, 0); }

private:
    void run_forward() {
        for (const int gate : residual_.cyclic_gates())
            chances_[gate] = Real{} + 0.5F;
        tape_.resize(residual_.program().size());
        auto record = tape_.begin();
        for (const auto& [target, factors, addend] : residual_.program()) {
            const auto [a, b, c, d] = *record++ = {chances_[factors[0]], chances_[factors[1]],
                                                   chances_[factors[2]], chances_[addend]};
            chances_[target] = d + a * b * c * (1 - d);
            slopes_[target] = Real{};
        }
    }

    void run_backward() {
        for (const int goal : residual_.goals())
            slopes_[goal] = 1 / (chances_[goal] + least_chance_);
        int later_target = -1;
        for (std::size_t index = tape_.size(); index-- > 0;) {
            const auto& [target, factors, addend] = residual_.program()[index];
            const auto [a, b, c, d] = tape_[index];
            const Real slope = std::exchange(slopes_[target], Real{});
            if (std::exchange(later_target, target) != target)
                gate_slopes_[target] = slope;
            const Real through_factors = slope * (1 - d);
            slopes_[factors[0]] += through_factors * b * c;
            slopes_[factors[1]] += through_factors * a * c;
            slopes_[factors[2]] += through_factors * a * b;
            slopes_[addend] += slope * (1 - a * b * c);
        }
    }

    const Residual& residual_;
    Real least_chance_;
    // For each slot.
    std::vector<Real> chances_;
    std::vector<Real> slopes_;
    std::vector<Real> gate_slopes_; // of a gate's last value; `slopes_` moves on to earlier ones
    /// The operands of each instruction, as it found them.
    std::vector<std::array<Real, 4>> tape_;
    Work work_ = 0;
};

} // namespace nogood::abduce
