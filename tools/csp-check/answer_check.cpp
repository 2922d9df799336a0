#include "answer_check.hpp"

#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"
#include "grammars/spelling.hpp"
#include "model/check.hpp"
#include "model/intake.hpp"
#include "model/total_cost.hpp"
#include "solution_check.hpp"

#include <algorithm>

namespace nogood {

AnswerChecker::AnswerChecker(Problem& problem, const PrintedAnswer& answer,
                             xcsp3::InstanceNotes instance)
    : problem_(problem), answer_(answer), instance_(std::move(instance)), claims_(problem),
      // A Horn theory has no objective. With one, a cost is that of a whole solution.
      has_costs_(
          !is_optimisation(problem) &&
          std::ranges::any_of(answer.solutions, [](auto& one) { return one.cost.has_value(); })),
      may_be_horn_(!problem.hypotheses().empty() ||
                   std::ranges::count(problem.constraints(), Role::goal, &Constraint::role) > 0) {
    if (has_costs_)
        explanations_.emplace(problem);
}

Faults AnswerChecker::check(const PrintedSolution& solution) {
    const auto [items, attribute] = read_contents(solution, problem_, instance_);
    if (has_costs_)
        return check_explanation(solution, items);
    SolutionClaim claim = claims_.read(items);
    if (solution.style == SolutionStyle::csp && is_explanation(items, claim))
        return check_explanation(solution, items);
    for (const auto& stated : {solution.objective, solution.cost})
        if (stated)
            add_objective(claim, solution.style, *stated, answer_.place_of(*stated));
    if (attribute)
        add_objective(claim, solution.style, *attribute, solution.place);
    if (!answer_.broken.empty() && &solution == &answer_.solutions.back())
        add_broken_constraints(claim);
    // A value outside an assumed bound may be right, and may need other bounds for what is hidden.
    return problem_.narrowing().assumption
               ? check_solution(with_values(problem_, claim.values), claim)
               : check_solution(problem_, claim);
}

/// For an answer without a `d cost` line. A line is an explanation if it lists only hypotheses and
/// leaves out something that is shown, since csp-solve would not have printed that.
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
    std::optional<std::string_view> objective;
    if (&solution == &answer_.solutions.front() && !answer_.objectives.empty())
        objective = answer_.objectives.back();
    std::vector<Decimal> costs;
    for (const auto& stated : {solution.cost, objective})
        if (stated)
            costs.push_back(read_cost(*stated, answer_.place_of(*stated)));
    return explanations_->check(items, costs, solution.probability);
}

void AnswerChecker::add_objective(SolutionClaim& claim, SolutionStyle style,
                                  std::string_view number, const Place& place) const {
    if (!is_optimisation(problem_)) {
        claim.faults.emplace_back("comes with an 'o' line, but the problem has no objective");
        return;
    }
    Objective total = total_cost(problem_);
    if (style == SolutionStyle::xcsp3)
        total.places -= instance_.objective_places;
    const auto stated = to_decimal(number);
    if (!stated || !is_integer(stated->units) || (total.places == 0 && !to_integer(number)))
        throw Error(total.places == 0 ? "expected a whole number as the objective"
                                      : "expected a number as the objective",
                    place);
    if (stated->places > total.places)
        claim.faults.push_back("the objective cannot be " + stated->to_string());
    else
        claim.results.push_back(
            {"the objective", total.value, stated->units_at(total.places), total.places});
}

/// Several may have one name, so what is compared is how many of each name are broken.
void AnswerChecker::add_broken_constraints(SolutionClaim& claim) const {
    std::map<std::string, std::pair<std::vector<Expression>, Value>> breaches;
    for (std::size_t index = 0; index < problem_.soft_constraints().size(); ++index)
        breaches[soft_constraint_name(problem_, index)].first.push_back(
            !problem_.soft_constraints()[index].constraint.formula);
    for (const std::string& name : answer_.broken)
        if (const auto found = breaches.find(name.starts_with('"') ? syntax::name_of(name) : name);
            found != breaches.end())
            ++found->second.second;
        else
            claim.faults.push_back("there is no soft constraint " + name + " to break");
    for (const auto& [name, breach] : breaches)
        claim.results.push_back(
            {"the number of breaches of " + name, sum(breach.first), breach.second});
}

} // namespace nogood
