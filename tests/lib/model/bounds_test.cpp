#include "model/bound_finder.hpp"
#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

namespace nogood::testing {
namespace {

// Some ends start as infinite, which only makes the bounds weaker.
PROPERTY(BoundFinder, KeepsEverySolution) {
    const Problem problem = *problems({.max_variables = 3, .max_constraints = 3});
    Random random = drawn_random();
    std::vector<Bounds> start;
    for (const Variable& variable : problem.variables()) {
        Bounds& bounds = start.emplace_back(Bounds::of(variable.domain));
        bounds.low = random.chance(0.2) ? -Bounds::infinity : bounds.low;
        bounds.high = random.chance(0.2) ? Bounds::infinity : bounds.high;
    }
    BoundFinder finder(problem, start);
    for (const Constraint& constraint : problem.constraints())
        finder.add(constraint.formula);
    finder.propagate();
    RC_TAG(finder.is_refuted() ? "refuted" : finder.all() != start ? "narrowed" : "unchanged");
    for (const Assignment& solution : all_solutions(problem)) {
        RC_ASSERT(!finder.is_refuted());
        for (std::size_t variable = 0; variable < solution.size(); ++variable)
            RC_ASSERT(finder.all()[variable].contains(solution[variable]));
    }
}

PROPERTY(Bounds, CoverEachOperatorBothWays) {
    using enum Operator;
    Random random = drawn_random();
    const auto around = [&](Value value) {
        const auto room = [&] {
            return random.chance(0.2) ? 2 * Bounds::infinity : random.between(0, 3);
        };
        return Bounds::between(value - room(), value + room());
    };
    for (const Operator kind :
         {negate, absolute, add, subtract, multiply, divide, remainder, power, minimum, maximum}) {
        std::vector<Expression> operands(kind <= absolute ? 1 : 2);
        std::vector<Bounds> bounds;
        bounds.reserve(operands.size());
        for (Expression& operand : operands)
            bounds.push_back(around((operand = random.between(-6, 6)).constant()));
        const Expression operation(kind, operands);
        const Value result = evaluate({}, operation, {});
        if (result == undefined_value)
            continue;
        RC_ASSERT(result_bounds(kind, bounds).contains(result));
        narrow_operands(operation, around(result), bounds);
        for (std::size_t at = 0; at < operands.size(); ++at)
            RC_ASSERT(bounds[at].contains(operands[at].constant()));
    }
}

TEST(BoundFinder, BoundsWhatHadNoBounds) {
    Problem problem;
    const auto v = problem.add_variables("v", 4, {0});
    BoundFinder finder(problem, std::vector<Bounds>(4));
    finder.add(v[3] == 2 * v[2] - v[1]);
    finder.add(v[0] * v[1] == 12);
    finder.add(v[2] == 5 || (v[2] > 7 && v[2] < 9));
    finder.propagate();
    EXPECT_TRUE((finder.all() == std::vector<Bounds>{{-12, 12}, {-12, 12}, {5, 8}, {-2, 28}}));
}

TEST(BoundFinder, GivesUpOnBoundsThatCreep) {
    Problem problem;
    const auto v = problem.add_variables("v", 2, {0});
    BoundFinder finder(problem, {{.low = 0}, {}});
    finder.add(v[0] < v[1]);
    finder.add(v[1] < v[0]);
    finder.propagate();
    EXPECT_FALSE(finder.all()[0].is_finite());
}

} // namespace
} // namespace nogood::testing
