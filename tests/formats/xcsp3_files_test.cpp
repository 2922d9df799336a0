// Declarations, bad input, and writing.

#include "formats/xcsp3/writer.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "text_support.hpp"
#include "xcsp3_support.hpp"

#include "model/check.hpp"

#include <algorithm>
#include <sstream>

namespace nogood::testing {
namespace {

std::string xcsp3_text(const Problem& problem) {
    std::ostringstream out;
    write_xcsp3(out, problem);
    return out.str();
}

std::string xcsp3_shown_names(const Problem& problem) {
    std::string names;
    for (const Shown& item : problem.shown())
        names += problem.variable(item.value.variable()).name + " ";
    return names;
}

/// "LINE:COLUMN: message", after "unsupported " for that kind of error.
std::string xcsp3_fault(const std::string& constraints,
                        const std::string& variables = "<array id='x' size='[3]'> 0..2 </array>") {
    try {
        xcsp3_problem(variables, constraints);
    } catch (const Error& error) {
        return (dynamic_cast<const Unsupported*>(&error) ? "unsupported " : "") +
               placed_message(error.what(), error.place);
    }
    return "accepted";
}

TEST(Xcsp3Reader, Declarations) {
    const Problem problem = xcsp3_problem(
        "<var id='größe'> -2 1..3 <!-- 5 --> +7 </var><var id='b' as='größe'/>"
        "<var id='s' type='symbolic'> red green </var>"
        "<array id='m' size='[2][2]'><domain for='m[0][] m[1][1]'> 4 </domain></array>"
        "<array id='n' size='[2]'><domain for='others'> 1 </domain><domain for='n[0]'> 0 "
        "</domain></array>",
        "<allEqual> m[][] </allEqual><intension id='c'> ne(s,red) </intension><intension> "
        "gt(größe,0) </intension>");
    EXPECT_EQ(xcsp3_shown_names(problem), "größe b s m[0][0] m[0][1] m[1][1] n[0] n[1] ");
    EXPECT_EQ(problem.variable(1).domain, (Domain{-2, 1, 2, 3, 7}));
    EXPECT_EQ(problem.variable(7).domain, Domain{1});
    EXPECT_EQ(problem.constraints()[1].label, "c");
    EXPECT_EQ(all_solutions(problem).size(), 20U);
}

TEST(Xcsp3Reader, KeywordsMayHaveAnyCase) {
    const std::string clean = text_rewritten(
        "<instance format='XCSP3' type='COP'><variables><array id='X' size='[2]'> 0..2 "
        "</array></variables>"
        "<constraints><allDifferent> X[] </allDifferent><intension> "
        "or(eq(X[0],1),notin(X[1],set(1))) </intension>"
        "<sum><list> X[] </list><condition> (in,1..2) </condition></sum>"
        "<ordered><list> X[] </list><operator> lt </operator></ordered></constraints>"
        "<objectives><minimize type='nValues'> X[] </minimize></objectives></instance>");
    EXPECT_TRUE(clean.starts_with("var X[0]")) << clean;
    EXPECT_EQ(clean,
              text_rewritten(
                  "<INSTANCE Format='xcsp3' TYPE='cop'><Variables><ARRAY ID='X' SIZE='[2]'> 0..2 "
                  "</ARRAY></Variables>"
                  "<constraints><alldifferent> X[] </alldifferent><intension> "
                  "Or(EQ(X[0],1),NOTIN(X[1],SET(1))) </intension>"
                  "<SUM><LIST> X[] </LIST><condition> (IN,1..2) </condition></SUM>"
                  "<ordered><list> X[] </list><operator> LT </operator></ordered></constraints>"
                  "<objectives><Minimize type='NVALUES'> X[] </Minimize></objectives></INSTANCE>"));
}

TEST(Xcsp3Reader, WarnsOfAnEmptyRange) {
    EXPECT_EQ(
        warnings_of_text("<instance><variables>\n<var id='a'> 3..1 </var></variables></instance>"),
        "2:14: the range 3..1 is empty\n");
}

TEST(Xcsp3Reader, UnusedCellsOfAUsedArrayAreNotShown) {
    const Problem problem =
        xcsp3_problem("<array id='x' size='[3]'> 0..2 </array><var id='y'> 0 1 </var>",
                      "<intension> lt(x[0],x[2]) </intension>",
                      "<annotations><decision> x[] </decision></annotations>");
    EXPECT_EQ(xcsp3_shown_names(problem), "x[0] x[2] y ");
}

TEST(Xcsp3Reader, EqualTablesShareARelation) {
    const std::string table =
        "<extension><list> x[0] x[1] </list><supports>(0,1)</supports></extension>";
    const Problem problem = xcsp3_problem("<array id='x' size='[2]'> 0..2 </array>", table + table);
    EXPECT_EQ(problem.constraints()[0].formula.relation(),
              problem.constraints()[1].formula.relation());
}

TEST(Xcsp3Reader, NothingIsSkipped) {
    EXPECT_EQ(xcsp3_fault("<block> <stretch/></block>"),
              "unsupported 4:9: <stretch> is not supported in <block>");
    EXPECT_EQ(xcsp3_fault("<allDifferent violableCost='2'> x[] </allDifferent>"),
              "unsupported 4:1: <allDifferent> with the attribute 'violableCost' is not supported");
    EXPECT_EQ(xcsp3_fault("<sum><list> x[] </list><cost/></sum>"),
              "unsupported 4:24: <cost> is not supported in <sum>");
    EXPECT_EQ(xcsp3_fault("<intension> sqrt(x[0]) </intension>"),
              "unsupported 4:13: the function 'sqrt' is not supported");
    EXPECT_EQ(xcsp3_fault("", "<var id='r' type='real'> [0,1] </var>"),
              "unsupported 2:1: <var> with the type 'real' is not supported");
    EXPECT_EQ(xcsp3_fault("<sum><list/><list/></sum>"), "4:13: <sum> takes only one <list>");
    EXPECT_EQ(xcsp3_fault("eq(x[0],1)"), "4:1: expected an element, not text");
    EXPECT_EQ(xcsp3_fault("<group><intension> eq(%0,1) </intension><args> x[] </args></group>"),
              "4:41: the template takes 1 arguments, not 3");
    EXPECT_THROW(xcsp3_problem("<instance format='XCSP3' type='WCSP'/>"), Unsupported);
    EXPECT_THROW(xcsp3_problem("<instance><variables/></instance><instance/>"), Error);
}

TEST(Xcsp3Reader, ErrorsHaveTheirPlace) {
    EXPECT_EQ(xcsp3_fault("<intension> eq(x[3],1) </intension>"),
              "4:18: this index of 'x' goes from 0 to 2");
    EXPECT_EQ(xcsp3_fault("<intension> eq(x[0] 1) </intension>"),
              "4:21: expected a closing bracket, or a comma and another operand");
    EXPECT_EQ(xcsp3_fault("<intension> sub(x[]) </intension>"),
              "4:13: 'sub' cannot take 3 operands");
    EXPECT_EQ(xcsp3_fault("<allEqual> x[] width </allEqual>"), "4:16: unknown name 'width'");
    EXPECT_EQ(xcsp3_fault("<extension><list> x[] </list><supports>(0,1)</supports></extension>"),
              "4:44: expected ',': each row has 3 values");
    EXPECT_EQ(xcsp3_fault("<intension> pow(9,mul(x[0],99)) </intension>"),
              "4:1: this arithmetic could overflow 64 bits; narrow the domains");
    EXPECT_EQ(xcsp3_fault("", "<array id='x' size='[99999999999]'> 0 </array>"),
              "2:1: this would expand to more than 50000000 items");
    EXPECT_EQ(xcsp3_fault("<intension>" + std::string(5000, '(') + "</intension>"),
              "4:1012: brackets may nest at most 1000 deep");
    EXPECT_TRUE(xcsp3_fault("<sum>").starts_with("5:3: malformed XML"));
}

TEST(Xcsp3Writer, KeepsLegalNamesAndRespellsTheRest) {
    Problem problem;
    for (const char* name : {"q[0][1]", "q[1][0]", "a b", "a_b", "\"/><x", "add", "r[01]"})
        problem.add_variable(name, {0, problem.symbol("a b")});
    const std::string text = xcsp3_text(problem);
    EXPECT_NE(text.find("note=\"&quot;/&gt;&lt;x\""), std::string::npos) << text;
    EXPECT_NE(text.find("<variables note=\"codes: 100 is &quot;a b&quot;\">"), std::string::npos)
        << text;
    EXPECT_EQ(xcsp3_shown_names(xcsp3_problem(text)), "q[0][1] q[1][0] a_b_2 a_b v_x v_add r_01 ");
}

/// Helpers may have wide domains, so the solutions are found by fixing one variable after another.
/// A helper is defined by a constraint on itself and earlier variables.
void xcsp3_extend(const Problem& problem, Assignment& partial, std::vector<Assignment>& found) {
    const auto count = static_cast<VariableId>(partial.size());
    for (const Constraint& constraint : problem.constraints()) {
        const auto scope = scope_of(constraint.formula);
        const VariableId last = scope.empty() ? -1 : std::ranges::max(scope);
        if (last == count - 1 && !holds(problem, constraint.formula, partial))
            return;
    }
    if (count == problem.variable_count()) {
        if (find_violations(problem, partial).empty())
            found.push_back(partial);
        return;
    }
    RC_PRE(problem.variable(count).domain.size() < 300U);
    for (const Value value : problem.variable(count).domain) {
        partial.push_back(value);
        xcsp3_extend(problem, partial, found);
        partial.pop_back();
    }
}

PROPERTY(Xcsp3Writer, ReadsBackWithTheSameSolutions) {
    const Problem problem =
        *problems({.max_variables = 4, .objective = *rc::gen::arbitrary<bool>()});
    const std::string text = xcsp3_text(problem);
    RC_LOG() << text;
    const Problem copy = xcsp3_problem(text);
    Assignment partial;
    std::vector<Assignment> found;
    xcsp3_extend(copy, partial, found);
    const std::vector<Assignment> expected = all_solutions(problem);
    RC_ASSERT(found.size() == expected.size());
    RC_ASSERT(project_all(copy, found).size() == project_all(problem, expected).size());

    // Symbols are numbered afresh, so only the numbers are compared.
    const auto numbers = [](const Problem& owner, const std::vector<Assignment>& solutions,
                            int count) {
        std::multiset<Assignment> result;
        for (const Assignment& solution : solutions) {
            Assignment key(solution.begin(), solution.begin() + count);
            std::ranges::replace_if(key, is_symbol, any_value);
            if (owner.objective())
                key.push_back(evaluate(owner, owner.objective()->value, solution));
            result.insert(key);
        }
        return result;
    };
    RC_ASSERT(numbers(copy, found, problem.variable_count()) ==
              numbers(problem, expected, problem.variable_count()));
}

} // namespace
} // namespace nogood::testing
