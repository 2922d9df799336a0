// Tables that could be read in two ways: each is read rightly, or refused with what settles it.

#include "formats/stray_atoms.hpp"
#include "testing/property.hpp"
#include "text_support.hpp"

#include <fmt/format.h>

namespace nogood::testing {
namespace {

/// A model, its table `t`, and a part of what they expand to or of the refusal.
struct TableCase {
    std::string model;
    std::string table;
    std::string part;
};

/// A part that ends in a line end is the whole of an expansion.
void expect_readings(std::initializer_list<TableCase> cases, const TableTexts& more = {}) {
    for (const auto& [model, table, part] : cases) {
        TableTexts tables = more;
        tables.emplace_back("t", table);
        const std::string text = text_rewritten(model, tables);
        EXPECT_TRUE(part.ends_with('\n') ? text == part : text.find(part) != std::string::npos)
            << model << "\n"
            << table << "gave\n"
            << text << "\nand not\n"
            << part;
    }
}

const std::string cheap = "fact f[r.name] for r in t where r.price < 100";
const std::string pairs = "for (a, b) in t: fact f[a][b]";
const std::string keys = "fact f[rows(t)]";

TEST(TableDoubts, TheSeparatorIsTheOneThatExplainsMost) {
    expect_readings(
        {{cheap, "name,sizes (s;m),price\nP,s;m,300\nQ,m;l,7\n", "fact f[Q]\n"},
         {cheap, "name;price;to, from\nP;300;Rome, Bern\nQ;7,5;Oslo, Riga\n", "fact f[Q]\n"},
         {cheap, "name;text;price\nP;\"a, b\nc, d\ne,f\ng,h\";300\nQ;;7\n", "fact f[Q]\n"},
         {cheap, "Prices, May\nPrinted, today\nname;price\nQ;7,5\n", "fact f[Q]\n"},
         {cheap, "name, price, note\nP, 300, a;b\nQ, 7,\n", "fact f[Q]\n"},
         {cheap, "name,\tprice\nP,\t300\nQ,\t7\n", "fact f[Q]\n"},
         {pairs, "a,b;c\nd,e;f\n", "1:1: the cells of this table could be parted by semicolons"},
         {pairs, "key, tags\np, q;r\ns, u;v\n", "could be parted by semicolons or by commas"},
         {pairs, "sep=;\na,b;c\nd,e;f\n", "fact f[\"d,e\"][f]\n"},
         {keys, "name\nOrr, Al\nNg, Di\n", "2:1: the header may be this row or the one above"},
         {"fact f[t.name]", "name\nOrr, Al\nNg, Di\n", "needs double quotes"}});
}

TEST(TableDoubts, AFileNamedTsvIsPartedByTabs) {
    const auto symbols_of = [](const std::string& text) {
        const ModelData data{{{"t", decode_source("t.TSV.gz", text, 1, TextKind::table)}}};
        return read_problem({decode_source("in", "var p in rows(t)")}, {}, make_scope(data))
            .symbols();
    };
    EXPECT_EQ(symbols_of("name\nOrr, Al\nNg,Di\n"), (std::vector<std::string>{"Orr, Al", "Ng,Di"}));
    EXPECT_EQ(symbols_of("name,age\nAl,3\n"), std::vector<std::string>{"Al"});
}

PROPERTY(TableDoubts, cells_come_back_as_written_or_the_file_is_refused) {
    const char separator = *rc::gen::element(',', ';', '\t');
    const auto word =
        rc::gen::element<std::string>("p", "q r", "s,t", "u;v", "w, x", "y; z", "a\"b", "c,d;e");
    std::string table = fmt::format("first{}second\n", separator);
    std::string quoted = "first,second\n";
    for (int rows = *rc::gen::inRange(1, 6); rows > 0; --rows)
        for (const bool is_last : {false, true}) {
            const std::string text = *word;
            const std::string in_quotes = text == "a\"b" ? R"("a""b")" : '"' + text + '"';
            table += text.find(separator) == std::string::npos ? text : in_quotes;
            table += is_last ? '\n' : separator;
            quoted += in_quotes + (is_last ? '\n' : ',');
        }
    RC_LOG() << table;
    const std::string text = text_rewritten(pairs, {{"t", table}});
    RC_ASSERT(text == text_rewritten(pairs, {{"t", quoted}}) ||
              text.find("sep=") != std::string::npos);
}

TEST(TableDoubts, AHeaderThatMayBeDataIsRefused) {
    expect_readings(
        {{pairs, "p,q\nq,r\n", "1:3: this row may be data and no header, since 'q' is also"},
         {pairs, "al,3\ndi,8\n", "'3' is a number; write grid(t)"},
         {pairs, "h1,h2\nh3,h40\n", "'h1' looks like the cells below it"},
         {"fact f[r.1] for r in t", "al,3\ndi,8\n", "grid(t)"},
         {"var v in t", "al,0.5\ndi,8\n", "grid(t)"},
         {pairs, "al,TRUE\ndi,FALSE\n", "grid(t)"},
         {pairs, "k,l\nm,n\n", "grid(t)"},
         {keys, "al,3\ndi,8\n", "grid(t)"},
         {keys, "name,1,2\nal,3,4\n", "fact f[al]\n"},
         {keys, "1,al\n2,di\n", "grid(t)"},
         {"for p in t: fact f[p]", "n1\nn2\n", "grid(t)"},
         {"fact g[staff.name]\n" + pairs, "al,red\ndi,blue\n", "is a cell of another table"},
         {"for (a, b) in grid(t): fact f[a][b]", "al,3\ndi,8\n", "fact f[al][3]\nfact f[di][8]\n"},
         {pairs + "\ncolumn t.name key", "name,2024\ndi,8\n", "fact f[di][8]\n"},
         {pairs, "from,to\np,q\n", "fact f[p][q]\n"},
         {pairs, "x1,x2\n0,1\n", "fact f[0][1]\n"},
         {keys, "town,A,B\nA,0,1\nB,1,0\n", "fact f[A]\nfact f[B]\n"}},
        {{"staff", "name\nal\ndi\n"}});
}

TEST(TableDoubts, TitlesNotesAndSecondHeadersAreNoRows) {
    const std::string titled = "Links,May\n\nfrom,to\np,q\nr,s\n";
    expect_readings(
        {{pairs, titled, "1:1: the header may be this row or the one below it"},
         {"column t.from key\n" + pairs, titled, "fact f[p][q]\nfact f[r][s]\n"},
         {"fact f[t.to]", titled, "fact f[q]\nfact f[s]\n"},
         {pairs, "Hours,May\nname,hours\nal,3\n", "the header may be this row or the one below"},
         {pairs, "Links\nfrom,to\np,q\n", "fact f[p][q]\n"},
         {keys, "name,n\nal,3\nname,n\ndi,8\n", "3:1: this row repeats the header in row 1"},
         {keys, "name,n\nal,3\ndi,8\n\nSource: payroll\n", "5:1: this may be a note under"}});
}

TEST(TableDoubts, AGridKeepsItsRowsAndColumns) {
    const auto size_of = [](const std::string& grid) {
        return fmt::format(
            "let g = {}\nfact f[sum(1 for i in rows(g))][sum(1 for j in columns(g))]", grid);
    };
    const std::string unsized = size_of("grid(t)");
    const std::string first = "let g = grid(t, 2, 2)\nfact f[g[1][1]]";
    expect_readings(
        {{unsized, ",5,\n4,,\n,,\n", "fact f[3][3]\n"},
         {unsized, "5,,\n,,\n,,\n", "fact f[3][3]\n"},
         {unsized, "5,,,\n,,,4\n", "fact f[2][4]\n"},
         {unsized, "Miles,\n0,4\n4,0\n", "fact f[2][2]\n"},
         {unsized, "0,4,\n4,0,\n", "fact f[2][2]\n"},
         {unsized, "1,2,3\n4,5,6\n,,\n", "3:1: this empty row may or may not"},
         {unsized, "1,,\n,2,\n", "this empty column may or may not"},
         {unsized, "1,,\n\n,,3\n", "3:1: the empty line above this row may"},
         {unsized, "door,\nwall,exit\n", "1:1: this may be a title or the grid's first"},
         {first, "door,\nwall,exit\n", "fact f[door]\n"},
         {first, "door,\n1,2\n", "fact f[door]\n"},
         {first, "Maze,\ndoor,\nwall,exit\n", "fact f[door]\n"},
         {first, "door,\nwall,exit\n,\n,\n", "this may be a title"}});
}

TEST(TableDoubts, TotalsAreLeftOutOrRefused) {
    const std::string total = "fact f[sum(r.n for r in t)]";
    const std::string across = "fact f[sum(t[a][c] for c in columns(t))]";
    expect_readings(
        {{total, "k,n\na,4\nb,5\nTOTAL,9\n", "fact f[9]\n"},
         {total, "k;n;p\na;4;0,1\nb;5;0,2\nSumme;9;0,3\n", "fact f[9]\n"},
         {total, "id,k,n\n1,a,4\n2,b,5\n,Total cost,9\n", "fact f[9]\n"},
         {"column t.k text\n" + total, "k,n\na,4\nb,5\nTotal,9\n", "fact f[9]\n"},
         {total, "k,n\na,4\nb,5\nTotal,8\n", "4:1: this row is labelled like a total"},
         {keys, "k,n\na,4\nb,5\nTotal,=SUM(B2:B3)\n", "4:1: this row is labelled like a total"},
         {total, "n,k\n4,a\n5,b\n9,Total(kg)\n", "fact f[9]\n"},
         {total, "k,n\na,4\nb,6\nAverage,5\n", "4:1: this row is labelled like a total"},
         {total, "k,n\na,4\nTotal,5\nTotal,9\n", "3:1: this row is called a total, and so"},
         {total, "k,n\na,4\nb,5\n,9\n", "4:1: this last row has no name"},
         {total, "k,n\na,4\nb,5\nSubtotal,9\nc,1\n", "4:1: this row holds the totals of other"},
         {total, "k,n\nTotal,9\na,4\nb,5\n", "2:1: this row holds the totals of other"},
         {total, "k,n\na,4\nTotal Recall,1\nb,5\n", "fact f[10]\n"},
         {total, "k,n\na,4\nb,5\nc,9\n", "fact f[18]\n"},
         {"fact f[t.n[total]]", "k,n\nleast,4\ntotal,70\n", "fact f[70]\n"},
         {"fact f[t.n[Total]]", "k,n\na,4\nTotal,4\n", "fact f[4]\n"},
         {across, "k,mon,tue,Total\na,4,5,9\n", "fact f[9]\n"},
         {across, "k,mon,tue,Total\na,4,5,8\n", "2:7: this column is called a total"}});
}

const std::string sum_of_n = "fact f[sum(r.n for r in t)]";

TEST(TableDoubts, ARealRowIsNotDroppedAsATotal) {
    const std::string doubt = "this row may hold the totals";
    expect_readings(
        {{sum_of_n, "k,n\nBasic,10\nPlus,20\nTotal Care,30\n", doubt},
         {sum_of_n, "k,n\nBasic,10\nTotal Care,30\nPlus,20\n", "fact f[60]\n"},
         {sum_of_n, "k,n\na,3\nb,4\nColgate Total,7\n", doubt},
         {sum_of_n, "k,n\nAnn,20\nBen,20\nSuma,40\n", doubt},
         {sum_of_n, "k,n\nBP,150\nTotal,150\n", "3:1: this row is labelled like a total"},
         {sum_of_n, "k,n\nBP,150\nTotal,120\nShell,90\n", "fact f[360]\n"},
         {sum_of_n, "id,cover,n\n1,partial,10\n2,partial,10\n3,total,20\n", "fact f[40]\n"},
         {sum_of_n, "id,k,n\n1,a,10\n2,b,10\n3,Total,20\n", "labelled like a total"},
         {sum_of_n, "id,k,n\n1,a,1\n2,a,2\n3,b,4\n4,Total,7\n", "labelled like a total"},
         {sum_of_n, "n,k\n1,a\n2,a\n3,Total\n", "fact f[3]\n"},
         {sum_of_n, "k,n\na,1\nb,2\nTotal knee replacement,9000\n", "fact f[9003]\n"},
         {sum_of_n, "id,k,n\n1,a,3\n2,b,4\n3,Colgate Total,5\n", "fact f[12]\n"},
         {sum_of_n, "k,n\na,1\nb,2\nAll Saints,9\n", "fact f[12]\n"}});
}

TEST(TableDoubts, ATotalMayHoldAveragesSharesAndCounts) {
    const std::string both = "fact f[a]\nfact f[b]\n";
    expect_readings({{keys, "k,n,m\na,10,2\nb,20,3\nTotal,30,2.5\n", both},
                     {keys, "k,mon,tue\na,x,x\nb,,x\nTotal,1,2\n", both},
                     {keys, "k,n\na,33.3%\nb,33.3%\nc,33.3%\nTotal,100.0%\n", both + "fact f[c]\n"},
                     {keys, "k,n,m\na,10,2\nb,20,3\nTotal,30,9\n", "labelled like a total"}});
}

TEST(TableDoubts, ATotalByAnotherNameIsNotAddedIn) {
    for (const std::string label : {"All", "All items", "Overall", "Sum of qty", "Tot.", "Σ"})
        expect_readings({{sum_of_n, "k,n\na,1\nb,2\nc,4\n" + label + ",7\n", "5:1: this row may"}});
    const std::string across = "fact f[sum(t[p][c] for p in rows(t), c in columns(t))]";
    expect_readings(
        {{sum_of_n, "k,n\na,1\nb,2\nc,4\nYhteensä,7\n", "fact f[7]\n"},
         {sum_of_n, "k,n\na,1\nb,2\nc,4\nd,1\ne,1\nJumlah,9\n", "7:1: this row may hold"},
         {sum_of_n, "k,n\na,10\nb,20\n,30\nc,1\nd,2\n,3\n", "4:1: this row holds the totals"},
         {sum_of_n, "k,n\na,9\nEast Total,9\nb,5\nWest Total,5\n", "5:1: this row may hold"},
         {sum_of_n, "k,n\na,1\n,2\n,3\nb,4\n", "fact f[10]\n"},
         {sum_of_n, "d,k,n\nx,a,10\ny,b,20\nAll,All,30\n", "4:1: this row may hold"},
         {sum_of_n, "k,n\na,10\nb,20\nc,6\nAvg,12\n", "5:1: this row is labelled"},
         {sum_of_n, "k,n\na,10\nb,20\nSubtotal,31\nc,6\nd,1\n", "4:1: this row is called a total"},
         {sum_of_n, "k,n\na,10\nb,20\nTotal,31\nAvg,15\n", "5:1: this row is labelled"},
         {across, "k,Total,mon,tue\na,3,1,2\nb,7,3,4\n", "fact f[10]\n"},
         {across, "k,mon,tue,Total,limit\na,1,2,3,9\n", "this column is called a total"},
         {"fact f[t.Total[a]]", "k,mon,tue,Total,limit\na,1,2,3,9\n", "fact f[3]\n"},
         {across, "k,BP,Total,Shell\na,1,2,4\nb,3,3,3\n", "fact f[16]\n"}});
}

TEST(TableDoubts, AFirstRowOfNamesIsNotLostAsAHeader) {
    expect_readings({{keys, "Ann,7,8\nBen,3,4\nCy,1,1\n", "grid(t)"},
                     {keys, "Ann,1,2,3\nBen,3,4,5\n", "grid(t)"},
                     {keys, "Ann,n/a\nBen,3\nCy,4\n", "grid(t)"},
                     {pairs, "Paris,Lyon\nNice,Metz\nMetz,Pau\n", "grid(t)"},
                     {keys, "Name,1,2,3\nBen,3,4,5\n", "fact f[Ben]\n"},
                     {keys, "crew,1,2,3\nBen,3,4,5\n", "fact f[Ben]\n"},
                     {keys, "Crew,2024,2025\nBen,3,4\n", "fact f[Ben]\n"},
                     {keys, "Crew,1,2,3,4\nBen,3,4,5,6\n", "fact f[Ben]\n"},
                     {pairs, "From,To\nNice,Metz\nMetz,Pau\n", "fact f[Nice][Metz]"},
                     {pairs, "Author,Book\nEco,Baudolino\n", "fact f[Eco][Baudolino]\n"}});
}

TEST(TableDoubts, ACellThatAVariableChoosesIsCheckedLikeAnyOther) {
    const std::string start = "var p in rows(t)\nvar d in columns(t)\ncon ";
    const std::string marks = "name,mon,tue\nAl,x,o\nDi,o,X\n";
    const std::string sparse = "name,mon,tue\nAl,3,\nDi,,4\n";
    const std::string blank = "is empty";
    expect_readings(
        {{start + "t[Al][d] != off", "name,mon,tue,wed\nAl,off,OFF,early\n", "holds 'OFF'"},
         {start + "t[p][d] = x", marks, "holds 'X'"},
         {start + "t[p][d] in {x}", marks, "holds 'X'"},
         {start + "t[p][d] in {x, X}", marks, "if(d = mon, "},
         {start + "t[p][d] = x | t[p][d] = X", marks, "if(d = mon, "},
         {start + "t[p][d] = x", "name,mon,tue\nAl,x,\nDi,,x\n", "if(d = mon, "},
         {start + "t[p][mon] in {3, 4}", sparse, "if(p = Al, 3, \"\")"},
         {start + "t[p][d] != 3", sparse, "if(d = mon, "},
         {start + "t[p][d] != 3", "name,mon,tue\nAl,n/a,\nDi,,4\n", "holds 'n/a'"},
         {start + "t[p][d] != 0", sparse, blank},
         {start + "t[p][d] in 0..3", sparse, blank},
         {start + "t[p][d] < 4", sparse, blank},
         {start + "t[p][d] + 1 = 4", sparse, blank},
         {start + "t.mon[p] = 3", sparse, blank}});
}

TEST(TableDoubts, ThousandsAreNotTakenForDecimals) {
    const std::string doubtful = "which is doubtful";
    expect_readings({{cheap, "name,on,price\nP,\"3,4\",\"2,500\"\n", doubtful},
                     {cheap, "name;v;price\nP;3.4;2.500\n", doubtful},
                     {cheap, "name;price\nP;2,500\nQ;700\n", doubtful},
                     {"fact f[1000 * t.price[P]]", "name,price\nP,2.500\nQ,1.200.000\n", doubtful},
                     {cheap, "name;price\nP;2,500\nQ;700,5\n", "fact f[P]\n"},
                     {cheap, "name;price;kg\nP;1,200;2,5\nQ;50;1\nR;950;3\n", doubtful},
                     {cheap, "name,price\nP,1.200\nQ,50\n", doubtful},
                     {cheap, "name,price\nP,1.234\nQ,950\n", doubtful},
                     {cheap, "name,price\nP,1.125\nQ,2\n", "fact f[P]\nfact f[Q]\n"},
                     {cheap, "name;price;kg\nP;1,200;2,5\n", "fact f[P]\n"},
                     {cheap, "name;price\nP;2,5000\n", "fact f[P]\n"},
                     {cheap, "name,price\nP,2.500\n", "fact f[P]\n"},
                     {cheap, "name,price\nP,0.00012345678901234567\n", "fact f[P]\n"},
                     {cheap, "name,price\nP,1.23456789e-12\n", "a decimal has at most 18 places"}});
}

TEST(TableDoubts, AWordIsNotComparedWithANumber) {
    const std::string refusal = "but is compared with a number";
    const auto where = [](const std::string& test) {
        return "let g = grid(t)\nfact f[i][j] for i in 1..2, j in 1..2 where g[i][j] " + test;
    };
    expect_readings(
        {{"fact f[r.k] for r in t where r.n != 0", "k,n\na,1\nb,n/a\n", "3:3: row 3, column 2"},
         {"fact f[r.k] for r in t where r.n in 1..9", "k,n\na,1\nb,2 kg\n", refusal},
         {"fact f[r.k] for d in 1..2, r in t where r.n = d", "k,n\na,1\nb,2nd\n", refusal},
         {"fact f[r.k] for r in t where r.n != \"n/a\" & r.n != 0", "k,n\na,1\nb,n/a\n",
          "fact f[a]\n"},
         {"fact f[r.k] for n in t.n, r in t where r.n = n", "k,n\na,1\nb,Lab\n",
          "fact f[a]\nfact f[b]\n"},
         {"fact f[r.k] for r in t where r.ok = true", "k,ok\na,yes\n", "neither TRUE nor FALSE"},
         {"var p in t.k\ncon t.n[p] != 0", "k,n\na,n/a\nb,1\n", refusal},
         {"var p in t.k\nvar x in 0..9\ncon (p, x) in t", "k,n\na,2\nb,1\nc,?\n",
          "4:3: row 4, column 2 ('n') holds '?', where a number is needed"},
         {where("!= 0"), "0,n/a\n3,0\n", refusal},
         {where("!= 0"), "0,\n3,0\n", "is empty, " + refusal},
         {where("in 1..9"), "0,l\n3,0\n", refusal},
         {where("in 1..9"), ".,x\n3,\n", "fact f[2][1]\n"},
         {where("= 3"), ".,\n3,#\n", "fact f[2][1]\n"}});
}

TEST(TableDoubts, ATestThatNoRowCouldPassIsRefused) {
    const std::string table = "name,kind\nA,board\nB,fan\n";
    expect_readings({{"for r in t where r.kind != pump: fact f[r.name]", table, "fact f[B]"},
                     {"for p in t.name where p != A & p != \"C\": fact f[p]", table, "fact f[B]\n"},
                     {"for r in t where r.kind = baord: fact f", table, "did you mean 'board'?"},
                     {"for r in t where kind = fan: fact f", table, "1:25: 'kind' and 'fan' are"},
                     {"for p in t.name where p != q: fact f", table, "1:28: 'q' is not bound"}});
}

TEST(TableDoubts, AValueWithNoRowMustBeTestedFor) {
    const std::string table = "name,hours\nday,8\nnight,9\n";
    const std::string start = "var w in {t.name, off}\n";
    expect_readings({{start + "minimize t.hours[w]", table, "2:18: this can be 'off'"},
                     {start + "atom a\ncon a -> t.hours[w] > 8", table, "this can be 'off'"},
                     {start + "minimize if(w = off, 0, t.hours[w])", table, "minimize if("},
                     {start + "con t.hours[w] > 8 | w = off", table, "| w = off"}});
}

TEST(TableDoubts, TwoSpellingsInAColumnOfNamesAreRefused) {
    for (const std::string slip : {"CPU", "cpu.", "ｃｐｕ"})
        for (const char* model :
             {"for k in t.kind: atom has[k]", "fact has[r.kind] for r in t", "var v in t",
              "fact f[a.name] for a in t, b in t where a.kind = b.kind & a.name != z & b.name = z",
              "fact has[r.name] for r in t where r.kind = cpu",
              "fact has[r.name] for r in t where r.kind in {cpu, fan}",
              "var p q in t.name\ncon t.kind[p] = t.kind[q]"}) {
            const std::string table = "name,kind\nw,fan\nx," + slip + "\nz,cpu\n";
            expect_readings({{model, table, "'" + slip + "'"},
                             {model, table, "'cpu'"},
                             {model, table, "'column t.kind text'"}});
            EXPECT_NO_THROW(
                problem_of_text(model + std::string("\ncolumn t.kind text"), {{"t", table}}));
        }
    const std::string ids = "id,n\n007,1.5\n7,1.50\n8,2\n9,2.0\n";
    expect_readings(
        {{"fact f[r.id] for r in t", ids, "holds '007', and row 3 holds '7'"},
         {"for r in t { let i = r.id; fact f[i] }", ids, "holds '007', and row 3 holds '7'"},
         {"var x in {r.id for r in t}", ids, "holds '007', and row 3 holds '7'"},
         {"fact f[t.n[7]]", ids, "holds '007', and row 3 holds '7'"},
         {"for a in t, b in t where a.n < b.n: fact f", ids, "holds '1.5', and row 3 holds '1.50'"},
         {"fact f[sum(r.id + 2 * r.n for r in t where r.n = 2 | r.n <= 1.5)]", ids, "fact f[45]\n"},
         {"fact f[r.k] for r in t where r.note != \"\"", "k,note\na,ok\nb,OK\n",
          "fact f[a]\nfact f[b]\n"}});
}

TEST(TableDoubts, ANameThatNearlyMatchesIsRefused) {
    const std::string marks = "name,mon,tue\nAl,v,\nDi,,V\n";
    const std::string off = "fact f[p][d] for p in rows(t), d in columns(t) where t[p][d] ";
    const std::string colours = "name,colour\nAl,Red\n";
    const std::string start = "var c in {red, blue}\nvar p in t.name\n";
    const std::string red =
        "2:4: row 2, column 2 ('colour') holds 'Red', but is compared with 'red'";
    expect_readings(
        {{off + "= v # and not = V", marks, "3:5: row 3, column 3 ('tue') holds 'V'"},
         {off + "in {v}", marks, "3:5: row 3, column 3 ('tue') holds 'V'"},
         {off + "in {v, V}", marks, "fact f[Al][mon]\nfact f[Di][tue]\n"},
         {off + "= v | t[p][d] = V", marks, "fact f[Al][mon]\nfact f[Di][tue]\n"},
         {off + "= v\ncolumn t.tue text", marks, "fact f[Al][mon]\n"},
         {"fact f[r.name] for r in t where r.colour = red", colours, red},
         {"fact f[a.name] for a in u, b in t where a.name = b.name", "name\nZed\nDI\n",
          "holds 'Di', but is compared with 'DI' in t.csv:3"},
         {start + "con c = t.colour[Al]", colours, red},
         {start + "con c = t.colour[p]", colours, red},
         {start + "con t.colour[p] in {red}", colours, red},
         {start + "con c in t.colour", colours, red},
         {start + "con (p, c) in t", colours, red},
         {start + "con count([c], t.colour[Al]) = 1", colours, red},
         {start + "var v in t\ncon v.colour = c", colours, red},
         {"var c in {red}\ncon t.n[c] = 1", "colour,n\nRed,1\n", "holds 'Red'"},
         {"for (a, b) in t: rule r[b] <- r[a]", "from,to\np,q\nQ,s\n", "3:1: row 3, column 1"},
         {"fact r[t.to]\nrule g <- r[q]", "from,to\np,Q\n", "2:3: row 2, column 2"},
         {"var n in {t.from, t.to}", "from,to\np,q\nQ,s\n", "holds 'q', but is compared with 'Q'"},
         {"fact f[r.job][r.on] for r in t", "job,on\nA,a\n", "fact f[A][a]\n"}},
        {{"u", "name\nAl\nDi\n"}});
}

TEST(TableDoubts, ASetHoldsEachRowOnce) {
    const std::string table = "a,b,c\np,1,x\np,1,y\n";
    expect_readings(
        {{"let s = {(r.a, r.b) for r in t}\nfact f[sum(b for (a, b) in s)]", table, "fact f[1]\n"},
         {"rel s = {(r.a, r.b) for r in t}\nfact f[sum(b for (a, b) in s)]", table, "fact f[1]"},
         {"fact f[sum(b for (a, b) in {1 2, 1 2})]", table, "fact f[2]\n"},
         {"fact f[sum(r.b for r in t)]", "a,b\np,1\np,1\n", "fact f[2]\n"}});
}

TEST(ColumnStatement, TextKeepsCellsAsTheyAreSpelled) {
    const std::string table = "code,n\n0042,1\n\"2.50\",2\n42,3\n";
    const std::string text = "column t.code text\n";
    expect_readings(
        {{text + "var x in t.code", table, "var x in {\"0042\", \"2.50\", \"42\"}\n"},
         {"fact f[t.n[\"0042\"]]\n  COLUMN t.1 Text", table, "fact f[1]\n"},
         {"column t.1 text\nfact f[grid(t)[1][1]]", "01,2\n3,4\n", "fact f[\"01\"]\n"},
         {text + "fact f[r.n] for r in t where r.code = 42", table, "put that in quotes"},
         {"fact f[r.n] for r in t where r.code = \"0042\"", "code,n\n0042,1\n",
          "write 'column t.code text'"},
         {text + "fact f[r.n] for s in u, r in t where r.code = s.code", table,
          "write 'column u.code text'"}},
        {{"u", "code\n7\n0042\n"}});
}

TEST(ColumnStatement, KeyChoosesTheColumnOfLookUps) {
    const std::string table = "note,name,size\nnew,a,1\n,b,2\n";
    const std::string key = "column t.name key\n";
    expect_readings({{key + "fact f[t.size[b]][t[a][size]]", table, "fact f[2][1]\n"},
                     {keys + "\n" + key, table, "fact f[a]\nfact f[b]\n"},
                     {key + "fact f[columns(t)]", table, "fact f[note]\nfact f[size]\n"},
                     {"fact f[t.size[b]]", table, "'column t.NAME key' chooses another"},
                     {"fact f[t.n[b]]", "id,name,n\n1,b,2\n", "'column t.name key' makes that"}});
}

TEST(ColumnStatement, IsNeverIgnored) {
    const std::string table = "name,size\na,1\n";
    expect_readings({{"column s.name key", table, "1:8: there is no table 's'"},
                     {"column t.nmae key", table, "1:10: t.csv has no column 'nmae'"},
                     {"column t.3 text\n" + keys, table, "1:10: t.csv has no column '3'"},
                     {"column t.name dmy", table, "1:15: expected 'text' or 'key'"},
                     {"column t.name key\ncolumn t.size key", table, "2:10: this table already"},
                     {"column t.1 key\nlet g = grid(t)", table, "1:10: a grid has no key"},
                     {"for i in 1..2 {\ncolumn t.name key\n}", table, "cannot stand in a loop"},
                     {"var column in 0..1\ncon (1 =\ncolumn )", table, "con 1 = column"}});
}

TEST(TableDoubts, ASlipInAClosedAtomDrawsAWarning) {
    for (const char* slip : {"E-1O2", "E-120", "E-12", "e-102"}) {
        std::string warnings;
        warn_of_misspelt_atoms(problem_of_text(fmt::format(
                                   "hyp f[\"E-102\"]\nrule f[top] <- f[\"{}\"]\nclosed f", slip)),
                               warnings_into(warnings));
        EXPECT_NE(warnings.find(fmt::format("nothing can derive 'f[\"{}\"]', and nothing uses "
                                            "'f[\"E-102\"]'",
                                            slip)),
                  std::string::npos)
            << warnings;
    }
}

} // namespace
} // namespace nogood::testing
