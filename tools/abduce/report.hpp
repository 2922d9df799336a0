#pragma once

#include "abduce/abduce.hpp"
#include "common/answer.hpp"
#include "common/input.hpp"

namespace nogood {

enum class ProofStyle { tree, dot };

struct Settings {
    InputOptions input;
    abduce::Options options;
    /// How many explanations to list, if not just the cheapest.
    std::optional<std::int64_t> listed;
    std::optional<ProofStyle> proof;
    std::optional<double> time_limit;
    std::optional<std::uint64_t> work_limit;
};

/// Reads the theory, searches, prints the answer and ends the tool.
[[noreturn]] void abduce_and_report(const Settings& settings, const AnswerPrinter& printer);

} // namespace nogood
