#include "random_theory.hpp"

#include "abduce/catalogue.hpp"
#include "abduce/exact/branch_and_bound.hpp"
#include "abduce/exact/core_search.hpp"
#include "abduce/exact/cover_search.hpp"
#include "abduce/exact/lockstep/lockstep_search.hpp"
#include "abduce/exact/part_search.hpp"
#include "abduce/exact/split_bound.hpp"
#include "abduce/network/heuristics.hpp"
#include "abduce/obstacle.hpp"
#include "generate/horn.hpp"
#include "testing/property.hpp"
#include "tms/truth_maintenance.hpp"

#include <algorithm>
#include <set>

namespace nogood::abduce {
namespace {

using testing::MinimalExplanations;

struct AbductionCase {
    Random random = drawn_random();
    Problem problem = testing::random_horn_problem(random);
    HornTheory theory = horn_theory(problem);
    MinimalExplanations minimal = testing::explanations_by_brute_force(problem);
    std::optional<Cost> optimum = testing::least_cost(minimal);
    Statistics statistics;

    bool is_minimal(const Explanation& explanation) const {
        const auto found = minimal.find(explanation.atoms);
        return found != minimal.end() && found->second == explanation.cost;
    }
    Options options() { return {.seed = random.below(3), .threads = random.chance(0.2) ? 3 : 1}; }
};

std::optional<Cost> answer_cost(const Answer& answer) {
    return answer.best ? std::optional(answer.best->cost) : std::nullopt;
}

AndOrGraph graph_of(const HornTheory& theory) {
    return make_graph(theory, ForwardChainer(theory));
}

/// What one search ends with by itself: in the portfolio, another could cover for its mistakes.
template <class Make>
std::optional<Cost> cost_alone(const HornTheory& theory, Make make, int most_steps = 1 << 30) {
    const AndOrGraph graph = graph_of(theory);
    Incumbent incumbent(graph, {});
    Statistics statistics;
    const auto search = make({graph, incumbent, statistics});
    while (!incumbent.is_settled() && search->share() > 0 && most_steps-- > 0)
        search->step();
    return incumbent.exists() ? std::optional(incumbent.cost() * graph.cost_unit) : std::nullopt;
}

std::optional<Cost> cost_by_cores(const HornTheory& theory) {
    const IndexLists none;
    return cost_alone(theory,
                      [&](const Context& context) { return make_core_search(context, none); });
}

PROPERTY(Abduce, exact_equals_brute_force) {
    AbductionCase test;
    RC_TAG(test.optimum ? "soluble" : "insoluble");
    const Answer answer = find_cheapest(test.theory, test.options(), test.statistics);
    RC_ASSERT(answer.is_proved && answer_cost(answer) == test.optimum);
    RC_ASSERT(
        (!answer.best || (test.is_minimal(*answer.best) && answer.bound == answer.best->cost)));
    RC_ASSERT(cost_alone(test.theory, make_branch_and_bound) == test.optimum);
    RC_ASSERT(cost_alone(test.theory, make_lockstep_search) == test.optimum);
    RC_ASSERT(cost_by_cores(test.theory) == test.optimum);
}

PROPERTY(Abduce, split_bound_never_exceeds_the_optimum) {
    AbductionCase test;
    RC_PRE(test.optimum.has_value());
    const AndOrGraph graph = graph_of(test.theory);
    RC_ASSERT(split_cost_bound(graph) * graph.cost_unit <= *test.optimum);
}

PROPERTY(Abduce, parts_add_up_to_the_whole) {
    Random random = drawn_random();
    Problem whole;
    std::optional<Cost> total = 0;
    for (int part = 0; part < 12; ++part) {
        const Problem problem = testing::random_horn_problem(random);
        const std::optional<Cost> optimum =
            testing::least_cost(testing::explanations_by_brute_force(problem));
        const auto is_plain = [](const Hypothesis& hypothesis) {
            return hypothesis.cost.places == 0 && hypothesis.cost.units < 1000;
        };
        if (!std::ranges::all_of(problem.hypotheses(), is_plain) || (part > 0 && !optimum))
            continue;
        testing::add_apart(whole, problem);
        total = total && optimum ? std::optional(*total + *optimum) : std::nullopt;
    }
    const HornTheory theory = horn_theory(whole);
    const AndOrGraph graph = graph_of(theory);
    Incumbent incumbent(graph, {});
    Statistics statistics;
    const auto search = make_part_search({graph, incumbent, statistics});
    RC_PRE(search->share() > 0);
    while (!incumbent.is_settled() && search->share() > 0)
        search->step();
    RC_ASSERT(incumbent.is_settled() && incumbent.exists() == total.has_value());
    RC_ASSERT((!total || incumbent.cost() * graph.cost_unit == *total));
}

PROPERTY(Abduce, lists_the_minimal_explanations_cheapest_first) {
    AbductionCase test;
    MinimalExplanations listed;
    Cost last = 0;
    for_each_explanation(test.theory, test.options(), test.statistics,
                         [&](const Explanation& next) {
                             RC_ASSERT(std::exchange(last, next.cost) <= next.cost);
                             RC_ASSERT(listed.emplace(next.atoms, next.cost).second);
                             return true;
                         });
    RC_ASSERT(listed == test.minimal);
}

PROPERTY(Abduce, catalogue_has_the_minimal_explanations_cheapest_first) {
    const AbductionCase test;
    const AndOrGraph graph = graph_of(test.theory);
    Catalogue catalogue(graph);
    for (int turns = 0; !catalogue.advance(); ++turns)
        RC_ASSERT(turns < 100'000);
    MinimalExplanations listed;
    Cost last = 0;
    catalogue.for_each({}, [&](const Hypotheses& set) {
        const Cost cost = graph.cost_of(set) * graph.cost_unit;
        RC_ASSERT(std::exchange(last, cost) <= cost);
        std::vector<VariableId> atoms;
        for (const int hypothesis : set)
            atoms.push_back(graph.atoms[hypothesis]);
        return listed.emplace(atoms, cost).second;
    });
    RC_ASSERT(listed == test.minimal);
}

PROPERTY(Abduce, list_equals_the_atms_label) {
    AbductionCase test;
    Problem rules = test.problem.without_constraints();
    std::vector<Expression> goals;
    for (const Constraint& constraint : test.problem.constraints())
        if (constraint.role == Role::goal)
            goals.push_back(constraint.formula);
        else
            rules.add(constraint);
    const Expression observed = rules.atom("observed");
    rules.add(implies(all_of(goals), observed));
    tms::Theory theory(rules);
    const auto atms = tms::make_truth_maintenance(theory, tms::EngineKind::atms);
    std::set<std::vector<VariableId>> label;
    atms->label(theory.literal(observed), [&](const sat::Literals& set) {
        std::vector<VariableId> atoms;
        for (const sat::Literal literal : set)
            atoms.push_back(theory.vocabulary().variable_of(literal));
        std::ranges::sort(atoms);
        return label.insert(atoms).second;
    });
    for_each_explanation(test.theory, {}, test.statistics, [&](const Explanation& next) {
        RC_ASSERT(label.erase(next.atoms) == 1U);
        return true;
    });
    RC_ASSERT(label.empty());
}

PROPERTY(Abduce, lp_bound_never_exceeds_the_optimum) {
    AbductionCase test;
    RC_PRE(test.optimum.has_value());
    const AndOrGraph graph = graph_of(test.theory);
    const auto start = make_starting_point(graph, Start::lp);
    RC_ASSERT((start && start->relaxation->bound * graph.cost_unit <= *test.optimum));
    RC_TAG(start->relaxation->bound * graph.cost_unit == *test.optimum ? "tight" : "loose");
}

PROPERTY(Abduce, heuristics_give_minimal_consistent_explanations) {
    AbductionCase test;
    for (const Method method :
         {Method::breakout, Method::eq, Method::gu, Method::sl, Method::li_eq, Method::least_eq}) {
        Options options = test.options();
        options.method = method;
        options.start = test.random.chance(0.5) ? Start::lp : Start::zero;
        const Answer answer = find_cheapest(test.theory, options, test.statistics);
        RC_ASSERT((!answer.best || test.is_minimal(*answer.best)));
        RC_ASSERT(!answer.is_proved || answer_cost(answer) == test.optimum);
        RC_ASSERT((!test.optimum || answer.bound <= *test.optimum));
        if (method == Method::breakout)
            RC_ASSERT(answer.best.has_value() == test.optimum.has_value());
    }
}

PROPERTY(Abduce, blocking_nogoods_are_enough_and_each_is_needed) {
    AbductionCase test;
    if (test.optimum)
        return;
    const auto is_soluble_with = [&](const std::vector<int>& nogoods) {
        Problem problem = test.problem.without_constraints();
        int index = 0;
        for (const Constraint& constraint : test.problem.constraints())
            if (std::ranges::count(nogoods, index++) > 0 || constraint.role != Role::nogood)
                problem.add(constraint);
        return !testing::explanations_by_brute_force(problem).empty();
    };
    RC_ASSERT(underivable_goals(test.theory).empty() == is_soluble_with({}));
    if (!is_soluble_with({}))
        return;
    const std::vector<int> blocking = blocking_nogoods(test.theory);
    RC_ASSERT(!is_soluble_with(blocking));
    for (const int nogood : blocking) {
        std::vector<int> others = blocking;
        std::erase(others, nogood);
        RC_ASSERT(is_soluble_with(others));
    }
}

// Too large for brute force, and large enough to branch and to need more than one word of columns.
TEST(Abduce, tree_searches_agree_with_core_search) {
    Random random(1);
    for (int round = 0; round < 40; ++round) {
        Problem problem = round % 2 == 0 ? layered_horn_problem({2 + round % 3, 12, 3}, random)
                                         : paper_horn_problem(120, round % 4 == 1, random);
        const auto any_atom = [&] {
            return Expression::of_variable(random.below(problem.variable_count()));
        };
        for (int extra = 0; extra < round / 2; ++extra) // these close cycles
            problem.add(implies(any_atom() && any_atom(), any_atom()));
        problem.add(!(any_atom() && any_atom()));
        const HornTheory theory = horn_theory(problem);
        const std::optional<Cost> optimum = cost_by_cores(theory);
        EXPECT_EQ(cost_alone(theory, make_branch_and_bound), optimum) << round;
        EXPECT_EQ(cost_alone(theory, make_lockstep_search), optimum) << round;
    }
}

// These have more open nodes than there are lanes.
TEST(Abduce, tree_searches_agree_on_deep_theories) {
    Random random(4);
    for (int round = 0; round < 4; ++round) {
        Problem problem = layered_horn_problem({4, 34, 8}, random);
        const auto hypothesis = [&] { return Expression::of_variable(random.below(34)); };
        for (int nogood = 0; nogood < 4 * round; ++nogood)
            problem.add(!(hypothesis() && hypothesis() && hypothesis()));
        const HornTheory theory = horn_theory(problem);
        EXPECT_TRUE(suits_lockstep_search(graph_of(theory)));
        EXPECT_EQ(cost_alone(theory, make_lockstep_search),
                  cost_alone(theory, make_branch_and_bound))
            << round;
    }
}

// One pass over the rules follows only one of the two directions, so the passes run out.
TEST(Abduce, tree_searches_survive_a_cycle_that_settles_slowly) {
    constexpr int length = 300;
    for (const int goal : {0, length / 2, length}) {
        Problem problem;
        const auto link = [&](int index) { return problem.atom("p" + std::to_string(index)); };
        for (int index = 0; index < length; ++index) {
            problem.add(implies(link(index), link(index + 1)));
            problem.add(implies(link(index + 1), link(index)));
        }
        for (const int index : {0, length / 2, length})
            problem.add_hypothesis({link(index).variable(), {index == goal ? 9 : 2, 0}});
        problem.add({.formula = link(goal), .role = Role::goal});
        const HornTheory theory = horn_theory(problem);
        EXPECT_EQ(cost_alone(theory, make_lockstep_search), 2) << goal;
        EXPECT_EQ(cost_alone(theory, make_branch_and_bound), 2) << goal;
    }
}

/// A choice between two hypotheses at each of many steps, which add up to a known optimum.
struct Choices {
    explicit Choices(int count) {
        Random random(5);
        for (int index = 0; index < 2 * count; ++index) {
            costs.push_back(random.between(1, 1000));
            problem.add_hypothesis(
                {problem.atom("h" + std::to_string(index)).variable(), {costs.back(), 0}});
        }
    }

    Problem problem;
    std::vector<Cost> costs;
};

TEST(Abduce, a_chain_of_choices_needs_no_search) {
    Choices choices(500);
    Cost optimum = 0;
    Expression before = all_of({});
    for (int step = 0; step < 500; ++step) {
        const Expression head = choices.problem.atom("p" + std::to_string(step));
        for (const int side : {0, 1})
            choices.problem.add(implies(before && Expression::of_variable(2 * step + side), head));
        optimum += std::min(choices.costs[2 * step], choices.costs[2 * step + 1]);
        before = head;
    }
    choices.problem.add({.formula = before, .role = Role::goal});
    Statistics statistics;
    EXPECT_EQ(answer_cost(find_cheapest(horn_theory(choices.problem), {}, statistics)), optimum);
    EXPECT_EQ(statistics["landmarks"] + statistics["cores"], 0U);
}

TEST(Abduce, many_alternatives_are_listed_without_a_search_for_each) {
    constexpr int count = 2000;
    Choices choices(count / 2);
    const Expression goal = choices.problem.atom("g");
    for (int cause = 0; cause < count; ++cause)
        choices.problem.add(implies(Expression::of_variable(cause), goal));
    choices.problem.add({.formula = goal, .role = Role::goal});
    Statistics statistics;
    std::vector<Cost> costs;
    std::set<VariableId> causes;
    int searches = 0;
    for_each_explanation(horn_theory(choices.problem), {}, statistics,
                         [&](const Explanation& next) {
                             costs.push_back(next.cost);
                             return causes.insert(next.atoms.at(0)).second;
                         },
                         {.on_improvement = [&](const Explanation&) { ++searches; }});
    std::ranges::sort(choices.costs);
    EXPECT_EQ(costs, choices.costs);
    EXPECT_EQ(std::ssize(causes), count);
    EXPECT_LT(searches, 100);
}

TEST(Abduce, independent_goals_are_solved_apart) {
    constexpr int pairs = 2000;
    Choices choices(2 * pairs);
    const auto atom = Expression::of_variable;
    Cost optimum = 0;
    for (int first = 0; first < 4 * pairs; first += 4) {
        choices.problem.add({.formula = atom(first) || atom(first + 1), .role = Role::goal});
        choices.problem.add({.formula = atom(first + 2) || atom(first + 3), .role = Role::goal});
        choices.problem.add(!(atom(first) && atom(first + 2)));
        const auto cost = std::span(choices.costs).subspan(first);
        optimum += std::min({cost[0] + cost[3], cost[1] + cost[2], cost[1] + cost[3]});
    }
    const HornTheory theory = horn_theory(choices.problem);
    Statistics statistics;
    EXPECT_EQ(answer_cost(find_cheapest(theory, {}, statistics)), optimum);
    EXPECT_LT(statistics["cores"], 100U); // the whole would take one or more for each goal
    // Each pair's inequalities form a path, so their optimum is whole.
    EXPECT_EQ(find_cheapest(theory, {.method = Method::least_eq}, statistics).bound, optimum);
}

TEST(Abduce, cover_search_reaches_the_optimum_around_nogoods) {
    Random random(2);
    for (int round = 0; round < 10; ++round) {
        Problem problem;
        for (int column = 0; column < 40; ++column)
            problem.add_hypothesis(
                {problem.atom("c" + std::to_string(column)).variable(), {random.between(1, 9), 0}});
        const auto column = [&] { return Expression::of_variable(random.below(40)); };
        for (int row = 0; row < 40; ++row)
            problem.add(
                {.formula = column() || column() || column() || column(), .role = Role::goal});
        for (int nogood = 0; nogood < round; ++nogood)
            problem.add(!(column() && column()));
        const HornTheory theory = horn_theory(problem);
        EXPECT_EQ(cost_alone(theory, make_cover_search, 50), cost_by_cores(theory)) << round;
        EXPECT_EQ(cost_alone(theory, make_branch_and_bound), cost_by_cores(theory)) << round;
    }
}

TEST(Abduce, paper_problems_keep_to_the_paper) {
    Random random(3);
    const Problem problem = paper_horn_problem(600, true, random);
    std::vector<int> occurrences(problem.variable_count());
    double nogoods = 0;
    for (const Constraint& constraint : problem.constraints()) {
        if (constraint.role == Role::goal)
            continue;
        nogoods += constraint.role == Role::nogood ? 1 : 0;
        const std::size_t body = scope_of(constraint.formula[0]).size();
        EXPECT_TRUE(body >= 2 && body <= 7);
        for (const VariableId atom : scope_of(constraint.formula))
            ++occurrences[atom];
    }
    EXPECT_EQ(std::ranges::max(occurrences), 10);
    EXPECT_NEAR(nogoods / (problem.constraints().size() - 1), 0.24, 0.06);
}

} // namespace
} // namespace nogood::abduce
