#include "encode/boxes/box_search.hpp"
#include "encode/dual.hpp"
#include "encode/shown_variables.hpp"
#include "encode/tabulate.hpp"
#include "model/check.hpp"
#include "model/tuples.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::testing {
namespace {

/// What is shown, followed by the objective. Each constraint is checked as soon as its variables
/// are set, since dual variables are too many for the whole product.
Projections encoded_outcomes(const Problem& problem) {
    std::vector<Shown> items = problem.shown();
    if (problem.objective())
        items.push_back({"objective", problem.objective()->value});
    std::vector<std::vector<Expression>> due(problem.variable_count() + 1);
    for (const Constraint& constraint : problem.constraints()) {
        const std::vector<VariableId> scope = scope_of(constraint.formula);
        due[scope.empty() ? 0 : std::ranges::max(scope) + 1].push_back(constraint.formula);
    }
    Projections found;
    Assignment values(problem.variable_count());
    const std::function<void(VariableId)> extend = [&](VariableId next) {
        for (const Expression& formula : due[next])
            if (!holds(problem, formula, values))
                return;
        if (next == problem.variable_count()) {
            found.insert(project(problem, items, values));
            return;
        }
        for (const Value value : problem.variable(next).domain) {
            values[next] = value;
            extend(next + 1);
        }
    };
    extend(0);
    return found;
}

std::vector<std::string> shown_names(const Problem& problem) {
    std::vector<std::string> names;
    for (const auto& [name, value] : problem.shown()) {
        const Variable* own = name.empty() ? &problem.variable(value.variable()) : nullptr;
        names.push_back(!own ? name : own->is_atom ? "atom " + own->name : own->name);
    }
    return names;
}

void require_same_outcomes(const Problem& original, const Problem& encoded) {
    RC_ASSERT(shown_names(encoded) == shown_names(original));
    RC_ASSERT(encoded_outcomes(encoded) == encoded_outcomes(original));
}

void require_binary_encoding(const Problem& original, const Problem& encoded) {
    for (const Constraint& constraint : encoded.constraints())
        RC_ASSERT(scope_of(constraint.formula).size() <= 2U);
    require_same_outcomes(original, encoded);
}

Problem problem_to_encode() {
    return *problems({.predicates = true, .objective = *rc::gen::arbitrary<bool>()});
}

Hiding any_hiding() {
    return *rc::gen::element(Hiding::non_binary, Hiding::all);
}

std::vector<VariableId> first_variables(int count) {
    std::vector<VariableId> ids(count);
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
}

/// The rows of the dual variables, and the pairs of leaves that must be equal, all by name.
std::set<std::string> structure_of(const Problem& problem) {
    std::set<std::string> facts;
    for (const Variable& variable : problem.variables())
        for (const Value row : variable.rows ? variable.domain : Domain())
            facts.insert(variable.name + ::testing::PrintToString(variable.rows->row(row)));
    for (const Constraint& constraint : problem.constraints()) {
        std::set<std::string> leaves;
        substitute(constraint.formula, [&](const Expression& leaf) {
            leaves.insert(problem.variable(leaf.variable()).name + std::to_string(leaf.column()));
            return leaf;
        });
        facts.insert(::testing::PrintToString(leaves));
    }
    return facts;
}

constexpr ProblemShape plain_shape{.atoms = false, .row_variables = false, .projection = false};

PROPERTY(BoxSearch, FindsExactlyTheAllowedAndTheForbiddenTuples) {
    const Problem problem = *problems({.predicates = true});
    const SizeLimit limit;
    for (const Constraint& constraint : problem.constraints()) {
        const std::vector<VariableId> scope = scope_of(constraint.formula);
        if (combinations_of(problem, scope) == 0)
            continue;
        std::set<std::vector<Value>> seen;
        Assignment values(problem.variable_count());
        for (const Verdict verdict : {Verdict::yes, Verdict::no}) {
            for (BoxSearch search(problem, constraint.formula, limit); search.next(verdict);) {
                std::vector<Domain> sides(scope.size());
                for (std::size_t position = 0; position < scope.size(); ++position)
                    sides[position] = search.values_at(position);
                for_each_tuple(sides, [&](std::span<const Value> tuple) {
                    for (std::size_t position = 0; position < scope.size(); ++position)
                        values[scope[position]] = tuple[position];
                    RC_ASSERT(holds(problem, constraint.formula, values) ==
                              (verdict == Verdict::yes));
                    RC_ASSERT(seen.emplace(tuple.begin(), tuple.end()).second);
                });
            }
        }
        RC_ASSERT(static_cast<double>(seen.size()) == combinations_of(problem, scope));
    }
}

PROPERTY(Encodings, TableKeepsTheSolutions) {
    const Problem problem = problem_to_encode();
    const Problem tables = table_encoding(problem);
    for (const auto& [formula, label, place, role] : tables.constraints())
        RC_ASSERT(formula.relation() != nullptr || formula.is(Operator::constant));
    require_same_outcomes(problem, tables);
}

PROPERTY(Encodings, HiddenKeepsTheSolutions) {
    const Problem problem = problem_to_encode();
    require_binary_encoding(problem, hidden_encoding(problem, any_hiding()));
}

PROPERTY(Encodings, DoubleKeepsTheSolutions) {
    const Problem problem = *problems({.max_constraints = 7});
    require_binary_encoding(problem, double_encoding(problem, any_hiding()));
}

PROPERTY(Encodings, DualKeepsTheSolutions) {
    const Problem problem = problem_to_encode();
    require_binary_encoding(problem, dual_encoding(problem));
}

PROPERTY(Encodings, HybridKeepsTheSolutionsOfAnOriginalOrAnEncoding) {
    const Problem problem = problem_to_encode();
    std::vector<VariableId> eliminated = first_variables(problem.variable_count());
    std::erase_if(eliminated, [](VariableId) { return *rc::gen::arbitrary<bool>(); });
    for (const Problem& start : {problem, hidden_encoding(problem), double_encoding(problem)})
        require_binary_encoding(problem, hybrid_encoding(start, eliminated, any_hiding()));
}

PROPERTY(Encodings, TheReverseMappingKeepsTheSolutions) {
    const Problem problem = *problems({.max_variables = 4, .max_constraints = 3});
    require_binary_encoding(problem, hidden_from_dual(dual_encoding(problem)));
}

PROPERTY(Encodings, EliminatingEveryVariableFromHiddenGivesDual) {
    const Problem problem = *problems(plain_shape);
    const Problem hidden = hidden_encoding(problem, Hiding::all);
    const Problem dual = hybrid_encoding(hidden, first_variables(problem.variable_count()));
    RC_ASSERT(structure_of(dual) == structure_of(dual_encoding(problem)));

    // The definition: a variable for each constraint, and one constraint for each pair that shares
    // a variable, which holds exactly if the rows agree on what is shared.
    std::vector<std::vector<VariableId>> scopes;
    for (const Constraint& constraint : problem.constraints())
        if (auto scope = scope_of(constraint.formula); !scope.empty())
            scopes.push_back(std::move(scope));
    int pairs = 0;
    const int first = dual.variable_count() - static_cast<int>(scopes.size());
    for (int v = 0; v < std::ssize(scopes); ++v) {
        for (int w = v + 1; w < std::ssize(scopes); ++w) {
            std::vector<Expression> agreements;
            for (int i = 0; i < std::ssize(scopes[v]); ++i)
                for (int j = 0; j < std::ssize(scopes[w]); ++j)
                    if (scopes[v][i] == scopes[w][j])
                        agreements.push_back(Expression::of_column(first + v, i) ==
                                             Expression::of_column(first + w, j));
            if (agreements.empty())
                continue;
            ++pairs;
            const Expression wanted = agreements.size() == 1 ? agreements[0] : all_of(agreements);
            const auto count = std::ranges::count_if(dual.constraints(), [&](const Constraint& c) {
                return identical(c.formula, wanted);
            });
            RC_ASSERT(count == 1);
        }
    }
    const auto has_variables = [](const Constraint& c) { return !scope_of(c.formula).empty(); };
    RC_ASSERT(std::ranges::count_if(dual.constraints(), has_variables) == pairs);
}

PROPERTY(Encodings, TheReverseMappingGivesHiddenBack) {
    const Problem problem = *problems(plain_shape);
    RC_ASSERT(structure_of(hidden_from_dual(dual_encoding(problem))) ==
              structure_of(hidden_encoding(problem, Hiding::all)));
}

PROPERTY(Encodings, ShownVariablesShowTheSame) {
    const Problem problem = dual_encoding(*problems());
    const Problem named = with_shown_variables(problem);
    RC_ASSERT(shown_names(named) == shown_names(problem));
    Projections outcomes;
    for (std::vector<Value> outcome : encoded_outcomes(named)) {
        std::ranges::replace(outcome, first_symbol + std::ssize(problem.symbols()),
                             undefined_value);
        outcomes.insert(outcome);
    }
    RC_ASSERT(outcomes == encoded_outcomes(problem));
}

TEST(Tabulator, FindsAFewRowsInAVastProduct) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 2'000'000'000));
    const auto bits = problem.add_variables("bit", 500, Domain::range(0, 1));
    SizeLimit limit;
    Tabulator tabulator(problem, limit);
    EXPECT_EQ(tabulator.by_variable(x[0] + x[1] + x[2] == 10).rows->size(), 66U);
    EXPECT_EQ(tabulator.by_variable(sum(bits) == 1).rows->size(), 500U);
}

TEST(Tabulator, SharesARelationBetweenFormulasOfOneShape) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(0, 3));
    const Expression wider = problem.add_variable("wider", Domain::range(0, 4));
    SizeLimit limit;
    Tabulator tabulator(problem, limit);
    const RelationPointer rows = tabulator.by_variable(x[0] < x[1]).rows;
    EXPECT_EQ(tabulator.by_variable(x[2] < x[0]).rows, rows);
    EXPECT_NE(tabulator.by_variable(x[2] < wider).rows, rows);
}

TEST(BoxSearch, ForeseesASmallExcessAndNoneThatIsNotThere) {
    Problem problem;
    const Expression formula = all_different(problem.add_variables("x", 6, Domain::range(1, 9)));
    const auto forecast = [&](std::uint64_t most) {
        const SizeLimit limit(most);
        BoxSearch(problem, formula, limit).refuse_if_vast(Verdict::yes);
    };
    constexpr std::uint64_t rows = 60'480; // 9! / 3!
    EXPECT_THROW(forecast(rows / 2), OverSizeLimit);
    EXPECT_NO_THROW(forecast(rows));
}

TEST(SizeLimit, CountsRowsExactlyAndOverAllConstraints) {
    Problem problem;
    const auto x = problem.add_variables("x", 3, Domain::range(1, 4));
    problem.add(all_different(x));
    EXPECT_NO_THROW(hidden_encoding(problem, Hiding::all, SizeLimit(24)));
    EXPECT_THROW(hidden_encoding(problem, Hiding::all, SizeLimit(23)), OverSizeLimit);
    problem.add(x[0] < x[1]);
    EXPECT_THROW(hidden_encoding(problem, Hiding::all, SizeLimit(29)), OverSizeLimit);
}

} // namespace
} // namespace nogood::testing
