#include "common/answer.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <array>

namespace nogood {
namespace {

/// MiniZinc's name for it if it has one, and else ours in camel case.
std::string flatzinc_statistic(std::string name) {
    constexpr std::pair<const char*, const char*> standard[]{{"solutions", "nSolutions"},
                                                             {"solutions-so-far", "nSolutions"},
                                                             {"dead-ends", "failures"},
                                                             {"decisions", "nodes"},
                                                             {"time", "solveTime"}};
    for (const auto& [ours, theirs] : standard)
        if (name == ours)
            return theirs;
    for (std::size_t dash = name.find('-'); dash != std::string::npos; dash = name.find('-'))
        name.replace(dash, 2, 1, static_cast<char>(std::toupper(name[dash + 1])));
    return name;
}

/// For each status: its word, FlatZinc's line, and the solver competitions' exit status.
constexpr std::array<std::tuple<const char*, const char*, int>, 5> meanings{
    {{"SATISFIABLE", "==========\n", 10},
     {"UNSATISFIABLE", "=====UNSATISFIABLE=====\n", 20},
     {"OPTIMUM FOUND", "==========\n", 30},
     {"UNKNOWN", "=====UNKNOWN=====\n", exit_answered},
     {"UNSUPPORTED", "=====ERROR=====\n", exit_bad_input}}};

} // namespace

std::string_view status_word(Status status) {
    return std::get<0>(meanings[static_cast<int>(status)]);
}

void AnswerPrinter::add_options(CommandLine& command_line) {
    command_line.flag("stats", statistics_, "print statistics");
    command_line.flag("json", json_, "print one JSON object a line");
    command_line.flag("sat-exit", sat_exit_,
                      "exit with 10 (satisfiable), 20 (unsatisfiable) or 30 (optimum)");
}

void AnswerPrinter::write(const std::string& line) const {
    if (!is_off_output_)
        return print(line);
    flush_output();
    std::fputs(line.c_str(), stderr);
}

void AnswerPrinter::objective(const std::string& number) const {
    if (!flatzinc_)
        write(json_ ? fmt::format("{{\"objective\":{}}}\n", number)
                    : fmt::format("o {}\n", number));
    flush_output();
}

int AnswerPrinter::status(Status status, bool is_exhausted) const {
    const auto [word, flatzinc_line, code] = meanings[static_cast<int>(status)];
    if (!flatzinc_)
        write(json_ ? fmt::format("{{\"status\":\"{}\"}}\n", word) : fmt::format("s {}\n", word));
    else if (status != Status::satisfiable || is_exhausted)
        write(flatzinc_line);
    return sat_exit_ || status == Status::unsupported ? code : exit_answered;
}

void AnswerPrinter::final_objective(const std::string& number) const {
    if (flatzinc_)
        statistic("objective", number);
}

void AnswerPrinter::bound(const std::string& number) const {
    statistic(flatzinc_ ? "objectiveBound" : "bound", number);
}

void AnswerPrinter::statistic(const std::string& name, const std::string& number) const {
    if (flatzinc_ && statistics_)
        write(fmt::format("%%%mzn-stat: {}={}\n", flatzinc_statistic(name), number));
    else if (!flatzinc_)
        write(json_ ? fmt::format("{{\"{}\":{}}}\n", name, number)
                    : fmt::format("d {} {}\n", name, number));
}

void AnswerPrinter::remark(const std::string& name, const std::string& text) const {
    statistic(name, json_ ? json_string(text) : text);
}

std::string AnswerPrinter::seconds() const {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    return fmt::format("{:.3f}", elapsed.count());
}

void AnswerPrinter::statistics(const Statistics::Snapshot& counts) const {
    if (!statistics_)
        return;
    for (const auto& [name, count] : counts)
        statistic(name, std::to_string(count));
    statistic("time", seconds());
    if (flatzinc_)
        write("%%%mzn-stat-end\n");
}

} // namespace nogood
