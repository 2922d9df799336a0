#include "abduce/exact/subproblem.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::abduce {

Subproblem::Subproblem(const AndOrGraph& graph)
    : graph_(graph), model_(graph), residual_(graph, model_), cuts_(graph, model_, residual_),
      cover_(graph.costs) {}

void Subproblem::save(Snapshot& snapshot) const {
    snapshot.rows = cover_.rows();
    snapshot.goal_rows = goal_rows_;
    snapshot.goals = residual_.goals();
    snapshot.trail_size = trail_size_;
}

bool Subproblem::reload() {
    save(previous_);
    return load(previous_, 1);
}

bool Subproblem::load(const Snapshot& snapshot, double landmark_scale) {
    if (!model_.propagate())
        return false;
    residual_.update();
    cover_.clear();
    goals_.clear();
    for (int row = 0; row < snapshot.goal_rows; ++row)
        if (!inherit_row(snapshot.rows, row, 1))
            return false;
    for (const int goal : snapshot.goals)
        add_goal(goal);
    for (const int node : std::span(model_.trail()).subspan(snapshot.trail_size))
        add_goal(node);
    goal_rows_ = cover_.rows().members.size();
    // A landmark without a multiplier is dropped: finding it again costs less than carrying it.
    for (int row = snapshot.goal_rows; row < snapshot.rows.members.size(); ++row)
        if (snapshot.rows.multipliers[row] > 0 && !inherit_row(snapshot.rows, row, landmark_scale))
            return false;
    residual_.compile(goals_);
    for (const int hypothesis : residual_.hypotheses())
        cover_.add_column(hypothesis);
    trail_size_ = model_.trail().size();
    work_ += 2 * snapshot.size();
    return true;
}

bool Subproblem::inherit_row(const CoverRows& rows, int row, double scale) {
    members_.clear();
    for (const int column : rows.members[row]) {
        if (model_.is_true(column))
            return true;
        if (model_.is_free(column))
            members_.push_back(column);
    }
    cover_.add_row(members_, rows.multipliers[row] * scale);
    return !members_.empty();
}

void Subproblem::add_goal(int goal) {
    if (!residual_.needs_proof(goal))
        return;
    members_.clear();
    for (const int input : graph_.inputs[goal])
        if (!model_.is_false(input))
            members_.push_back(input);
    if (std::ranges::all_of(members_, [&](int input) { return graph_.is_hypothesis(input); }))
        cover_.add_row(members_, 0);
    else
        goals_.push_back(goal);
}

bool Subproblem::add_landmarks(double enough, double slack) {
    // Both limits keep a call linear in the theory, however long its cuts are.
    const Work limit = work_ + 2000 * residual_.program().size();
    const std::size_t most_items = 1'000'000 + 4 * graph_.size();
    const auto goes_on = [&] {
        work_ += cuts_.take_work();
        return work_ < limit && cover_.rows().members.item_count() < most_items;
    };
    const auto reduced_cost = [&](int column) { return cover_.reduced_cost(column); };
    for (bool added = true; added && goes_on() && cover_.value() <= enough;) {
        added = false;
        if (!cuts_.survey(cover_, slack))
            break;
        for (const int goal : residual_.goals()) {
            if (!goes_on() || !cuts_.find(goal, members_))
                continue;
            if (members_.empty())
                return false;
            // Another goal's landmark may have paid for a member since the survey.
            if (std::ranges::any_of(members_,
                                    [&](int column) { return cover_.is_paid(column, slack); }))
                continue;
            cover_.add_row(members_, reduced_cost(std::ranges::min(members_, {}, reduced_cost)));
            ++landmark_count_;
            added = true;
        }
    }
    return true;
}

bool Subproblem::fix_columns(double room) {
    const double gap = room - cover_.value();
    for (const int column : cover_.columns())
        if (std::abs(cover_.reduced_cost(column)) > gap)
            model_.assign(column, cover_.reduced_cost(column) < 0);
    return model_.trail().size() > trail_size_ || model_.has_conflict();
}

void Subproblem::refuse_dominated() {
    const std::vector<bool> risky = reachable_from(graph_.inputs, graph_.contradiction);
    const IndexLists& rows = cover_.rows().members;
    const auto length = [&](int row) { return rows[row].size(); };
    const Work limit = work_ + 100 * rows.item_count();
    for (const int column : cover_.columns()) {
        const auto met = cover_.rows_of(column);
        if (work_ > limit || met.empty() || !model_.is_free(column) ||
            std::ranges::binary_search(residual_.hypotheses(), column))
            continue;
        const auto dominates = [&](int rival) {
            work_ += edge_work;
            return rival != column && model_.is_free(rival) && !risky[rival] &&
                   graph_.costs[rival] <= graph_.costs[column] &&
                   std::ranges::includes(cover_.rows_of(rival), met);
        };
        if (std::ranges::any_of(rows[std::ranges::min(met, {}, length)], dominates))
            model_.assign(column, false);
    }
}

Work Subproblem::take_work() {
    return std::exchange(work_, 0) + model_.take_work() + residual_.take_work() +
           cuts_.take_work() + cover_.take_work();
}

} // namespace nogood::abduce
