#include "linear/relaxed_search.hpp"

#include <algorithm>

namespace nogood {

bool RelaxedSearch::suits(const flat::Problem& problem, Task task) {
    const auto is_sum = [](const flat::Primitive& primitive) {
        const auto* linear = std::get_if<flat::Linear>(&primitive);
        return linear != nullptr && linear->terms.size() > 2 && !linear->condition;
    };
    return task != Task::enumerate && std::ranges::any_of(problem.constraints, is_sum);
}

// It starts in debt for posting the problem again.
RelaxedSearch::RelaxedSearch(const flat::Problem& problem, Task task, Statistics& statistics)
    : problem_(problem), task_(task), statistics_(statistics),
      owed_(-300 - 2 * static_cast<double>(problem.constraints.size())) {}

void RelaxedSearch::note_plain_search(std::uint64_t work, double work_left) {
    owed_ += ratio(work_left) * static_cast<double>(work);
}

/// Of its work to the plain search's.
double RelaxedSearch::ratio(double plain_left) const {
    constexpr double least = 1.0 / 20;
    constexpr double most = 24;
    constexpr double far = 1e11;
    constexpr double no_estimate = 1e90;
    const double own_left = mac_ && mac_->work_left() < no_estimate ? mac_->work_left() : far;
    if (task_ != Task::optimise || plain_left < own_left)
        return least;
    const double closed = guide_ ? guide_->closed_gap(best_) : 0;
    const double square = closed * closed;
    const bool is_much_nearer = own_left < far && 1e4 * own_left < plain_left;
    return std::max(most * square * square, is_much_nearer ? 6.0 : 1.0);
}

Engine::Step RelaxedSearch::advance(std::uint64_t work) {
    if (!mac_) {
        mac_ = make_guided_mac(problem_, task_, guide_.emplace(problem_, statistics_), statistics_);
        if (best_)
            mac_->require_better_than(*best_);
    }
    const Step step = mac_->advance(work);
    owed_ -= mac_->work_done() - spent_;
    spent_ = mac_->work_done();
    return step;
}

void RelaxedSearch::require_better_than(Value objective) {
    best_ = objective;
    if (mac_)
        mac_->require_better_than(objective);
}

} // namespace nogood
