#include "colouring/colouring_engine.hpp"
#include "colouring/exact_colouring.hpp"
#include "flatten/flatten.hpp"
#include "generate/coloring.hpp"
#include "generate/queens.hpp"
#include "generate/sampling.hpp"
#include "model/check.hpp"
#include "presolve/passes.hpp"
#include "sat/sat_engine.hpp"
#include "support/cliques.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <bit>

namespace nogood::testing {
namespace {

/// A problem after the presolve, with the engines that can finish it.
struct Presolved {
    Presolved(const Problem& original, Task wanted) : problem(original), task(wanted) {
        presolve::run({presolve::find_machines, presolve::use_interchangeable_values}, *prepared,
                      {task, statistics});
    }

    std::vector<std::unique_ptr<Engine>>
    engines(presolve::Renamings renamings = presolve::Renamings::listed) {
        std::vector<std::unique_ptr<Engine>> all;
        all.push_back(make_sat_engine(problem, flat, task, 0, statistics));
        if (prepared->colouring)
            all.push_back(colouring::make_colouring_engine(*prepared->colouring, 0, statistics));
        for (auto& engine : all)
            engine = restoring(std::move(engine), prepared, renamings);
        return all;
    }

    const Problem& problem;
    Task task;
    Statistics statistics;
    std::shared_ptr<presolve::Prepared> prepared =
        std::make_shared<presolve::Prepared>(presolve::Prepared{flatten(problem)});
    const flat::Problem& flat = prepared->problem;
};

Expression colours_used(const std::vector<Expression>& vertices, const Domain& palette) {
    std::vector<Expression> used;
    for (const Value colour : palette) {
        std::vector<Expression> users = vertices;
        for (Expression& user : users)
            user = user == colour;
        used.push_back(any_of(users));
    }
    return sum(used);
}

/// Mostly a colouring, with now and then something that tells values apart or looks as if it might.
class NearColouring {
public:
    NearColouring(std::uint64_t seed, bool with_objective) : random_(seed) {
        const auto size = static_cast<int>(random_.between(3, 6));
        const Value first = random_.between(-1, 1);
        palette_ = Domain::range(first, first + random_.between(1, 3));
        const double oddity = random_.chance(0.4) ? 0 : 0.25;
        for (int index = 0; index < size; ++index) {
            const Domain domain = random_.chance(oddity) ? odd_domain() : palette_;
            x_.push_back(problem.add_variable(problem.unused_name(random_.chance(0.2) ? "_x" : "x"),
                                              domain));
        }
        for (const auto& [low, high] :
             random_connected_graph(size, random_.fraction(), random_).edges)
            if (random_.chance(0.9))
                problem.add(random_.chance(oddity) ? odd_constraint(x_[low], x_[high])
                                                   : x_[low] != x_[high]);
        if (with_objective)
            add_objective();
        else if (random_.chance(0.2))
            problem.show(x_[0] == x_[1], "same");
    }

    Problem problem;

private:
    Value some_colour() { return random_.between(palette_.min(), palette_.max()); }

    Domain odd_domain() {
        const Value colour = some_colour();
        return std::vector{palette_.subtract({colour}), Domain{colour}, palette_.unite({7}),
                           palette_.unite({-3, -4})}[random_.below(4)];
    }

    RelationPointer pairs(bool equal, double gaps) {
        std::vector<std::vector<Value>> rows;
        for (const Value a : palette_)
            for (const Value b : palette_)
                if ((a == b) == equal && !random_.chance(gaps))
                    rows.push_back({a, b});
        return make_relation(2, rows);
    }

    Expression odd_constraint(const Expression& a, const Expression& b) {
        const Expression c = x_[random_.below(x_.size())];
        const Value count = std::ssize(palette_.values());
        return std::vector{a == b,
                           a < b,
                           a + 1 != b,
                           a != b || b == c,
                           a != some_colour() || b > some_colour(),
                           (a - b + count) % count == 1,
                           all_different({a, b, c}),
                           all_different({a, b + 1, c * c}),
                           in_table({a, b}, pairs(false, 0.1)),
                           not_in_table({a, b}, pairs(true, 0.1))}[random_.below(10)];
    }

    void add_objective() {
        std::vector<Expression> members = x_;
        if (random_.chance(0.3))
            members.pop_back();
        const Expression largest(Operator::maximum, members);
        const Value offset = random_.between(-1, 1);
        switch (random_.below(7)) {
        case 0:
            return problem.minimize(colours_used(members, palette_));
        case 1:
            return problem.maximize(largest);
        case 2:
            problem.add(top() == largest);
            return problem.minimize(x_.back() + offset);
        case 3:
            top();
            for (const Expression& member : members)
                problem.add(member <= x_.back() + (random_.chance(0.9) ? offset : 0));
            return problem.minimize(x_.back());
        default:
            return problem.minimize(largest + offset);
        }
    }

    Expression top() {
        const Value low = random_.between(-2, 2);
        return x_.emplace_back(problem.add_variable("top", Domain::range(low, low + 3)));
    }

    Random random_;
    Domain palette_;
    std::vector<Expression> x_;
};

Problem draw_structured(bool with_objective) {
    const auto seed = *rc::gen::arbitrary<std::uint64_t>();
    Problem problem = seed % 5 == 0 ? *problems({.objective = with_objective})
                                    : NearColouring(seed, with_objective).problem;
    RC_LOG() << problem;
    return problem;
}

PROPERTY(Structure, KeepsASolution) {
    const Problem problem = draw_structured(false);
    const bool is_soluble = !all_solutions(problem).empty();
    Presolved presolved(problem, Task::first);
    for (const auto& engine : presolved.engines()) {
        const bool solved = engine->advance(1'000'000) == Engine::Step::solution;
        RC_ASSERT(solved == is_soluble);
        RC_ASSERT((!solved || find_violations(problem, engine->solution()).empty()));
    }
}

PROPERTY(Structure, KeepsAnOptimum) {
    const Problem problem = draw_structured(true);
    RC_PRE(problem.objective().has_value());
    const std::optional<Value> expected = optimum(problem);
    Presolved presolved(problem, Task::optimise);
    for (const auto& engine : presolved.engines()) {
        std::optional<Value> best;
        for (const Assignment& solution : run_to_end(*engine, problem)) {
            const Value value = evaluate(problem, problem.objective()->value, solution);
            RC_ASSERT((!best || problem.objective()->prefers(value, *best)));
            best = value;
        }
        RC_ASSERT(best == expected);
    }
}

PROPERTY(Structure, ListsAndCountsEachSolutionOnce) {
    const Problem problem = draw_structured(false);
    const Projections expected = shown_solutions(problem);
    Presolved presolved(problem, Task::enumerate);
    const auto listed = run_to_end(*presolved.engines().at(0), problem);
    RC_ASSERT(project_all(problem, listed) == expected);
    RC_ASSERT(listed.size() == expected.size());
    const auto counter = std::move(presolved.engines(presolve::Renamings::counted).at(0));
    RC_ASSERT(run_to_end(*counter, problem).size() * presolved.prepared->symmetry.renamings ==
              expected.size());
}

Adjacency adjacency_of(const Graph& graph) {
    IndexLists edges;
    for (const auto& [low, high] : graph.edges)
        edges.add(std::vector{low, high});
    return union_of_cliques(edges, graph.vertex_count);
}

PROPERTY(Structure, ExactColouringAgreesWithClauseLearning) {
    Random random = drawn_random();
    const auto colours = static_cast<int>(random.between(2, 4));
    Graph graph = random_connected_graph(18, random.fraction() * colours / 8, random);
    std::erase_if(graph.edges, [&](auto) { return random.chance(0.2); });
    const Problem problem = coloring_problem(graph, colours);
    const flat::Problem flat = flatten(problem);
    Statistics statistics;
    const auto adjacency = adjacency_of(graph);
    colouring::ExactColouring exact(adjacency, colours, statistics);
    const Engine::Step step = exact.advance(1'000'000);
    RC_ASSERT(step ==
              make_sat_engine(problem, flat, Task::first, 0, statistics)->advance(1'000'000));
    for (const auto& [low, high] : graph.edges)
        RC_ASSERT(step != Engine::Step::solution ||
                  exact.colouring()[low] != exact.colouring()[high]);
}

PROPERTY(Structure, FindsTheLargestCliqueOfASmallGraph) {
    constexpr int size = 9;
    Random random = drawn_random();
    const Graph graph = random_connected_graph(size, random.fraction(), random);
    const auto is_clique = [&](unsigned members) {
        const int count = std::popcount(members);
        return std::ranges::count_if(graph.edges, [&](const Graph::Edge& edge) {
                   return (members >> edge.first & members >> edge.second & 1) != 0;
               }) == count * (count - 1) / 2;
    };
    unsigned found = 0;
    for (const int vertex : large_clique(adjacency_of(graph)))
        found |= 1U << vertex;
    RC_ASSERT(is_clique(found));
    for (unsigned members = 0; members < 1U << size; ++members)
        if (std::popcount(members) > std::popcount(found))
            RC_ASSERT(!is_clique(members));
}

/// A five-cycle with a hub, which needs four colours, and a sixth vertex hanging from it.
Graph wheel_with_tail() {
    return {
        7,
        {{0, 1}, {0, 4}, {0, 5}, {1, 2}, {1, 5}, {2, 3}, {2, 5}, {3, 4}, {3, 5}, {4, 5}, {4, 6}}};
}

TEST(Structure, FindsWhatAColouringHas) {
    const Problem problem = coloring_problem(wheel_with_tail(), {});
    Presolved presolved(problem, Task::optimise);
    EXPECT_EQ(presolved.statistics["clique"], 3);
    EXPECT_EQ(presolved.statistics["set-aside"], 1);
    EXPECT_EQ(presolved.statistics["interchangeable-values"], 4);
    EXPECT_EQ(presolved.flat.domains[*presolved.flat.objective].min(), 3);
    EXPECT_EQ(presolved.engines().size(), 2);
    EXPECT_EQ(Presolved(coloring_problem(wheel_with_tail(), 5), Task::enumerate)
                  .prepared->symmetry.renamings,
              60);
}

TEST(Structure, SeesAColouringWhenTheColoursUsedAreCounted) {
    Problem problem = coloring_problem(wheel_with_tail(), 6);
    std::vector<Expression> vertices(problem.variable_count());
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        vertices[id] = Expression::of_variable(id);
    problem.minimize(colours_used(vertices, Domain::range(1, 6)));
    EXPECT_EQ(Presolved(problem, Task::optimise).engines().size(), 2);
}

TEST(Structure, LeavesTheLowValuesToTheVariablesThatAreMinimised) {
    Problem problem = coloring_problem(wheel_with_tail(), 4);
    std::vector<Expression> rim(5);
    for (VariableId id = 0; id < 5; ++id)
        rim[id] = Expression::of_variable(id);
    problem.minimize({Operator::maximum, rim});
    Presolved presolved(problem, Task::optimise);
    const auto solutions = run_to_end(*presolved.engines().at(0), problem);
    EXPECT_EQ(evaluate(problem, problem.objective()->value, solutions.at(solutions.size() - 1)), 3);
}

TEST(Structure, RefutesPigeonholesWithoutSearch) {
    Random random(1);
    const Problem problem = coloring_problem(random_connected_graph(40, 1, random), 39);
    Presolved presolved(problem, Task::enumerate);
    EXPECT_TRUE(std::ranges::any_of(presolved.flat.constraints, [](const auto& constraint) {
        const auto* clause = std::get_if<flat::Clause>(&constraint);
        return clause != nullptr && clause->literals.empty();
    }));
}

TEST(Structure, LeavesOtherProblemsAlone) {
    const Problem problem = queens_problem(8);
    const Presolved presolved(problem, Task::first);
    EXPECT_FALSE(presolved.prepared->is_rewritten);
    EXPECT_EQ(presolved.flat.domains, flatten(problem).domains);
    EXPECT_EQ(presolved.flat.constraints.size(), 3);
}

} // namespace
} // namespace nogood::testing
