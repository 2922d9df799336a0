#pragma once

// The `o`, `s` and `d` lines that csp-solve and abduce share, as text or as JSON; and what
// FlatZinc has in their place.

#include "common/command_line.hpp"
#include "model/statistics.hpp"

#include <chrono>

namespace nogood {

enum class Status { satisfiable, unsatisfiable, optimum, unknown, unsupported };

/// As it stands after `s`.
std::string_view status_word(Status status);

class AnswerPrinter {
public:
    /// Adds `--stats`, `--json` and `--sat-exit`.
    void add_options(CommandLine& command_line);
    bool json() const { return json_; }
    void use_json(bool is_so) { json_ = is_so; }
    /// Sends these lines to standard error, for a run whose output is a file of another format.
    void keep_off_output() { is_off_output_ = true; }

    void use_flatzinc(bool with_statistics) {
        flatzinc_ = true;
        statistics_ = with_statistics;
    }

    /// `o NUMBER`, flushed.
    void objective(const std::string& number) const;
    /// `s STATUS`. Returns the exit status that goes with it. `is_exhausted` says that no other
    /// solution is left, which only FlatZinc has a line for.
    int status(Status status, bool is_exhausted = false) const;
    /// FlatZinc has no `o` lines, so it gives the best among its statistics.
    void final_objective(const std::string& number) const;
    /// `d bound NUMBER`.
    void bound(const std::string& number) const;
    /// `d NAME NUMBER`.
    void statistic(const std::string& name, const std::string& number) const;
    /// `d NAME TEXT`.
    void remark(const std::string& name, const std::string& text) const;
    /// Since this printer was made.
    std::string seconds() const;
    /// Under `--stats`: every counter, then those seconds.
    void statistics(const Statistics::Snapshot& counts) const;
    bool wants_statistics() const { return statistics_; }

private:
    void write(const std::string& line) const;

    bool is_off_output_ = false;
    bool json_ = false;
    bool flatzinc_ = false;
    bool statistics_ = false;
    bool sat_exit_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

} // namespace nogood
