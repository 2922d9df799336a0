#include "formats/asp_writer.hpp"

#include "formats/names.hpp"

#include <fmt/core.h>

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

/// Enough for the cost of any probability, which is at most -ln 10^-18 at nine decimal places.
constexpr Cost most_pieces = 20;

void use_coarsest_unit(HornTheory& theory) {
    const auto is_round = [](const auto& hypothesis) { return hypothesis.cost % 10 == 0; };
    for (; theory.cost_places > 0 && std::ranges::all_of(theory.hypotheses, is_round);
         --theory.cost_places)
        for (auto& hypothesis : theory.hypotheses)
            hypothesis.cost /= 10;
}

void require_asp_weights(const HornTheory& theory) {
    for (const auto& hypothesis : theory.hypotheses)
        if (hypothesis.cost > most_pieces * heaviest)
            throw TooLarge("the cost " + theory.decimal(hypothesis.cost).to_string() +
                           " is too large for clingo's 32-bit weights, in units of " +
                           theory.decimal(1).to_string());
}

/// clingo adds weights in 64 bits, but each must fit in 32. So a heavy cost is spread over atoms
/// that hold together. They are choices, since clingo would merge atoms that rules make equal.
void write_cost(std::ostream& output, const std::string& assumption, int number, Cost cost) {
    output << '{' << assumption << "}.";
    for (int piece = 1; cost > heaviest; cost -= heaviest, ++piece)
        output << fmt::format(" {{{0}}}. :- {1}, not {0}. :- {0}, not {1}. :~ {0}. [{2},{0}]",
                              fmt::format("piece({},{})", number, piece), assumption, heaviest);
    output << " :~ " << assumption << ". [" << cost << ',' << number << "]\n";
}

} // namespace

void write_asp(std::ostream& output, const Problem& problem, HornTheory theory) {
    use_coarsest_unit(theory);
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
        write_cost(output, assumption, atom + 1, cost);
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
