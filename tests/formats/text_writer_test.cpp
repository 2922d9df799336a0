#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "text_support.hpp"

#include "formats/answers/solution_writer.hpp"
#include "formats/names.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

/// Names that clash with keywords and with each other, or that need quotes.
std::string awkward_name(Random& random) {
    static const std::vector<std::string> names{
        "a",     "b",      "red",           "green", "in",       "IN",        "notin", "cost",
        "rows",  "true",   "end",           "false", "symbol",   "abs",       "größe", "変数",
        "q[-1]", "q[i+1]", "a=1",           "3",     "sky blue", "undefined", "",      "\"\\\n#",
        "{(,",   "“−≤”",   "\u00a0\ufeff\r"};
    return names[random.below(names.size())];
}

Problem with_awkward_names(const Problem& original, Random& random) {
    Problem problem = original.with_symbols_only();
    for (int count = 0; count < 2; ++count)
        problem.symbol(awkward_name(random));
    for (Variable variable : original.variables()) {
        if (variable.is_atom && random.chance(0.5))
            variable.atom_value = random.chance(0.5) ? first_symbol : random.between(-1, 2);
        do
            variable.name = awkward_name(random);
        while (std::ranges::any_of(problem.variables(), [&](const Variable& other) {
            return other.name == variable.name &&
                   (!other.is_atom || !variable.is_atom || other.atom_value == variable.atom_value);
        }));
        if (variable.rows && random.chance(0.5))
            variable.domain = variable.domain.subtract({1, 2});
        problem.add_variable(variable);
    }
    for (Constraint constraint : original.constraints()) {
        constraint.label = random.chance(0.5) ? awkward_name(random) : "";
        constraint.role = random.chance(0.5) ? Role::constraint : Role::axiom;
        problem.add(constraint);
    }
    problem.set_objective(original.objective());
    problem.set_show_list(random.chance(0.05) ? std::vector<Shown>{} : original.show_list());
    return problem;
}

Expression awkward_formula(const Problem& problem, Random& random, int depth) {
    const auto part = [&] { return awkward_formula(problem, random, depth - 1); };
    auto some_atom = Expression::of_variable(random.below(problem.variable_count()));
    switch (depth == 0 ? 0 : random.below(9)) {
    case 0:
    case 1:
        return some_atom;
    case 2:
        return !part();
    case 3:
        return all_of({part(), part()});
    case 4:
        return {random.chance(0.5) ? Operator::equal : Operator::not_equal, {some_atom, part()}};
    case 5:
        return part() == (random.chance(0.5) ? first_symbol : random.between(-1, 2));
    case 6:
        return sum({part(), random.between(-2, 2) * part(), -(random.between(-2, 2) * part()),
                    random.between(-2, 2), -Expression(random.between(-2, 2))});
    default:
        return any_of({part(), part(), part()});
    }
}

Problem awkward_theory(Random& random) {
    Problem problem;
    problem.symbol(awkward_name(random));
    for (int count = 0; count < 5; ++count) {
        const std::string name = awkward_name(random);
        const Value value =
            random.chance(0.5) ? problem.symbol(awkward_name(random)) : random.between(-1, 2);
        problem.atom(name, random.chance(0.4) ? std::optional(value) : std::nullopt);
        if (random.chance(0.2))
            problem.atom(name);
    }
    for (VariableId atom = 0; atom < problem.variable_count(); ++atom)
        if (random.chance(0.4))
            problem.add_hypothesis({atom, {random.between(0, 40) * 10 + 1, int(random.below(4))}});
    for (int count = 0; count < 4; ++count) {
        const Expression body = awkward_formula(problem, random, 2);
        const Expression head = awkward_formula(problem, random, 0);
        const std::array<Expression, 6> by_role{body, body, head, implies(body, head), !body, body};
        const auto role = random.below(by_role.size());
        problem.add({by_role[role], awkward_name(random), {}, static_cast<Role>(role)});
    }
    return problem;
}

bool same_written_variable(const Variable& a, const Variable& b) {
    return a.name == b.name && a.domain == b.domain && a.is_atom == b.is_atom &&
           a.atom_value == b.atom_value && identical(in_table({}, a.rows), in_table({}, b.rows));
}

void assert_reads_back(const Problem& problem) {
    const std::string text = text_of_problem(problem);
    RC_LOG() << text;
    const Problem read = problem_of_text(text);
    RC_ASSERT(read.symbols() == problem.symbols());
    RC_ASSERT(std::ranges::equal(read.variables(), problem.variables(), same_written_variable));
    RC_ASSERT(std::ranges::equal(read.constraints(), problem.constraints(), [](auto& a, auto& b) {
        return identical(a.formula, b.formula) && a.label == b.label && a.role == b.role;
    }));
    RC_ASSERT(std::ranges::equal(read.hypotheses(), problem.hypotheses(), [](auto& a, auto& b) {
        return a.atom == b.atom && a.cost == b.cost;
    }));
    RC_ASSERT(std::ranges::equal(read.shown(), problem.shown(), [](auto& a, auto& b) {
        return a.name == b.name && identical(a.value, b.value);
    }));
    RC_ASSERT(read.objective().has_value() == problem.objective().has_value());
    if (problem.objective()) {
        RC_ASSERT(read.objective()->maximize == problem.objective()->maximize);
        RC_ASSERT(identical(read.objective()->value, problem.objective()->value));
    }
}

PROPERTY(TextWriter, ProblemsReadBackAsTheSameModel) {
    Random random = drawn_random();
    const Problem problem = *problems({.max_constraints = 8, .objective = random.chance(0.5)});
    assert_reads_back(problem);
    assert_reads_back(with_awkward_names(problem, random));
}

PROPERTY(TextWriter, TheoriesReadBackAsTheSameModel) {
    Random random = drawn_random();
    assert_reads_back(awkward_theory(random));
}

TEST(TextWriter, TidyTextIsWrittenBackAsItIs) {
    for (const char* text :
         {"var x y in 0..9\nvar d in {1, 3, 5..9}\nvar c in {red, green}\n"
          "con budget: 2*x - 3*y + d <= 12\ncon c = red -> abs(x - y) > 2 | x notin {1, 4}\n"
          "minimize (x + y)*d\nshow x, gap = x - y\n",
          "rel odd = {0 1, 1 0, 1 1}\nvar v in odd rows {1, 3}\ncon (v.2, v.1) in odd\n",
          "hyp rain cost 0.25\nhyp hose\nfact out\nrule wet <- (rain | hose) & out\n"
          "nogood rain & hose\ngoal wet\naxiom 7: !x=3 | y=4\n",
          "var x in 1..3\natom x=2\nhyp x=2\n"})
        EXPECT_EQ(text_rewritten(text), text);
}

TEST(TextWriter, NamesASharedTableOnceAndKeepsNarrowedAtoms) {
    Problem problem;
    const auto x = problem.add_variables("x", 2, {0, 1});
    const auto table = make_relation(2, {{0, any_value}});
    problem.add(in_table(x, table));
    problem.add(not_in_table({x[1], x[0]}, table));
    problem.restrict(problem.atom("a").variable(), {0});
    std::ostringstream out;
    write_text(out, problem, "made\nby hand");
    EXPECT_EQ(out.str(),
              "begin 1\n# made\n# by hand\nvar x[0] x[1] in 0..1\natom a\nrel r1 = {0 *}\n"
              "con (x[0], x[1]) in r1\ncon (x[1], x[0]) notin r1\naxiom !a\nend\n");
    problem.add(satisfies([](Value value) { return value > 0; }, x[0]));
    EXPECT_THROW(text_of_problem(problem), Unsupported);
}

TEST(SolutionWriter, SpellsEachStyle) {
    const auto line = [](const char* text, SolutionStyle style, const Assignment& solution) {
        const Problem problem = problem_of_text(text);
        std::string result;
        SolutionWriter(problem, style).append(result, solution);
        return result;
    };
    const char* text = "atom y=1 y=2 a b\nvar x in -20..0\nvar c in {\"<b>\"}\nvar v in {(1, 2)}\n"
                       "show y=1, y=2, a, b, x, c, v, q = 1 / b";
    const Assignment values{0, 1, 1, 0, -12, first_symbol, 0};
    EXPECT_EQ(line(text, SolutionStyle::csp, values),
              "v y=2 a !b x=-12 c=\"<b>\" v=(1,2) q=undefined\n");
    EXPECT_EQ(line(text, SolutionStyle::json, values),
              R"({"solution":{"y=2":true,"a":true,"b":false,"x":-12,"c":"<b>","v":[1,2],"q":null}})"
              "\n");
    EXPECT_EQ(line(text, SolutionStyle::xcsp3, values),
              "v <instantiation> <list> y=1 y=2 a b x c v q </list> <values> 0 1 1 0 -12 "
              "&quot;&lt;b&gt;&quot; (1,2) undefined </values> </instantiation>\n");
    EXPECT_EQ(line("atom a _b", SolutionStyle::dimacs, {1, 0}), "v 1 -2 0\n");
    EXPECT_EQ(line("var x in 1..2\nhyp x=2", SolutionStyle::csp, {2, 1}), "v x=2\n");
    EXPECT_EQ(line("atom _a", SolutionStyle::json, {1}), "{\"solution\":{}}\n");
    EXPECT_THROW(line(text, SolutionStyle::dimacs, values), Error);
}

TEST(TextWriter, DeclaresASymbolThatOnlyAMirroringAtomHas) {
    const std::string text = "symbols a b\nvar m in {a}\natom m=b\n";
    EXPECT_EQ(text_rewritten(text), text);
}

} // namespace
} // namespace nogood::testing
