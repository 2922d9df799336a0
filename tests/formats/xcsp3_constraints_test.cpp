// Each constraint is compared, on every assignment, with its definition written as plain C++.

#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "xcsp3_support.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace nogood::testing {
namespace {

constexpr const char* xcsp3_square =
    "<array id='x' size='[2][2]'> 0..3 </array><var id='z'> 0..3 </var>";

/// `a b / c d` are the cells of `x`.
struct Xcsp3Point {
    Value a, b, c, d, z;

    Value at(Value index) const { return std::vector{a, b, c, d}.at(index); }
    Value count(Value value) const {
        return (a == value) + (b == value) + (c == value) + (d == value);
    }
    Value distinct() const { return std::ssize(std::set{a, b, c, d}); }
    Value most() const { return std::max({a, b, c, d}); }
    Value first(Value value) const {
        return a == value ? 0 : b == value ? 1 : c == value ? 2 : d == value ? 3 : -1;
    }
    Value last(Value value) const {
        return d == value ? 3 : c == value ? 2 : b == value ? 1 : a == value ? 0 : -1;
    }
    /// With sizes 1, 2, 3 and 1.
    Value load(Value bin) const {
        return (a == bin) + 2 * (b == bin) + 3 * (c == bin) + (d == bin);
    }
    /// The length of the cycle through 0, 1 or 2, if it is the only one that moves anything.
    Value circuit() const {
        const Value moving = (a != 0) + (b != 1) + (c != 2) + (d != 3);
        const Value start = a != 0 ? 0 : b != 1 ? 1 : 2;
        Value length = 1;
        for (Value node = at(start); distinct() == 4 && node != start; node = at(node))
            ++length;
        return length == moving && length > 1 ? length : 0;
    }
};

void expect_xcsp3_meaning(const std::string& constraint, bool (*meaning)(const Xcsp3Point&)) {
    const Problem problem = xcsp3_problem(xcsp3_square, constraint);
    int solutions = 0;
    for (Value code = 0; code < 1024; ++code) {
        const Xcsp3Point p{code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6 & 3, code >> 8};
        solutions += meaning(p);
        ASSERT_EQ(find_violations(problem, {p.a, p.b, p.c, p.d, p.z}).empty(), meaning(p))
            << constraint << "\nat " << p.a << p.b << p.c << p.d << ' ' << p.z;
    }
    EXPECT_TRUE(solutions > 0 && solutions < 1024) << "a trivial case: " << constraint;
}

#define XCSP3_MEANS(constraint, ...)                                                               \
    expect_xcsp3_meaning(constraint, [](const Xcsp3Point& p) -> bool { return __VA_ARGS__; })

TEST(Xcsp3Constraints, Intension) {
    XCSP3_MEANS("<intension> eq(dist(x[0][0],x[0][1]), sqr(z), mod(x[1][0],2)) </intension>",
                std::abs(p.a - p.b) == p.z * p.z && p.z * p.z == p.c % 2);
    XCSP3_MEANS("<intension><function> iff(lt(z,2),in(x[0][0],set(1,3)),notin(x[0][1],set(z,0))) "
                "</function></intension>",
                (p.z < 2) == (p.a % 2 == 1) && (p.z < 2) == (p.b != p.z && p.b != 0));
    XCSP3_MEANS("<intension> notin(div(3,z),set(1)) </intension>", p.z == 1);
    XCSP3_MEANS("<clause> eq(z,1) not(x[0][0]) </clause>", p.z == 1 || p.a == 0);
}

TEST(Xcsp3Constraints, Languages) {
    XCSP3_MEANS("<extension><list> z x[1][1] </list><supports> (0,*) ( 1 , 2 "
                ")(-1,7)</supports></extension>",
                p.z == 0 || (p.z == 1 && p.d == 2));
    XCSP3_MEANS("<extension><list> z </list><conflicts> 0 2..9 </conflicts></extension>"
                "<extension><list> x[0][] </list><conflicts/></extension>",
                p.z == 1);
    XCSP3_MEANS(
        "<regular><list> x[0][] </list><transitions>(x,0,z)(x,0,q)(z,1,q)(q,{2,3},q)</transitions>"
        "<start> x </start><final> q other </final></regular>",
        p.a == 0 && p.b > 0);
    XCSP3_MEANS(
        "<mdd><list> x[][0] </list><transitions>(n,1,t)(r,2,n)(r,0,m)(m,0,t)</transitions></mdd>",
        (p.a == 2 && p.c == 1) || (p.a == 0 && p.c == 0));
    XCSP3_MEANS("<precedence><list> x[][] </list><values> 2 1 </values></precedence>",
                p.first(1) < 0 || (p.first(2) >= 0 && p.first(2) < p.first(1)));
    XCSP3_MEANS(
        "<precedence><list> x[][] </list><values covered='true'> 2 1 </values></precedence>",
        p.first(2) >= 0 && p.first(2) < p.first(1));
    XCSP3_MEANS("<precedence> x[0][] z </precedence>", p.a == 0 && p.b <= 1 && p.z <= p.b + 1);
}

TEST(Xcsp3Constraints, Comparisons) {
    XCSP3_MEANS("<allDifferent> x[0][] add(z,1) </allDifferent>",
                p.a != p.b && p.a != p.z + 1 && p.b != p.z + 1);
    XCSP3_MEANS("<allDifferent><list> x[][] </list><except> 0 3 </except></allDifferent>",
                p.count(1) < 2 && p.count(2) < 2);
    XCSP3_MEANS("<allDifferent><list> mul(z,999) mul(x[0][0],999) </list><except> 0 "
                "</except></allDifferent>",
                p.z != p.a || p.z == 0);
    XCSP3_MEANS("<allDifferent><matrix> x[][] </matrix></allDifferent>",
                p.a != p.b && p.c != p.d && p.a != p.c && p.b != p.d);
    XCSP3_MEANS("<allDifferent><list> x[0][] </list><list> x[1][] </list><except> (0,1) "
                "</except></allDifferent>",
                p.a != p.c || p.b != p.d || (p.a == 0 && p.b == 1));
    XCSP3_MEANS("<allEqual> x[][] </allEqual>", p.distinct() == 1);
    XCSP3_MEANS("<allEqual><list> x[][] </list><except> 0 </except></allEqual>",
                p.distinct() - (p.count(0) > 0) <= 1);
    XCSP3_MEANS("<ordered><list> x[0][] z </list><lengths> 1 x[1][0] </lengths><operator> le "
                "</operator></ordered>",
                p.a + 1 <= p.b && p.b + p.c <= p.z);
    XCSP3_MEANS("<ordered case='strictlyDecreasing'> x[0][] z </ordered>", p.a > p.b && p.b > p.z);
    XCSP3_MEANS("<lex><list> x[0][] </list><list> 2 z </list><operator> gt </operator></lex>",
                p.a * 4 + p.b > 8 + p.z);
    XCSP3_MEANS("<lex><matrix> x[][] </matrix><operator> le </operator></lex>",
                p.a * 4 + p.b <= p.c * 4 + p.d && p.a * 4 + p.c <= p.b * 4 + p.d);
    XCSP3_MEANS("<instantiation><list> x[][] </list><values> 1x2 * 0 </values></instantiation>",
                p.a == 1 && p.b == 1 && p.d == 0);
}

TEST(Xcsp3Constraints, Counting) {
    XCSP3_MEANS("<sum><list> x[0][] eq(z,1) </list><coeffs> -2 z 3 "
                "</coeffs><condition>(notin,0..2)</condition></sum>",
                static_cast<unsigned>(-2 * p.a + p.z * p.b + 3 * (p.z == 1)) > 2);
    XCSP3_MEANS("<count><list> x[][] </list><values> 1 z "
                "</values><condition>(in,{0,3})</condition></count>",
                (p.count(1) + (p.z == 1 ? 0 : p.count(p.z))) % 3 == 0);
    XCSP3_MEANS(
        "<count><list> x[][] </list><values> 1 3 </values><condition>(gt,0)</condition></count>",
        p.count(1) + p.count(3) > 0);
    XCSP3_MEANS(
        "<nValues><list> x[][] </list><except> 0 </except><condition>(eq,z)</condition></nValues>",
        p.distinct() - (p.count(0) > 0) == p.z);
    XCSP3_MEANS("<nValues><list> x[][] mul(z,999) </list><except> 0 "
                "</except><condition>(eq,2)</condition></nValues>",
                p.distinct() - (p.count(0) > 0) + (p.z > 0) == 2);
    XCSP3_MEANS("<nValues><list> x[][] </list><condition>(gt,1)</condition></nValues>",
                p.distinct() > 1);
    XCSP3_MEANS("<nValues><list> x[][] </list><condition>(ge,4)</condition></nValues>",
                p.distinct() == 4);
    XCSP3_MEANS("<nValues><list> x[][] </list><condition>(lt,2)</condition></nValues>",
                p.distinct() == 1);
    XCSP3_MEANS("<cardinality><list> x[][] </list><values> 0 z </values><occurs> 1..2 1 "
                "</occurs></cardinality>",
                p.count(0) >= 1 && p.count(0) <= 2 && p.count(p.z) == 1);
    XCSP3_MEANS("<cardinality><list> x[][] </list><values closed='true'> 1 3 </values><occurs> z "
                "x[0][0] </occurs></cardinality>",
                p.count(1) == p.z && p.count(3) == p.a && p.z + p.a == 4);
    XCSP3_MEANS("<cardinality><list> x[0][] </list><values> 1 3 </values><occurs> 1x2 "
                "</occurs></cardinality>",
                p.a * p.b == 3);
}

TEST(Xcsp3Constraints, Connections) {
    XCSP3_MEANS("<minimum><list> x[0][] </list><condition>(ne,z)</condition></minimum>",
                std::min(p.a, p.b) != p.z);
    XCSP3_MEANS("<maximum><list startIndex='1'> x[][] </list><index rank='last'> z "
                "</index><condition>(lt,3)</condition></maximum>",
                p.last(p.most()) + 1 == p.z && p.most() < 3);
    XCSP3_MEANS(
        "<maximumArg rank='first'><list> x[][] </list><condition>(gt,z)</condition></maximumArg>",
        p.first(p.most()) > p.z);
    XCSP3_MEANS("<minimumArg><list> x[][] </list><condition>(eq,z)</condition></minimumArg>",
                p.at(p.z) == std::min({p.a, p.b, p.c, p.d}));
    XCSP3_MEANS(
        "<element><list> x[][] </list><index rank='first'> z </index><value> 2 </value></element>",
        p.first(2) == p.z);
    XCSP3_MEANS("<element><list startIndex='1'> x[0][] </list><index> z "
                "</index><condition>(notin,{1})</condition></element>",
                (p.z == 1 && p.a != 1) || (p.z == 2 && p.b != 1));
    XCSP3_MEANS("<element><list> x[][] </list><value> z </value></element>", p.count(p.z) > 0);
    XCSP3_MEANS("<element><matrix startColIndex='2'> (3,1)(0,2) </matrix><index> x[0][] "
                "</index><value> z </value></element>",
                p.a < 2 && p.b >= 2 && p.z == std::vector{3, 1, 0, 2}[p.a * 2 + p.b - 2]);
    XCSP3_MEANS("<element><matrix startRowIndex='1'> x[][] </matrix><index> z x[0][0] "
                "</index><value> 1 </value></element>",
                p.z >= 1 && p.z <= 2 && p.a < 2 && p.at(p.z * 2 - 2 + p.a) == 1);
    XCSP3_MEANS("<channel> x[][] </channel>",
                p.at(p.a) == 0 && p.at(p.b) == 1 && p.at(p.c) == 2 && p.at(p.d) == 3);
    XCSP3_MEANS("<channel><list startIndex='1'> x[0][] </list><list> x[1][] </list></channel>",
                p.a < 2 && p.b < 2 && p.at(2 + p.a) == 1 && p.at(2 + p.b) == 2);
    XCSP3_MEANS("<channel><list> z </list><list> x[][] </list></channel>", p.at(p.z) == 0);
    XCSP3_MEANS("<channel><list startIndex='1'> x[][] </list><value> z </value></channel>",
                p.count(1) == 1 && p.first(1) + 1 == p.z);
    XCSP3_MEANS("<circuit> x[][] </circuit>", p.circuit() > 0);
    XCSP3_MEANS("<circuit><list> x[][] </list><size> z </size></circuit>",
                p.z > 0 && p.circuit() == p.z);
    XCSP3_MEANS("<circuit><list startIndex='1'> x[0][] </list></circuit>", p.a == 2 && p.b == 1);
}

TEST(Xcsp3Constraints, Packing) {
    XCSP3_MEANS("<noOverlap><origins> x[0][] </origins><lengths> 2 z </lengths></noOverlap>",
                p.z == 0 || p.a + 2 <= p.b || p.b + p.z <= p.a);
    XCSP3_MEANS("<noOverlap zeroIgnored='false'><origins> x[0][] </origins><lengths> 2 z "
                "</lengths></noOverlap>",
                p.a + 2 <= p.b || p.b + p.z <= p.a);
    XCSP3_MEANS("<noOverlap><origins> (x[0][])(x[1][])(0,0) </origins><lengths> (2,1)(1,z)(1,1) "
                "</lengths></noOverlap>",
                p.a + p.b > 0 && (p.z == 0 || (p.c + p.d > 0 && (p.a + 2 <= p.c || p.c < p.a ||
                                                                 p.b < p.d || p.d + p.z <= p.b))));
    XCSP3_MEANS(
        "<cumulative><origins> x[0][] </origins><lengths> 1 2 </lengths><ends> x[1][] </ends>"
        "<heights> 1 1 </heights><condition>(lt,z)</condition></cumulative>",
        p.c == p.a + 1 && p.d == p.b + 2 && p.z > 1 + (p.a >= p.b && p.a < p.d));
    const std::string items = "<binPacking><list> x[][] </list><sizes> 1 2 3 1 </sizes>";
    XCSP3_MEANS(items + "<condition>(le,z)</condition></binPacking>",
                std::max({p.load(0), p.load(1), p.load(2), p.load(3)}) <= p.z);
    XCSP3_MEANS(items + "<condition>(ge,3)</condition></binPacking>",
                std::min({p.load(p.a), p.load(p.b), p.load(p.d)}) >= 3);
    XCSP3_MEANS(items + "<limits> 5 z </limits></binPacking>",
                p.most() < 2 && p.load(0) <= 5 && p.load(1) <= p.z);
    XCSP3_MEANS(items + "<loads> 4 z </loads></binPacking>",
                p.most() < 2 && p.load(0) == 4 && p.z == 3);
    XCSP3_MEANS(items + "<conditions startIndex='2'>(gt,4)(eq,z)</conditions></binPacking>",
                p.load(2) + p.load(3) == 7 && p.load(2) > 4 && p.load(3) == p.z);
    XCSP3_MEANS(
        "<knapsack><list> x[0][] </list><weights> 2 3 </weights><condition>(le,7)</condition>"
        "<profits> 1 2 </profits><condition>(ge,z)</condition></knapsack>",
        2 * p.a + 3 * p.b <= 7 && p.a + 2 * p.b >= p.z);
    XCSP3_MEANS("<flow><list> x[0][] x[1][0] </list><balance> 2 0 -2 </balance><arcs> "
                "(1,2)(2,3)(1,3) </arcs>"
                "<weights> 1 1 0 </weights><condition>(le,z)</condition></flow>",
                p.a == p.b && p.a + p.c == 2 && 2 * p.a <= p.z);
}

TEST(Xcsp3Constraints, GroupsAndSlides) {
    XCSP3_MEANS(
        "<block class='c'><block><group><sum><list> %... "
        "</list><condition>(%1,%0)</condition></sum>"
        "<args> z le x[0][] </args><args> add(z,1) gt x[1][0..1] 1 </args></group></block></block>",
        p.a + p.b <= p.z && p.c + p.d > p.z);
    XCSP3_MEANS("<slide><list> x[][] </list><intension> le(%0,%1) </intension></slide>",
                p.a <= p.b && p.b <= p.c && p.c <= p.d);
    XCSP3_MEANS("<slide circular='true'><list collect='3' offset='2'> x[][] </list><intension> "
                "eq(add(%0,%1),%2) </intension></slide>",
                p.a + p.b == p.c && p.c + p.d == p.a);
    XCSP3_MEANS("<slide><list> x[0][] </list><list> x[1][] </list><intension> lt(%0,%1) "
                "</intension></slide>",
                p.a < p.c && p.b < p.d);
}

TEST(Xcsp3Constraints, Objectives) {
    const auto value = [](const std::string& objectives) {
        const Problem problem = xcsp3_problem(
            xcsp3_square, "", "<objectives combination='lexico'>" + objectives + "</objectives>");
        return evaluate(problem, problem.objective()->value, {2, 3, 1, 3, 2});
    };
    EXPECT_EQ(value("<minimize> add(z,5) </minimize>"), 7);
    EXPECT_EQ(value("<minimize type='sum'><list> x[0][] </list><coeffs> 10 z </coeffs></minimize>"),
              26);
    EXPECT_EQ(value("<maximize type='product'> x[][] </maximize>"), 18);
    EXPECT_EQ(value("<maximize type='minimum'> x[][] </maximize>"), 1);
    EXPECT_EQ(value("<minimize type='maximum'> x[][] </minimize>"), 3);
    EXPECT_EQ(value("<minimize type='nValues'> x[][] z </minimize>"), 3);
    EXPECT_EQ(value("<minimize type='lex'> x[0][] z </minimize>"), 2 * 16 + 3 * 4 + 2);
    EXPECT_EQ(value("<minimize> z </minimize><maximize> x[0][1] </maximize>"), 2 * 4 - 3);
    EXPECT_THROW(value("<minimize type='lex'> mul(z,9999999999) mul(z,9999999999) </minimize>"),
                 Unsupported);
}

} // namespace
} // namespace nogood::testing
