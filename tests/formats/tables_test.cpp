// CSV files as people save them.

#include "text_support.hpp"

#include <gtest/gtest.h>

namespace nogood::testing {
namespace {

std::string with_table(const std::string& model, const std::string& table) {
    return text_rewritten(model, {{"t", table}});
}

std::string as_utf16(std::string_view latin1) {
    std::string bytes = "\xFF\xFE";
    for (const char byte : latin1)
        bytes += {byte, '\0'};
    return bytes;
}

TEST(Tables, EverySavedFormGivesTheSameModel) {
    const std::string model = "for r in t: hyp up[r.name][r.rack] prob r.uptime";
    const std::string latin1 = "name,rack,uptime\nZo\xEB Lee,1,0.5\nBo,-2,0.25\n";
    for (const std::string& table : std::initializer_list<std::string>{
             "name,rack,uptime\nZoë Lee,1,0.5\nBo,-2,0.25",
             "name;rack;uptime\r\nZoë Lee;1;0,5\r\nBo;-2;0,25\r\n",
             "name\track\tuptime\nZoë Lee\t1\t0.5\nBo\t-2\t0.25\n",
             "sep=|\nname|rack|uptime\nZoë Lee|1|.5\nBo|-2|2.5e-1\n",
             "\"name\",\"rack\",\"uptime\"\n\"Zoë Lee\",\"1\",\"0,5\"\n\"Bo\",\"-2\",\"0,25\"\n",
             "Hosts in March\nname,rack,uptime\nZoë Lee,1,0.5\nBo,-2,0.25\n",
             "Hosts, March, 2024\n\nname,rack,uptime\nZoë Lee,1,0.5\nBo,-2,0.25\n",
             "Hosts,,2024\n,,\nname,rack,uptime\nZoë Lee,1,0.5\nBo,-2,0.25\n",
             "Hosts,March,\n,,\nname,rack,uptime\nZoë Lee,1,0.5\nBo,-2,0.25\n",
             "\n,name,rack,uptime,,\n,,,,,\n,Zoë Lee,1,0.5,,\n\n,Bo,-2,0.25,,\n,,,,,\n",
             " Name , RACK , uptime \n Zoë Lee , +1 , 50% \n Bo , −2.0 , 25 % \n",
             "\xEF\xBB\xBFname,rack,uptime\nZoe\xCC\x88 Lee,1,0.5\nBo,-2,0.25\n",
             "name,note,rack,uptime\nZoë Lee,\"a \"\"b\"\",\nc\",1,0.5\nBo,,-2,0.25\n",
             "name,rack,uptime\nZoë Lee,1,0.5\nBo,-2,0.25\n\nTotal:,-1,0.75\n", as_utf16(latin1)})
        EXPECT_EQ(with_table(model, table),
                  "hyp up[\"Zoë Lee\"][1] prob 0.5\nhyp up[Bo][-2] prob 0.25\n")
            << table;
}

TEST(Tables, AWideSheetGoesByKeyAndHeading) {
    const std::string model = "fact f[p][d] for p in rows(t), d in columns(t) where t[p][d] = x";
    for (const char* table : {"name,1,2\nAnn,x,\nBo,,x\n", ",1,2\nAnn,x\nBo,y,x\n"})
        EXPECT_EQ(with_table(model, table), "fact f[Ann][1]\nfact f[Bo][2]\n") << table;
}

TEST(Tables, AGridHasNoHeaderAndMayHaveEmptyRows) {
    const std::string model = "let g = grid(t, 3, 2)\n"
                              "fact f[i][j] for i in rows(g), j in columns(g) where g[i][j] = 7";
    for (const char* table : {"7,\n,\n.,7\n", "Puzzle\n7;0\n0;0\n0;7\n", "7,1,\n\n1,1,\n1,7,\n"})
        EXPECT_EQ(with_table(model, table), "fact f[1][1]\nfact f[3][2]\n") << table;
    EXPECT_EQ(with_table(model, "7,1\n1,7\n"), "1:1: this grid should have 3 rows, but it has 2");
    EXPECT_EQ(with_table(model, "7,1\n1,1,1\n1,7\n"),
              "2:5: row 2 has 3 cells, but the grid has 2 columns");
}

TEST(Tables, AFaultyCellIsNamedByRowAndColumn) {
    const std::string model = "var x in 0..9\ncon x < t.size[b]";
    for (const auto& [table, message] : std::initializer_list<std::pair<std::string, std::string>>{
             {"key,size\na,1\nb,\n", "3:3: row 3, column 2 ('size') is empty; in:2 needs it"},
             {"size,key\n,a\n1,b\n", "2:1: row 2, column 1 ('size') is empty, but this column"},
             {"key,size\nb,1\nb,2\n", "3:1: row 3, column 1 ('key') repeats the key 'b' of row 2"},
             {"key,size\nb,n/a\n", "2:3: row 2, column 2 ('size') holds 'n/a', where a number"},
             {"key,size\nb,1.5\n", "2:3: row 2, column 2 ('size') holds 1.5, but only a cost"},
             {"key,size\nb,\"1,200\"\n", "2:3: row 2, column 2 ('size') holds '1,200', which is d"},
             {"key;size\nb;1.200\n", "2:3: row 2, column 2 ('size') holds '1.200', which is doubt"},
             {"key,size\nb,1,200\n", "2:5: row 2, column 3 is filled, but the header"},
             {"key,size,size\nb,1,2\n", "1:10: row 1, column 3 repeats the heading 'size'"},
             {"key,size\nb,\"1\n", "2:3: the quotes of this cell are never closed"},
             {"1,2\n3,4\n", "1:1: this row holds numbers where a header would"},
             {"\n", "1:1: this table is empty"}})
        EXPECT_EQ(with_table(model, table).substr(0, message.size()), message);
    EXPECT_EQ(with_table(model, "key,size\na,\na,?\nb,3\n"), "var x in 0..9\ncon x < 3\n");
}

TEST(Tables, TimesAndTruthValuesCompareAsPeopleReadThem) {
    const std::string table = "name,at,ok\nAnn,10:00,TRUE\nBo,9:00,FALSE\n";
    EXPECT_EQ(with_table("fact f[r.name] for r in t, s in t where r.at < s.at", table),
              "fact f[Bo]\n");
    EXPECT_EQ(with_table("fact f[r.name] for r in t where r.ok = true", table), "fact f[Ann]\n");
}

TEST(Tables, FullWidthDigitsAreNumbers) {
    EXPECT_EQ(text_rewritten("var x in t.size", {{"t", "name,size\na,１２\nb,－３\n"}}),
              "var x in {-3, 12}\n");
}

} // namespace
} // namespace nogood::testing
