// Ordinary theories on which a careless method takes quadratic time, held to counted work.

#include "tms/backbone.hpp"

#include <gtest/gtest.h>

#include <array>

namespace nogood::tms {
namespace {

TEST(Growth, implied_on_a_loose_chain_takes_a_few_passes) {
    using Link = Expression (*)(const Expression&, const Expression&);
    const std::array<std::pair<Value, Link>, 5> chains{{
        {2, [](const Expression& x, const Expression& y) { return x != y; }},
        {3, [](const Expression& x, const Expression& y) { return x != y; }},
        {3, [](const Expression& x, const Expression& y) { return x <= y; }},
        {3, [](const Expression& x, const Expression& y) { return x >= y; }},
        {1, [](const Expression& x, const Expression& y) { return implies(y == 1, x == 1); }},
    }};
    for (const auto& [top, link] : chains) {
        Problem problem;
        const auto x = problem.add_variables("x", 4000, Domain::range(0, top));
        for (std::size_t index = 1; index < x.size(); ++index)
            problem.add(link(x[index - 1], x[index]));
        const Theory theory(problem);
        sat::Oracle oracle(theory.clauses());
        for_each_backbone_literal(theory, oracle, [](Literal) { ADD_FAILURE(); });
        EXPECT_LT(oracle.work(), 100 * theory.clauses().literal_count());
    }
}

TEST(Growth, retracting_many_supports_of_one_atom_takes_one_pass) {
    ClauseSet clauses;
    const Literal effect = clauses.new_atom();
    Literals causes(4000);
    for (Literal& cause : causes) {
        cause = clauses.new_atom();
        clauses.add({!cause, effect});
    }
    sat::UnitPropagation network(clauses);
    for (const Literal cause : causes)
        network.assume(cause);
    network.propagate();
    network.retract(causes);
    EXPECT_FALSE(network.holds(effect));
    EXPECT_LT(network.work(), 10 * causes.size());
}

TEST(Growth, a_long_series_has_its_one_support_within_the_limit) {
    constexpr int length = 3000;
    Problem problem;
    Expression before = all_of({});
    for (int index = 0; index < length; ++index) {
        const Expression works = problem.atom("ok" + std::to_string(index));
        const Expression after = problem.atom("s" + std::to_string(index));
        problem.add_hypothesis({works.variable(), {1, 0}});
        problem.add(implies(before && works, after));
        before = after;
    }
    Theory theory(problem);
    const auto system =
        make_truth_maintenance(theory, EngineKind::complete, {.steps = 3000UL * length});
    std::vector<std::size_t> sizes;
    EXPECT_TRUE(system->label(theory.literal(before),
                              [&](const Literals& set) { sizes.push_back(set.size()); }));
    EXPECT_EQ(sizes, std::vector<std::size_t>{length});
}

} // namespace
} // namespace nogood::tms
