#include "forward_checking/forward_checking.hpp"
#include "generate/coloring.hpp"
#include "generate/queens.hpp"
#include "generate/relop.hpp"
#include "generate/sampling.hpp"
#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

struct Outcome {
    std::vector<Assignment> solutions;
    std::uint64_t backtracks = 0;
    std::uint64_t checks = 0;
    std::uint64_t nogood_checks = 0;
};

Outcome search(const Problem& problem, const ForwardCheckingOptions& options) {
    Statistics statistics;
    auto solutions = run_to_end(*make_forward_checking(problem, options, statistics), problem);
    return {std::move(solutions), statistics["dead-ends"], statistics["checks"],
            statistics["nogood-checks"]};
}

/// Overlapping domains, many of them within others, under comparisons and other constraints.
Problem mixed_problem(const Graph& graph, Random& random) {
    const std::vector<Domain> domains{{1, 2},    {1, 2, 3}, {1, 2, 3},
                                      {2, 3, 4}, {1, 3},    {1, 2, 3, 4}};
    Problem problem;
    std::vector<Expression> x(graph.vertex_count);
    for (Expression& variable : x)
        variable = problem.add_variable(problem.unused_name("x"), domains[random.below(6)]);
    for (const auto& [low, high] : graph.edges) {
        const Expression a = x[low];
        const Expression b = x[high];
        const std::vector choices{a != b, a != b, a != b, a != b,          a <= b,    a >= b,
                                  a < b,  b < a,  a == b, abs(a - b) != 1, a + b != 4};
        problem.add(choices[random.below(choices.size())]);
    }
    return problem;
}

Problem draw_network() {
    Random random = drawn_random();
    const auto size = static_cast<int>(random.between(4, 7));
    const Graph graph = random_connected_graph(size, random.fraction() * 0.6, random);
    switch (random.below(4)) {
    case 0:
        return coloring_problem(graph, 3);
    case 1:
        return relop_problem(graph, 3, random);
    default:
        return mixed_problem(graph, random);
    }
}

template <class Instantiations>
bool some_solution_has(const std::vector<Assignment>& solutions, const Instantiations& wanted) {
    return std::ranges::any_of(solutions, [&](const Assignment& solution) {
        return std::ranges::all_of(wanted, [&](const Instantiation& item) {
            return solution[item.variable] == item.value;
        });
    });
}

std::vector<Assignment> in_lex_order(std::vector<Assignment> solutions) {
    std::ranges::sort(solutions);
    return solutions;
}

void check_every_variant(const Problem& problem) {
    const std::vector<Assignment> expected = all_solutions(problem);
    const auto order =
        *rc::gen::element(VariableOrder::lex, VariableOrder::degree, VariableOrder::dom);
    const Outcome plain = search(problem, {.order = order});
    RC_ASSERT(in_lex_order(plain.solutions) == expected);
    RC_ASSERT(order != VariableOrder::lex || plain.solutions == expected);
    for (const auto& [name, algorithm] : forward_checking_algorithms()) {
        RC_LOG() << name << '\n';
        ForwardCheckingOptions options{algorithm, order};
        options.on_nogood = [&](const LearnedNogood& nogood) {
            RC_ASSERT(!some_solution_has(expected, nogood.elements));
        };
        options.on_application = [&](const std::vector<Instantiation>& excluded) {
            RC_ASSERT(!some_solution_has(expected, excluded));
        };
        const Outcome variant = search(problem, options);
        RC_ASSERT(in_lex_order(variant.solutions) == expected);
        if (order != VariableOrder::dom) {
            RC_ASSERT(variant.solutions == plain.solutions);
            RC_ASSERT(variant.backtracks <= plain.backtracks);
        }
        if (name.starts_with("gen")) {
            options.match_and_store = true;
            const Outcome stored = search(problem, options);
            RC_ASSERT(stored.solutions == variant.solutions);
            RC_ASSERT(stored.backtracks == variant.backtracks);
            RC_ASSERT(stored.checks == variant.checks);
        }
    }
}

PROPERTY(ForwardChecking, VariantsAgreeAndLearnSoundlyOnNetworks) {
    const Problem problem = draw_network();
    RC_LOG() << problem;
    check_every_variant(problem);
}

PROPERTY(ForwardChecking, VariantsAgreeAndLearnSoundlyOnAnyBinaryProblem) {
    check_every_variant(*problems({.max_constraints = 6, .binary = true, .predicates = true}));
}

PROPERTY(ForwardChecking, ReachesTheOptimum) {
    const Problem problem = *problems({.binary = true, .objective = true});
    RC_PRE(problem.objective().has_value());
    std::optional<Value> best;
    const auto algorithm = (*rc::gen::elementOf(forward_checking_algorithms())).second;
    for (const Assignment& solution : search(problem, {algorithm}).solutions) {
        const Value value = evaluate(problem, problem.objective()->value, solution);
        if (!best || problem.objective()->prefers(value, *best))
            best = value;
    }
    RC_ASSERT(best == optimum(problem));
}

TEST(ForwardChecking, CountsAsHaralickAndElliottDoOnFourQueens) {
    const Outcome outcome = search(queens_problem(4), {.order = VariableOrder::lex});
    EXPECT_EQ(outcome.solutions.size(), 2);
    EXPECT_EQ(outcome.checks, 76);
    EXPECT_EQ(outcome.nogood_checks, 0);
}

TEST(ForwardChecking, CountsEachExhaustedDomainAsABacktrack) {
    const Problem triangle = coloring_problem({3, {{0, 1}, {0, 2}, {1, 2}}}, 2);
    const Outcome outcome = search(triangle, {});
    EXPECT_EQ(outcome.backtracks, 3); // the second vertex twice, then the first
    EXPECT_EQ(outcome.checks, 10);
}

TEST(ForwardChecking, EveryVariantSavesBacktracks) {
    Random random(3);
    const Problem problem = coloring_problem(random_connected_graph(45, 0.17, random), 4);
    const std::uint64_t plain = search(problem, {}).backtracks;
    for (const auto& [name, algorithm] : forward_checking_algorithms())
        EXPECT_EQ(search(problem, {algorithm}).backtracks < plain, name != "fc") << name;
    ForwardCheckingOptions options{ForwardChecking::generalised_adjacency};
    const std::uint64_t unstored = search(problem, options).nogood_checks;
    options.match_and_store = true;
    EXPECT_LT(search(problem, options).nogood_checks, unstored);
}

TEST(ForwardChecking, DescribesThePapersExample) {
    Problem problem;
    const auto v = problem.add_variables("v", 3, Domain::range(1, 4));
    problem.add(v[2] <= v[0]);
    problem.add(v[1] == v[2]);
    const Spelling spelling{[&](VariableId id) { return problem.variable(id).name; },
                            [](VariableId, Value value) { return std::to_string(value); }};
    std::set<std::string> learned;
    ForwardCheckingOptions options{ForwardChecking::generalised_identity, VariableOrder::lex};
    options.on_nogood = [&](const auto& nogood) { learned.insert(describe(nogood, spelling)); };
    search(problem, options);
    options.algorithm = ForwardChecking::ordinary_preclusion;
    search(problem, options);
    EXPECT_TRUE(learned.contains("(>= 3) (= 4)"));
    EXPECT_TRUE(learned.contains("v[0]=3 v[1]=4"));
}

TEST(ForwardChecking, TakesDomainsOfSeveralWords) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 129));
    problem.add(x[0] + 63 < x[2] && x[1] == x[2] - 1 && x[0] + 125 <= x[1]);
    for (const auto& [name, algorithm] : forward_checking_algorithms())
        EXPECT_EQ(search(problem, {algorithm, VariableOrder::lex}).solutions.size(), 10) << name;
}

TEST(ForwardChecking, RefusesWhatItCannotTake) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 2));
    EXPECT_THROW(search(problem, {.order = VariableOrder::dom_wdeg}), Error);
    EXPECT_THROW(search(problem, {.match_and_store = true}), Error);
    Problem wide = problem;
    wide.add_variable("y", Domain::range(0, 2'000'000'000));
    EXPECT_THROW(search(wide, {}), TooLarge);
    problem.add(x[0] + x[1] == x[2]);
    EXPECT_THROW(search(problem, {}), Unsupported);
}

} // namespace
} // namespace nogood::testing
