// The theorems of Stergiou and Walsh, and McAllester's on his translations. The library's side of
// each is compared with a definition.

#include "definitions.hpp"
#include "encode/clauses.hpp"
#include "encode/dual.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace nogood::testing {
namespace {

Problem small_tables() {
    Random random = drawn_random();
    return random_tables(random, 5, 2, static_cast<int>(random.between(2, 5)), 3);
}

/// A column of a row-valued variable says less than the variable, so the theorems leave those out.
Problem theorem_problem() {
    return *rc::gen::arbitrary<bool>() ? small_tables()
                                       : *problems({.row_variables = false, .projection = false});
}

/// Takes the same few values from the variables of a problem and from those of its encoding.
void remove_some_values(Problem& problem, Problem& encoded) {
    Random random = drawn_random();
    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        std::vector<Value> kept = problem.variable(id).domain.values();
        std::erase_if(kept, [&](Value) { return random.chance(0.1); });
        problem.restrict(id, Domain::of_values(kept));
        encoded.restrict(id, Domain::of_values(kept));
    }
}

/// What is left of the original variables, all of which are shown.
ValueSets shown_after(const Problem& encoded, Level level) {
    const std::optional<Problem> pruned = prune(encoded, level);
    ValueSets sets(encoded.shown().size());
    if (!pruned)
        return sets;
    const Problem domains = shown_domains(*pruned);
    for (std::size_t index = 0; const Shown& item : domains.shown()) {
        const Domain& domain = domains.variable(item.value.variable()).domain;
        sets[index++] = {domain.begin(), domain.end()};
    }
    return sets;
}

PROPERTY(Theorem1, AcOnHiddenIsGac) {
    Problem problem = theorem_problem();
    Problem hidden = hidden_encoding(problem, *rc::gen::element(Hiding::all, Hiding::non_binary));
    RC_ASSERT(shown_after(hidden, Level::arc) == defined_level(problem, Level::generalised_arc));
    remove_some_values(problem, hidden);
    RC_ASSERT(shown_after(hidden, Level::arc) == defined_level(problem, Level::generalised_arc));
}

PROPERTY(Theorem2, InverseLevelsCollapseToAcOnHidden) {
    Problem problem = small_tables();
    Problem hidden = hidden_encoding(problem, Hiding::all);
    remove_some_values(problem, hidden);
    const ValueSets arc = defined_level(hidden, Level::arc);
    const Level level = *rc::gen::element(Level::neighbourhood_inverse, Level::path_inverse,
                                          Level::restricted_path);
    RC_ASSERT(defined_level(hidden, level) == arc);
    RC_ASSERT(pruned_values(hidden, level) == arc);
}

PROPERTY(Theorem3, StrongPcThenSacThenAcOnHidden) {
    Random random = drawn_random();
    const Problem hidden = hidden_encoding(random_tables(random, 4, 2, 3, 3), Hiding::all);
    const ValueSets singleton = defined_level(hidden, Level::singleton_arc);
    RC_ASSERT(pruned_values(hidden, Level::singleton_arc) == singleton);
    RC_ASSERT(lies_within(pruned_values(hidden, Level::strong_path), singleton));
    RC_ASSERT(lies_within(singleton, defined_level(hidden, Level::arc)));
}

PROPERTY(Theorems4And5, AcOnDualIsAtLeastGacAndAcOnHidden) {
    const Problem problem = theorem_problem();
    const Problem dual = dual_encoding(problem);
    RC_ASSERT(pruned_values(dual, Level::arc) == defined_level(dual, Level::arc));
    const ValueSets left = shown_after(dual, Level::arc);
    RC_ASSERT(lies_within(left, defined_level(problem, Level::generalised_arc)));
    RC_ASSERT(lies_within(left, shown_after(hidden_encoding(problem), Level::arc)));
    RC_ASSERT(shown_after(double_encoding(problem, Hiding::all), Level::arc) == left);
}

/// The variables x1, x2 and so on, with an even sum in each triple.
Problem parity_example(const std::vector<Domain>& domains,
                       const std::vector<std::array<int, 3>>& triples) {
    Problem problem;
    std::vector<Expression> x{0};
    for (const Domain& domain : domains)
        x.push_back(problem.add_variable("x" + std::to_string(x.size()), domain));
    for (const auto& [a, b, c] : triples)
        problem.add((x[a] + x[b] + x[c]) % 2 == 0);
    return problem;
}

TEST(Theorem3, StrongPcAddsAnEqualityThatSacDoesNot) {
    const Problem hidden = hidden_encoding(parity_example({{0}, {0, 1}, {0, 1}}, {{1, 2, 3}}));
    EXPECT_EQ(pruned_values(hidden, Level::singleton_arc), declared_values(hidden));
    EXPECT_TRUE(allowed_pairs(*prune(hidden, Level::singleton_arc)).contains({1, 0, 2, 1}));
    const ValuePairs pairs = allowed_pairs(*prune(hidden, Level::strong_path));
    for (const Value a : {0, 1})
        for (const Value b : {0, 1})
            EXPECT_EQ(pairs.contains({1, a, 2, b}), a == b);
}

TEST(Theorem3, SacRefutesWhatAcDoesNot) {
    const Problem hidden = hidden_encoding(
        parity_example({{1}, {0, 1}, {0, 1}, {0, 1}}, {{1, 2, 3}, {1, 3, 4}, {1, 4, 2}}));
    EXPECT_EQ(pruned_values(hidden, Level::arc), declared_values(hidden));
    EXPECT_FALSE(prune(hidden, Level::singleton_arc));
}

TEST(Theorems4And5, AcOnDualRefutesWhatGacDoesNot) {
    const Problem problem = parity_example({{1}, {0, 1}, {0, 1}, {0}}, {{1, 2, 3}, {2, 3, 4}});
    EXPECT_EQ(pruned_values(problem, Level::generalised_arc), declared_values(problem));
    EXPECT_TRUE(prune(hidden_encoding(problem), Level::arc));
    EXPECT_FALSE(prune(dual_encoding(problem), Level::arc));
}

TEST(DoubleEncoding, FoldingRefutesWhatHiddenDoesNot) {
    Problem problem = parity_example({{0, 1}, {0}, {0, 1}, {0}, {0, 1}}, {{1, 2, 3}, {1, 4, 5}});
    problem.add(Expression::of_variable(2) != Expression::of_variable(4));
    EXPECT_TRUE(prune(hidden_encoding(problem), Level::arc));
    EXPECT_FALSE(prune(double_encoding(problem), Level::arc));
}

/// The values that unit propagation leaves, once the atoms of those outside `start` are denied.
ValueSets after_unit_propagation(const Problem& problem, ClauseStyle style,
                                 const ValueSets& start) {
    const Cnf cnf = to_cnf(problem, style);
    std::set<int> known;
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        for (int rank = 0; const Value value : problem.variable(id).domain)
            if (const int literal = cnf.value_literals[id][rank++]; !start[id].contains(value))
                known.insert(-literal);
    for (std::size_t before = SIZE_MAX; std::exchange(before, known.size()) != known.size();) {
        std::set<int> open;
        for (const int literal : cnf.literals) {
            if (literal != 0 && !known.contains(-literal))
                open.insert(literal);
            if (literal != 0)
                continue;
            if (open.empty())
                return ValueSets(start.size());
            if (open.size() == 1)
                known.insert(*open.begin());
            open.clear();
        }
    }
    ValueSets sets(start.size());
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        for (int rank = 0; const Value value : problem.variable(id).domain)
            if (!known.contains(-cnf.value_literals[id][rank++]))
                sets[id].insert(value);
    return is_wiped_out(sets) ? ValueSets(start.size()) : sets;
}

PROPERTY(UnitPropagation, IsGacOnPositiveAndNoMoreOnNegative) {
    const Problem problem =
        *rc::gen::arbitrary<bool>() ? theorem_problem() : *problems({.binary = true});
    Problem narrowed = problem;
    remove_some_values(narrowed, narrowed);
    for (const ValueSets& start : {declared_values(problem), declared_values(narrowed)}) {
        const ValueSets consistent = defined_gac(problem, start);
        RC_ASSERT(after_unit_propagation(problem, ClauseStyle::positive, start) == consistent);
        RC_ASSERT(
            lies_within(consistent, after_unit_propagation(problem, ClauseStyle::negative, start)));
    }
}

TEST(UnitPropagation, IsWeakerOnNegative) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, Domain::range(1, 3));
    problem.add(x[0] < x[1]);
    const ValueSets all = declared_values(problem);
    EXPECT_EQ(after_unit_propagation(problem, ClauseStyle::negative, all), all);
    EXPECT_EQ(after_unit_propagation(problem, ClauseStyle::positive, all),
              (ValueSets{{1, 2}, {2, 3}}));
}

} // namespace
} // namespace nogood::testing
