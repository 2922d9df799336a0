#include "tms/minimal_sets.hpp"

#include "explain/minimal_core.hpp"
#include "tms/declared_domains.hpp"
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
    Guards guards = Guards::lifted;
    std::vector<Group> groups = theory.groups(grouping.value_or(Grouping::none));
    /// The formulas of the constraints that are in no group, and so always hold.
    Formulas definitions;

    void take_definitions_as_given() {
        std::erase_if(groups, [&](const Group& group) {
            const Constraint& first = theory.problem().constraints()[group.front()];
            if (first.role == Role::definition)
                definitions.push_back(first.formula);
            return first.role == Role::definition;
        });
    }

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
        return sat::minimal_core(grouped, on_core, theory.statistics());
    }

    std::optional<std::vector<int>> ask_of_solver(const sat::CoreListener& on_core) const {
        const bool has_values =
            std::ranges::none_of(theory.problem().variables(), &Domain::empty, &Variable::domain);
        Formulas given = definitions;
        given.push_back(has_values ? theory.formula(!literal) : 0);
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
        return minimal_groups(theory.problem(), given, suspects, theory.statistics(), on_core);
    }

    /// A guarded constraint seems to need those that give it its bounds, even where it does not.
    /// So a set that has one is shrunk again, on the formulas as they were stated.
    void drop_mere_bounds(std::vector<int>& numbers, const sat::CoreListener& on_core) const {
        const std::map<std::size_t, Expression>& guarded = theory.given().narrowing().formulas;
        const auto is_guarded = [&](std::size_t index) { return guarded.contains(index); };
        if (std::ranges::none_of(numbers, [&](int number) {
                return number < first_premise() && std::ranges::any_of(groups[number], is_guarded);
            }))
            return;
        for (const int spared : std::vector(numbers)) {
            Formulas rest = definitions;
            rest.push_back(theory.formula(!literal));
            for (int at = 0; at < std::ssize(premises); ++at)
                if (const int number = first_premise() + at;
                    !suspects_premises ||
                    (number != spared && std::ranges::count(numbers, number) > 0))
                    rest.push_back(theory.formula(premises[at]));
            for (const int number : numbers)
                if (number != spared && number < first_premise())
                    for (const std::size_t index : groups[number])
                        rest.push_back(is_guarded(index) ? guarded.at(index)
                                                         : theory.formulas({index}).front());
            if (contradict_as_stated(theory.problem(), rest, theory.statistics())) {
                std::erase(numbers, spared);
                if (on_core)
                    on_core(numbers);
            }
        }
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
        auto numbers = theory.is_clausal() ? ask_of_clauses(on_core) : ask_of_solver(on_core);
        if (numbers && guards == Guards::lifted)
            drop_mere_bounds(*numbers, on_core);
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
        // Backtracking can list sets for ever without asking the oracle, which counts the work.
        const auto visit_and_count = [&](const Literals& set, WideValue cost) {
            if (Statistics* const statistics = theory.statistics())
                statistics->spend(1);
            return visit(set, cost);
        };
        return sat::for_each_correction(std::move(clauses), softs, reach, visit_and_count,
                                        theory.statistics());
    }
    Problem problem = theory.constraints_only();
    for (const Literal literal : given)
        problem.add(theory.formula(literal));
    Formulas formulas(softs.size());
    std::ranges::transform(softs, formulas.begin(), [&](const sat::SoftLiteral& soft) {
        return theory.formula(soft.literal);
    });
    for_each_correction(std::move(problem), softs, formulas, reach, visit, theory.statistics());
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
    Inquiry inquiry{theory, premises, contradiction, grouping, false};
    inquiry.take_definitions_as_given();
    return inquiry.run(&Justification::constraints, on_smaller);
}

Justification justify_by_refutation(const Theory& theory, const Literals& premises, Literal literal,
                                    Guards guards) {
    auto blamed = Inquiry{theory, premises, literal, Grouping::none, true, guards}.run({});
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
