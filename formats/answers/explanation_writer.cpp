#include "formats/answers/explanation_writer.hpp"

#include "formats/names.hpp"
#include "model/check.hpp"

#include <unordered_map>
#include <unordered_set>

namespace nogood {
namespace {

/// The named atoms that a rule used, looking through the auxiliaries that stand for parts of it.
std::vector<int> named_premises(const HornTheory& theory, const Derivation& derivation, int rule) {
    std::vector<int> result;
    std::unordered_set<int> seen;
    const auto body = theory.bodies[rule];
    for (std::vector<int> pending(body.rbegin(), body.rend()); !pending.empty();) {
        const int atom = pending.back();
        pending.pop_back();
        if (!seen.insert(atom).second)
            continue;
        if (theory.is_named(atom)) {
            result.push_back(atom);
            continue;
        }
        const auto parts = theory.bodies[derivation.reasons[atom]];
        pending.insert(pending.end(), parts.rbegin(), parts.rend());
    }
    return result;
}

} // namespace

std::string explanation_line(const Problem& problem, std::span<const VariableId> assumed,
                             bool json) {
    std::vector<std::string> names;
    names.reserve(assumed.size());
    for (const VariableId atom : assumed)
        names.push_back(variable_text(problem, atom));
    if (json)
        return "{\"explanation\":" + json_array(names) + "}\n";
    std::string line = "v";
    for (const std::string& name : names)
        (line += ' ') += name;
    return line += '\n';
}

WrittenProof proof_of_goals(const Problem& problem, const HornTheory& theory,
                            const Derivation& derivation) {
    const std::vector<int> goals =
        named_premises(theory, derivation, derivation.reasons[theory.goal]);
    const bool is_single = theory.goals.size() == 1 && theory.is_named(theory.goals[0].first);
    std::vector<int> atoms{is_single ? goals[0] : theory.goal};
    std::unordered_map<int, std::size_t> positions{{atoms[0], 0}};
    WrittenProof proof;
    while (proof.size() < atoms.size()) {
        const int atom = atoms[proof.size()];
        const int rule = derivation.reasons[atom];
        WrittenStep& step = proof.emplace_back();
        step.literal = theory.is_named(atom) ? variable_text(problem, atom) : "goal";
        step.is_premise = rule == Derivation::assumed;
        if (step.is_premise)
            continue;
        if (theory.origins[rule] >= 0)
            step.constraints.push_back(constraint_name(problem, theory.origins[rule]));
        for (const int premise : named_premises(theory, derivation, rule)) {
            const auto [entry, is_new] = positions.emplace(premise, atoms.size());
            if (is_new)
                atoms.push_back(premise);
            step.antecedents.push_back(entry->second);
        }
    }
    return proof;
}

} // namespace nogood
