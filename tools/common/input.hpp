#pragma once

// The files of a problem, and the options that every tool has for a model's data.

#include "common/command_line.hpp"
#include "formats/read_problem.hpp"

namespace nogood {

struct InputOptions {
    /// Adds `-D`, `--table` and `--max-expansion`.
    void add_options(CommandLine& command_line);
    /// Whether some file is not a table.
    bool names_problem() const;
    /// Whether a file or a table is `-`.
    bool names_standard_input() const;

    std::vector<std::string> files;
    std::vector<std::string> definitions;
    /// Each is `NAME=FILE`.
    std::vector<std::string> tables;
    std::uint64_t max_expansion = ModelData::standard_expansion;
};

/// The files that are not tables, or standard input if there are none.
std::vector<SourcePointer> load_sources(const InputOptions& input);
ModelData load_data(const InputOptions& input);

/// Reads both as one problem, and reports warnings.
Problem load_problem(const InputOptions& input, ProblemNotes* notes = nullptr);

} // namespace nogood
