#include "tms/theory.hpp"

#include "encode/plain_problem.hpp"
#include "model/check.hpp"
#include "model/cost_limit.hpp"
#include "model/probability.hpp"
#include "model/validate.hpp"
#include "tms/solver/assuming_solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <utility>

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

std::string group_name(const Problem& problem, std::size_t constraint, Grouping grouping) {
    std::string name = constraint_name(problem, constraint);
    while (grouping == Grouping::by_family && name.ends_with(']')) {
        const std::size_t index = name.rfind('[');
        if (index == std::string::npos || index == 0)
            break;
        name.resize(index);
    }
    return name;
}

Theory::Theory(Problem& problem, Translation translation, Statistics* statistics)
    : given_(problem), translation_(translation), statistics_(statistics),
      restated_(restatement(problem)), problem_(restated_ ? *restated_ : problem),
      soft_count_(problem.soft_constraints().size()),
      given_constraints_(restated_ ? problem.constraints().size() : SIZE_MAX),
      vocabulary_(problem_, restated_ ? problem.variable_count() : INT_MAX),
      translator_(vocabulary_, clauses_) {
    assert(problem.narrowing().domains.empty());
    update();
}

void Theory::claim_clauses(int origin) {
    while (origins_.size() < clauses_.size())
        origins_.push_back(origin);
}

/// Whether a lean translation gives each of its values an atom.
bool Theory::lists(const Variable& variable) {
    constexpr std::uint64_t always = 16;
    constexpr std::uint64_t most = 1024;
    constexpr std::uint64_t most_in_all = 100'000;
    const std::uint64_t size = variable.domain.size();
    if (size <= always)
        return true;
    if (size > most || listed_values_ + size > most_in_all)
        return false;
    listed_values_ += size;
    return true;
}

/// Their size is known beforehand, so a refusal need not wait until the clauses are made.
void Theory::declare_variables() {
    constexpr std::uint64_t most_clausal_values = 64;
    const bool is_lean = translation_ == Translation::lean;
    const bool fit =
        is_lean || clauses_.literal_count() + vocabulary_.literals_to_declare() <= most_literals;
    bool has_skipped = false;
    while (vocabulary_.declared_count() < problem_.variable_count()) {
        const VariableId id = vocabulary_.declared_count();
        const Variable& variable = problem_.variable(id);
        if (is_lean && !lists(variable)) {
            vocabulary_.declare_next_unlisted();
            has_unlisted_ = true;
        } else if (fit || variable.is_atom) {
            vocabulary_.declare_next(clauses_);
            claim_clauses(~id);
            has_mirrors_ = has_mirrors_ || vocabulary_.mirrored_by(id);
        } else {
            vocabulary_.skip_next();
            has_skipped = true;
        }
        is_clausal_ = is_clausal_ && !has_unlisted_ &&
                      (variable.is_atom || variable.domain.size() <= most_clausal_values);
    }
    if (has_skipped)
        throw too_many_literals();
}

bool Theory::is_listed(const Expression& formula) const {
    return !has_unlisted_ || std::ranges::all_of(scope_of(formula), [&](VariableId x) {
        return vocabulary_.is_listed(x);
    });
}

void Theory::translate(std::size_t index) {
    const Expression& formula = problem_.constraints()[index].formula;
    const bool has_atoms = is_listed(formula);
    if (has_atoms && translator_.add_if_boolean(formula))
        return;
    is_clausal_ = false;
    if (translation_ == Translation::lean) {
        if (has_atoms)
            put_off_.emplace_back(index, group_);
    } else if (!translator_.add_if_small(formula)) {
        is_exact_ = false;
        translator_.add_in_parts(formula);
    }
}

void Theory::update() {
    declare_variables();
    while (translated_ < problem_.constraints().size()) {
        const std::size_t index = translated_++;
        if (problem_.constraints()[index].role == Role::goal)
            continue;
        if (!continues_group(index))
            group_ = static_cast<int>(index);
        const std::uint32_t atom_count = clauses_.atom_count();
        try {
            translate(index);
            if (translation_ == Translation::whole && clauses_.literal_count() > most_literals)
                throw too_many_literals();
        } catch (Error& error) {
            clauses_.truncate(origins_.size(), atom_count);
            error.place = problem_.constraints()[index].place;
            throw;
        }
        claim_clauses(group_);
    }
}

bool Theory::translate_rest() {
    // In literals. A constraint that proves too large takes about as long as that many.
    constexpr std::size_t failure = 200'000;
    const std::size_t budget = 3'000'000 + 10 * clauses_.literal_count();
    std::size_t wasted = 0;
    for (const auto& [index, origin] : std::exchange(put_off_, {})) {
        if (clauses_.literal_count() + wasted > budget ||
            !translator_.add_if_small(problem_.constraints()[index].formula)) {
            is_exact_ = false;
            wasted += failure;
        }
        claim_clauses(origin);
    }
    return is_exact_ && !has_unlisted_;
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
    return literal(comparison_of(problem_, formula));
}

Literal Theory::literal(const Comparison& comparison) {
    const Literal found = vocabulary_.name(comparison, clauses_);
    claim_clauses(~comparison.variable);
    return found;
}

std::vector<Group> Theory::groups(Grouping grouping) const {
    std::vector<Group> groups;
    std::unordered_map<std::string, std::size_t> positions;
    for (std::size_t index = 0, position = 0; index < translated_; ++index) {
        if (problem_.constraints()[index].role == Role::goal)
            continue;
        if (grouping != Grouping::none) {
            position = positions.try_emplace(group_name(problem_, index, grouping), groups.size())
                           .first->second;
        } else if (!continues_group(index)) {
            position = groups.size();
        }
        (position == groups.size() ? groups.emplace_back() : groups[position]).push_back(index);
    }
    return groups;
}

Expression Theory::without_mirrors(const Expression& formula) const {
    if (!has_mirrors_)
        return formula;
    return substitute(formula, [&](const Expression& leaf) {
        const std::optional<Comparison> mirrored = vocabulary_.mirrored_by(leaf.variable());
        return mirrored ? formula_of(problem_, mirrored->flat()) : leaf;
    });
}

Formulas Theory::formulas(const Group& group) const {
    Formulas result(group.size());
    std::ranges::transform(group, result.begin(), [&](std::size_t index) {
        return without_mirrors(problem_.constraints()[index].formula);
    });
    return result;
}

Expression Theory::formula(Literal literal) const {
    if (literal.atom() == contradiction.atom())
        return literal == contradiction ? 0 : 1;
    return formula_of(problem_, vocabulary_.comparison(literal).flat());
}

Problem Theory::constraints_only() const {
    Problem result = problem_.without_constraints();
    result.set_objective(guiding_objective(problem_));
    result.set_show_list(std::vector<Shown>{});
    for (const Constraint& constraint : problem_.constraints())
        if (constraint.role != Role::goal)
            result.add(Constraint{without_mirrors(constraint.formula), {}, constraint.place});
    return result;
}

int Theory::cost_places() const {
    return summable_places(given_).value_or(finest_places(given_));
}

std::vector<sat::SoftLiteral> Theory::hypotheses() const {
    const int places = cost_places();
    std::vector<sat::SoftLiteral> softs;
    for (const Hypothesis& hypothesis : problem_.hypotheses())
        softs.push_back(
            {vocabulary_.literal(hypothesis.atom, 1), rounded_units(hypothesis.cost, places)});
    return distinct_softs(std::move(softs));
}

Literal Theory::likelier_literal(const Hypothesis& hypothesis) const {
    const std::optional<Decimal>& probability = hypothesis.probability;
    return vocabulary_.literal(hypothesis.atom, probability && is_unlikely(*probability) ? 0 : 1);
}

std::vector<sat::SoftLiteral> Theory::defaults() const {
    const int places = cost_places();
    std::vector<sat::SoftLiteral> softs;
    for (const Hypothesis& hypothesis : problem_.hypotheses()) {
        const std::optional<Decimal>& probability = hypothesis.probability;
        if (probability && is_certain(*probability))
            continue;
        const Decimal cost = probability ? log_odds_of(*probability) : hypothesis.cost;
        softs.push_back({likelier_literal(hypothesis), rounded_units(cost, places)});
    }
    VariableId selector = problem_.variable_count() - static_cast<int>(soft_count_);
    for (const SoftConstraint& soft : std::span(given_.soft_constraints()).first(soft_count_))
        softs.push_back({vocabulary_.literal(selector++, 1), rounded_units(soft.cost, places)});
    return distinct_softs(std::move(softs));
}

Literals Theory::certainties() const {
    Literals literals;
    for (const Hypothesis& hypothesis : problem_.hypotheses())
        if (hypothesis.probability && is_certain(*hypothesis.probability))
            literals.push_back(likelier_literal(hypothesis));
    return literals;
}

std::optional<std::size_t> Theory::soft_constraint_of(Literal literal) const {
    const std::size_t from_end = problem_.variable_count() - vocabulary_.variable_of(literal);
    return from_end <= soft_count_ ? std::optional(soft_count_ - from_end) : std::nullopt;
}

} // namespace nogood::tms
