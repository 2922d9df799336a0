#include "tms/minimal_sets.hpp"

#include "explain/minimal_core.hpp"
#include "tms/solver/formula_sets.hpp"

#include <array>

namespace nogood::tms {
namespace {

/// Looks for a minimal set of the suspects from which, with all else, a literal follows. The groups
/// of constraints have the first numbers, and the premises the next.
struct Inquiry {
    const Theory& theory;
    const Literals& premises;
    Literal literal;
    /// Nothing if the constraints are no suspects.
    std::optional<Grouping> grouping;
    bool suspects_premises;
    std::vector<Group> groups = theory.groups(grouping.value_or(Grouping::none));

    std::optional<std::vector<int>> ask_of_clauses(const sat::CoreListener& on_core) const {
        constexpr int hard = sat::GroupedClauses::hard;
        std::vector<int> group_of(theory.problem().constraints().size(), hard);
        for (int group = 0; grouping && group < std::ssize(groups); ++group)
            for (const std::size_t index : groups[group])
                group_of[index] = group;
        sat::GroupedClauses grouped{theory.clauses(), {}};
        for (ClauseId clause = 0; clause < theory.clauses().size(); ++clause) {
            const Theory::Origin origin = theory.origin(clause);
            grouped.groups.push_back(origin.is_domain ? hard : group_of[origin.index]);
        }
        for (int group = first_premise(); const Literal premise : premises)
            grouped.add(std::array{premise}, suspects_premises ? group++ : hard);
        grouped.add(std::array{!literal}, hard);
        return sat::minimal_core(grouped, on_core);
    }

    std::optional<std::vector<int>> ask_of_solver(const sat::CoreListener& on_core) const {
        const bool has_values =
            std::ranges::none_of(theory.problem().variables(), &Domain::empty, &Variable::domain);
        Formulas given{has_values ? theory.formula(!literal) : 0};
        std::vector<Formulas> suspects;
        const auto add = [&](Formulas formulas, bool is_suspect) {
            if (is_suspect)
                suspects.push_back(std::move(formulas));
            else
                std::ranges::move(formulas, std::back_inserter(given));
        };
        for (const Group& group : groups)
            add(theory.formulas(group), grouping.has_value());
        for (const Literal premise : premises)
            add({theory.formula(premise)}, suspects_premises);
        return minimal_groups(theory.problem(), given, suspects, on_core);
    }

    int first_premise() const { return grouping ? static_cast<int>(groups.size()) : 0; }

    Justification blamed(const std::vector<int>& numbers) const {
        Justification found;
        for (const int number : numbers)
            if (number < first_premise())
                found.constraints.push_back(groups[number].front());
            else
                found.literals.push_back(premises[number - first_premise()]);
        return found;
    }

    std::optional<Justification>
    run(const std::function<void(const Justification&)>& on_smaller) const {
        sat::CoreListener on_core;
        if (on_smaller)
            on_core = [&](const std::vector<int>& numbers) { on_smaller(blamed(numbers)); };
        const auto numbers = theory.is_clausal() ? ask_of_clauses(on_core) : ask_of_solver(on_core);
        return numbers ? std::optional(blamed(*numbers)) : std::nullopt;
    }

    /// Only one member of the justification.
    template <class Set>
    std::optional<Set> run(Set Justification::*member,
                           const std::function<void(const Set&)>& on_smaller) const {
        auto found = run([&](const Justification& smaller) {
            if (on_smaller)
                on_smaller(smaller.*member);
        });
        return found ? std::optional(std::move((*found).*member)) : std::nullopt;
    }
};

void list_corrections(Theory& theory, const Literals& given,
                      const std::vector<sat::SoftLiteral>& softs, sat::Reach reach,
                      const sat::CostedSetVisitor& visit) {
    if (theory.translate_rest()) {
        ClauseSet clauses = theory.clauses();
        for (const Literal literal : given)
            clauses.add({literal});
        return sat::for_each_correction(std::move(clauses), softs, reach, visit);
    }
    Problem problem = theory.constraints_only();
    for (const Literal literal : given)
        problem.add(theory.formula(literal));
    Formulas formulas(softs.size());
    std::ranges::transform(softs, formulas.begin(), [&](const sat::SoftLiteral& soft) {
        return theory.formula(soft.literal);
    });
    for_each_correction(std::move(problem), softs, formulas, reach, visit);
}

} // namespace

std::optional<Literals> minimal_conflict(const Theory& theory, const Literals& premises,
                                         const std::function<void(const Literals&)>& on_smaller) {
    return Inquiry{theory, premises, contradiction, std::nullopt, true}.run(
        &Justification::literals, on_smaller);
}

std::optional<std::vector<std::size_t>>
minimal_core(const Theory& theory, const Literals& premises, Grouping grouping,
             const std::function<void(const std::vector<std::size_t>&)>& on_smaller) {
    return Inquiry{theory, premises, contradiction, grouping, false}.run(
        &Justification::constraints, on_smaller);
}

Justification justify_by_refutation(const Theory& theory, const Literals& premises,
                                    Literal literal) {
    auto blamed = Inquiry{theory, premises, literal, Grouping::none, true}.run({});
    if (!blamed)
        throw Error("only a literal that follows has a justification");
    return std::move(*blamed);
}

void for_each_diagnosis(Theory& theory, const Literals& premises, sat::Reach reach,
                        const sat::CostedSetVisitor& visit) {
    Literals given = premises;
    std::ranges::copy(theory.certainties(), std::back_inserter(given));
    list_corrections(theory, given, theory.defaults(), reach, visit);
}

void for_each_repair(Theory& theory, const Literals& premises, const sat::CostedSetVisitor& visit) {
    std::vector<sat::SoftLiteral> softs(premises.size());
    std::ranges::transform(premises, softs.begin(),
                           [](Literal premise) { return sat::SoftLiteral{premise}; });
    list_corrections(theory, {}, softs, sat::Reach::every_cost, visit);
}

} // namespace nogood::tms
