#include "tms/minimal_sets.hpp"

#include "explain/minimal_core.hpp"

#include <array>

namespace nogood::tms {
namespace {

struct Suspects {
    bool constraints = false;
    bool premises = false;
};

/// A minimal set of the suspects from which, with all else, `literal` follows.
std::optional<Justification> blame(const Theory& theory, const Literals& premises, Literal literal,
                                   Suspects suspects) {
    constexpr int hard = sat::GroupedClauses::hard;
    const int first_premise = static_cast<int>(theory.problem().constraints().size());
    sat::GroupedClauses grouped{theory.clauses(), {}};
    for (ClauseId clause = 0; clause < theory.clauses().size(); ++clause) {
        const Theory::Origin origin = theory.origin(clause);
        grouped.groups.push_back(
            suspects.constraints && !origin.is_domain ? static_cast<int>(origin.index) : hard);
    }
    for (int index = 0; index < std::ssize(premises); ++index)
        grouped.add(std::array{premises[index]}, suspects.premises ? first_premise + index : hard);
    grouped.add(std::array{!literal}, hard);

    const auto groups = sat::minimal_core(grouped);
    if (!groups)
        return std::nullopt;
    Justification blamed;
    for (const int group : *groups)
        if (group < first_premise)
            blamed.constraints.push_back(group);
        else
            blamed.literals.push_back(premises[group - first_premise]);
    return blamed;
}

} // namespace

std::optional<Literals> minimal_conflict(const Theory& theory, const Literals& premises) {
    auto blamed = blame(theory, premises, contradiction, {.premises = true});
    return blamed ? std::optional(std::move(blamed->literals)) : std::nullopt;
}

std::optional<std::vector<std::size_t>> minimal_core(const Theory& theory,
                                                     const Literals& premises) {
    auto blamed = blame(theory, premises, contradiction, {.constraints = true});
    return blamed ? std::optional(std::move(blamed->constraints)) : std::nullopt;
}

Justification justify_by_refutation(const Theory& theory, const Literals& premises,
                                    Literal literal) {
    auto blamed = blame(theory, premises, literal, {.constraints = true, .premises = true});
    if (!blamed)
        throw Error("only a literal that follows has a justification");
    return std::move(*blamed);
}

void for_each_diagnosis(const Theory& theory, const Literals& premises, sat::Reach reach,
                        const sat::CostedSetVisitor& visit) {
    ClauseSet clauses = theory.clauses();
    for (const Literal premise : premises)
        clauses.add({premise});
    for (const Literal certainty : theory.certainties())
        clauses.add({certainty});
    sat::for_each_correction(std::move(clauses), theory.defaults(), reach, visit);
}

} // namespace nogood::tms
