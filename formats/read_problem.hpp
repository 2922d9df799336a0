#pragma once

#include "formats/flatzinc/output.hpp"
#include "formats/xcsp3/symbol_codes.hpp"
#include "model/advice.hpp"
#include "model/intake.hpp"

namespace nogood {

enum class InputFormat { text, xcsp3, dimacs, flatzinc };

InputFormat detect_format(const Source& source);

/// Receives each remark about input that is odd but usable.
using WarningHandler = std::function<void(const std::string& message, const Place& place)>;

/// What a model in the text format is given beside its text.
struct ModelData {
    static constexpr std::uint64_t standard_expansion = 20'000'000;

    /// Each CSV or TSV file, after the name of its relation.
    std::vector<std::pair<std::string, SourcePointer>> tables;
    /// Each is the text `NAME=VALUE`, which overrides `let NAME`.
    std::vector<SourcePointer> definitions;
    /// The most names and numbers that loops and arrays may expand to.
    std::uint64_t max_expansion = standard_expansion;
};

/// These two read the files that are not named like a table, and those that are.
std::vector<SourcePointer> read_models(const std::vector<std::string>& paths);
ModelData read_data(const std::vector<std::string>& paths,
                    const std::vector<std::string>& definitions);

namespace expansion {
class Scope;
}
/// A model's tables and constants. To read more text with them, keep it and give it to a reader.
using ScopePointer = std::shared_ptr<expansion::Scope>;
ScopePointer make_scope(const ModelData& data = {});

/// What the input says beside its problem.
struct ProblemNotes {
    /// What a FlatZinc model prints.
    std::optional<std::vector<flatzinc::Output>> outputs;
    SearchAdvice advice;
    xcsp3::InstanceNotes instance;
};

/// Reads the sources as one problem, each in the format that its content shows.
Problem read_problem(const std::vector<SourcePointer>& sources, const WarningHandler& warn = {},
                     const ScopePointer& scope = make_scope(), ProblemNotes* notes = nullptr);

} // namespace nogood
