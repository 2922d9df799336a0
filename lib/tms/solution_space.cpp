#include "tms/solution_space.hpp"

#include "flat/comparison.hpp"
#include "tms/counter.hpp"

namespace nogood {

struct SolutionSpace::State {
    State(const Problem& given, const SolveOptions& options)
        : problem(given), counter(given, options), random(options.seed) {}

    tms::Counter::Conditions conditions(const Premises& premises) const {
        tms::Counter::Conditions result;
        for (const Expression& premise : premises)
            result.push_back(comparison_of(problem, premise).flat());
        return result;
    }

    const Problem& problem;
    tms::Counter counter;
    Random random;
};

SolutionSpace::SolutionSpace(const Problem& problem, const SolveOptions& options)
    : state_(std::make_unique<State>(problem, options)) {}

SolutionSpace::~SolutionSpace() = default;

std::string SolutionSpace::count(const Premises& premises) {
    return state_->counter.count(state_->conditions(premises)).str();
}

std::vector<Solution> SolutionSpace::sample(std::size_t count, const Premises& premises) {
    const Problem& problem = state_->problem;
    std::vector<Solution> drawn;
    state_->counter.sample(
        state_->conditions(premises), count, state_->random, [&](const Assignment& values) {
            drawn.emplace_back(
                problem, Assignment(values.begin(), values.begin() + problem.variable_count()));
        });
    return drawn;
}

std::optional<double> SolutionSpace::probability(const Expression& literal,
                                                 const Premises& premises) {
    const std::optional<double> logarithm = state_->counter.log_probability(
        state_->conditions(premises), comparison_of(state_->problem, literal).flat());
    return logarithm ? std::optional(std::exp(*logarithm)) : std::nullopt;
}

} // namespace nogood
