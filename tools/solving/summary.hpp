#pragma once

// The option `--summary`.

#include "common/answer.hpp"
#include "common/input.hpp"
#include "search/solve.hpp"

#include <cstdio>

namespace nogood {

/// A CSV file with a row for each run. Any number of processes may add to it at once.
class SummaryFile {
public:
    struct Row {
        const InputOptions& input;
        const SolveOptions& options;
        Status status;
        /// These two are empty if there is none.
        std::string objective;
        std::string bound;
        std::uint64_t dead_ends;
        std::uint64_t work;
        std::string seconds;
    };

    /// Throws `Error` if it cannot be written to, or holds something else, so that no long run is
    /// wasted.
    explicit SummaryFile(std::string path);

    /// Reports a failure, and returns false.
    bool add_row(const Row& row) const;

private:
    std::string path_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

} // namespace nogood
