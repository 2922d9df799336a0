#include "tms/theory.hpp"

#include "encode/plain_problem.hpp"
#include "model/probability.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::tms {
namespace {

TooLarge too_many_literals() {
    return TooLarge(fmt::format("the theory needs clauses of more than {} literals in all",
                                Theory::most_literals));
}

/// Each soft constraint holds if an atom of its own does.
std::optional<Problem> restatement(const Problem& problem) {
    if (is_plain(problem))
        return std::nullopt;
    Problem result = hard_problem(problem);
    for (const SoftConstraint& soft : problem.soft_constraints()) {
        Constraint selected = soft.constraint;
        selected.formula = implies(result.atom(result.unused_name("_kept")), selected.formula);
        result.add(std::move(selected));
    }
    return result;
}

std::vector<sat::SoftLiteral> distinct_softs(std::vector<sat::SoftLiteral> softs) {
    std::ranges::stable_sort(softs, {}, &sat::SoftLiteral::literal);
    softs.erase(std::ranges::unique(softs, {}, &sat::SoftLiteral::literal).begin(), softs.end());
    return softs;
}

} // namespace

Theory::Theory(Problem& problem)
    : given_(problem), restated_(restatement(problem)), problem_(restated_ ? *restated_ : problem),
      soft_count_(problem.soft_constraints().size()),
      given_constraints_(restated_ ? problem.constraints().size() : SIZE_MAX),
      vocabulary_(problem_, restated_ ? problem.variable_count() : INT_MAX),
      translator_(vocabulary_, clauses_) {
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
        if (!continues_group(translated_ - 1))
            group_ = static_cast<int>(translated_ - 1);
        claim_clauses(group_);
    }
}

/// The constraints that close one atom or one cycle share private variables, so they count as one.
bool Theory::continues_group(std::size_t index) const {
    const std::vector<Constraint>& all = problem_.constraints();
    return index > given_constraints_ && index < all.size() - soft_count_ &&
           all[index].label == all[index - 1].label;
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
    for (const SoftConstraint& soft : given_.soft_constraints())
        places = std::max(places, soft.cost.places);
    return places;
}

std::vector<sat::SoftLiteral> Theory::hypotheses() const {
    const int places = cost_places();
    std::vector<sat::SoftLiteral> softs;
    for (const Hypothesis& hypothesis : problem_.hypotheses())
        softs.push_back(
            {vocabulary_.literal(hypothesis.atom, 1), hypothesis.cost.units_at(places)});
    return distinct_softs(std::move(softs));
}

Literal Theory::likelier_literal(VariableId hypothesis) const {
    const auto probability = problem_.probability(hypothesis);
    return vocabulary_.literal(hypothesis, probability && is_unlikely(*probability) ? 0 : 1);
}

std::vector<sat::SoftLiteral> Theory::defaults() const {
    const int places = cost_places();
    std::vector<sat::SoftLiteral> softs;
    for (const Hypothesis& hypothesis : problem_.hypotheses()) {
        const auto probability = problem_.probability(hypothesis.atom);
        if (probability && is_certain(*probability))
            continue;
        const Decimal cost = probability ? log_odds_of(*probability) : hypothesis.cost;
        softs.push_back({likelier_literal(hypothesis.atom), cost.units_at(places)});
    }
    VariableId selector = problem_.variable_count() - static_cast<int>(soft_count_);
    for (const SoftConstraint& soft : std::span(given_.soft_constraints()).first(soft_count_))
        softs.push_back({vocabulary_.literal(selector++, 1), soft.cost.units_at(places)});
    return distinct_softs(std::move(softs));
}

Literals Theory::certainties() const {
    Literals literals;
    for (const Hypothesis& hypothesis : problem_.hypotheses())
        if (const auto probability = problem_.probability(hypothesis.atom);
            probability && is_certain(*probability))
            literals.push_back(likelier_literal(hypothesis.atom));
    return literals;
}

std::optional<std::size_t> Theory::soft_constraint_of(Literal literal) const {
    const std::size_t from_end = problem_.variable_count() - vocabulary_.variable_of(literal);
    return from_end <= soft_count_ ? std::optional(soft_count_ - from_end) : std::nullopt;
}

} // namespace nogood::tms
