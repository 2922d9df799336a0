#include "common/tool.hpp"
#include "solving/parts.hpp"

#include <boost/algorithm/string/split.hpp>

namespace nogood {
namespace {

Part parse_part(const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string::npos)
        throw Error("'" + text + "' is not of the form I/N, such as 0/4");
    const auto count = CommandLine::parse_integer(text.substr(slash + 1), 1, most_parts);
    const auto index = CommandLine::parse_integer(text.substr(0, slash), 0, count - 1);
    return {static_cast<int>(index), static_cast<int>(count)};
}

void add_search_options(CommandLine& line, SolveRequest& request) {
    SolveOptions& options = request.options;
    std::vector<std::pair<std::string, std::string>> algorithms;
    for (const std::string& name : algorithm_names())
        algorithms.emplace_back(name, name);
    line.choice("algorithm", options.algorithm, algorithms, "how to search");
    line.choice<VariableOrder>("order", options.order,
                               {{"lex", VariableOrder::lex},
                                {"degree", VariableOrder::degree},
                                {"dom", VariableOrder::dom},
                                {"dom-wdeg", VariableOrder::dom_wdeg}},
                               "which variable comes next");
    line.flag("match-and-store", options.match_and_store,
              "gen-*: keep each match of a generalised nogood as an ordinary one");
    line.flag("print-nogoods", request.print_nogoods,
              "ng-*, gen-*: print each learned nogood on standard error");
    line.choice<bool>("translation", options.negative_translation,
                      {{"positive", false}, {"negative", true}}, "tms, ddb: which clauses");
    line.option(
        "without", "NAME,...",
        [&options](const std::string& text) {
            boost::split(options.without, text, [](char c) { return c == ','; });
        },
        "auto: do without these techniques, to see what they are worth");
    line.seed(options.seed);
    line.threads(options.threads);
    line.option(
        "part", "I/N",
        [&request](const std::string& text) {
            request.options.part = parse_part(text);
            request.is_part = true;
        },
        "solve only part I, from 0, of N disjoint parts");
}

int solve_as_asked(int argc, const char* const* argv) {
    SolveRequest request;
    bool merges = false;
    std::vector<std::string> part_files;
    bool all = false;
    CommandLine line("Usage: csp-solve [OPTION...] [FILE...]\n"
                     "Finds one, some, all or the best of a constraint problem's solutions.",
                     "  csp-gen queens --size 8 | csp-solve --count");
    line.integer("solutions,n", "N", request.wanted, 1, INT64_MAX, "list up to N solutions");
    line.flag("all", all, "list every solution");
    line.flag("count", request.count, "count the solutions without listing them");
    line.integer("sample", "N", request.samples, 1, INT64_MAX,
                 "draw N solutions at random, each with the same chance");
    line.memory(request.options.counting_memory);
    line.time_limit(request.time_limit);
    line.work_limit(request.work_limit);
    line.text("summary", "FILE", request.summary_file, "add a row for this run to a CSV file");
    using Style = decltype(request.style);
    line.choice<Style>("output", request.style,
                       {{"csp", SolutionStyle::csp},
                        {"xcsp3", SolutionStyle::xcsp3},
                        {"dimacs", SolutionStyle::dimacs},
                        {"flatzinc", FlatZincStyle{}},
                        {"grid", TableStyle::grid},
                        {"csv", TableStyle::csv}},
                       "how to spell a solution");
    request.input.add_options(line);
    request.answer.add_options(line);
    add_search_options(line, request);
    line.flag("merge", merges, "the files are the answers of parts; print that of the whole");
    line.list("to-do", "FILE", part_files,
              "given for each part in order: list the parts whose answers these still lack");
    request.input.files = line.parse(argc, argv);

    if (merges) {
        if (request.wanted || all || request.count || request.samples || request.is_part ||
            !part_files.empty() || request.style != Style(SolutionStyle::csp) ||
            !request.input.definitions.empty() || !request.input.tables.empty())
            throw Error("--merge takes only the parts' answers, which say what was asked");
        return merge_answers(request.input.files, request.answer);
    }
    if (request.is_part && !part_files.empty())
        throw Error("--to-do cannot go with --part");
    request.is_part = request.is_part || !part_files.empty();
    if (request.wanted && (all || request.count))
        throw Error("-n cannot go with --all or --count");
    if (request.samples && (request.wanted || all || request.count || request.is_part))
        throw Error("--sample cannot go with -n, --all, --count or --part");
    if (all)
        request.wanted = UINT64_MAX;
    if (request.answer.json() && request.style != Style(SolutionStyle::csp))
        throw Error("--json cannot go with --output");
    if (request.answer.json())
        request.style = SolutionStyle::json;
    if (request.style == Style(FlatZincStyle{}))
        request.answer.use_flatzinc(request.answer.wants_statistics() || request.count);
    if (request.style == Style(TableStyle::csv) && !request.count) {
        request.answer.keep_off_output();
        request.style = request.wanted || request.samples ? TableStyle::csv_rows : TableStyle::csv;
    }
    return part_files.empty() ? run_solver(std::move(request))
                              : list_parts_to_do(request, part_files);
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    using namespace nogood;
    return run_tool("csp-solve", [&] { return solve_as_asked(argc, argv); });
}
