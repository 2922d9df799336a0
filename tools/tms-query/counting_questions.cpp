#include "counting_questions.hpp"

#include "encode/goals.hpp"
#include "encode/rewriter.hpp"
#include "formats/answers/solution_writer.hpp"
#include "formats/decimal_text.hpp"
#include "formats/names.hpp"

#include <fmt/core.h>

namespace nogood {

void CountingQuestions::answer(const Command& command, tms::TruthMaintenance& system) {
    const tms::Theory& theory = system.theory();
    const Problem& problem = theory.given();
    const Verb verb = command.verb;
    reply_.begin(verb, &theory,
                 verb != Verb::probability ? ""
                 : command.claims.empty()  ? "contradiction"
                                           : claim_text(problem, command.claims[0].comparison));
    if (!counter_)
        counter_.emplace(without_goals(problem), options_);
    const Conditions premises = theory.vocabulary().meanings(system.premises().list());
    if (verb == Verb::count)
        reply_.say(counter_->count(premises).str());
    else if (verb == Verb::sample)
        list_samples(premises, command.count.value_or(0), problem);
    else if (verb == Verb::probability)
        say_probability(premises, command.claims);
    else
        list_probes(premises, command.items.empty() ? printed_items(problem) : command.items,
                    problem);
}

void CountingQuestions::list_samples(const Conditions& premises, std::uint64_t count,
                                     const Problem& problem) {
    const SolutionWriter writer(problem,
                                reply_.style().json ? SolutionStyle::json : SolutionStyle::csp);
    counter_->sample(premises, count, random_, [&](const Assignment& solution) {
        std::string line;
        writer.append(line, solution);
        reply_.add_solution(line);
    });
    reply_.end_list(true);
}

void CountingQuestions::say_probability(const Conditions& premises,
                                        const std::vector<Claim>& claims) {
    constexpr int digits = 8;
    const std::optional<double> logarithm = counter_->log_probability(
        premises, claims.empty() ? std::nullopt : std::optional(claims[0].comparison.flat()));
    reply_.say(!logarithm                ? "contradiction"
               : *logarithm == -HUGE_VAL ? "0"
               : *logarithm == 0         ? "1"
                                         : probability_text(-*logarithm, digits, true));
}

void CountingQuestions::list_probes(const Conditions& premises, const std::vector<Shown>& items,
                                    const Problem& problem) {
    const auto entropies = counter_->entropies(premises, items);
    if (!entropies)
        return reply_.say("contradiction");
    // By what is printed, so that rounding errors do not shuffle equals.
    std::multimap<double, std::pair<std::string, std::string>, std::greater<>> lines;
    for (const auto& [index, entropy] : *entropies) {
        const Shown& item = items[index];
        const std::string bits = fmt::format("{:#.6g}", entropy);
        lines.emplace(std::strtod(bits.c_str(), nullptr),
                      std::pair(item_text(problem, item, reply_.style().quoting()), bits));
    }
    for (const auto& [bits, line] : lines)
        reply_.add_probe(line.first, line.second);
    reply_.end_list(true);
}

} // namespace nogood
