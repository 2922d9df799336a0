#include "answer_check.hpp"
#include "common/input.hpp"
#include "common/output.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "formats/input/source.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

void print_faults(const Place& place, const Faults& faults) {
    constexpr std::size_t most_printed = 20;
    const std::string where = fmt::format("{}:{}", place.source->name(), place.line());
    for (std::size_t index = 0; index < std::min(faults.size(), most_printed); ++index)
        print(fmt::format("{}: {}\n", where, faults[index]));
    if (faults.size() > most_printed)
        print(fmt::format("{}: and {} more faults\n", where, faults.size() - most_printed));
}

/// The last line of the report, and whether the answer passes.
std::pair<std::string, bool> judge(Problem& problem, const ProblemNotes& notes,
                                   const PrintedAnswer& answer) {
    const std::size_t count = answer.solutions.size();
    if (count == 0)
        return {"wrong: there is no solution in the input", false};
    if (answer.says_unsatisfiable)
        return {"wrong: the answer gives a solution and says that there is none", false};
    AnswerChecker checker(problem, answer, notes.instance);
    std::size_t wrong = 0;
    for (const PrintedSolution& solution : answer.solutions) {
        if (const Faults faults = checker.check(solution); !faults.empty()) {
            ++wrong;
            print_faults(solution.place, faults);
        }
    }
    const std::string all = fmt::format("{} solution{}", count, count == 1 ? "" : "s");
    return {wrong == 0 ? "ok: " + all : fmt::format("wrong: {} of {}", wrong, all), wrong == 0};
}

int check_answer(int argc, char** argv) {
    CommandLine command_line(
        "Usage: csp-check [OPTION...] PROBLEM... < ANSWER\n"
        "Checks the v lines of csp-solve or abduce, and names what is violated.",
        "  csp-solve --all australia.csp | csp-check australia.csp");
    std::optional<double> time_limit;
    command_line.time_limit(time_limit);
    InputOptions input;
    input.add_options(command_line);
    input.files = command_line.parse(argc, argv);
    if (!input.names_problem() || input.names_standard_input())
        throw Error("name the problem's file; the answer is read from standard input");

    Watchdog watchdog(time_limit, [] {
        print("unknown: stopped before every solution was checked\n");
        return exit_wrong_answer;
    });
    ProblemNotes notes;
    Problem problem = load_problem(input, &notes);
    const PrintedAnswer answer = read_answer(read_source("-"));
    if (answer.other_text)
        report_warning("lines such as this are no part of an answer, and are passed over",
                       *answer.other_text);
    const auto [verdict, passes] = judge(problem, notes, answer);
    watchdog.disarm();
    print(verdict + "\n");
    return passes ? exit_answered : exit_wrong_answer;
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    return nogood::run_tool("csp-check", [&] { return nogood::check_answer(argc, argv); });
}
