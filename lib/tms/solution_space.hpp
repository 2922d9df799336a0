#pragma once

// Counting, sampling and probabilities for programs. This header is installed.

#include "../search/solve.hpp"

namespace nogood {

/// The solutions of a problem, distinct on what is shown. The first question compiles them, and
/// later ones are quick. Each premise is an atom, a variable compared with a constant, or the
/// negation of either. Throws `TooLarge` if the compiled form outgrows the memory for counting.
class SolutionSpace {
public:
    using Premises = std::vector<Expression>;

    /// The problem must outlive it.
    explicit SolutionSpace(const Problem& problem, const SolveOptions& options = {});
    ~SolutionSpace();

    /// In decimal, since the number may not fit any integer type.
    std::string count(const Premises& premises = {});
    /// Each is drawn uniformly and independently. There are none if the premises leave none.
    std::vector<Solution> sample(std::size_t count, const Premises& premises = {});
    /// The share in which it holds, weighed by the probabilities of the hypotheses. Nothing if the
    /// premises leave no solution with any weight.
    std::optional<double> probability(const Expression& literal, const Premises& premises = {});

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nogood
