#include "common/answer.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "formats/escape.hpp"

#include <fmt/core.h>

#include <array>

namespace nogood {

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
    write(json_ ? fmt::format("{{\"objective\":{}}}\n", number) : fmt::format("o {}\n", number));
    flush_output();
}

int AnswerPrinter::status(Status status) const {
    constexpr std::array<std::pair<const char*, int>, 5> meanings{
        {{"SATISFIABLE", 10},
         {"UNSATISFIABLE", 20},
         {"OPTIMUM FOUND", 30},
         {"UNKNOWN", exit_answered},
         {"UNSUPPORTED", exit_bad_input}}};
    const auto [word, code] = meanings[static_cast<int>(status)];
    write(json_ ? fmt::format("{{\"status\":\"{}\"}}\n", word) : fmt::format("s {}\n", word));
    return sat_exit_ || status == Status::unsupported ? code : exit_answered;
}

void AnswerPrinter::statistic(const std::string& name, const std::string& number) const {
    write(json_ ? fmt::format("{{\"{}\":{}}}\n", name, number)
                : fmt::format("d {} {}\n", name, number));
}

void AnswerPrinter::broken(const std::string& name) const {
    statistic("broken", json_ ? json_string(name) : name);
}

void AnswerPrinter::statistics(const Statistics& statistics) const {
    if (!statistics_)
        return;
    for (const auto& [name, count] : statistics.snapshot())
        statistic(name, std::to_string(count));
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    statistic("time", fmt::format("{:.3f}", elapsed.count()));
}

} // namespace nogood
