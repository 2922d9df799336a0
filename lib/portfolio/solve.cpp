#include "search/solve.hpp"

#include "model/check.hpp"
#include "model/total_cost.hpp"
#include "model/validate.hpp"
#include "portfolio/assumed_bounds.hpp"
#include "portfolio/distribute.hpp"

namespace nogood {

Value Solution::operator[](const Expression& expression) const {
    return evaluate(*problem_, expression, values_);
}

struct Search::State {
    const Problem& problem;
    Task task;
    Job job;
    std::unique_ptr<Engine> engine;
    std::optional<Value> best;
    std::optional<Value> bound;
    bool has_solution = false;
    bool finished = false;

    State(const Problem& given, Task wanted, const SolveOptions& options)
        : problem(given), task(wanted), job(given, wanted, options),
          engine(make_distributed_engine(job)) {
        // Not every algorithm has a bound of its own.
        if (task == Task::optimise && options.on_bound) {
            const Objective& objective = *job.problem().objective();
            const Interval range = range_of(job.problem(), objective.value).bounds;
            report_bound(objective.maximize ? range.high : range.low);
        }
    }

    void report_bound(std::optional<Value> now) {
        // What holds within assumed bounds is no bound on the problem as it was stated.
        if (!now || problem.narrowing().assumption ||
            (bound && !job.problem().objective()->prefers(*bound, *now)))
            return;
        bound = now;
        job.options.on_bound(*now);
    }

    /// Whether the engine's solution is one to hand out.
    bool accepts(const Assignment& solution) {
        const auto violations = find_violations(problem, solution);
        if (!violations.empty())
            throw std::logic_error("internal error: the checker refused a solution, so the search "
                                   "cannot be trusted; please report this problem");
        if (task != Task::optimise)
            return true;
        const Objective& objective = *job.problem().objective();
        const Value value = evaluate(problem, objective.value, solution);
        if (best && !objective.prefers(value, *best))
            return false;
        best = value;
        engine->require_better_than(value);
        return true;
    }
};

Search::Search(const Problem& problem, Task task, const SolveOptions& options) {
    if (task == Task::optimise && !is_optimisation(problem))
        throw Error("the problem has no objective to optimise");
    state_ = std::make_unique<State>(problem, task, options);
}

Search::~Search() = default;

std::optional<Solution> Search::next() {
    const std::unique_ptr<Engine>& engine = state_->engine;
    while (!state_->finished) {
        const Engine::Step step = engine->advance(work_slice);
        if (state_->task == Task::optimise && state_->job.options.on_bound)
            state_->report_bound(engine->bound());
        if (step == Engine::Step::exhausted) {
            state_->finished = true;
            require_end_is_certain(state_->problem, state_->has_solution, state_->best,
                                   state_->job.options);
        } else if (step == Engine::Step::solution && state_->accepts(engine->solution())) {
            state_->has_solution = true;
            state_->finished = state_->task == Task::first;
            const auto first = engine->solution().begin();
            return Solution(state_->problem, {first, first + state_->problem.variable_count()});
        }
    }
    return std::nullopt;
}

std::optional<Solution> solve(const Problem& problem, const SolveOptions& options) {
    std::optional<Solution> last;
    for (const Solution& solution :
         Search(problem, is_optimisation(problem) ? Task::optimise : Task::first, options))
        last = solution;
    return last;
}

} // namespace nogood
