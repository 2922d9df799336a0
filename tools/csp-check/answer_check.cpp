#include "answer_check.hpp"

#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"
#include "solution_check.hpp"

#include <algorithm>

namespace nogood {

AnswerChecker::AnswerChecker(Problem& problem, const PrintedAnswer& answer)
    : problem_(problem), answer_(answer), claims_(problem),
      has_costs_(
          std::ranges::any_of(answer.solutions, [](auto& one) { return one.cost.has_value(); })),
      may_be_horn_(!problem.hypotheses().empty() ||
                   std::ranges::count(problem.constraints(), Role::goal, &Constraint::role) > 0) {
    if (has_costs_)
        explanations_.emplace(problem);
}

Faults AnswerChecker::check(const PrintedSolution& solution) {
    const std::vector<PrintedItem> items = read_items(solution, problem_);
    if (has_costs_)
        return check_explanation(solution, items);
    SolutionClaim claim = claims_.read(items);
    if (solution.style == SolutionStyle::csp && is_explanation(items, claim))
        return check_explanation(solution, items);
    if (answer_.objective && &solution == &answer_.solutions.back())
        add_objective(claim);
    return check_solution(problem_, claim);
}

/// With no `d cost` line to tell: a line of only hypotheses, which csp-solve would not have
/// printed.
bool AnswerChecker::is_explanation(const std::vector<PrintedItem>& items,
                                   const SolutionClaim& claim) {
    if (claim.missing.empty() || !may_be_horn_)
        return false;
    try {
        if (!explanations_)
            explanations_.emplace(problem_);
    } catch (const Error&) {
        may_be_horn_ = false;
        return false;
    }
    return explanations_->lists_only_hypotheses(items);
}

/// Explanations come cheapest first, so the last `o` line belongs to the first of them.
Faults AnswerChecker::check_explanation(const PrintedSolution& solution,
                                        const std::vector<PrintedItem>& items) {
    const bool is_first = &solution == &answer_.solutions.front();
    std::vector<Decimal> costs;
    for (const auto& stated : {solution.cost, is_first ? answer_.objective : std::nullopt})
        if (stated)
            costs.push_back(read_cost(*stated, answer_.place_of(*stated)));
    return explanations_->check(items, costs);
}

void AnswerChecker::add_objective(SolutionClaim& claim) const {
    const auto stated = to_integer(*answer_.objective);
    if (!problem_.objective())
        claim.faults.emplace_back("comes with an 'o' line, but the problem has no objective");
    else if (stated && is_integer(*stated))
        claim.results.push_back({"the objective", problem_.objective()->value, *stated});
    else
        throw Error("expected a whole number after 'o'", answer_.place_of(*answer_.objective));
}

} // namespace nogood
