#include "formats/stray_atoms.hpp"

#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood {
namespace {

/// For each atom, where it is first needed, and where it is first a hypothesis or a head.
struct AtomPlaces {
    std::vector<const Place*> uses;
    std::vector<const Place*> sources;
};

AtomPlaces places_of_atoms(const Problem& problem, const HornTheory& theory) {
    AtomPlaces places;
    places.uses.resize(theory.atom_count);
    places.sources.resize(theory.atom_count);
    const auto note = [](const Place*& first, const Place& place) {
        first = first != nullptr ? first : &place;
    };
    for (const Hypothesis& hypothesis : problem.hypotheses())
        note(places.sources[hypothesis.atom], hypothesis.place);
    static const Place nowhere;
    for (int rule = 0; rule < theory.rule_count(); ++rule) {
        const int origin = theory.origins[rule];
        const Place& place = origin < 0 ? nowhere : problem.constraints()[origin].place;
        note(places.sources[theory.heads[rule]], place);
        for (const int atom : theory.bodies[rule])
            note(places.uses[atom], place);
    }
    return places;
}

} // namespace

void warn_of_stray_atoms(const Problem& problem, const HornTheory& theory,
                         const WarningHandler& warn) {
    const auto [uses, sources] = places_of_atoms(problem, theory);
    const int count = problem.variable_count();
    std::vector<std::string> names;
    int warnings_left = 5;
    std::int64_t comparisons_left = 1'000'000; // each look goes through all the names
    for (VariableId atom = 0; atom < count && warnings_left > 0 && comparisons_left > 0; ++atom) {
        const bool is_underivable = uses[atom] != nullptr && sources[atom] == nullptr;
        const Place* const place = is_underivable ? uses[atom] : sources[atom];
        if (place == nullptr || !place->source || (!is_underivable && uses[atom] != nullptr))
            continue;
        for (VariableId id = static_cast<VariableId>(names.size()); id < count; ++id)
            names.push_back(variable_text(problem, id));
        comparisons_left -= count;
        std::string hint;
        for (VariableId other = 0; other < count && hint.empty(); ++other)
            if (sources[other] != nullptr && (is_underivable || uses[other] != nullptr) &&
                is_misspelling(names[atom], names[other]))
                hint = "; did you mean " + syntax::cited(names[other]) + "?";
        // Data often leaves one of a family without a rule.
        const bool is_of_family = names[atom].find_first_of("0123456789[=") != std::string::npos;
        if (hint.empty() && (!is_underivable || is_of_family))
            continue;
        warn((is_underivable ? "nothing can derive " : "nothing uses ") +
                 syntax::cited(names[atom]) + hint,
             *place);
        --warnings_left;
    }
}

} // namespace nogood
