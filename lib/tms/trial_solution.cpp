#include "tms/trial_solution.hpp"

#include "model/check.hpp"

namespace nogood::tms {
namespace {

template <class Item>
void append_once(std::vector<Item>& items, const Item& item) {
    if (items.empty() || items.back() != item)
        items.push_back(item);
}

} // namespace

TrialSolution::TrialSolution(const Theory& theory, sat::Oracle& oracle)
    : problem_(theory.problem()), vocabulary_(theory.vocabulary()), oracle_(oracle),
      constraints_on_(problem_.variable_count()), terms_on_(problem_.variable_count()),
      positions_(problem_.variable_count()) {
    // A constraint that has no clause always holds, or is no part of the theory.
    std::optional<std::size_t> last;
    for (ClauseId clause = 0; clause < theory.clauses().size(); ++clause)
        if (const Theory::Origin origin = theory.origin(clause);
            !origin.is_domain && origin.index != last) {
            last = origin.index;
            add_constraint(problem_.constraints()[origin.index].formula);
        }
    values_.resize(stand_in(sums_.size()));
}

void TrialSolution::add_constraint(const Expression& formula) {
    Formula& added = constraints_.emplace_back(Formula{formula, scope_of(formula), {}});
    for (const VariableId variable : added.scope)
        append_once<const Formula*>(constraints_on_[owner_of(variable)], &added);
    if (added.scope.size() <= most_terms_added)
        return;
    added.expression = without_long_sums(formula, added.sums);
    added.scope = scope_of(added.expression);
    std::erase_if(added.scope, [&](VariableId variable) { return variable >= stand_in(0); });
}

Expression TrialSolution::without_long_sums(const Expression& expression,
                                            std::vector<std::size_t>& sums) {
    const std::vector<Expression>& operands = expression.operands();
    if (operands.empty())
        return expression;
    if (!expression.is(Operator::add) || operands.size() <= most_terms_added) {
        std::vector<Expression> replaced;
        replaced.reserve(operands.size());
        for (const Expression& operand : operands)
            replaced.push_back(without_long_sums(operand, sums));
        return expression.with_operands(std::move(replaced));
    }
    const std::size_t sum = sums.emplace_back(sums_.size());
    std::vector<Formula>& terms = sums_.emplace_back().terms;
    for (const Expression& operand : operands) {
        terms.push_back({operand, scope_of(operand), {}});
        for (const VariableId variable : terms.back().scope)
            append_once(terms_on_[owner_of(variable)], {sum, terms.size() - 1});
    }
    return Expression::of_variable(stand_in(sum));
}

VariableId TrialSolution::owner_of(VariableId variable) const {
    return vocabulary_.variable_of(vocabulary_.literal_at(variable, 0));
}

TrialSolution::Rank TrialSolution::rank_of(VariableId owner) {
    Position& position = positions_[owner];
    if (position.model != model_) {
        position.model = model_;
        while (!oracle_.is_true(vocabulary_.literal_at(owner, position.rank)))
            position.rank = (position.rank + 1) % width(owner);
    }
    return position.rank;
}

void TrialSolution::read_scope(const Formula& formula) {
    for (const VariableId variable : formula.scope) {
        const VariableId owner = owner_of(variable);
        const Rank rank = rank_of(owner);
        if (owner == variable)
            values_[variable] = vocabulary_.value_at(variable, rank);
        else
            values_[variable] =
                vocabulary_.literal_at(owner, rank) == vocabulary_.literal_at(variable, 1) ? 1 : 0;
    }
}

/// Adds the term's present value to the total, or for a sign of -1 takes it away.
void TrialSolution::count_term(Sum& sum, std::size_t term, int sign) {
    read_scope(sum.terms[term]);
    const Value value = evaluate(problem_, sum.terms[term].expression, values_);
    if (value == undefined_value)
        sum.undefined_terms += sign;
    else
        sum.total += WideValue{value} * sign;
}

Value TrialSolution::total_of(Sum& sum) {
    if (sum.model != model_) {
        sum.model = model_;
        sum.total = 0;
        sum.undefined_terms = 0;
        for (std::size_t term = 0; term < sum.terms.size(); ++term)
            count_term(sum, term, 1);
    }
    return sum.undefined_terms > 0 ? undefined_value : static_cast<Value>(sum.total);
}

void TrialSolution::set_rank(VariableId owner, Rank rank) {
    const auto count_terms = [&](int sign) {
        for (const auto& [sum, term] : terms_on_[owner])
            if (sums_[sum].model == model_)
                count_term(sums_[sum], term, sign);
    };
    count_terms(-1);
    positions_[owner] = {rank, model_};
    count_terms(1);
}

const Assignment& TrialSolution::values_for(const Formula& formula) {
    for (const std::size_t sum : formula.sums)
        values_[stand_in(sum)] = total_of(sums_[sum]);
    read_scope(formula);
    return values_;
}

std::strong_ordering TrialSolution::order_of_sides(const Formula& constraint,
                                                   const Expression& comparison, VariableId owner,
                                                   Rank rank) {
    const Rank present = rank_of(owner);
    set_rank(owner, rank);
    const Assignment& values = values_for(constraint);
    const std::strong_ordering order =
        evaluate(problem_, comparison[0], values) <=> evaluate(problem_, comparison[1], values);
    set_rank(owner, present);
    return order;
}

bool TrialSolution::satisfies(const Formula& constraint) {
    return holds(problem_, constraint.expression, values_for(constraint));
}

bool TrialSolution::has_moved(VariableId owner) const {
    return std::ranges::count(moves_, owner, &Move::variable) > 0;
}

bool TrialSolution::move(VariableId owner, Rank rank) {
    if (rank == rank_of(owner))
        return true;
    if (rank < 0 || rank >= width(owner) || has_moved(owner) ||
        oracle_.network().holds(!vocabulary_.literal_at(owner, rank)))
        return false;
    moves_.push_back({owner, rank_of(owner)});
    set_rank(owner, rank);
    return true;
}

void TrialSolution::undo_moves(std::size_t kept) {
    for (; moves_.size() > kept; moves_.pop_back())
        set_rank(moves_.back().variable, moves_.back().from);
}

} // namespace nogood::tms
