#include "search/relaxation/relaxed_search.hpp"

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
      owed_(-1000 - 5 * static_cast<double>(problem.constraints.size())) {}

void RelaxedSearch::note_plain_search(std::uint64_t work) {
    owed_ += ratio() * static_cast<double>(work);
}

/// Of its work to the plain search's.
double RelaxedSearch::ratio() const {
    constexpr double least = 1.0 / 32;
    constexpr double most = 24;
    constexpr double patience = 300'000;
    if (const auto closed = guide_ ? guide_->closed_gap(best_) : std::nullopt) {
        const double square = *closed * *closed;
        return std::max(most * square * square, least);
    }
    return task_ == Task::optimise && spent_ < patience ? 1 : 0.1;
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
