#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "text_support.hpp"

#include "formats/text/reader.hpp"

#include "support/random.hpp"

namespace nogood::testing {
namespace {

using TextCases = std::initializer_list<std::pair<std::string, std::string>>;

std::string text_repeated(const std::string& piece, int times) {
    std::string text;
    while (times-- > 0)
        text += piece;
    return text;
}

void expect_text_errors(TextCases cases) {
    for (const auto& [text, start] : cases)
        EXPECT_EQ(text_rewritten(text).substr(0, start.size()), start) << text.substr(0, 200);
}

TEST(TextReader, OperatorsBindAsDocumented) {
    for (const char* truth : {"2 + 3*4 = 14",
                              "10 - 3 - 2 = 5",
                              "10 - 2*3 - 1 = 3",
                              "24 / 4 / 2 = 3",
                              "2*7 / 2*3 = 21",
                              "-7 / 2 = -3",
                              "-7 % 3 = -1",
                              "!0 + 1 = 2",
                              "--1 == 1",
                              "1 | 0 & 0",
                              "0 -> 0 -> 0",
                              "!(0 -> 1 <-> 0)",
                              "!(1 | 1 -> 0)",
                              "(1 < 2) + (2 < 3) = 2",
                              "!(1 / 0 = 1 / 0)",
                              "-2<-1",
                              "pow(2, 10) = 1024",
                              "element([5, 6], 1) = 6",
                              "count([1, 2, 1], 1) = 2",
                              "xor(1, 1, 1)",
                              "min([3, 1]) = MAX(0, 1)",
                              "if(false, 1, 2) = 2",
                              "4 in {1 3..5}",
                              "6 notin 1..5",
                              "(1, 2) in {(0, 0), (1, *)}",
                              "1 in {*}",
                              "lex([1, 3] > [1, 2])",
                              "circuit(1, 0, 2)",
                              "regular([0, 1], {s 0 t, t 1 s}, s, [s])",
                              "cumulative([0, 1], [1, 1], [2, 2], 2)"})
        EXPECT_EQ(all_solutions(problem_of_text(std::string("con ") + truth)).size(), 1) << truth;
}

TEST(TextReader, TellsAtomsFromComparisonsAndSymbolsFromVariables) {
    for (const auto& [text, count] : std::initializer_list<std::pair<const char*, std::size_t>>{
             {"axiom x=1 & x=2", 1},
             {"var x in 1..3\naxiom x=1 | x=2", 2},
             {"var x in 0..2\ncon !x=1", 2},
             {"var x in 0..2\ncon (!x) = 1", 1},
             {"var x in 1..3\nfact x=2", 1},
             {"var x in 1..3\nhyp x=2", 3},
             {"hyp a\nhyp b\naxiom a != b", 2},
             {"hyp a\naxiom a = 1", 1},
             {"var c in {red, blue}\nrule red <- c = red\naxiom red <-> c = red\nfact red", 1},
             {"var a b in {a, b}\ncon a = b", 2},
             {"var a b in {a, b}\ncon a = symbol(b) & b = a", 1},
             {"var IL IN OH IN {red, blue}\ncon IN in {red}", 4},
             {"var b in {true, false}\ncon b = true", 1},
             {"rule false <- a & b", 3},
             {"var x in 0..2\ncon 1 / x notin {1}", 1},
             {"var x in 0..2\ncon !(1 / x in {1})", 2},
             {"symbols a b\nvar x in 0..2\ncon element([a, b], x) notin {a}", 1},
             {"show a\nrule a <- b", 3}})
        EXPECT_EQ(all_solutions(problem_of_text(text)).size(), count) << text;
}

TEST(TextReader, AcceptsLooseAndPastedText) {
    const std::string clean = "var x \"a b\" in -1..1\ncon x != \"a b\" & x <= 0 -> x >= -1\n";
    EXPECT_EQ(text_rewritten("# note\n\n VAR x,“a b” IN −1 .. 1\n"
                             "Con (x ≠ “a b” # why\n\t&& x ≤ 0) → x ≥ –1"),
              clean);
    EXPECT_EQ(text_rewritten("var x y in 0..1\ncon (x, y) in {\n 0 1 # }\n 1 0,\n}"),
              "var x y in 0..1\ncon (x, y) in {0 1, 1 0}\n");
    EXPECT_EQ(text_rewritten("hyp a b cost 2.50\nhyp a COST 25e-1\nhyp c cost .0"),
              "hyp a cost 2.5\nhyp b cost 2.5\nhyp c cost 0\n");
}

TEST(TextReader, SaysWhereAndWhatIsWrong) {
    expect_text_errors({
        {"# nothing\n", "1:1: the input has no statement"},
        {"vra x in 1..2", "1:1: 'vra' does not start a statement; did you mean 'var'?"},
        {"var colour in {red}\ncon color = red",
         "2:5: unknown name 'color'; did you mean 'colour'?"},
        {"var c in {red}\naxiom c = rde", "2:11: unknown name 'rde'; did you mean 'red'?"},
        {"var c d in {red}\ncon (c, d) in {red rde}", "2:20: unknown name 'rde'"},
        {"rel odd = {1}\nvar v in od", "2:10: unknown relation 'od'; did you mean 'odd'?"},
        {"con aldiff(1)", "1:5: unknown function 'aldiff'; did you mean 'alldiff'?"},
        {"con abs(1, 2)", "1:5: abs takes 1 argument, not 2"},
        {"con 1 +\n", "1:8: expected a name, a number or '(', found the end of the line"},
        {"con (1 + 2\ncon 1", "1:5: this '(' is never closed"},
        {"var x in {1\nvar y in {2}", "1:10: this '{' is never closed"},
        {"con 1 < 2 < 3", "1:11: comparisons do not chain"},
        {"con 2x = 4", "1:5: '2x' is not a number"},
        {"var x in 1..2\ncon 1.5 = x", "2:5: values are whole numbers"},
        {"con 9223372036854775808", "1:5: this number does not fit in 64 bits"},
        {"var x in {-9223372036854775806}", "1:11: the least integer is"},
        {"var x in 0..4000000000\ncon x*x > 1", "2:1: this arithmetic could overflow"},
        {"var x in {1-5}", "1:12: expected a space or a comma between values"},
        {"var \"x in 1..2", "1:5: these quotes are not closed"},
        {"var x x in 1..2", "1:7: 'x' is already declared"},
        {"axiom x=1\nvar x in 1..2", "2:5: 'x' has been used as an atom"},
        {"rel r = {0 1, 1}", "1:15: this row has 1 value, but the first has 2"},
        {"rel r = {0 1}\ncon 1 in r", "2:10: the rows of 'r' have length 2, but 1 is needed"},
        {"rel r = {0 1}\nvar v in r\ncon v.3", "3:5: 'v' has columns 1 to 2"},
        {"rel r = {0 1}\nvar v in r rows {2}", "2:17: these must be numbers of rows, from 1 to 1"},
        {"hyp a cost 1,5", "1:12: the cost '1,5' has a comma; write a decimal point"},
        {"hyp a cost -1", "1:12: a cost cannot be negative"},
        {"hyp a\nhyp a cost 2", "2:5: 'a' is already a hypothesis, with the cost 1"},
        {"rule a <- engine-hot", "1:11: a name with a hyphen needs double quotes"},
        {"var new-york in 1..2",
         "1:8: expected 'in' and the values, found '-'; a name that holds it"},
        {"rule a :- b", "1:8: expected '<-'"},
        {"minimize 1\nmaximize 2", "2:1: there is already an objective"},
        {"var x in 1..2\nshow x + 1", "2:8: expected a name, or a named expression"},
        {"begin 1\nvar x in 1..2\n", "1:1: this 'begin' has no 'end'"},
        {"begin 1\nbegin 1\nend\n", "1:1: this 'begin' has no 'end'"},
        {"begin 4\nend\n", "1:7: this is version 4"},
        {"fact a\nend\n", "2:1: this 'end' has no 'begin'"},
    });
}

PROPERTY(TextReader, TablesReadTheSameHoweverTheyAreSpaced) {
    Random random = drawn_random();
    const auto one_of = [&](std::initializer_list<const char*> items) {
        return items.begin()[random.chance(0.8) ? 0 : random.below(items.size())];
    };
    std::string spaced;
    std::string tidy;
    for (int cell = 0; cell < 60; ++cell) {
        const Value number = random.between(-500'000'000, 2'000'000'000) >> random.below(32);
        const std::string text =
            random.chance(0.8) ? std::to_string(number) : one_of({"*", "é", "q[1]", "\"a, b\""});
        spaced += text + (cell % 3 < 2 ? one_of({" ", "  ", "\t"})
                                       : one_of({", ", "\n", " ,", " # 1\n", ",\n  "}));
        tidy += text + (cell % 3 < 2 ? " " : cell < 59 ? ", " : "");
    }
    RC_ASSERT(
        text_rewritten("rel r = {" + spaced + "}\ncon (0, 0, 0) in r").find("{" + tidy + "}") !=
        std::string::npos);
}

TEST(TextReader, LengthIsNotDepth) {
    const Problem problem =
        problem_of_text("con 0" + text_repeated(" - 2*1 + 1", 50'000) + " = -50000");
    EXPECT_EQ(all_solutions(problem).size(), 1);
    EXPECT_NO_THROW(
        problem_of_text("con " + text_repeated("abs(", 990) + "1" + text_repeated(")", 990)));
    for (const char* piece : {"(", "!", "-", "abs(", "1 / ", "1 -> ", "1 <-> "})
        EXPECT_NE(
            text_rewritten("con " + text_repeated(piece, 100'000) + "1").find("nest at most 1000"),
            std::string::npos)
            << piece;
}

TEST(TextReader, FilesAreReadAsIfConcatenated) {
    std::vector<SourcePointer> sources;
    for (const char* text : {"begin 1\nrel r = {", "1 2", "}", "# nothing", "var v in r\nend",
                             "p cnf 1 1\n1 0", "con x1 = v.1"})
        sources.push_back(decode_source("part", text));
    EXPECT_EQ(text_of_problem(read_problem(sources)),
              "begin 1\nrel r = {1 2}\nvar v in r\naxiom 1: x1\ncon x1 = v.1\nend\n");
}

TEST(TextReader, GoesOnWithAnExistingProblemAndAfterAnError) {
    Problem problem = problem_of_text("rel r = {1}\nvar v in r");
    TextReader reader(problem);
    EXPECT_THROW(reader.read(decode_source("in", "con v.1 in s")), Error);
    EXPECT_EQ(reader.read(decode_source("in", "con v.1 in r")), 1);
    ASSERT_EQ(problem.constraints().size(), 1);
    EXPECT_EQ(expression_text(problem, problem.constraints()[0].formula), "[v.1] in {1}");
}

TEST(TextReader, RefusesThousandsSeparators) {
    expect_text_errors({
        {"var p in {1,000, 2,500}",
         "1:11: this may be the two values 1 and 0, or one number; write a number without"},
        {"var p in {1..2,050}", "1:14: this may be the two values 2 and 50"},
        {"var p in {10 000}", "1:11: this may be the two values 10 and 0"},
        {"var p in 1..2,500", "1:14: write a number without thousands"},
        {"var p in 1 000..2000", "1:12: write a number without thousands"},
        {"con 1 < 2 + 10,000", "1:15: write a number without thousands"},
    });
}

TEST(TextReader, RefusesWhatReadsAsSomethingElse) {
    expect_text_errors({
        {"var x in 0..3\ncon !x = 2",
         "2:5: this would compare (!x), which is 0 or 1; write that if it is meant, or x != 2"},
        {"var x in 0..3\ncon !x==2", "2:5: this would compare (!x)"},
        {"var x in 0..3\ncon !x < 2",
         "2:5: this would compare (!x), which is 0 or 1; write that if it is meant, or !(x ...)"},
        {"var x in 0..3\ncon !x in {1, 2}", "2:5: this would compare (!x)"},
        {"fact not a", "1:6: this is a list of atoms; a formula is written as in 'axiom !a'"},
        {"fact a AND c", "1:8: this is a list of atoms; a formula is written as in 'axiom a & b'"},
        {"hyp a or c", "1:7: this is a list of atoms; a formula is written as in 'axiom a | b'"},
        {"hyp a prob odds", "1:12: unknown name 'odds'"},
        {"hyp a[1] b prob odds c", "1:17: unknown name 'odds'"},
        {"hyp a prob", "1:7: expected a number after 'prob'"},
        {"rule reach[1] <- a\nclosed raech",
         "2:8: there is no atom 'raech' to close; did you mean"},
        {"atom a b\nsoft a cost 2\nsoft b cost -3", "3:13: a cost cannot be negative"},
    });
}

TEST(TextReader, ReadsWeightsMultipliersAndDecimalObjectives) {
    const std::string text = "begin 3\nvar x in 0..3\natom a b[ann]\nweight a 0.25 else 3\n"
                             "weight b[ann] 1e-40 else 1\nmultiply 12345678901234567890123\n"
                             "multiply 2**70\nmaximize 0.01 * (x + 1)\nend\n";
    EXPECT_EQ(text_of_problem(problem_of_text(text)), text);
    expect_text_errors({
        {"var x in 0..3\nminimize 2.5*x", "var x in 0..3\nminimize 0.1 * (25*x)"},
        {"weight a 1/4 else 1", "atom a\nweight a 0.25 else 1"},
        {"weight a 0.5", "1:13: expected 'else'"},
        {"weight a -1 else 1", "1:10: expected a weight from 0 up"},
        {"weight a 1 else 2\nweight a 2 else 1", "2:8: 'a' already has another weight"},
        {"var x in 0..1\nweight x 1 else 2", "2:1: 'x' is a variable"},
        {"multiply 0", "1:10: expected a whole number from 1 up"},
        {"multiply 3**2", "1:10: expected a whole number from 1 up"},
    });
}

TEST(TextReader, WarnsOfLikelySlips) {
    const std::string known = "var x in 0..3\nvar b in 0..1\nvar gearbox gear1 in {manual, auto}\n";
    for (const auto& [text, part] : TextCases{
             {"fact gearbx=manual",
              "4:6: 'gearbx' is not declared, so this is a new atom; did you mean 'gearbox'?"},
             {"begin 1\nend\naxiom X=1 | b", "did you mean 'x'?"}})
        EXPECT_NE(warnings_of_text(known + text).find(part), std::string::npos) << text;
    for (const char* text :
         {"con !x=2", "con (!x) = 1", "con !b = 1", "con b = !x", "fact not", "fact \"not\" a",
          "var p in {001, 002}", "var p in {001,002}", "var p in {007 010}", "var p in {1,500 200}",
          "fact y=1 gear2=auto gearbx=3", "begin 1\nfact not gearbx=manual\nend"})
        EXPECT_EQ(warnings_of_text(known + text), "") << text;
}

TEST(DimacsReader, DropsNothingSilently) {
    expect_text_errors({
        {"p cnf 1 1\n1 0\ncon !x1", "3:1: a statement of the text format cannot"},
        {"c\nCON(x1)\np cnf 1 1\n1 0", "2:1: a statement of the text format cannot"},
        {"p cnf 1 1\n1 0\naxiom !x1", "3:1: a statement of the text format cannot"},
        {"p cnf 1 1\n1 0\n%\n0\n\np cnf 1 1\n-1 0", "6:1: '%' ends a DIMACS file"},
        {"p cnf 1 1\n1 0\n% -1 0", "3:3: '%' ends a DIMACS file"},
        {"cfoo\nc con\np cnf 1 1\nconverted\n1 0", "axiom 1: x1"},
    });
}

TEST(DimacsReader, TakesTheQuirksOfRealFiles) {
    const std::string clean = "atom x1 x2 x3\naxiom 1: x1 | !x2 | x1\naxiom 2: !x1\n";
    for (const char* text : {"p cnf 3 2\n1 -2 1 0\n-1 0\n%\n0\n", "P CNF 3 2\r\n1\r\n-2 1 0 -1 0 0",
                             "c---\nc 3 variables, 2 clauses\np cnf 3 2\n1 -2 1 0\nc\n-1 0"})
        EXPECT_EQ(text_rewritten(text), clean) << text;
    EXPECT_EQ(text_rewritten("c 1 Intel Core\nc 2 x=red\nc 3 a\nc 4 a\nc p show 2 0\np cnf 4 1\n0"),
              "atom \"Intel Core\" x=red a a_4\naxiom 1: or()\nshow x=red\n");
}

TEST(DimacsReader, RefusesWhatDisagreesWithTheHeader) {
    expect_text_errors({
        {"p cnf 2 2\n1 2 0\n", "1:1: the header declares 2 clauses, but there are 1"},
        {"p cnf 2 2\n1 2\n-1 0\n", "2:4: the header declares 2 clauses, but there are 1: the 0"},
        {"p cnf 2 1\n1 0 2 0\n", "2:5: the header declares 1 clauses, but there are more"},
        {"p cnf 2 1\n1 -3 0\n", "2:3: the literal -3 is beyond the header's 2 variables"},
        {"p cnf 2 1\n1 2", "2:1: the last clause does not end with 0"},
        {"p cnf 2 1\n1 x 0", "2:3: expected a literal or 0, found 'x'"},
        {"c only a comment", "1:17: expected the line 'p cnf"},
        {"p cnf 3000000000 1", "1:7: expected the number of variables (from 0 to"},
        {"p edge 2 1\ne 1 2", "1:1: this is a graph"},
    });
}

} // namespace
} // namespace nogood::testing
