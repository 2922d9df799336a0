#include "text_support.hpp"

#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"

#include <fmt/format.h>

namespace nogood::testing {
namespace {

/// A builtin with `{0}` to `{2}` for integers and `{3}` and `{4}` for Booleans, and its meaning.
struct BuiltinCase {
    const char* name;
    const char* arguments;
    bool (*holds)(const std::array<Value, 5>&);
};

#define MEANING(test) [](const std::array<Value, 5>& v) -> bool { return test; }
const std::vector<BuiltinCase> builtin_cases{
    {"int_eq", "{0},{1}", MEANING(v[0] == v[1])},
    {"int_lt", "{0},{1}", MEANING(v[0] < v[1])},
    {"int_ne", "{0},1", MEANING(v[0] != 1)},
    {"int_lin_le", "[2,-1,0],[{0},{1},{2}],-1", MEANING(2 * v[0] - v[1] <= -1)},
    {"int_lin_eq", "[1,-1],[{0},{1}],1", MEANING(v[0] - v[1] == 1)},
    {"int_lin_eq", "[-1,1],[{0},{1}],0", MEANING(v[0] == v[1])},
    {"int_div", "{0},{1},{2}", MEANING(v[1] != 0 && v[0] / v[1] == v[2])},
    {"int_mod", "{0},{1},{2}", MEANING(v[1] != 0 && v[0] % v[1] == v[2])},
    {"int_pow", "{0},{1},{2}",
     MEANING((v[0] != 0 || v[1] >= 0) && static_cast<Value>(std::pow(v[0], v[1])) == v[2])},
    {"set_in", "{0},{{-1,2}}", MEANING(v[0] == -1 || v[0] == 2)},
    {"array_int_element", "{0},[2,0],{1}", MEANING(v[0] >= 1 && v[0] <= 2 && v[1] == 4 - 2 * v[0])},
    {"array_var_int_element", "{0},[{1},{2}],1", MEANING(v[0] >= 1 && v[0] <= 2 && v[v[0]] == 1)},
    {"array_int_maximum", "{0},[]", MEANING(v.empty())},
    {"bool2int", "{3},{0}", MEANING(v[3] == v[0])},
    {"bool_clause", "[{3}],[{4}]", MEANING(v[3] >= v[4])},
    {"bool_not", "{3},{4}", MEANING(v[3] != v[4])},
    {"bool_lt", "{3},{4}", MEANING(v[3] < v[4])},
    {"array_bool_and", "[]", MEANING(!v.empty())},
    {"array_bool_or", "[{3},{4}]", MEANING(v[3] + v[4] > 0)}};

/// A model on three integers and three Booleans, in which definitions repeat and form cycles.
struct RandomFlatZinc {
    static constexpr int count = 6;

    explicit RandomFlatZinc(Random& random) {
        const bool has_shift = random.chance(0.5);
        for (int at = 0; at < count; ++at) {
            const bool is_roomy = at == 2 && has_shift;
            const Value low = is_roomy ? -3 : at < 3 ? random.between(-2, 0) : 0;
            const Value high = is_roomy ? 4 : at < 3 ? low + random.between(1, 4) : 1;
            const Expression own =
                reference.add_variable(fmt::format("v{}", at), Domain::range(low, high));
            const bool is_shown = at == 0 || random.chance(0.3);
            if (is_shown)
                reference.show(own);
            text +=
                fmt::format("var {}: v{}{};\n", at < 3 ? fmt::format("{}..{}", low, high) : "bool",
                            at, is_shown ? " :: output_var" : "");
        }
        if (has_shift) {
            const Value sign = random.chance(0.5) ? 1 : -1;
            text += fmt::format("constraint int_lin_eq([{},{}],[v0,v2],1) :: defines_var(v2);\n",
                                sign, -sign);
            reference.add(sign * (Expression::of_variable(0) - Expression::of_variable(2)) == 1);
        }
        for (Value left = random.between(0, 5); left > 0; --left)
            add_constraint(random);
        text += "solve satisfy;\n";
    }

    void add_constraint(Random& random) {
        const BuiltinCase& builtin = builtin_cases[random.below(builtin_cases.size())];
        std::vector<Expression> operands;
        std::vector<std::string> names;
        for (int at = 0; at < count; ++at) {
            const bool is_constant = random.chance(0.15);
            const Value pick =
                is_constant ? random.between(0, 1) : random.between(0, 2) + (at < 3 ? 0 : 3);
            operands.push_back(is_constant ? pick : Expression::of_variable(pick));
            names.push_back(!is_constant ? fmt::format("v{}", pick)
                            : at < 3     ? std::to_string(pick)
                            : pick == 1  ? "true"
                                         : "false");
        }
        const std::string suffix = std::array{"", "", "_reif", "_reif", "_imp"}[random.below(5)];
        text += fmt::format("constraint {}{}({}{}) :: defines_var({});\n", builtin.name, suffix,
                            fmt::format(fmt::runtime(builtin.arguments), names[0], names[1],
                                        names[2], names[3], names[4]),
                            suffix.empty() ? "" : "," + names[5], names[random.below(2)]);
        reference.add(Expression::of_predicate(operands, [&builtin, suffix](auto values) {
            const bool holds =
                builtin.holds({values[0], values[1], values[2], values[3], values[4]});
            return suffix == "_reif" ? holds == (values[5] == 1)
                                     : holds || (suffix == "_imp" && values[5] == 0);
        }));
    }

    std::string text;
    Problem reference;
};

PROPERTY(FlatZinc, MeansWhatItsBuiltinsSay) {
    Random random = drawn_random();
    const RandomFlatZinc model(random);
    RC_LOG() << model.text;
    const Problem problem = problem_of_text(model.text);
    const Projections expected = shown_solutions(model.reference);
    RC_TAG(expected.empty() ? "insoluble" : "soluble",
           problem.variable_count() < RandomFlatZinc::count);
    RC_ASSERT(shown_solutions(problem) == expected);
    RC_ASSERT(shown_solutions(problem_of_text(text_of_problem(problem))) == expected);
}

TEST(FlatZinc, PutsPartsBackInPlaceOfTheirVariables) {
    EXPECT_EQ(text_rewritten(R"(% a comment
        array [1..2] of int: c = [1, -0x1];
        var 0..9: A; var 0..9: B; var bool: P; var bool: Q; var 1..10: I; var 0..5: z = A;
        array [1..2] of var int: t :: output_array([0..1]) = [A, B];
        constraint bool_clause([P], [Q]) :: mzn_constraint_name("apart");
        constraint int_lin_le_reif(c, t, -3, P);
        constraint int_eq_reif(t[2], 0o7, Q);
        constraint int_lin_eq(c, [B, I], -1) :: defines_var(I);
        constraint fzn_all_different_int([z, I]) :: mzn_path("/a/m.mzn|4|1|5|9|ac;/a/m.mzn|4|3|4|3|i=2;/a/m.mzn|5|1|5|8|ca|p;/a/m.mzn|1|1|1|8|ca|q;");
        solve maximize z;)"),
              "var t[0] in 0..5\nvar t[1] in 0..9\ncon apart: t[0] + 3 <= t[1] | !(t[1] = 7)\n"
              "con \"m.mzn:5[i=2]\": alldiff(t[0], t[1] + 1)\nmaximize t[0]\nshow t[0], t[1]\n");
}

TEST(FlatZinc, GivesASharedTermToEachConstraintThatUsesIt) {
    EXPECT_EQ(text_rewritten(R"(var 0..3: x :: output_var; var 0..9: T :: var_is_introduced;
        constraint int_times(x, x, T) :: defines_var(T) :: mzn_constraint_name("low");
        constraint int_le(T, 8) :: mzn_constraint_name("low");
        constraint int_lt(x, T) :: constraint_name("high");
        solve satisfy;)"),
              "var x in 0..3\nvar T in 0..9\ncon low: T <= 8\ncon high: x < T\n"
              "con high: T = x*x\ncon low: T = x*x\nshow x\n");
}

TEST(FlatZinc, HoldsAnAliasOrAConstantToItsDomain) {
    for (const char* items : {"var 1..3: x = 4;", "var 1..3: y; var 5..6: x = y;", "var 3..1: x;",
                              "array [1..1] of var {1, 3}: a = [2];"})
        EXPECT_TRUE(all_solutions(problem_of_text(items + std::string("solve satisfy;"))).empty())
            << items;
}

TEST(FlatZinc, ReadsALongChainOfDefinitions) {
    constexpr int links = 5000;
    std::string text = "var bool: b0 :: output_var;\n";
    for (int link = 1; link <= links; ++link)
        text += fmt::format("var bool: b{0};\nconstraint bool_not(b{1}, b{0});\n", link, link - 1);
    const Problem problem =
        problem_of_text(text + fmt::format("constraint bool_eq(b{}, true); solve satisfy;", links));
    EXPECT_LT(problem.variable_count(), links / 10);
}

TEST(FlatZinc, NamesEachFaultAndItsPlace) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"var 0.0..1.5: f;", "2:15: 'f' is a float variable"},
        {"var set of 1..3: s;", "2:18: 's' is a set variable"},
        {"constraint float_le(1.0, 2e3);", "2:12: unknown predicate 'float_le'"},
        {"constraint fzn_diffn_reif([], [], [], []);", "2:12: fzn_diffn_reif takes 5 arguments"},
        {"solve :: goal_hierarchy([min_goal(x)]) satisfy;", "2:10: the annotation 'goal_hier"},
        {"constraint int_le(x);", "2:12: int_le takes 2 arguments, not 1"},
        {"constraint int_le(x, y);", "2:22: unknown name 'y'"},
        {"constraint bool_eq(x, true);", "2:20: expected a Boolean"},
        {"constraint int_lin_le([x], [x], 0);", "2:23: expected an array of constants"},
        {"constraint int_lin_le([1, 2], [x], 0); solve satisfy;", "2:1: the arrays of this"},
        {"constraint nogood_table([x, x], [1]); solve satisfy;", "2:1: the table's rows"},
        {"constraint int_le(x, 9223372036854775808);", "2:22: this number does not fit"},
        {"constraint int_le(x, 1) solve satisfy;", "2:25: expected ';', found 'solve'"},
        {"constraint int_le(x, 1", "2:23: expected ',' or ')', found the end"},
        {"constraint int_le(x, 1);", "2:25: there is no solve item"},
        {"solve satisfy; var bool: b;", "2:16: nothing may follow"},
        {"var bool: x;", "2:11: 'x' is already declared"},
        {"array [1..2] of int: a = [1];", "2:22: 'a' should have 2 items, but has 1"},
        {"array [1..1] of int: a = [1]; int: b = a[2];", "2:40: 'a' has no item 2"},
        {"array [1..1] of var int: a :: output_array([1..2]) = [x];", "2:31: these index sets"},
        {"int: n;", "2:6: a parameter needs a value"},
        {"solve :: " + std::string(200, '[') + ";", "2:109: brackets may nest"}};
    for (const auto& [items, message] : cases)
        EXPECT_EQ(text_rewritten("var 1..3: x;\n" + items).substr(0, message.size()), message);
}

TEST(FlatZinc, IsToldFromTheTextFormat) {
    const auto format_of = [](const char* text) {
        return detect_format(*decode_source("in", text));
    };
    for (const char* text :
         {"% c\nvar -1..3: x;", "var{1}:x;", "var int : x;", "int: n = 1;", "set of int: s = {};",
          "predicate p(int: a);", "solve satisfy;", "var set of 1..2: s;", "var 0.5..1.0: f;"})
        EXPECT_EQ(format_of(text), InputFormat::flatzinc) << text;
    for (const char* text : {"var int in 1..3", "var set of in 1..3", "var x in {1}",
                             "constraint x > 1", "var bool int in 0..1", "var 3x in 1..2"})
        EXPECT_EQ(format_of(text), InputFormat::text) << text;
}

TEST(Intake, TakesAPowerWhoseBaseAndExponentCannotBothBeLarge) {
    const auto count = [](const std::string& constraint) {
        return all_solutions(
                   problem_of_text("var x in -40..40\nvar y in -1..30\ncon " + constraint))
            .size();
    };
    EXPECT_EQ(count("pow(x, y) = 1024"), 5); // 32 and -32 squared, 4, and 2 and -2
    EXPECT_EQ(count("pow(x, y) = -1"), 15);
    EXPECT_EQ(count("pow(x, y) + 1 = 1"), 30);
}

TEST(Intake, FindsBoundsBeforeItJudgesOverflow) {
    const std::string wide = "var x y in -9000000000000..9000000000000\n";
    const std::string limits = "\ncon abs(x) <= y\ncon y + 1 < 4\n";
    for (const char* statement : {"con x*y != 1", "minimize x*y", "soft x*y = 1"})
        EXPECT_EQ(
            all_solutions(problem_of_text(fmt::format("{}{}{}", wide, statement, limits))).size(),
            statement[0] == 'c' ? 8 : 9)
            << statement;
    EXPECT_EQ(text_rewritten(wide + "minimize x*y").substr(0, 29), "2:1: this arithmetic could ov");
    const Problem xcsp3 = problem_of_text(R"(<instance format="XCSP3" type="CSP"><variables>
        <var id="x">0..9000000000000</var></variables><constraints>
        <intension>le(mul(x,x),10)</intension></constraints></instance>)");
    EXPECT_EQ(all_solutions(xcsp3).size(), 4);
}

} // namespace
} // namespace nogood::testing
