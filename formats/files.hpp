#pragma once

// Reading and writing problems. This header is installed as <nogood/files.hpp>.

#include "model/problem.hpp"

#include <iosfwd>

namespace nogood {

struct ReadOptions {
    /// Each is `NAME=VALUE`, and overrides the model's `let NAME`.
    std::vector<std::string> definitions;
    /// Hears each remark about input that is odd but usable.
    std::function<void(const std::string& message, const Place& place)> on_warning;
};

/// Reads the files as one problem, as the tools do. Each may be in any of their formats, and a file
/// such as `staff.csv` is the table `staff`. Throws `Error`, with its place, for bad input.
Problem read_files(const std::vector<std::string>& paths, const ReadOptions& options = {});

/// The same for the contents of one file.
Problem read_string(std::string contents, const ReadOptions& options = {});

/// Writes the text format. Throws `Unsupported` for a constraint that is a C++ function, and
/// `Error` for a variable whose bounds were assumed.
void write_problem(std::ostream& out, const Problem& problem);

} // namespace nogood
