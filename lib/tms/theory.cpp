#include "tms/theory.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::tms {
namespace {

TooLarge too_many_literals() {
    return TooLarge(fmt::format("the theory needs clauses of more than {} literals in all",
                                Theory::most_literals));
}

} // namespace

Theory::Theory(Problem& problem)
    : problem_(problem), vocabulary_(problem), translator_(vocabulary_, clauses_) {
    update();
}

void Theory::claim_clauses(int origin) {
    while (origins_.size() < clauses_.size())
        origins_.push_back(origin);
}

/// Their size is known beforehand, so a refusal need not wait until the clauses are made.
void Theory::declare_variables() {
    const bool fit = clauses_.literal_count() + vocabulary_.literals_to_declare() <= most_literals;
    bool has_skipped = false;
    while (vocabulary_.declared_count() < problem_.variable_count()) {
        const VariableId variable = vocabulary_.declared_count();
        if (fit || problem_.variable(variable).is_atom) {
            vocabulary_.declare_next(clauses_);
            claim_clauses(~variable);
        } else {
            vocabulary_.skip_next();
            has_skipped = true;
        }
    }
    if (has_skipped)
        throw too_many_literals();
}

void Theory::update() {
    declare_variables();
    while (translated_ < problem_.constraints().size()) {
        const Constraint& constraint = problem_.constraints()[translated_++];
        if (constraint.role == Role::goal)
            continue;
        const std::uint32_t atom_count = clauses_.atom_count();
        try {
            translator_.translate(constraint.formula);
            if (clauses_.literal_count() > most_literals)
                throw too_many_literals();
        } catch (Error& error) {
            clauses_.truncate(origins_.size(), atom_count);
            error.place = constraint.place;
            throw;
        }
        claim_clauses(static_cast<int>(translated_ - 1));
    }
}

Theory::Origin Theory::origin(ClauseId clause) const {
    const int origin = origins_[clause];
    return {origin < 0, static_cast<std::size_t>(origin < 0 ? ~origin : origin)};
}

Literal Theory::literal(const Expression& formula) {
    update();
    if (const auto found = vocabulary_.literal(formula))
        return *found;
    throw Error("a literal is an atom, 'x = 3' or 'x != 3', or the negation of one");
}

int Theory::cost_places() const {
    int places = 0;
    for (const Hypothesis& hypothesis : problem_.hypotheses())
        places = std::max(places, hypothesis.cost.places);
    return places;
}

std::vector<sat::Wish> Theory::hypotheses() const {
    const int places = cost_places();
    std::vector<sat::Wish> wishes;
    for (const Hypothesis& hypothesis : problem_.hypotheses())
        wishes.push_back(
            {vocabulary_.literal(hypothesis.atom, 1), hypothesis.cost.units_at(places)});
    std::ranges::stable_sort(wishes, {}, &sat::Wish::literal);
    wishes.erase(std::ranges::unique(wishes, {}, &sat::Wish::literal).begin(), wishes.end());
    return wishes;
}

} // namespace nogood::tms
