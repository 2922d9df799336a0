#include "formats/stray_atoms.hpp"

#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood {
namespace {

/// The atoms that rules only need or only give, and a few warnings about them.
class StrayAtoms {
public:
    StrayAtoms(const Problem& problem, int atom_count, const WarningHandler& warn)
        : problem_(problem), warn_(warn), uses_(atom_count), sources_(atom_count),
          is_hypothesis_(atom_count) {
        for (const Hypothesis& hypothesis : problem.hypotheses()) {
            note_source(hypothesis.atom, hypothesis.place);
            is_hypothesis_[hypothesis.atom] = true;
        }
    }

    void note_source(int atom, const Place& place) { note(sources_[atom], place); }
    void note_use(int atom, const Place& place) { note(uses_[atom], place); }

    /// The likeliest slips come first, since there are only a few warnings.
    void warn_of_all() {
        const Atoms underivable = select(true, false);
        const Atoms derivable = select(std::nullopt, true);
        Atoms unlike_any;
        for (const VariableId atom : underivable)
            if (!warn_if_like(atom, derivable))
                unlike_any.push_back(atom);
        const Atoms sound = select(true, true);
        for (const VariableId atom : select(false, true))
            warn_if_like(atom, sound);
        // A slip leaves few atoms without a rule, and the hypothesis that was meant without a use.
        const bool looks_typed =
            unlike_any.size() <= 2 &&
            std::ranges::any_of(problem_.hypotheses(),
                                [&](const Hypothesis& one) { return uses_[one.atom] == nullptr; });
        for (const VariableId atom : unlike_any)
            if (warnings_left_ > 0 && place_of(atom).source &&
                (!is_of_family(atom) || (looks_typed && place_of(atom).bindings().empty())))
                warn(atom, "");
    }

    void warn_of_pairs() {
        const Atoms unused = select(false, true);
        for (const VariableId atom : select(true, false))
            if (!warn_if_closed_and_near(atom, unused))
                warn_if_like(atom, unused);
    }

private:
    using Atoms = std::vector<VariableId>;

    static void note(const Place*& first, const Place& place) {
        first = first != nullptr ? first : &place;
    }

    Atoms select(std::optional<bool> is_used, bool has_source) const {
        Atoms atoms;
        for (VariableId atom = 0; atom < problem_.variable_count(); ++atom)
            if (problem_.variable(atom).is_atom && (sources_[atom] != nullptr) == has_source &&
                (!is_used || (uses_[atom] != nullptr) == *is_used))
                atoms.push_back(atom);
        return atoms;
    }

    const Place& place_of(VariableId atom) const {
        return sources_[atom] != nullptr ? *sources_[atom] : *uses_[atom];
    }

    const std::string& name_of(VariableId atom) {
        names_.resize(problem_.variable_count());
        if (names_[atom].empty())
            names_[atom] = variable_text(problem_, atom);
        return names_[atom];
    }

    /// Data often leaves one of a family without a rule.
    bool is_of_family(VariableId atom) {
        return name_of(atom).find_first_of("0123456789[=") != std::string::npos;
    }

    /// The head of a rule is not taken for a misspelling of its own body.
    bool warn_if_like(VariableId atom, const Atoms& others) {
        if (warnings_left_ == 0 || comparisons_left_ <= 0 || !place_of(atom).source)
            return false;
        comparisons_left_ -= std::ssize(others);
        const auto like = std::ranges::find_if(others, [&](VariableId other) {
            return sources_[other] != uses_[atom] && is_misspelling(name_of(atom), name_of(other));
        });
        if (like != others.end())
            warn(atom, "; did you mean " + syntax::cited(name_of(*like)) + "?");
        return like != others.end();
    }

    bool is_closed(VariableId atom) const {
        const std::string& name = problem_.variable(atom).name;
        return std::ranges::any_of(problem_.closed_names(), [&](const ClosedName& closed) {
            return name == closed.name || name.starts_with(closed.name + '[');
        });
    }

    /// A closed atom that nothing derives is never true, so even a slip in a number is likely.
    bool warn_if_closed_and_near(VariableId atom, const Atoms& unused) {
        if (warnings_left_ == 0 || comparisons_left_ <= 0 || !place_of(atom).source ||
            !is_closed(atom))
            return false;
        comparisons_left_ -= std::ssize(unused);
        auto near = std::ranges::find_if(unused, [&](VariableId other) {
            return sources_[other] != uses_[atom] && is_misspelling(name_of(atom), name_of(other));
        });
        if (near == unused.end())
            near = std::ranges::find_if(unused, [&](VariableId other) {
                return is_hypothesis_[other] && is_one_slip_apart(name_of(atom), name_of(other));
            });
        if (near != unused.end())
            warn(atom, ", and nothing uses " + syntax::cited(name_of(*near)) + "; are they one?");
        return near != unused.end();
    }

    void warn(VariableId atom, const std::string& hint) {
        warn_((sources_[atom] == nullptr ? "nothing can derive " : "nothing uses ") +
                  syntax::cited(name_of(atom)) + hint,
              place_of(atom));
        --warnings_left_;
    }

    const Problem& problem_;
    const WarningHandler& warn_;
    /// For each atom, where it is first needed, and where it is first a hypothesis or a head.
    std::vector<const Place*> uses_;
    std::vector<const Place*> sources_;
    std::vector<bool> is_hypothesis_;
    std::vector<std::string> names_;
    int warnings_left_ = 5;
    std::int64_t comparisons_left_ = 200'000;
};

} // namespace

void warn_of_stray_atoms(const Problem& problem, const HornTheory& theory,
                         const WarningHandler& warn) {
    StrayAtoms atoms(problem, theory.atom_count, warn);
    const Place nowhere;
    for (int rule = 0; rule < theory.rule_count(); ++rule) {
        const int origin = theory.origins[rule];
        const Place& place = origin < 0 ? nowhere : problem.constraints()[origin].place;
        atoms.note_source(theory.heads[rule], place);
        for (const int atom : theory.bodies[rule])
            atoms.note_use(atom, place);
    }
    atoms.warn_of_all();
}

void warn_of_misspelt_atoms(const Problem& problem, const WarningHandler& warn) {
    if (std::ranges::count(problem.constraints(), Role::rule, &Constraint::role) == 0)
        return;
    StrayAtoms atoms(problem, problem.variable_count(), warn);
    for (const auto& [formula, label, place, role] : problem.constraints()) {
        const bool is_rule = role == Role::rule && formula.is(Operator::implies);
        if (role != Role::fact)
            for (const VariableId atom : scope_of(is_rule ? formula[0] : formula))
                atoms.note_use(atom, place);
        for (const VariableId atom : scope_of(is_rule ? formula[1] : formula))
            if (role != Role::goal && role != Role::nogood)
                atoms.note_source(atom, place);
    }
    atoms.warn_of_pairs();
}

} // namespace nogood
