#pragma once

#include "consistency/revisers/separable_sum.hpp"

namespace nogood::consistency {

/// The bounds `x - y <= c` that short sums imply. Narrowing refutes a cycle of them that nothing
/// satisfies, but only after as many rounds as the domains have values.
class DifferenceBounds {
public:
    /// The domains must outlive it.
    explicit DifferenceBounds(const std::vector<Domain>& domains) : domains_(domains) {}

    /// Takes what the constraint implies within the domains, if anything.
    void add(const Revised& constraint);
    /// Relaxes the bounds in the order given and back, so many times at most. True only if there is
    /// such a cycle.
    bool finds_impossible_cycle(std::size_t rounds);

private:
    struct Difference {
        VariableId larger;
        VariableId smaller;
        WideValue most;
    };

    const std::vector<Domain>& domains_;
    std::vector<Difference> differences_;
};

} // namespace nogood::consistency
