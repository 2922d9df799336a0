#include "definitions.hpp"
#include "encode/hidden.hpp"
#include "flatten/flatten.hpp"
#include "search/mac.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

/// Maintains GAC under two-way branching in declaration order, through the whole tree.
std::uint64_t defined_dead_ends(const Problem& problem, const ValueSets& start) {
    ValueSets sets = defined_gac(problem, start);
    if (is_wiped_out(sets))
        return 1;
    const auto open = std::ranges::find_if(sets, [](const auto& set) { return set.size() > 1; });
    if (open == sets.end())
        return 0;
    ValueSets assigned = sets;
    assigned[open - sets.begin()] = {*open->begin()};
    open->erase(open->begin());
    return defined_dead_ends(problem, assigned) + defined_dead_ends(problem, sets);
}

std::uint64_t mac_dead_ends(const Problem& problem) {
    Statistics statistics;
    const auto engine =
        make_mac(flatten(problem), Task::enumerate, VariableOrder::lex, 0, statistics);
    run_to_end(*engine, problem);
    return statistics["dead-ends"];
}

PROPERTY(Mac, MeetsAsManyDeadEndsOnHiddenAsMaintainingGac) {
    Random random = drawn_random();
    const Problem problem = random_tables(random, 6, 3, static_cast<int>(random.between(8, 14)), 3);
    const std::uint64_t dead_ends = defined_dead_ends(problem, declared_values(problem));
    RC_ASSERT(mac_dead_ends(hidden_encoding(
                  problem, *rc::gen::element(Hiding::all, Hiding::non_binary))) == dead_ends);
    RC_ASSERT(mac_dead_ends(problem) == dead_ends);
    RC_ASSERT(mac_dead_ends(double_encoding(problem)) <= dead_ends);
}

TEST(Mac, MeetsAsManyDeadEndsOnHiddenWithTablesOfManyWords) {
    Random random(1);
    Problem problem = random_tables(random, 6, 6, 24, 4);
    problem.restrict(0, {0, 2, 5});
    const std::uint64_t dead_ends = mac_dead_ends(problem);
    EXPECT_GT(dead_ends, 10U);
    EXPECT_EQ(mac_dead_ends(hidden_encoding(problem)), dead_ends);
}

} // namespace
} // namespace nogood::testing
