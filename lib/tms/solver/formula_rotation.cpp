#include "tms/solver/formula_rotation.hpp"

#include "model/check.hpp"

#include <algorithm>
#include <utility>

namespace nogood::tms {

using sat::GroupStatus;

FormulaRotation::FormulaRotation(const AssumingSolver& solver, const std::vector<int>& groups,
                                 std::vector<GroupStatus>& statuses)
    : problem_(solver.problem()), statuses_(statuses), parts_on_(problem_.variable_count()) {
    for (const Constraint& constraint : problem_.constraints())
        add(constraint.formula, ~static_cast<int>(parts_.size()));
    for (std::size_t own = 0; own < groups.size(); ++own)
        for (const Expression& formula : solver.groups()[own])
            add(formula, groups[own]);
}

void FormulaRotation::add(const Expression& formula, int group) {
    parts_.push_back({formula, group, scope_of(formula)});
    for (const VariableId x : parts_.back().scope)
        parts_on_[x].push_back(static_cast<int>(parts_.size()) - 1);
    size_ += std::ssize(parts_.back().scope);
}

bool FormulaRotation::is_broken(int part) {
    const auto& [formula, group, scope] = parts_[part];
    if (group >= 0 && statuses_[group] == GroupStatus::dropped)
        return false;
    credit_ -= std::ssize(scope);
    return !holds(problem_, formula, values_);
}

/// A variable with many values moves by one, or by as much as a comparison is out.
std::vector<FormulaRotation::Move> FormulaRotation::moves_for(const Part& part) const {
    constexpr std::uint64_t few_values = 16;
    std::vector<WideValue> steps{1};
    if (is_comparison(part.formula.kind())) {
        const WideValue gap = WideValue{evaluate(problem_, part.formula[0], values_)} -
                              evaluate(problem_, part.formula[1], values_);
        const bool is_strict =
            part.formula.is(Operator::less) || part.formula.is(Operator::greater);
        steps.push_back((gap < 0 ? -gap : gap) + (is_strict ? 1 : 0));
    }
    std::vector<Move> moves;
    for (const VariableId x : part.scope) {
        const Domain& domain = problem_.variable(x).domain;
        const auto offer = [&](WideValue value) {
            if (value != values_[x] && value >= domain.min() && value <= domain.max() &&
                domain.contains(static_cast<Value>(value)))
                moves.push_back({x, static_cast<Value>(value)});
        };
        if (domain.size() <= few_values)
            std::ranges::for_each(domain, offer);
        else
            for (const WideValue step : steps)
                for (const int sign : {1, -1})
                    offer(values_[x] + sign * step);
    }
    return moves;
}

/// Empty unless the move has mended the visit's parts, and broken those of just one group.
std::vector<int> FormulaRotation::broken_after(const Visit& visit, VariableId moved) {
    if (std::ranges::any_of(visit.broken, [&](int part) { return is_broken(part); }))
        return {};
    std::vector<int> broken;
    for (const int part : parts_on_[moved]) {
        if (!is_broken(part))
            continue;
        if (is_visited_[part] || (!broken.empty() && parts_[part].group != parts_[broken[0]].group))
            return {};
        broken.push_back(part);
    }
    return broken;
}

void FormulaRotation::enter(std::vector<int> broken, std::optional<Move> undo) {
    const Part& first = parts_[broken[0]];
    if (first.group >= 0 &&
        std::exchange(statuses_[first.group], GroupStatus::needed) == GroupStatus::undecided)
        credit_ = std::max(credit_, 5 * size_ + 1000);
    for (const int part : broken)
        is_visited_[part] = true;
    path_.push_back({std::move(broken), moves_for(first), undo});
}

void FormulaRotation::rotate(Assignment values) {
    values_ = std::move(values);
    std::vector<int> broken;
    for (int part = 0; part < std::ssize(parts_); ++part) {
        const int group = parts_[part].group;
        if (group >= 0 && statuses_[group] == GroupStatus::undecided && is_broken(part))
            broken.push_back(part);
    }
    if (broken.empty() || parts_[broken.front()].group != parts_[broken.back()].group)
        return;
    path_.clear();
    is_visited_.assign(parts_.size(), false);
    enter(std::move(broken), std::nullopt);
    // It gives up once it has found nothing for about as long as a search would take.
    while (!path_.empty() && credit_ > 0) {
        Visit& visit = path_.back();
        if (visit.moves.empty()) {
            if (visit.undo)
                values_[visit.undo->variable] = visit.undo->value;
            path_.pop_back();
            continue;
        }
        const auto [x, value] = visit.moves.back();
        visit.moves.pop_back();
        const Value before = std::exchange(values_[x], value);
        if (std::vector<int> next = broken_after(visit, x); !next.empty())
            enter(std::move(next), Move{x, before});
        else
            values_[x] = before;
    }
}

} // namespace nogood::tms
