// What the fuzzer of each reader does with its bytes.

#include "findings.hpp"
#include "formats/answers/answer_reader.hpp"
#include "formats/command_reader.hpp"
#include "formats/dimacs/reader.hpp"
#include "formats/dimacs/sat_answer.hpp"
#include "formats/families/crossword_reader.hpp"
#include "formats/families/graph_reader.hpp"
#include "formats/families/netlist_reader.hpp"
#include "formats/families/orlib_reader.hpp"
#include "formats/input/decompress.hpp"
#include "formats/input/source.hpp"
#include "formats/text/writer.hpp"
#include "formats/xcsp3/reader.hpp"
#include "grammars/spelling.hpp"

#include <sstream>

namespace nogood {
namespace {

void ignore_warning(const std::string& /*message*/, const Place& /*place*/) {}

/// A few bytes can ask for millions of things, which is allowed and only slows the fuzzer.
bool has_long_number(const SourcePointer& source, int most_digits) {
    int digits = 0;
    for (const char byte : source->text())
        if ((digits = byte >= '0' && byte <= '9' ? digits + 1 : 0) > most_digits)
            return true;
    return false;
}

std::string written(const Problem& problem) {
    std::ostringstream out;
    write_text(out, problem);
    return out.str();
}

void require_round_trip(const Problem& problem) {
    const std::string text = written(problem);
    try {
        const std::string again = written(read_problem({decode_source("written", text)}));
        require(again == text, "this does not read back:\n" + text + "It gives:\n" + again);
    } catch (const Error& error) {
        require(false, "this does not read back:\n" + text + error.what());
    }
}

Problem sample_problem() {
    return read_problem({decode_source(
        "sample", "var x in -1..3\nvar c in {red, \"sky blue\"}\nvar v in {(0, 1), (1, red)}\n"
                  "hyp a \"7\" y=2\n")});
}

} // namespace

void fuzz_input(const std::string& bytes) {
    constexpr std::size_t small_limit = 1 << 20;
    try {
        decompress(bytes, small_limit);
    } catch (const Error&) {
        return;
    }
    try_reading(bytes, [](const SourcePointer& source) {
        std::string_view text = source->text();
        require(text.empty() || text.back() == '\n', "no last line end");
        require(text.find('\r') == std::string_view::npos, "a carriage return");
        while (const std::size_t length = syntax::first_character(text).length)
            text.remove_prefix(length);
        require(text.empty(), "text that is not UTF-8");
    });
}

void fuzz_text(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) {
        if (detect_format(*source) == InputFormat::text)
            require_round_trip(read_problem({source}, ignore_warning, small_scope()));
    });
}

void fuzz_model(const std::string& bytes) {
    const auto table = [](const char* text) { return decode_source("table", text); };
    static const ModelData data{
        .tables = {{"t", table("name,size,odds,note\nann,1,0.5,\nb o,-2,1,x\ncy,1,25%,3\n")},
                   {"link", table("from,to\nann,cy\ncy,ann\ncy,1\n")},
                   {"g", table("1,,2\n3,4,\n")}}};
    try_reading(bytes, [](const SourcePointer& source) {
        if (detect_format(*source) == InputFormat::text)
            require_round_trip(read_problem({source}, ignore_warning, small_scope(data)));
    });
}

void fuzz_table(const std::string& bytes) {
    for (const char* model :
         {"for r in t: hyp up[r.1] prob r.odds", "for (a, b) in t: rule r[a] <- r[b]",
          "var p in t.name\nminimize t.size[p]", "var v in t\ncon v.1 != v.2",
          "fact f[p][d] for p in rows(t), d in columns(t) where t[p][d] != \"\"",
          "let g = grid(t)\nvar i in rows(g)\nvar j in columns(g)\nshow cell = g[i][j]",
          "let g = grid(t, 3, 2)\nfact f[i] for i in 1..3 where g[i][2] in 1..9"})
        try_reading(model, [&](const SourcePointer& source) {
            const ModelData data{{{"t", decode_source("t.csv", bytes, 1, TextKind::table)}}};
            require_round_trip(read_problem({source}, ignore_warning, small_scope(data)));
        });
}

void fuzz_dimacs(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) {
        Problem problem;
        if (has_long_number(source, 3))
            return;
        DimacsNotes notes;
        read_dimacs(source, problem, ignore_warning, notes);
        show_underscored(problem, notes);
        if (problem.counting_terms().doubts.empty())
            require_round_trip(problem);
    });
}

void fuzz_xcsp3(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) {
        Problem problem;
        Intake intake(problem, true);
        if (!has_long_number(source, 2))
            read_xcsp3(source, intake);
        intake.settle();
    });
}

void fuzz_flatzinc(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) {
        if (detect_format(*source) == InputFormat::flatzinc && !has_long_number(source, 3))
            require_round_trip(read_problem({source}, ignore_warning));
    });
}

void fuzz_graph(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) { read_graph(source, ignore_warning); });
}

void fuzz_words(const std::string& bytes) {
    try_reading(bytes, [](const SourcePointer& source) { read_word_list(source); });
}

void fuzz_grid(const std::string& bytes) {
    try_reading(bytes, read_grid);
}

void fuzz_netlist(const std::string& bytes) {
    try_reading(bytes, read_netlist);
}

void fuzz_orlib(const std::string& bytes) {
    try_reading(bytes, read_orlib_cover);
}

void fuzz_command(const std::string& bytes) {
    static const Problem problem = sample_problem();
    try_reading(bytes, [](const SourcePointer& source) { read_command(source, problem); });
}

void fuzz_answer(const std::string& bytes) {
    static const Problem sample = sample_problem();
    try_reading(bytes, [](const SourcePointer& source) {
        Problem problem = sample;
        for (const PrintedSolution& solution : read_answer(source).solutions)
            read_contents(solution, problem);
    });
}

void fuzz_sat_answer(const std::string& bytes) {
    static const SourcePointer cnf =
        decode_source("cnf", "c 1 x=1\nc 2 a\np cnf 3 2\n1 2 0\n-1 3 0");
    try_reading(
        bytes, [](const SourcePointer& source) { decode_sat_answer(cnf, source, ignore_warning); });
}

} // namespace nogood
