#include "testing/brute_force.hpp"

#include "model/check.hpp"

namespace nogood::testing {
namespace {

void extend(const Problem& problem, Assignment& assignment, std::vector<Assignment>& found) {
    const auto next = static_cast<VariableId>(assignment.size());
    if (next == problem.variable_count()) {
        if (find_violations(problem, assignment).empty())
            found.push_back(assignment);
        return;
    }
    for (const Value value : problem.variable(next).domain) {
        assignment.push_back(value);
        extend(problem, assignment, found);
        assignment.pop_back();
    }
}

} // namespace

std::vector<Assignment> all_solutions(const Problem& problem) {
    Assignment assignment;
    std::vector<Assignment> found;
    extend(problem, assignment, found);
    return found;
}

Projections project_all(const Problem& problem, const std::vector<Assignment>& solutions) {
    const std::vector<Shown> shown = problem.shown();
    Projections result;
    for (const Assignment& solution : solutions)
        result.insert(project(problem, shown, solution));
    return result;
}

Projections shown_solutions(const Problem& problem) {
    return project_all(problem, all_solutions(problem));
}

std::optional<Value> optimum(const Problem& problem) {
    std::optional<Value> best;
    for (const Assignment& solution : all_solutions(problem)) {
        const Value value = evaluate(problem, problem.objective()->value, solution);
        if (!best || problem.objective()->prefers(value, *best))
            best = value;
    }
    return best;
}

std::vector<Assignment> run_to_end(Engine& engine, const Problem& problem) {
    std::vector<Assignment> found;
    for (Engine::Step step; (step = engine.advance(5)) != Engine::Step::exhausted;) {
        if (step == Engine::Step::paused)
            continue;
        found.push_back(engine.solution());
        if (!find_violations(problem, found.back()).empty())
            throw std::logic_error("the engine gave a wrong solution");
        if (problem.objective())
            engine.require_better_than(evaluate(problem, problem.objective()->value, found.back()));
    }
    return found;
}

} // namespace nogood::testing
