#include "portfolio/effort.hpp"

#include "cnf/clause_encoder.hpp"
#include "search/narrowed.hpp"

#include <algorithm>

namespace nogood {
namespace {

// In units of work, which are about microseconds.
constexpr double head_start = 8'000;
constexpr double head_start_without_estimate = 200'000;
constexpr double reach = 3e7;

constexpr double wait_per_literal = 0.04;
constexpr double wait_per_constraint = 3; // before the encoding is measured

constexpr double large_encoding = 1.5e6; // literals

struct Terms {
    double ratio; // of clause learning's work to the search's
    double ratio_on_tables;
    double wait_per_cell; // of a long table, before clause learning starts
};
constexpr Terms near_the_end{0.5, 0.05, 10};
constexpr Terms far_from_the_end{4, 1, 2};

/// None for a short table or any other constraint.
std::size_t long_table_cells(const flat::Primitive& primitive) {
    constexpr std::size_t least = 64;
    const auto* table = std::get_if<flat::Table>(&primitive);
    const std::size_t cells = table == nullptr ? 0 : table->relation->size() * table->scope.size();
    return cells >= least ? cells : 0;
}

} // namespace

Effort::Effort(const flat::Problem& problem)
    : problem_(problem),
      next_measure_(wait_per_constraint * static_cast<double>(problem.constraints.size())) {
    for (const flat::Primitive& primitive : problem.constraints)
        cells_ += static_cast<double>(long_table_cells(primitive));
}

void Effort::note_search(std::uint64_t work, std::optional<double> work_left) {
    searched_ += static_cast<double>(work);
    has_estimate_ = work_left.has_value();
    end_in_sight_ = work_left && *work_left < std::max(reach, 30 * searched_);
    if (!learning_)
        return;
    const Terms& terms = end_in_sight_ ? near_the_end : far_from_the_end;
    const double ratio = !has_estimate_        ? 1
                         : table_share() > 0.5 ? terms.ratio_on_tables
                                               : terms.ratio;
    // The larger the encoding, the slower each conflict and the rarer a win.
    const double affordable = std::max(large_encoding / *literals_, near_the_end.ratio);
    owed_ += std::min(ratio, affordable) * static_cast<double>(work);
}

bool Effort::should_start_learner(std::optional<Value> best) {
    const Terms& terms = end_in_sight_ ? near_the_end : far_from_the_end;
    const double spare = searched_ - terms.wait_per_cell * cells_;
    if (spare < 0 || searched_ - searched_at_listing_ <
                         (has_estimate_ ? head_start : head_start_without_estimate))
        return false;
    if (!literals_ && searched_ >= next_measure_) {
        literals_ = measure(best);
        next_measure_ = 3 * searched_;
    }
    learning_ = literals_ && spare >= wait_per_literal * *literals_;
    return learning_;
}

/// Planning a vast encoding is itself slow, so it gives up on one that is not due for long.
std::optional<double> Effort::measure(std::optional<Value> best) const {
    flat::Problem others = narrowed(problem_, best);
    std::erase_if(others.constraints, long_table_cells);
    cnf::EncoderOptions options;
    options.size_limit = std::min<double>(options.size_limit, 3 * searched_ / wait_per_literal);
    const double size = cnf::estimate_size(others, options);
    return size <= options.size_limit ? std::optional(cells_ + size) : std::nullopt;
}

} // namespace nogood
