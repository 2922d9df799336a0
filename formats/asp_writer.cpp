#include "formats/asp_writer.hpp"

#include "formats/names.hpp"
#include "model/horn.hpp"

#include <algorithm>
#include <ostream>

namespace nogood {
namespace {

std::string asp_string(const std::string& text) {
    std::string result = "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\')
            result += '\\';
        result += byte;
    }
    return result + '"';
}

constexpr Cost heaviest = std::numeric_limits<std::int32_t>::max();

/// The cost of a probability is rounded already, so it may lose more places to fit a weight.
void round_to_fit(HornTheory& theory) {
    const auto is_heavy = [](const auto& hypothesis) { return hypothesis.cost > heaviest; };
    for (; theory.cost_places > 0 && std::ranges::any_of(theory.hypotheses, is_heavy);
         --theory.cost_places)
        for (auto& hypothesis : theory.hypotheses)
            hypothesis.cost = (hypothesis.cost + 5) / 10;
}

void require_asp_weights(const HornTheory& theory) {
    for (const auto& hypothesis : theory.hypotheses)
        if (hypothesis.cost > heaviest)
            throw TooLarge("the cost " + theory.decimal(hypothesis.cost).to_string() +
                           " is above " + theory.decimal(heaviest).to_string() +
                           ", the most that clingo's 32-bit weights can hold");
}

} // namespace

void write_asp(std::ostream& output, const Problem& problem) {
    HornTheory theory = horn_theory(problem);
    if (problem.has_probabilities())
        round_to_fit(theory);
    require_asp_weights(theory);
    const IndexLists rules = theory.rules_by_head();

    // Plain propositions ground fastest. A hypothesis that no rule derives is its own assumption.
    std::vector<std::string> names(theory.atom_count);
    for (int atom = 0; atom < theory.atom_count; ++atom)
        names[atom] = "a" + std::to_string(atom + 1);
    if (theory.cost_places > 0)
        output << "% Costs are in units of " << theory.decimal(1).to_string() << ".\n";
    for (const auto& [atom, cost] : theory.hypotheses) {
        const std::string assumption = "assume(" + asp_string(variable_text(problem, atom)) + ")";
        output << '{' << assumption << "}. :~ " << assumption << ". [" << cost << ',' << atom + 1
               << "]\n";
        if (rules[atom].empty())
            names[atom] = assumption;
        else
            output << names[atom] << " :- " << assumption << ".\n";
    }
    for (int atom = 0; atom < theory.atom_count; ++atom)
        if (rules[atom].empty() && !names[atom].ends_with(')'))
            names[atom] = "#false";
    for (int rule = 0; rule < theory.rule_count(); ++rule) {
        output << (theory.heads[rule] == theory.contradiction ? "#false"
                                                              : names[theory.heads[rule]]);
        const char* separator = " :- ";
        for (const int atom : theory.bodies[rule])
            output << std::exchange(separator, ", ") << names[atom];
        output << ".\n";
    }
    output << ":- not " << names[theory.goal] << ".\n#show"
           << (theory.hypotheses.empty() ? "" : " assume/1") << ".\n";
}

} // namespace nogood
