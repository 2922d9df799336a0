#pragma once

#include "faults.hpp"
#include "formats/answers/answer_reader.hpp"
#include "model/horn_check.hpp"

namespace nogood {

/// Checks the `v` lines of abduce by forward chaining from the hypotheses that they list.
class ExplanationChecker {
public:
    /// Throws `Error` if the problem is not a Horn theory.
    explicit ExplanationChecker(const Problem& problem);
    ExplanationChecker(const ExplanationChecker&) = delete;

    bool lists_only_hypotheses(const std::vector<PrintedItem>& items) const;
    /// Each of `costs` is what the explanation is said to cost, and `probability` is how likely it
    /// is said to be.
    Faults check(const std::vector<PrintedItem>& items, const std::vector<Decimal>& costs,
                 std::optional<std::string_view> probability) const;

private:
    std::optional<VariableId> hypothesis_of(const PrintedItem& item) const;

    const Problem& problem_;
    HornTheory theory_;
    ForwardChainer chainer_;
    std::unordered_map<VariableId, Cost> costs_;
};

} // namespace nogood
