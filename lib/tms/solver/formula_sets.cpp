#include "tms/solver/formula_sets.hpp"

#include "search/solve.hpp"
#include "tms/solver/formula_rotation.hpp"

#include <algorithm>

namespace nogood::tms {
namespace {

class SelectedFormulas final : public sat::SelectedGroups {
public:
    SelectedFormulas(const Problem& whole, const Formulas& given,
                     const std::vector<Formulas>& groups, std::vector<sat::GroupStatus>& statuses,
                     Statistics* statistics) {
        Excerpt excerpt(whole);
        for (const Expression& formula : given)
            excerpt.problem.add(excerpt.take(formula));
        std::vector<Formulas> selected;
        for (int group = 0; group < std::ssize(groups); ++group) {
            if (statuses[group] == sat::GroupStatus::needed)
                for (const Expression& formula : groups[group])
                    excerpt.problem.add(excerpt.take(formula));
            if (statuses[group] != sat::GroupStatus::undecided)
                continue;
            groups_.push_back(group);
            for (Expression& formula : selected.emplace_back(groups[group]))
                formula = excerpt.take(formula);
        }
        if (const std::optional<Objective> objective = guiding_objective(whole))
            excerpt.problem.set_objective({{excerpt.take(objective->value), objective->maximize}});
        solver_.emplace(std::move(excerpt.problem), statistics, std::move(selected));
        rotation_.emplace(*solver_, groups_, statuses);
    }

    bool refute(std::vector<int>& kept, std::span<const int> left_out) override {
        AssumingSolver::Assumptions assumptions;
        for (const int group : left_out)
            assumptions.push_back(!selector_of(group));
        for (const int group : kept)
            assumptions.push_back(selector_of(group));
        if (solver_->solve(assumptions))
            return false;
        std::erase_if(kept, [&](int group) { return !solver_->has_used(selector_of(group)); });
        return true;
    }

    void rotate() override {
        solver_->aim_at(solver_->solution());
        rotation_->rotate(solver_->solution());
    }

    void settle(int group, bool is_needed) override { solver_->settle(own(group), is_needed); }

private:
    int own(int group) const {
        return static_cast<int>(std::ranges::lower_bound(groups_, group) - groups_.begin());
    }
    flat::Literal selector_of(int group) const { return solver_->selector(own(group)); }

    std::vector<int> groups_; // those that the solver can select
    std::optional<AssumingSolver> solver_;
    std::optional<FormulaRotation> rotation_;
};

} // namespace

std::optional<std::vector<int>> minimal_groups(const Problem& problem, const Formulas& given,
                                               const std::vector<Formulas>& groups,
                                               Statistics* statistics,
                                               const sat::CoreListener& on_core) {
    std::vector statuses(groups.size(), sat::GroupStatus::undecided);
    return sat::shrink_by_deletion(
        statuses,
        [&] {
            return std::make_unique<SelectedFormulas>(problem, given, groups, statuses, statistics);
        },
        on_core);
}

/// Each set is the optimum of the problem once the earlier ones and their supersets are ruled out.
void for_each_correction(Problem problem, const std::vector<sat::SoftLiteral>& softs,
                         const Formulas& formulas, sat::Reach reach,
                         const sat::CostedSetVisitor& visit, Statistics* statistics) {
    const Value scale = sat::weight_of_unit_cost(softs);
    Formulas penalties;
    for (std::size_t at = 0; at < softs.size(); ++at)
        penalties.push_back(softs[at].cost == 0 ? !formulas[at]
                                                : scale * (softs[at].cost * !formulas[at]));
    const Expression total = sum(std::move(penalties));
    problem.minimize(total);
    std::optional<Value> last_weight;
    while (const std::optional<Solution> best = solve(problem, {.statistics = statistics})) {
        const Value weight = (*best)[total];
        sat::Literals set;
        Formulas given_up;
        for (std::size_t at = 0; at < softs.size(); ++at) {
            if ((*best)[formulas[at]] == 0) {
                set.push_back(softs[at].literal);
                given_up.push_back(formulas[at]);
            }
        }
        std::ranges::sort(set);
        if (!visit(set, weight / scale))
            return;
        problem.add(any_of(std::move(given_up)));
        if (!last_weight && reach == sat::Reach::least_cost)
            problem.add(total < (weight / scale + 1) * scale);
        if (std::exchange(last_weight, weight) != weight)
            problem.add(total >= weight);
    }
}

} // namespace nogood::tms
