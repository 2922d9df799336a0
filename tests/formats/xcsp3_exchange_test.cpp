// What other XCSP3 tools write, and what they can read.

#include "formats/possible_values.hpp"
#include "formats/xcsp3/core_form.hpp"
#include "formats/xcsp3/writer.hpp"
#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "text_support.hpp"
#include "xcsp3_support.hpp"

#include <fmt/core.h>

#include <sstream>

namespace nogood::testing {
namespace {

/// A hidden variable is defined by a constraint on earlier ones, so this is quick.
void collect_looks(const Problem& problem, Assignment& partial, Projections& found) {
    const auto count = static_cast<VariableId>(partial.size());
    for (const Constraint& constraint : problem.constraints())
        if (const auto scope = scope_of(constraint.formula);
            (scope.empty() ? -1 : std::ranges::max(scope)) == count - 1 &&
            !holds(problem, constraint.formula, partial))
            return;
    if (count == problem.variable_count()) {
        EXPECT_TRUE(found.insert(project(problem, problem.shown(), partial)).second);
        return;
    }
    for (const Value value : problem.variable(count).domain) {
        partial.push_back(value);
        collect_looks(problem, partial, found);
        partial.pop_back();
    }
}

Projections looks_of(const std::string& variables, const std::string& constraints) {
    Projections found;
    Assignment partial;
    collect_looks(xcsp3_problem(variables, constraints), partial, found);
    return found;
}

TEST(Xcsp3Exchange, ACommentDoesNotEndAWord) {
    EXPECT_EQ(looks_of("<var id='x'>1<!-- a -->2<!-- b -->3 <!-- c -->4<!-- d --> 5</var>", ""),
              (Projections{{4}, {5}, {123}}));
}

TEST(Xcsp3Exchange, TakesSlicesAndSharedDomains) {
    EXPECT_EQ(looks_of("<array id='m' size='[2][1][2]'> 1..3 </array>",
                       "<allDifferent><matrix> m[][][] </matrix></allDifferent>")
                  .size(),
              18);
    const std::string boxes = "<array id='p' size='[2][2]'> 0..2 </array>";
    const std::string lengths = "<lengths> (2,1)(1,2) </lengths></noOverlap>";
    EXPECT_EQ(looks_of(boxes, "<noOverlap><origins> p[][] </origins>" + lengths),
              looks_of(boxes, "<noOverlap><origins> (p[0][0],p[0][1])(p[1][0],p[1][1]) </origins>" +
                                  lengths));
    EXPECT_EQ(looks_of("<array id='x' size='[2]'><domain id='d' for='x[0]'> 4 7 </domain>"
                       "<domain for='x[1]' as='d'/></array><var id='y' as='d'/>",
                       "<intension> eq(x[0],x[1],y) </intension>"),
              (Projections{{4, 4, 4}, {7, 7, 7}}));
}

TEST(Xcsp3Exchange, TakesConditionsInTransitions) {
    const auto letters = [](const std::string& letter) {
        return looks_of("<var id='x'> 0..3 </var>", "<regular><list> x </list><transitions> (a," +
                                                        letter +
                                                        ",b) </transitions><start> a </start>"
                                                        "<final> b </final></regular>");
    };
    EXPECT_EQ(letters("≠1"), (Projections{{0}, {2}, {3}}));
    EXPECT_EQ(letters("≤1"), (Projections{{0}, {1}}));
    EXPECT_EQ(letters("﹥2"), (Projections{{3}}));
    EXPECT_EQ(letters("∁{0,2}"), (Projections{{1}, {3}}));
    EXPECT_EQ(letters("∁1..2"), (Projections{{0}, {3}}));
    EXPECT_EQ(letters("*").size(), 4);
}

TEST(Xcsp3Exchange, AnyConstraintMayBeReified) {
    const std::string variables = "<array id='x' size='[4]'> 0..3 </array><var id='b'> 0 1 </var>";
    const std::pair<std::string, std::string> constraints[] = {
        {"element", "<list> x[0..2] </list><index> x[3] </index><value> 2 </value>"},
        {"allDifferent", "x[]"},
        {"circuit", "x[]"},
        {"lex", "<list> x[0..1] </list><list> x[2..3] </list><operator> le </operator>"},
        {"cardinality", "<list> x[] </list><values> 1 2 </values><occurs> 1 0..1 </occurs>"},
        {"cumulative", "<origins> x[0..2] </origins><lengths> 2 x[3] 1 </lengths>"
                       "<heights> 1 2 2 </heights><condition> (le,3) </condition>"},
        {"regular", "<list> x[] </list><transitions> (a,0..2,a)(a,1,c)(c,{2,3},c) </transitions>"
                    "<start> a </start><final> c </final>"},
        {"slide", "<list> x[] </list><intension> le(%0,%1) </intension>"},
        {"block", "<intension> lt(x[0],x[1]) </intension><allEqual> x[1..3] </allEqual>"}};
    for (const auto& [name, body] : constraints) {
        const auto with = [&, name = name, body = body](const std::string& attribute) {
            return looks_of(variables, fmt::format("<{0}{1}>{2}</{0}>", name, attribute, body));
        };
        const Projections plain = with("");
        Projections both_ways;
        Projections from;
        Projections to;
        for (const std::vector<Value>& look : looks_of(variables, "")) {
            const bool holds = plain.contains(look);
            const bool flag = look.back() == 1;
            for (const auto& [set, is_in] : {std::pair(&both_ways, flag == holds),
                                             {&from, !flag || holds},
                                             {&to, flag || !holds}})
                if (is_in)
                    set->insert(look);
        }
        EXPECT_EQ(with(" reifiedBy='b'"), both_ways) << name;
        EXPECT_EQ(with(" hreifiedFrom='b'"), from) << name;
        EXPECT_EQ(with(" hreifiedTo='b'"), to) << name;
    }
}

void check_is_total(const Problem& core, const Expression& part) {
    if (part.operands().empty())
        return;
    if (!part.is(Operator::list))
        RC_ASSERT(!scope_of(part).empty());
    if (part.is(Operator::divide) || part.is(Operator::remainder))
        RC_ASSERT(!possible_values(core, part[1]).contains(0));
    if (part.is(Operator::power))
        RC_ASSERT(possible_values(core, part[1]).min() >= 0);
    for (const Expression& operand : part.operands())
        check_is_total(core, operand);
}

/// ACE and the official checker stop at each thing that this rules out.
PROPERTY(Xcsp3Exchange, WritesWhatOtherToolsTake) {
    const Problem problem = *problems({.objective = *rc::gen::arbitrary<bool>()});
    const Problem core = xcsp3::core_form(problem);
    const auto is_variable = [](const Expression& one) { return one.is(Operator::variable); };
    for (const Variable& variable : core.variables())
        RC_ASSERT(!variable.domain.empty());
    for (const Constraint& constraint : core.constraints()) {
        const Expression& formula = constraint.formula;
        RC_ASSERT(!scope_of(formula).empty());
        check_is_total(core, formula);
        if (formula.is(Operator::all_different) || formula.is(Operator::in_table))
            RC_ASSERT(std::ranges::count_if(formula.operands(), is_variable) ==
                      std::ssize(scope_of(formula)));
    }
    if (const auto& objective = core.objective())
        RC_ASSERT(!scope_of(objective->value).empty());

    std::ostringstream out;
    write_xcsp3(out, problem);
    if (out.str().find("symbolic") != std::string::npos)
        for (const Variable& variable : core.variables())
            RC_ASSERT(is_symbol(variable.domain.max()));
}

std::string xcsp3_of(const std::string& text) {
    std::ostringstream out;
    write_xcsp3(out, problem_of_text(text));
    return out.str();
}

/// Each is too wide to be written as a table, and ACE stops at the words beside it.
TEST(Xcsp3Exchange, RestatesWhatAceLacksWithTheSameSolutions) {
    const std::string wide = "var a b in -33..33\nvar e in -1..3\ncon ";
    const std::pair<std::string, std::string> cases[] = {
        {wide + "a / b = e", "div(a,"},
        {wide + "a % b = e - 2", "mod(a,"},
        {wide + "a / -3 > b % 5", "div(a,"},
        {wide + "pow(a, e) = b", "pow("},
        {"var a in -1..1\nvar e in 0..2000\nvar b in 0..1\ncon pow(a, e) = b", "pow("},
        {wide + "a * e < b", "lt(mul("},
        {wide + "abs(a) / abs(b) != 2", "ne(div("},
        {wide + "if(a < b, b, a) = b", "b,a),b)"},
        {wide + "abs(a) = b", "eq(abs(a),b)"},
        {wide + "if(a < 0, b, a * -3) = e", ",-3)"},
        {wide + "if(-40 < a, a, e) = b", "if("},
        {wide + "-3 * a = b", "mul(-3,"},
        {wide + "if(!(a < 0), a, b) = e", "if(not("},
        {wide + "if(a < a, a, b) + a = e", "lt(a,a)"},
        {wide + "(a, b, e) notin {1 * *, * 2 3, 0 * 1, 4 5 0}", "*"},
        {wide + "(a, b, e) notin {1 2 3, * * *}", "*"},
        {wide + "regular([a, b, e], {0 1 0, 0 1 1, 0 2 0, 1 2 1, 1 3 2}, 0, [1, 2])", "<regular>"}};
    for (const auto& [text, lacking] : cases) {
        const std::string written = xcsp3_of(text);
        EXPECT_EQ(written.find(lacking), std::string::npos) << written;
        const Problem read = xcsp3_problem(written);
        Projections found;
        Assignment partial;
        collect_looks(read, partial, found);
        EXPECT_EQ(found, shown_solutions(problem_of_text(text))) << text;
    }
}

TEST(Xcsp3Exchange, RestatesADivisorOnce) {
    const std::string written = xcsp3_of("var a b c in -99..99\ncon a / (b % c) = 7");
    ASSERT_NE(written.find("mod("), std::string::npos);
    EXPECT_EQ(written.find("mod("), written.rfind("mod(")) << written;
}

TEST(Xcsp3Exchange, WritesNoArrayOfSymbols) {
    EXPECT_NE(xcsp3_of("var x y in {a, b}\ncon x != y").find("symbolic"), std::string::npos);
    EXPECT_EQ(xcsp3_of("var x[0..1] in {a, b}\ncon x[0] != x[1]").find("symbolic"),
              std::string::npos);
}

TEST(Xcsp3Exchange, WritesNoConstantInASumAndNoReservedId) {
    Problem problem;
    std::vector<Expression> terms{1};
    for (const char* name : {"E", "diff", "c"})
        terms.push_back(problem.add_variable(name, Domain::range(0, 3)));
    problem.add(sum(terms) <= 4);
    problem.maximize(sum(terms));
    std::ostringstream out;
    write_xcsp3(out, problem);
    for (const char* part : {"<list> v_E v_diff c </list>\n      <condition> (le,3) </condition>",
                             "<list> helper[0] v_E v_diff c </list>", "note=\"E\""})
        EXPECT_NE(out.str().find(part), std::string::npos) << out.str();
}

} // namespace
} // namespace nogood::testing
