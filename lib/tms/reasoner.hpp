#pragma once

// Truth maintenance for programs. This header is installed.

#include "../model/problem.hpp"

namespace nogood {

/// Says what follows from a problem and some premises, and why. A *literal* is an atom, a variable
/// compared with a constant, or the negation of either. Any other expression throws `Error`.
class Reasoner {
public:
    /// Together these are enough for the conclusion, and none of them can be spared.
    struct Reasons {
        std::vector<Expression> premises;
        /// By label, or else by `FILE:LINE`.
        std::vector<std::string> constraints;
    };

    /// Throws `Error` if some variable has no bounds.
    explicit Reasoner(Problem problem);
    ~Reasoner();

    void assume(const Expression& literal);
    /// False if it was not a premise.
    bool retract(const Expression& literal);

    /// Whether it holds in every solution that agrees with the premises, even if there is none.
    bool follows(const Expression& literal);
    /// Nothing if it does not follow.
    std::optional<Reasons> why(const Expression& literal);
    /// Nothing if some solution agrees with the premises.
    std::optional<Reasons> contradiction();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nogood
