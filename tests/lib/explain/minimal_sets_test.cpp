// Cores and corrections of random clauses, against truth tables.

#include "explain/all_cores.hpp"
#include "explain/cheapest_sets.hpp"
#include "explain/core_elimination.hpp"
#include "explain/minimal_core.hpp"
#include "explain/oracle.hpp"
#include "explain/projections.hpp"
#include "explain/totalizer.hpp"

#include "support/random.hpp"
#include "testing/property.hpp"

#include <bit>
#include <map>
#include <set>

namespace nogood::sat {
namespace {

/// Bit `a - 1` is atom `a`.
using Bits = unsigned;

bool bits_satisfy(Bits bits, std::span<const Literal> clause) {
    for (const Literal literal : clause)
        if (((bits >> (literal.atom() - 1) & 1) != 0) == literal.is_positive())
            return true;
    return false;
}

std::vector<Bits> models_by_table(const ClauseSet& clauses) {
    std::vector<Bits> models;
    for (Bits bits = 0; bits < 1U << clauses.atom_count(); ++bits) {
        ClauseId clause = 0;
        while (clause < clauses.size() && bits_satisfy(bits, clauses[clause]))
            ++clause;
        if (clause == clauses.size())
            models.push_back(bits);
    }
    return models;
}

/// The first `soft_count` atoms occur only negated, so that many of them cannot hold together.
ClauseSet random_clause_set(Random& random, std::uint32_t atoms, std::uint32_t soft_count) {
    ClauseSet clauses(atoms);
    for (auto left = random.below(7 * atoms); left > 0; --left) {
        Literals clause;
        for (auto size = random.chance(0.01) ? 1 : random.between(2, 4); size > 0; --size) {
            const std::uint32_t atom = 1 + random.below(atoms);
            clause.push_back(Literal::of(atom, atom > soft_count && random.chance(0.5)));
        }
        clauses.add(clause);
    }
    return clauses;
}

Bits bits_of(const Literals& set) {
    Bits bits = 0;
    for (const Literal literal : set)
        bits |= 1U << (literal.atom() - 1);
    return bits;
}

template <class Test>
std::multiset<Bits> minimal_bit_sets(std::uint32_t count, Test passes) {
    std::multiset<Bits> found;
    for (Bits set = 0; set < 1U << count; ++set)
        if (std::ranges::none_of(found, [&](Bits part) { return (part & ~set) == 0; }) &&
            passes(set))
            found.insert(set);
    return found;
}

bool some_model_has(const std::vector<Bits>& models, Bits set) {
    return std::ranges::any_of(models, [&](Bits model) { return (set & ~model) == 0; });
}

PROPERTY(Corrections, are_the_minimal_ones_cheapest_first) {
    Random random = drawn_random();
    const std::uint32_t soft_count = random.below(8);
    const ClauseSet clauses =
        random_clause_set(random, soft_count + random.between(1, 3), soft_count);
    std::vector<SoftLiteral> softs;
    const std::int64_t dearest = random.chance(0.5) ? 1 : 20;
    const std::int64_t cheapest = random.chance(0.3) ? 0 : 1;
    for (std::uint32_t atom = 1; atom <= soft_count; ++atom)
        softs.push_back({Literal::of(atom), random.between(cheapest, dearest)});
    const auto cost_of = [&](Bits set) {
        std::int64_t cost = 0;
        for (std::uint32_t index = 0; index < soft_count; ++index)
            cost += (set >> index & 1) * softs[index].cost;
        return cost;
    };
    const std::vector<Bits> models = models_by_table(clauses);
    auto expected = minimal_bit_sets(soft_count, [&](Bits set) {
        return some_model_has(models, ~set & ((1U << soft_count) - 1));
    });

    for (const Reach reach : {Reach::every_cost, Reach::least_cost}) {
        std::multiset<Bits> found;
        std::vector<std::int64_t> costs;
        for_each_correction(clauses, softs, reach, [&](const Literals& set, WideValue cost) {
            found.insert(bits_of(set));
            costs.push_back(static_cast<std::int64_t>(cost));
            RC_ASSERT(costs.back() == cost_of(bits_of(set)));
            return true;
        });
        RC_ASSERT(found == expected);
        RC_ASSERT(std::ranges::is_sorted(costs));
        std::erase_if(expected, [&](Bits set) { return cost_of(set) > costs.front(); });
    }
}

PROPERTY(Cores, are_all_listed_within_the_size) {
    Random random = drawn_random();
    const std::uint32_t soft_count = random.below(7);
    const ClauseSet clauses =
        random_clause_set(random, soft_count + random.between(1, 4), soft_count);
    Literals assumptions;
    for (std::uint32_t atom = 1; atom <= soft_count; ++atom)
        assumptions.push_back(Literal::of(atom));
    const std::vector<Bits> models = models_by_table(clauses);
    auto expected =
        minimal_bit_sets(soft_count, [&](Bits set) { return !some_model_has(models, set); });
    const int size = random.chance(0.5) ? 9 : static_cast<int>(random.below(4));
    const bool is_cut =
        std::erase_if(expected, [&](Bits set) { return std::popcount(set) > size; });

    std::multiset<Bits> found;
    const bool is_complete =
        for_each_core(clauses, assumptions, {.size = static_cast<std::size_t>(size)},
                      [&](const Literals& set) { found.insert(bits_of(set)); });
    RC_ASSERT(found == expected);
    RC_ASSERT(is_complete != is_cut);
}

PROPERTY(Cores, are_what_elimination_leaves) {
    Random random = drawn_random();
    const std::uint32_t soft_count = random.below(8);
    const ClauseSet clauses =
        random_clause_set(random, soft_count + random.between(1, 5), random.below(soft_count + 1));
    Literals assumptions;
    for (std::uint32_t atom = 1; atom <= soft_count; ++atom)
        assumptions.push_back(Literal::of(atom));
    random.shuffle(assumptions);
    CoreElimination elimination(clauses, assumptions);
    while (!elimination.advance(elimination.steps() + 1 + random.below(200))) {
    }
    std::multiset<Bits> found;
    for (const Literals& core : elimination.cores())
        found.insert(bits_of(core));
    const std::vector<Bits> models = models_by_table(clauses);
    RC_ASSERT(found ==
              minimal_bit_sets(soft_count, [&](Bits set) { return !some_model_has(models, set); }));
}

/// Each pair of assumptions fails by cases, so 2^30 sets are maximal among the consistent ones.
TEST(Cores, are_known_to_be_all_though_the_consistent_sets_are_many) {
    ClauseSet clauses;
    const Literal shared = clauses.new_atom();
    Literals assumptions;
    std::set<Literals> pairs;
    while (pairs.size() < 30) {
        const Literal a = assumptions.emplace_back(clauses.new_atom());
        const Literal b = assumptions.emplace_back(clauses.new_atom());
        const Literal own = clauses.new_atom();
        clauses.add({!a, own, shared});
        clauses.add({!b, !own});
        clauses.add({!a, !b, !shared});
        pairs.insert({a, b});
    }
    for (const std::size_t size : {std::size_t{2}, SIZE_MAX}) {
        std::multiset<Literals> found;
        EXPECT_TRUE(for_each_core(clauses, assumptions, {size, 3'000'000},
                                  [&](const Literals& core) { found.insert(core); }));
        EXPECT_TRUE(std::ranges::equal(found, pairs));
    }
}

PROPERTY(Oracle, gives_a_model_or_a_core_of_the_assumptions) {
    Random random = drawn_random();
    const ClauseSet clauses = random_clause_set(random, random.between(3, 10), 0);
    const std::vector<Bits> models = models_by_table(clauses);
    const auto has_model = [&](const Literals& literals) {
        return std::ranges::any_of(models, [&](Bits bits) {
            return std::ranges::all_of(literals, [&](Literal one) {
                return bits_satisfy(bits, {&one, 1});
            });
        });
    };
    Oracle oracle(clauses);
    for (int round = 0; round < 10; ++round) {
        Literals assumptions(random.below(4));
        for (Literal& literal : assumptions)
            literal = Literal::of(1 + random.below(clauses.atom_count()), random.chance(0.5));
        if (!oracle.solve(assumptions)) {
            RC_ASSERT(!has_model(oracle.core()));
            for (const Literal member : oracle.core())
                RC_ASSERT(std::ranges::count(assumptions, member) > 0);
            continue;
        }
        for (std::uint32_t atom = 1; atom <= clauses.atom_count(); ++atom)
            assumptions.push_back(Literal::of(atom, oracle.is_true(Literal::of(atom))));
        RC_ASSERT(has_model(assumptions));
    }
}

TEST(Oracle, refutes_two_cases_without_cadical) {
    ClauseSet clauses(2);
    for (const bool first : {true, false})
        for (const bool second : {true, false})
            clauses.add({Literal::of(1, first), Literal::of(2, second)});
    Oracle oracle(clauses);
    EXPECT_FALSE(oracle.solve());
    EXPECT_LT(oracle.work(), 1000U); // what any call of CaDiCaL counts for
}

PROPERTY(Projections, are_each_visited_once) {
    Random random = drawn_random();
    const ClauseSet clauses = random_clause_set(random, random.between(1, 10), 0);
    Literals branches(random.below(9)); // an atom may repeat, in either sign
    for (Literal& branch : branches)
        branch = Literal::of(1 + random.below(clauses.atom_count()), random.chance(0.5));
    std::set<std::set<Literal>> expected;
    for (const Bits bits : models_by_table(clauses)) {
        std::set<Literal> holding(branches.begin(), branches.end());
        std::erase_if(holding, [&](Literal one) { return !bits_satisfy(bits, {&one, 1}); });
        expected.insert(holding);
    }
    std::multiset<std::set<Literal>> found;
    for_each_projection(clauses, branches, [&](const Literals& holding) {
        RC_ASSERT(found.emplace(holding.begin(), holding.end())->size() == holding.size());
        return true;
    });
    RC_ASSERT(std::ranges::equal(found, expected));
}

bool groups_have_model(const GroupedClauses& grouped, const std::vector<int>& groups) {
    SatSolver solver;
    for (ClauseId clause = 0; clause < grouped.clauses.size(); ++clause) {
        const int group = grouped.groups[clause];
        std::vector<int> numbers;
        for (const Literal literal : grouped.clauses[clause])
            numbers.push_back(literal.dimacs());
        if (group == GroupedClauses::hard || std::ranges::count(groups, group) > 0)
            solver.add_clause(numbers);
    }
    return solver.solve() == SatSolver::Result::satisfiable;
}

PROPERTY(Cores, need_every_group) {
    Random random = drawn_random();
    GroupedClauses grouped{random_clause_set(random, random.between(1, 40), 0), {}};
    std::vector<int> all;
    for (ClauseId clause = 0; clause < grouped.clauses.size(); ++clause) {
        if (all.empty() || random.chance(0.8))
            all.push_back(static_cast<int>(all.size()));
        grouped.groups.push_back(random.chance(0.15) ? GroupedClauses::hard : all.back());
    }
    const auto core = minimal_core(grouped);
    RC_ASSERT(core.has_value() != groups_have_model(grouped, core.value_or(all)));
    for (const int group : core.value_or(std::vector<int>{})) {
        std::vector<int> others = *core;
        std::erase(others, group);
        RC_ASSERT(groups_have_model(grouped, others));
    }
}

/// While atom 1 is false, the others put 7 pigeons in 6 holes, which backtracking cannot soon see.
TEST(Projections, get_out_of_a_barren_subtree) {
    constexpr std::uint32_t holes = 6;
    ClauseSet clauses(1 + (holes + 1) * holes);
    const auto in = [](std::uint32_t pigeon, std::uint32_t hole) {
        return Literal::of(2 + pigeon * holes + hole);
    };
    Literals branches{!Literal::of(1)};
    for (std::uint32_t pigeon = 0; pigeon <= holes; ++pigeon) {
        Literals somewhere{pigeon == 0 ? Literal::of(1) : contradiction};
        for (std::uint32_t hole = 0; hole < holes; ++hole) {
            somewhere.push_back(branches.emplace_back(in(pigeon, hole)));
            for (std::uint32_t other = 0; other < pigeon; ++other)
                clauses.add({!in(pigeon, hole), !in(other, hole)});
        }
        clauses.add(somewhere);
    }
    int count = 0;
    EXPECT_TRUE(
        for_each_projection(clauses, branches, [&](const Literals&) { return ++count > 0; }));
    EXPECT_EQ(count, 720);
}

TEST(Totalizer, counts_in_both_directions) {
    constexpr std::uint32_t inputs = 5;
    ClauseSet clauses(inputs);
    Literals atoms;
    for (std::uint32_t atom = 1; atom <= inputs; ++atom)
        atoms.push_back(Literal::of(atom));
    Totalizer sum(clauses, atoms);
    for (int count = 1; count <= 6; ++count) {
        const Literal reached = sum.at_least(count);
        for (Bits bits = 0; bits < 1U << inputs; ++bits) {
            UnitPropagation network(clauses);
            for (std::uint32_t atom = 1; atom <= inputs; ++atom)
                network.assume(Literal::of(atom, (bits >> (atom - 1) & 1) != 0));
            ASSERT_TRUE(network.propagate());
            EXPECT_EQ(network.holds(reached), std::popcount(bits) >= count);
            EXPECT_TRUE(network.is_decided(reached) || reached == contradiction);
        }
    }
}

} // namespace
} // namespace nogood::sat
