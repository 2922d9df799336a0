#include "questions.hpp"

#include "encode/rewriter.hpp"
#include "encode/shown_variables.hpp"
#include "formats/answers/solution_writer.hpp"
#include "formats/answers/value_list.hpp"
#include "formats/decimal_text.hpp"
#include "formats/names.hpp"
#include "model/cost_limit.hpp"
#include "model/probability.hpp"
#include "tms/best_solution.hpp"
#include "tms/minimal_sets.hpp"

#include <cmath>

namespace nogood {
namespace {

std::string cost_text(const Problem& problem, WideValue units, int places) {
    if (units > max_integer && problem.hypotheses().empty())
        throw TooLarge("the costs add up to more than 64 bits hold; give them in a larger unit");
    if (units > max_integer)
        refuse_costs(problem);
    return Decimal{static_cast<std::int64_t>(units), places}.to_string();
}

/// Unlike abduction, a diagnosis needs no sum of all costs, so only each one must fit.
void require_exact_costs(const tms::Theory& theory) try {
    const int places = theory.cost_places();
    for (const Hypothesis& hypothesis : theory.problem().hypotheses())
        rounded_units(hypothesis.cost, places);
} catch (const Error&) {
    refuse_costs(theory.given());
}

/// -ln of the probability that every hyp has its likelier value, if diagnoses have probabilities.
std::optional<double> surprise_of_no_fault(const Problem& problem) {
    double total = 0;
    for (const Hypothesis& hypothesis : problem.hypotheses()) {
        if (!hypothesis.probability)
            return std::nullopt;
        const auto [if_false, if_true] = weight_of_chance(*hypothesis.probability);
        total -= std::log(std::max(if_false, if_true));
    }
    const bool has_only_probabilities =
        problem.has_probabilities() && problem.soft_constraints().empty();
    return has_only_probabilities ? std::optional(total) : std::nullopt;
}

std::string size_so_far(std::size_t size) {
    return "a set of " + std::to_string(size) + " so far";
}

} // namespace

void Questions::answer(const Command& command) {
    const Verb verb = command.verb;
    if (verb == Verb::label || verb == Verb::nogoods || verb == Verb::diagnoses)
        require_exact_costs(theory_);
    const tms::Literal literal =
        command.claims.empty() ? tms::contradiction : theory_.literal(command.claims[0].comparison);
    reply_.begin(verb, &theory_, takes_one_literal(verb) ? literal_text(theory_, literal) : "");
    const auto add = [&](const auto& item) { reply_.add(item); };
    switch (verb) {
    case Verb::follows:
    case Verb::why:
        return answer_about(verb, literal);
    case Verb::implied:
        return is_contradictory() ? reply_.say("contradiction")
                                  : reply_.end_list(system_.implied(add));
    case Verb::label:
    case Verb::nogoods:
        return reply_.end_list(system_.label(literal, add));
    case Verb::values:
        return list_values(command.items.empty() ? printed_items(theory_.given()) : command.items);
    case Verb::conflict:
        list_conflict();
        break;
    case Verb::core:
        list_core(command.is_by_family ? tms::Grouping::by_family : tms::Grouping::by_name);
        break;
    case Verb::diagnoses:
        list_diagnoses(command);
        break;
    case Verb::repair:
        list_repairs(command);
        break;
    case Verb::solution:
        find_solution();
        break;
    default:
        std::ranges::for_each(system_.premises().list(), add);
    }
    reply_.end_list(true);
}

void Questions::answer_about(Verb verb, tms::Literal literal) {
    if (literal != tms::contradiction && is_contradictory())
        return reply_.say("contradiction");
    const tms::Answer answer = system_.follows(literal);
    if (answer != tms::Answer::yes)
        reply_.say(answer == tms::Answer::no ? "no" : "unknown");
    else if (verb == Verb::follows)
        reply_.say("yes");
    else
        reply_.show(spell_proof(theory_, prove(system_, literal), reply_.style().quoting()));
}

void Questions::list_conflict() {
    minimal_conflict(theory_, system_.premises().list(), [&](const tms::Literals& set) {
        reply_.offer(size_so_far(set.size()), [&reply = reply_, set] { reply.add(set); });
    });
}

void Questions::list_core(tms::Grouping grouping) {
    minimal_core(
        theory_, system_.premises().list(), grouping, [&](const std::vector<std::size_t>& set) {
            reply_.offer(size_so_far(set.size()), [&reply = reply_, &problem = theory_.problem(),
                                                   set, grouping] {
                reply.add(constraint_texts(problem, set, grouping, reply.style().quoting()));
            });
        });
}

void Questions::list_diagnoses(const Command& command) {
    const int places = theory_.cost_places();
    const std::optional<double> surprise = surprise_of_no_fault(theory_.given());
    const auto remark = [&](WideValue units, const std::string& cost) -> std::string {
        if (!reply_.style().has_costs)
            return {};
        if (!surprise)
            return " cost " + cost;
        return " probability " +
               probability_text(*surprise + static_cast<double>(units) / std::pow(10, places));
    };
    std::uint64_t listed = 0;
    for_each_diagnosis(theory_, system_.premises().list(),
                       command.is_best ? sat::Reach::least_cost : sat::Reach::every_cost,
                       [&](tms::Literals set, WideValue units) {
                           // A hypothesis is listed by name, whichever value it departs from.
                           for (tms::Literal& member : set)
                               member = tms::Literal::of(member.atom());
                           const std::string cost = cost_text(theory_.given(), units, places);
                           reply_.add(set, cost, remark(units, cost));
                           return ++listed != command.count;
                       });
}

void Questions::list_repairs(const Command& command) {
    std::uint64_t listed = 0;
    for_each_repair(theory_, system_.premises().list(), [&](const tms::Literals& set, WideValue) {
        reply_.add(set, std::to_string(set.size()));
        return ++listed != command.count;
    });
}

/// An expression that is shown needs a theory with a variable for it.
void Questions::list_values(std::vector<Shown> items) {
    auto* const own = dynamic_cast<tms::CompleteEngine*>(&system_);
    if (own != nullptr && std::ranges::all_of(items, &std::string::empty, &Shown::name))
        return list_values(*own, items);
    Problem problem = theory_.problem();
    problem.set_show_list(std::move(items));
    problem = with_shown_variables(problem);
    tms::Theory theory(problem, tms::Translation::lean, theory_.statistics());
    tms::CompleteEngine engine(theory, {});
    for (const tms::Literal premise : system_.premises().list())
        engine.premises().assume(theory.literal(theory_.vocabulary().comparison(premise)));
    list_values(engine, problem.shown());
}

void Questions::list_values(tms::CompleteEngine& engine, const std::vector<Shown>& variables) {
    const Problem& problem = engine.theory().problem();
    std::vector<VariableId> ids(variables.size());
    std::ranges::transform(variables, ids.begin(),
                           [](auto& item) { return item.value.variable(); });
    const Quoting quoting = reply_.style().quoting();
    const bool is_consistent = engine.values(ids, [&](VariableId id, const Domain& values) {
        std::vector<std::string> texts;
        spell_values(
            problem, id, values, Runs::as_ranges, theory_.problem().symbols().size(),
            [&](const std::string& text) { texts.push_back(text); }, quoting);
        reply_.add_values(item_text(problem, {{}, Expression::of_variable(id)}, quoting), texts);
    });
    is_consistent ? reply_.end_list(true) : reply_.say("contradiction");
}

void Questions::find_solution() {
    const SolutionWriter writer(theory_.given(),
                                reply_.style().json ? SolutionStyle::json : SolutionStyle::csp);
    std::uint64_t found = 0;
    find_best_solution(theory_, system_.premises().list(), [&](const Assignment& solution) {
        std::string line;
        writer.append(line, solution);
        reply_.offer("the best of " + std::to_string(++found) + " so far",
                     [&reply = reply_, line] { reply.add_solution(line); });
    });
}

} // namespace nogood
