#include "tms/reasoner.hpp"

#include "tms/declared_domains.hpp"
#include "tms/minimal_sets.hpp"
#include "tms/truth_maintenance.hpp"

namespace nogood {

struct Reasoner::State {
    explicit State(Problem given) : problem(tms::on_declared_domains(std::move(given))) {}

    std::optional<Reasons> reasons_for(tms::Literal literal) const {
        if (system->follows(literal) != tms::Answer::yes)
            return std::nullopt;
        const tms::Justification found =
            justify_by_refutation(theory, system->premises().list(), literal);
        Reasons reasons;
        for (const tms::Literal premise : found.literals)
            reasons.premises.push_back(theory.formula(premise));
        for (const std::size_t index : found.constraints)
            if (std::string name = group_name(theory.problem(), index, tms::Grouping::by_name);
                std::ranges::count(reasons.constraints, name) == 0)
                reasons.constraints.push_back(std::move(name));
        return reasons;
    }

    Problem problem;
    tms::Theory theory{problem, tms::Translation::lean};
    std::unique_ptr<tms::TruthMaintenance> system =
        make_truth_maintenance(theory, tms::EngineKind::complete);
};

Reasoner::Reasoner(Problem problem) : state_(std::make_unique<State>(std::move(problem))) {}

Reasoner::~Reasoner() = default;

void Reasoner::assume(const Expression& literal) {
    state_->system->premises().assume(state_->theory.literal(literal));
}

bool Reasoner::retract(const Expression& literal) {
    return state_->system->premises().retract(state_->theory.literal(literal));
}

bool Reasoner::follows(const Expression& literal) {
    return state_->system->follows(state_->theory.literal(literal)) == tms::Answer::yes;
}

std::optional<Reasoner::Reasons> Reasoner::why(const Expression& literal) {
    return state_->reasons_for(state_->theory.literal(literal));
}

std::optional<Reasoner::Reasons> Reasoner::contradiction() {
    return state_->reasons_for(tms::contradiction);
}

} // namespace nogood
