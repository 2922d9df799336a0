// Constants, arrays, loops, soft constraints and closed atoms, as the plain text they stand for.

#include "text_support.hpp"

#include <gtest/gtest.h>

namespace nogood::testing {
namespace {

using ModelCases = std::initializer_list<std::pair<std::string, std::string>>;

const TableTexts shop{{"part", "name,price,note\nbig fan,3,\npump,4,old\n"}};

/// Each model ends in those statements, which read back as themselves.
void expect_expansions(const std::string& start, ModelCases cases) {
    for (const auto& [model, ending] : cases) {
        const std::string plain = text_rewritten(start + model, shop);
        EXPECT_TRUE(plain.ends_with(ending + "\n")) << model << "\ngave\n" << plain;
        EXPECT_EQ(text_rewritten(plain), plain);
    }
}

void expect_model_errors(const std::string& start, ModelCases cases) {
    for (const auto& [model, message] : cases)
        EXPECT_EQ(text_rewritten(start + model, shop).substr(0, message.size()), message) << model;
}

TEST(Models, ArraysHaveCellsSlicesAndVariableIndices) {
    expect_expansions(
        "let n = 2\nvar x[1..n][{a, b}] i in 1..n\n",
        {{"", "var x[1][a] x[1][b] x[2][a] x[2][b] i in 1..2"},
         {"con alldiff(x)", "con alldiff(x[1][a], x[1][b], x[2][a], x[2][b])"},
         {"con sum(x[1..n][b]) > 2", "con x[1][b] + x[2][b] > 2"},
         {"con x[n - 1][a] = n", "con x[1][a] = 2"},
         {"con x[i][a] = 1", "con element([x[1][a], x[2][a]], i - 1) = 1"},
         {"show x[2]", "show x[2][a], x[2][b]"},
         {"var y[-1..0] in {n, 5}", "var y[-1] y[0] in {2, 5}"},
         {"for j in 1..n: var y[j][1..j] in 0..1", "var y[1][1] y[2][1] y[2][2] in 0..1"}});
}

TEST(Models, ListsStandAmongArgumentsWithOrWithoutAModel) {
    for (const std::string start : {"", "let n = 1\n"})
        expect_expansions(start + "var x y z in 0..9\n",
                          {{"con sum([x, y], z) > 2", "con x + y + z > 2"},
                           {"con alldiff([x], [y, z])", "con alldiff(x, y, z)"}});
}

TEST(Models, LoopsRepeatAnyStatement) {
    expect_expansions(
        "var x y in 0..9\n",
        {{"for i in 1..2 { let j = 2*i; con c[j]: x != j }", "con c[2]: x != 2\ncon c[4]: x != 4"},
         {"for i in {3, 1}:\n  con x != i", "con x != 3\ncon x != 1"},
         {"for i in 3..2: con x != i", "var x y in 0..9"},
         {"for v in {x, y}: con v > 1", "con x > 1\ncon y > 1"},
         {"for i in 0..2 where i > 0 & 2 / i = 1: con x != i", "con x != 2"},
         {"rel e = {a b, b c}\nfor (p, q) in e: rule r[q] <- r[p]",
          "rule r[b] <- r[a]\nrule r[c] <- r[b]"},
         {"for (p, _) in {1 2, 3 4}: fact f[p]", "fact f[1]\nfact f[3]"},
         {"for p in {b, a}, q in {b, a} where p < q: fact f[p][q]", "fact f[a][b]"},
         {"for i in 1..2: show s[i] = x + i", "show s[1] = x + 1, s[2] = x + 2"},
         {"for i in 1..2: soft s[i]: x = i cost i", "soft s[1]: x = 1\nsoft s[2]: x = 2 cost 2"},
         {"let p = 0.25\nhyp h[1..2] prob p", "hyp h[1] prob 0.25\nhyp h[2] prob 0.25"},
         {"rule lit <- or(on[s] for s in 1..2)", "rule lit <- on[1] | on[2]"},
         {"con x != sum(i for i in 1..0)", "con x != 0"}});
}

TEST(Models, TablesGiveColumnsRowsAndCells) {
    expect_expansions(
        "var x in 0..9\n",
        {{"var p in part.name", "var p in {\"big fan\", pump}"},
         {"var p in {r.name for r in part where r.price > 3}", "var p in {pump}"},
         {"var p in part.name\ncon part.price[p] < x", "con if(p = \"big fan\", 3, 4) < x"},
         {"con x = part.price[pump] + part[\"big fan\"][price]", "con x = 7"},
         {"con x = sum(r.PRICE * r.2 for r in part)", "con x = 25"},
         {"for r in part where r.note != \"\": con x != r.price", "0..9\ncon x != 4"},
         {"fact has[part.name]", "fact has[\"big fan\"]\nfact has[pump]"}});
}

TEST(Models, ACellIsNotTakenForAVariableOfItsName) {
    const TableTexts parts{{"t", "name,kind\nA,cpu\nB,gpu\n"}};
    const std::string start = "var cpu gpu in t.name\n";
    for (const char* model : {"con t.kind[cpu] = cpu", "con t.kind[cpu] = symbol(cpu)"})
        EXPECT_TRUE(text_rewritten(start + model, parts)
                        .ends_with("con if(cpu = A, symbol(cpu), symbol(gpu)) = symbol(cpu)\n"));
    EXPECT_TRUE(text_rewritten(start + "for r in t: con r.kind != cpu -> cpu != r.name", parts)
                    .ends_with("con 0 -> cpu != A\ncon 1 -> cpu != B\n"));
}

TEST(Models, DecimalsMayBeMultipliedToWholeNumbers) {
    const auto plain = [](const std::string& formula) {
        const std::string text = text_rewritten("var p in t.name\nvar x in 0..9\ncon " + formula,
                                                {{"t", "name,price\nA,1.25\nB,7\n"}});
        return text.substr(text.rfind("con ") + 1);
    };
    EXPECT_EQ(plain("x * t.price[A] * 100 > 1"), "on 125*x > 1\n");
    EXPECT_EQ(plain("100 * t.price[p] > x"), "on if(p = A, 125, 700) > x\n");
    EXPECT_TRUE(plain("10 * t.price[p] > x").starts_with("3:10: even multiplied"));
    EXPECT_TRUE(plain("10 * x * t.price[A] > x").starts_with("2:3: row 2, column 2"));
}

TEST(Models, BracesHoldSetsAndRows) {
    expect_expansions(
        "let low = 1..2\n",
        {{"var x in {low, 7}", "var x in {1, 2, 7}"},
         {"var x in {part.name, none}", "var x in {\"big fan\", pump, none}"},
         {"var x in {\"low\", high}", "var x in {low, high}"},
         {"let t = {(1, a), (2, b)}\nfor r in t: fact f[r.2]", "fact f[a]\nfact f[b]"},
         {"for r in part, c in {price}: fact f[r[c]]", "fact f[3]\nfact f[4]"}});
}

TEST(Models, ACircuitGoesByTheIndicesOfItsArray) {
    expect_expansions("",
                      {{"var s[1..2] in 1..2\ncon circuit(s)", "con circuit(s[1] - 1, s[2] - 1)"},
                       {"var s[1..2] in 0..1\ncon circuit(s)", "con circuit(s[1], s[2])"},
                       {R"(var "s["[1..2] in 1..2)"
                        "\n"
                        R"(con circuit("s["[1..2]))",
                        R"(con circuit("s[[1]", "s[[2]"))"},
                       {"var s[{a, b}] in {a, b}\ncon circuit([s[i] for i in {b, a}])",
                        "con circuit(if(s[b] = a, 1, 0), if(s[a] = a, 1, 0))"}});
}

TEST(Models, EachCopyOfALabelHasItsOwnName) {
    expect_expansions("var x in 0..9\n",
                      {{"for i in 1..2,\n j in 1..1: con c: x != i",
                        "con \"c[i=1,j=1]\": x != 1\ncon \"c[i=2,j=1]\": x != 2"}});
}

TEST(Models, ErrorsGiveThePlaceAndTheBindings) {
    expect_model_errors(
        "var x[1..3] y in 0..9\n",
        {{"con x[4] = 1", "2:5: 'x[4]' is outside the array"},
         {"for i in 1..3: con x[i] < x[i+1]", "2:27: 'x[4]' is outside the array"},
         {"con x[1][1] = 1", "2:5: 'x[1][1]' has too many indices"},
         {"for i in 1..y: con y != i", "2:13: 'y' is a variable, but only a constant"},
         {"for i in 1..3, i in 1..2: con y != i", "2:16: 'i' is bound twice"},
         {"for i in 1..3 con y != i", "2:15: expected ',', 'where' or ':'"},
         {"for i in 1..3 {\ncon y != i", "2:15: this '{' is never closed"},
         {"for i in 0..1, j in 1..6 / i: con y != j", "2:24: this has no value"},
         {"for i in 1..2: con y != 9223372036854775807 + i", "2:25: this arithmetic overflows"},
         {"for i in 1..2: minimize y", "2:16: there is already an objective"},
         {"for i in 1..2: end", "2:16: 'end' cannot stand in a loop"},
         {"let n = 3\nlet n = 4", "3:5: 'n' is already a constant"},
         {"for r in part: con y != r.prize", "2:27: part.csv has no column 'prize'"},
         {"con y != part.price[fan]", "2:10: part.csv has no row 'fan'"},
         {"con y != sum(part.price)", "2:14: this is the set of a column's distinct values"},
         {"for r in parts: con y != 1", "2:10: there is no set or table 'parts'; did you mean"},
         {"con y = sum(v for v in [3, 1, 3])", "2:24: this list is used as a set"},
         {"let w = {3, 1}\ncon y = w[1]", "3:9: 'w' is a set, which has no indices"},
         {"for i in 1..3 where i > 1 and i < 3: fact f", "2:27: write & for and"},
         {"for i in 1..99999, j in i..99999 where j < 0: fact f", "2:1: this loop expands past"},
         {"hyp a prob 1.5", "2:1: a probability is from 0 to 1"},
         {"soft y = 1 cost 1 - 2", "2:17: a cost cannot be negative"},
         {"soft circuit(y)", "2:1: circuit cannot be soft"},
         {"closed y", "2:8: 'y' is a variable, and only atoms can be closed"},
         {"rule a <- !b\nrule b <- a\nclosed a b", "2:1: this rule is on a cycle through a neg"},
         {"rule a <- a + y = 2\nclosed a", "2:1: this rule is on a cycle through a negation"}});
    try {
        problem_of_text("var x[1..2] in 0..1\nfor p in {a, b}, d in 1..3: con x[d] = 0");
        FAIL();
    } catch (const Error& error) {
        EXPECT_EQ(error.place.bindings(" = ", ", "), "p = a, d = 3");
    }
}

TEST(Models, NewKeywordsAreStillNames) {
    for (const char* text : {"var for let soft closed prob where in 0..1\ncon for + let = soft\n",
                             "hyp prob\nhyp for\nfact let\nrule for <- let & where\n",
                             "var a[b] grid rows in 0..1\ncon for: a[b] < grid + rows\n"})
        EXPECT_EQ(text_rewritten(text), text);
    EXPECT_EQ(text_rewritten("hyp a \"prob\" b"), "hyp a\nhyp prob\nhyp b\n");
}

TEST(Models, OnlyTheNewStatementsNeedVersionTwo) {
    const auto opening = [](const std::string& text) {
        return text_of_problem(problem_of_text(text)).substr(0, 7);
    };
    EXPECT_EQ(opening("for i in 1..2: hyp a[i] cost i"), "begin 1");
    for (const char* text : {"soft a", "hyp a prob 0.5", "fact a\nclosed a"})
        EXPECT_EQ(opening(text), "begin 2");
}

} // namespace
} // namespace nogood::testing
