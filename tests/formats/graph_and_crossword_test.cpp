#include "formats/families/crossword_reader.hpp"
#include "formats/families/graph_reader.hpp"
#include "text_support.hpp"

#include <gtest/gtest.h>

namespace nogood::testing {
namespace {

using TextLines = std::vector<std::string>;

template <class Reader>
std::string refusal_by(Reader reader, const std::string& text) {
    try {
        reader(decode_source("input", text));
    } catch (const Error& error) {
        return placed_message(error.what(), error.place);
    }
    return "accepted";
}

TEST(GraphReader, MergesRepeatsAndWarnsOfLoops) {
    TextLines warnings;
    const Graph graph = read_graph(
        decode_source("input",
                      "c x\r\n\r\np col 4 5\r\ne 2 1\r\ne 1 2\r\ne 3 3\r\ne 3 3\r\ne 3 1 7"),
        [&](const std::string& message, const Place&) { warnings.push_back(message); });
    EXPECT_EQ(graph.vertex_count, 4);
    EXPECT_EQ(graph.edges, (std::vector<Graph::Edge>{{0, 1}, {0, 2}}));
    EXPECT_EQ(warnings, (TextLines{"self-loops are ignored", "edge weights are ignored"}));
}

TEST(GraphReader, RefusesWithThePlace) {
    const auto reader = [](const SourcePointer& source) { return read_graph(source, {}); };
    for (const auto& [text, start] : std::vector<std::pair<std::string, std::string>>{
             {"", "1:1: expected the header"},
             {"e 1 2", "1:1: expected the header"},
             {"p cnf 2 1", "1:3: expected 'edge'"},
             {"p edge 2 1\ne 1 3", "2:5: expected a vertex"},
             {"p edge 2 1\ne 0 1", "2:3: expected a vertex"},
             {"p edge 2 1\ne 1", "2:4: expected a vertex"},
             {"p edge 2 1\np edge 2 1", "2:1: expected an edge"},
             {"p edge 3 1\ne 1 2\ne 2 3", "1:10: the header declares 1 edges, but the file has 2"},
             {"p edge 3 2\ne 1 2\ne 2 1", "accepted"},
             {"p edge 3 2\ne 1 2", "1:10: the file has 1 edges, so it may be cut in half"},
             {"p edge 3 3\ne 1 2", "1:10: the header declares 3 edges, but the file has 1"}})
        EXPECT_EQ(refusal_by(reader, text).substr(0, start.size()), start);
}

TEST(WordList, FoldsCapitalsAndAccentsAndDropsTheRest) {
    const std::string list = "Éclair\neclair\ne\u0301clair\nAaron's\nAaron’s\nice cream\nR2D2\n\n"
                             "  NASA;50\nStraße\nŁódź\nМай\nviệt\t12\n";
    EXPECT_EQ(read_word_list(decode_source("input", list)),
              (TextLines{"eclair", "lodz", "nasa", "strasse", "viet", "май"}));
    EXPECT_THROW(read_word_list(decode_source("input", "1\n2\n")), Error);
}

TEST(WordList, TakesFlagsAndScoresAndRefusesIfMostIsLost) {
    const auto words = [](const SourcePointer& list) { return read_word_list(list); };
    for (const char* list :
         {"2\ncat/S\ndog/MS\n", "cat 50\ndog  2.5\n", "cat,noun\n\"dog\";noun\n"})
        EXPECT_EQ(words(decode_source("input", list)), (TextLines{"cat", "dog"}));
    EXPECT_TRUE(refusal_by(words, "cat,dog,are,ten\n").starts_with("1:5: 3 of 4 entries"));
    EXPECT_TRUE(refusal_by(words, "cat\ndog are\nten two\n").starts_with("2:1: 2 of 3 entries"));
}

TEST(Grid, TellsASpreadsheetFromSpacing) {
    for (const char* text :
         {"c\t\t\n\t#\t\n\t\tt\n", "c\t \t\r\n\t#\t\r\n\r\n\t\tt", "c\t.\t.\n.\t#\t.\n.\t.\tt\n",
          "\tc\t\t.\t.\t\n\t.\t\t#\t.\t\n\t.\t\t.\tt\t\n", "\tc..\n.#.\t\n\t\n..t\n"})
        EXPECT_EQ(read_grid(decode_source("input", text)), (TextLines{"c..", ".#.", "..t"}))
            << text;
    EXPECT_EQ(read_grid(decode_source("input", "#\t\n\t\n")), (TextLines{"#.", ".."}));
    EXPECT_TRUE(refusal_by(read_grid, "c\n\t#\n\t\tt\n").starts_with("2:1: this row has 2 cells"));
    EXPECT_TRUE(refusal_by(read_grid, "c\t\t.\n.\t#\t\n").starts_with("2:1: some open cells"));
}

TEST(Grid, TakesTheUsualMarks) {
    EXPECT_EQ(read_grid(decode_source("input", "#_É\n\n* ? -\n")), (TextLines{"#.e", "#.."}));
    EXPECT_TRUE(refusal_by(read_grid, "...\n..\n").starts_with("2:1: this row has 2 cells"));
    EXPECT_TRUE(refusal_by(read_grid, ".1.\n").starts_with("1:2: expected '.'"));
    EXPECT_TRUE(refusal_by(read_grid, "\n").starts_with("1:1: expected a grid"));
}

} // namespace
} // namespace nogood::testing
