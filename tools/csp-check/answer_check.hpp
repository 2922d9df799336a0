#pragma once

#include "claim.hpp"
#include "explanation_check.hpp"

namespace nogood {

/// Checks each solution of an answer as what it is: an assignment, or an explanation.
class AnswerChecker {
public:
    AnswerChecker(Problem& problem, const PrintedAnswer& answer, xcsp3::InstanceNotes instance);

    Faults check(const PrintedSolution& solution);

private:
    bool is_explanation(const std::vector<PrintedItem>& items, const SolutionClaim& claim);
    Faults check_explanation(const PrintedSolution& solution,
                             const std::vector<PrintedItem>& items);
    void add_objective(SolutionClaim& claim, SolutionStyle style, std::string_view number,
                       const Place& place) const;
    void add_broken_constraints(SolutionClaim& claim) const;

    Problem& problem_;
    const PrintedAnswer& answer_;
    xcsp3::InstanceNotes instance_;
    ClaimReader claims_;
    bool has_costs_;
    bool may_be_horn_;
    std::optional<ExplanationChecker> explanations_;
};

} // namespace nogood
