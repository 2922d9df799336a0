#include "translating/losses.hpp"

#include "encode/shown_variables.hpp"
#include "model/total_cost.hpp"

#include <boost/algorithm/string/split.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace nogood {
namespace {

/// Where the problem first has it, though perhaps with no source; nothing if it does not.
using Finding = std::optional<Place>;

Finding find_objective(const Problem& problem) {
    if (!problem.soft_constraints().empty())
        return problem.soft_constraints().front().constraint.place;
    return problem.objective() ? Finding(Place{}) : std::nullopt;
}

Finding find_unit(const Problem& problem) {
    return is_optimisation(problem) && total_cost(problem).places > 0 ? find_objective(problem)
                                                                      : std::nullopt;
}

Finding find_goal(const Problem& problem) {
    const auto goal = std::ranges::find(problem.constraints(), Role::goal, &Constraint::role);
    return goal == problem.constraints().end() ? std::nullopt : Finding(goal->place);
}

Finding find_hypothesis(const Problem& problem) {
    return problem.hypotheses().empty() ? std::nullopt
                                        : Finding(problem.hypotheses().front().place);
}

Finding find_weight(const Problem& problem) {
    const bool has_none = problem.weights().empty() && problem.counting_terms().multipliers.empty();
    return has_none ? std::nullopt : Finding(Place{});
}

/// A FlatZinc `var int` was declared with no domain, so it has none to lose.
Finding find_reason(const Problem& problem) {
    const bool is_any_declared = std::ranges::any_of(problem.narrowing().domains, [](auto& entry) {
        return entry.second != Domain::range(min_integer, max_integer);
    });
    return is_any_declared ? Finding(Place{}) : std::nullopt;
}

Finding find_far_value(const Problem& problem) {
    const std::optional<Error>& assumption = problem.narrowing().assumption;
    return assumption ? Finding(assumption->place) : std::nullopt;
}

struct MeaningRow {
    std::string_view name;
    Finding (*find)(const Problem&);
    std::string_view description;
};

/// In the order of `Meaning`.
constexpr std::array<MeaningRow, 7> meaning_rows{{
    {"objective", find_objective, "an objective or soft constraints"},
    {"unit", find_unit, "an objective with decimal places"},
    {"goals", find_goal, "goals, except as plain constraints"},
    {"hypotheses", find_hypothesis, "hypotheses with their costs and probabilities"},
    {"weights", find_weight, "weights or a multiplier"},
    {"reasons", find_reason,
     "the constraints as reasons for domains that were narrowed to fit 64 bits"},
    {"far-values", find_far_value, "a variable without bounds, except within assumed ones"},
}};

const MeaningRow& row_of(Meaning meaning) {
    return meaning_rows[static_cast<std::size_t>(meaning)];
}

/// The variables and constraints keep their numbers.
Problem restated_without(const Problem& problem, const Meanings& left_out) {
    const auto keeps = [&](Meaning meaning) { return !left_out.contains(meaning); };
    Problem result = problem.with_symbols_only();
    for (const Variable& variable : problem.variables())
        result.add_variable(variable);
    for (Constraint constraint : problem.constraints()) {
        if (constraint.role == Role::goal && !keeps(Meaning::goals))
            constraint.role = Role::axiom;
        result.add(std::move(constraint));
    }
    for (const ClosedName& closed : problem.closed_names())
        result.close(closed);
    result.set_show_list(problem.show_list());
    result.set_objective(problem.objective());
    if (!keeps(Meaning::objective)) {
        result = without_objective(std::move(result));
    } else if (!keeps(Meaning::unit) && find_unit(problem)) {
        const Objective total = total_cost(problem);
        result.set_objective(Objective{total.value, total.maximize});
    } else {
        for (const SoftConstraint& soft : problem.soft_constraints())
            result.add_soft(soft);
    }
    if (keeps(Meaning::hypotheses))
        for (const Hypothesis& hypothesis : problem.hypotheses())
            result.add_hypothesis(hypothesis);
    if (keeps(Meaning::weights))
        for (const auto& [atom, weight] : problem.weights())
            result.set_weight(atom, weight);
    else
        result.counting_terms() = {};
    // Within assumed bounds, the domains as they were declared would be of no use.
    if (find_far_value(problem) ? keeps(Meaning::far_values) : keeps(Meaning::reasons))
        result.set_narrowing(problem.narrowing());
    return result;
}

} // namespace

void add_leave_out_option(CommandLine& line, Meanings& left_out) {
    std::vector<std::string_view> names(meaning_rows.size());
    std::ranges::transform(meaning_rows, names.begin(), &MeaningRow::name);
    const std::string all = fmt::format("{}", fmt::join(names, ", "));
    line.option(
        "leave-out", "WHAT,...",
        [&left_out, all](const std::string& text) {
            std::vector<std::string> words;
            boost::split(words, text, [](char c) { return c == ','; });
            for (const std::string& word : words) {
                const auto* const row = std::ranges::find(meaning_rows, word, &MeaningRow::name);
                if (row == meaning_rows.end())
                    throw Error(fmt::format("'{}' is not one of {}", word, all));
                left_out.insert(static_cast<Meaning>(row - meaning_rows.begin()));
            }
        },
        "do without what a format cannot hold: " + all);
}

Problem leaving_out(Problem problem, const Meanings& left_out) {
    return left_out.empty() ? std::move(problem) : restated_without(problem, left_out);
}

void refuse_to_lose(const Problem& problem, const Meanings& lost, const std::string& writer) {
    std::vector<std::string_view> names;
    std::vector<std::string_view> descriptions;
    Place place;
    for (const Meaning meaning : lost) {
        const Finding found = row_of(meaning).find(problem);
        if (!found || (meaning == Meaning::reasons && find_far_value(problem)))
            continue;
        place = place.source ? place : *found;
        names.push_back(row_of(meaning).name);
        descriptions.push_back(row_of(meaning).description);
    }
    if (!names.empty())
        throw Error(fmt::format("{} cannot hold {}; to write it even so, give --leave-out {}",
                                writer, fmt::join(descriptions, ", or "), fmt::join(names, ",")),
                    place);
}

} // namespace nogood
