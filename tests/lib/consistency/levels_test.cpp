#include "definitions.hpp"
#include "encode/boxes/box_search.hpp"
#include "encode/dual.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <array>

namespace nogood::testing {
namespace {

constexpr std::array binary_levels{Level::arc,           Level::restricted_path,
                                   Level::path_inverse,  Level::neighbourhood_inverse,
                                   Level::singleton_arc, Level::strong_path};

Problem tight_binary_problem(std::uint64_t seed) {
    Random random(seed);
    return random_tables(random, 6, 3, static_cast<int>(random.between(6, 14)), 2);
}

Problem any_binary_problem() {
    if (*rc::gen::arbitrary<bool>())
        return *problems({.max_constraints = 6, .binary = true, .predicates = true});
    return tight_binary_problem(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
}

void require_exact_gac(const Problem& problem) {
    RC_ASSERT(pruned_values(problem, Level::generalised_arc) ==
              defined_level(problem, Level::generalised_arc));
}

PROPERTY(Levels, GacIsExactOnEveryKindOfConstraint) {
    for (int count = 0; count < 5; ++count)
        require_exact_gac(*problems({.max_constraints = 3, .predicates = true}));
}

std::vector<Expression> sparse_variables(Problem& problem, Random& random, int count, int top) {
    std::vector<Expression> variables(count);
    for (Expression& variable : variables) {
        std::vector<Value> values(random.between(1, 4));
        for (Value& value : values)
            value = random.between(-1, top);
        variable = problem.add_variable(problem.unused_name("x"), Domain::of_values(values));
    }
    return variables;
}

PROPERTY(Levels, GacIsExactOnSums) {
    Random random = drawn_random();
    Problem problem;
    std::vector<Expression> terms = sparse_variables(problem, random, 5, 4);
    const Value unit = *rc::gen::element(1, 13, 1'000'003); // in one word, in several, as intervals
    for (Expression& term : terms)
        term = random.between(-7, 7) * (random.chance(0.8) ? unit : 1) *
               (random.chance(0.8) ? term : 4 / term + (term == 2));
    const Value total = random.between(-10, 10) * unit;
    problem.add(random.chance(0.3) ? Expression::of_member(sum(terms), {total, 3, 4, 20})
                                   : sum(terms) == total);
    require_exact_gac(problem);
}

PROPERTY(Levels, GacIsExactOnAllDifferent) {
    Random random = drawn_random();
    Problem problem;
    std::vector<Expression> items = sparse_variables(problem, random, 5, 4);
    items.push_back(problem.add_variable("wide", Domain::range(-1, 6)));
    items[0] = random.chance(0.5) ? abs(items[0]) : items[0] + 1;
    problem.add(all_different(items));
    require_exact_gac(problem);
}

// Crowded sets of runs, so that values are shared in blocks and the greedy matching needs mending.
PROPERTY(Levels, GacIsExactOnAllDifferentOverRuns) {
    Random random = drawn_random();
    Problem problem;
    std::vector<Expression> items(random.between(3, 6));
    for (Expression& item : items) {
        std::vector<Interval> runs(2);
        for (Interval& run : runs) {
            run.low = random.between(0, std::ssize(items) - 1);
            run.high = run.low + random.between(0, 1);
        }
        item = problem.add_variable(problem.unused_name("x"), Domain::of_intervals(runs));
        if (random.chance(0.2))
            item = random.chance(0.5) ? item - 1 : 1 + item;
    }
    problem.add(all_different(items));
    require_exact_gac(problem);
}

// Domains wide enough for bounds to creep, around cycles that may or may not be impossible.
PROPERTY(Levels, CyclesOfDifferencesAreRefutedOnlyIfImpossible) {
    Random random = drawn_random();
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(0, 2'000'000'000));
    const Expression slack = problem.add_variable("slack", Domain::range(random.between(-2, 2), 2));
    const Value least = problem.variable(slack.variable()).domain.min();
    const Value gap = random.between(-2, 2);
    problem.add(random.chance(0.5) ? x[0] + slack <= x[1] : x[1] - slack >= x[0]);
    problem.add(x[1] + gap <= x[0]);
    // These creep down to 0 and are satisfied there, so the cycles are looked at in any case.
    const auto y = problem.add_variables("y", 2, Domain::range(0, 600));
    problem.add(y[0] <= y[1]);
    problem.add(601 * y[1] <= 600 * y[0]);
    RC_ASSERT(prune(problem, Level::generalised_arc).has_value() == (least + gap <= 0));
}

PROPERTY(Levels, SingletonAndNeighbourhoodTestsMatchOnEncodings) {
    Random random = drawn_random();
    const Problem problem = random_tables(random, 4, 2, static_cast<int>(random.between(3, 5)), 3);
    const Problem encoded = random.chance(0.5) ? double_encoding(problem) : dual_encoding(problem);
    for (const Level level : {Level::singleton_arc, Level::neighbourhood_inverse})
        RC_ASSERT(pruned_values(encoded, level) == defined_level(encoded, level));
}

PROPERTY(Levels, EachMatchesItsDefinition) {
    const Problem problem = any_binary_problem();
    for (const Level level : binary_levels)
        RC_ASSERT(pruned_values(problem, level) == defined_level(problem, level));
}

PROPERTY(Levels, StrongPathConsistencyWritesItsPairs) {
    const Problem problem = any_binary_problem();
    const std::optional<Problem> pruned = prune(problem, Level::strong_path);
    RC_ASSERT((pruned ? allowed_pairs(*pruned) : ValuePairs()) ==
              defined_path_consistent_pairs(problem));
    RC_ASSERT((pruned ? all_solutions(*pruned) : std::vector<Assignment>()) ==
              all_solutions(problem));
}

constexpr std::array<std::pair<Level, Level>, 5> stronger_and_weaker{
    {{Level::strong_path, Level::singleton_arc},
     {Level::singleton_arc, Level::path_inverse},
     {Level::path_inverse, Level::restricted_path},
     {Level::restricted_path, Level::arc},
     {Level::neighbourhood_inverse, Level::path_inverse}}};

PROPERTY(Levels, AreOrdered) {
    const Problem problem = any_binary_problem();
    for (const auto& [stronger, weaker] : stronger_and_weaker)
        RC_ASSERT(lies_within(pruned_values(problem, stronger), pruned_values(problem, weaker)));
}

// Few random problems tell two neighbouring levels apart, so those are sought out. Strong path
// consistency shows its strength in pairs, which the parity examples test.
TEST(Levels, MatchTheirDefinitionsWhereTheyDiffer) {
    constexpr int wanted = 10;
    for (const auto& [stronger, weaker] : std::span(stronger_and_weaker).subspan(1)) {
        int found = 0;
        for (std::uint64_t seed = 0; seed < 20'000 && found < wanted; ++seed) {
            const Problem problem = tight_binary_problem(seed);
            if (pruned_values(problem, stronger) == pruned_values(problem, weaker))
                continue;
            ++found;
            for (const Level level : binary_levels)
                EXPECT_EQ(pruned_values(problem, level), defined_level(problem, level)) << seed;
        }
        EXPECT_EQ(found, wanted) << static_cast<int>(stronger) << " " << static_cast<int>(weaker);
    }
}

TEST(Levels, DomainsOfSeveralWordsMatchTheDefinitions) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 69));
    problem.add((x[0] + 1) % 67 == x[1] % 67 || x[0] == x[1] + 30);
    problem.add(x[1] / 2 == x[2] / 3 + 5);
    problem.add((x[0] + x[2]) % 5 == 0);
    for (const Level level : binary_levels)
        EXPECT_EQ(pruned_values(problem, level), defined_level(problem, level));
    EXPECT_NE(pruned_values(problem, Level::path_inverse), pruned_values(problem, Level::arc));
}

TEST(Levels, ALongSumIsExact) {
    Problem problem;
    std::vector<Expression> terms = problem.add_variables("x", 2000, Domain::range(0, 9));
    for (Expression& term : terms)
        term = 3 * term;
    const Expression last = problem.add_variable("last", Domain::range(0, 8));
    problem.add(sum(terms) + last == 30'001);
    EXPECT_EQ(prune(problem, Level::generalised_arc)->variables().back().domain, (Domain{1, 4, 7}));
}

TEST(Levels, ALongWeightedSumStaysWithinTheLimit) {
    Problem problem;
    std::vector<Expression> terms = problem.add_variables("x", 2100, Domain::range(0, 9));
    for (Value index = 0; Expression & term : terms)
        term = (index++ % 7 + 1) * term;
    problem.add(sum(terms) == 21'000);
    const auto pruned = prune(problem, Level::generalised_arc, SizeLimit(20'000));
    EXPECT_EQ(declared_values(pruned.value()), declared_values(problem));
}

TEST(Levels, TwoSparseTermsStayWithinTheLimit) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(0, 6000));
    problem.add(2 * x[0] == 3 * x[1]);
    const ValueSets left = declared_values(prune(problem, Level::arc, SizeLimit(20'000)).value());
    ValueSets multiples(2);
    for (Value step = 0; step <= 2000; ++step) {
        multiples[0].insert(3 * step);
        multiples[1].insert(2 * step);
    }
    EXPECT_EQ(left, multiples);
}

TEST(Levels, AChainInAnyOrderTakesAFewSweeps) {
    constexpr int length = 500;
    Problem problem;
    const auto x = problem.add_variables("x", length, Domain::range(1, length + 1));
    std::vector<Expression> links;
    for (int index = 1; index < length; ++index)
        links.push_back(x[index - 1] < x[index]);
    Random(1).shuffle(links);
    for (const Expression& link : links)
        problem.add(link);
    int narrowings = 0;
    const auto pruned = prune(problem, Level::arc, SizeLimit(), [&](auto&&...) { ++narrowings; });
    for (int index = 0; index < length; ++index)
        EXPECT_EQ(pruned.value().variable(index).domain, Domain::range(index + 1, index + 2));
    EXPECT_LT(narrowings, 10 * length);
}

TEST(Levels, ManyHolesInOneDomainAreCutAtOnce) {
    constexpr Value count = 2000;
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::range(0, 3 * count - 1));
    std::vector<Value> left;
    for (Value hole = 0; hole < 3 * count; hole += 3) {
        problem.add(hole % 2 == 0 ? x != hole : x < hole || x > hole);
        left.insert(left.end(), {hole + 1, hole + 2});
    }
    int narrowings = 0;
    const auto pruned = prune(problem, Level::arc, SizeLimit(), [&](auto&&...) { ++narrowings; });
    EXPECT_EQ(pruned.value().variable(0).domain, Domain::of_values(left));
    EXPECT_LT(narrowings, 50);
}

PROPERTY(Levels, UnaryConstraintsAreExactOnADomainInManyPieces) {
    Random random = drawn_random();
    std::vector<Value> values(60);
    std::ranges::generate(values, [&] { return random.between(-300, 300); });
    Problem problem;
    const Expression x = problem.add_variable("x", Domain::of_values(values));
    for (int count = 0; count < 6; ++count) {
        const Value value = values[random.below(values.size())];
        const std::array formulas{x != value, abs(x - value) > 20, x % 7 != value % 7,
                                  1000 / (x - value) < 30, x > value};
        problem.add(formulas[random.below(formulas.size())]);
    }
    require_exact_gac(problem);
}

TEST(BoxSearch, ASearchThatWouldPassTheLimitIsRefusedEarly) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 1'000'000'000));
    problem.add(x[0] * x[1] == x[2] + 7);
    const SizeLimit limit(100'000);
    BoxSearch search(problem, problem.constraints()[0].formula, limit);
    const Domain* const whole = &problem.variable(0).domain;
    search.restart({whole, whole, whole}, 0);
    int values = 0;
    EXPECT_THROW(for (; search.next(Verdict::yes); ++values) search.leave_first_value(),
                 OverSizeLimit);
    EXPECT_LT(values, 2000); // the steps would last for over 10,000
}

TEST(BoxSearch, LongRowsAreCountedBeforeTheyAreStored) {
    Problem problem;
    const auto x = problem.add_variables("x", 2000, Domain::range(0, 1));
    const SizeLimit limit(300'000); // 2400 rows
    EXPECT_THROW(BoxSearch(problem, sum(x) == 3, limit).refuse_if_vast(Verdict::yes),
                 OverSizeLimit);
    EXPECT_NO_THROW(BoxSearch(problem, sum(x) == 1, limit).refuse_if_vast(Verdict::yes));
}

TEST(Levels, HugeRangesAreNarrowedOrRefutedAtOnce) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 2'000'000'000));
    problem.add(x[0] + 5 == x[1]);
    problem.add(x[1] < x[2]);
    EXPECT_EQ(prune(problem, Level::arc)->variable(2).domain, Domain::range(6, 2'000'000'000));
    problem.add(x[2] <= x[0] + 5);
    EXPECT_FALSE(prune(problem, Level::arc));
}

} // namespace
} // namespace nogood::testing
