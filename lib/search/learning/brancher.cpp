#include "search/learning/brancher.hpp"

#include "flat/cost.hpp"
#include "support/random.hpp"

#include <numeric>

namespace nogood {

Brancher::Brancher(Store& store, const flat::Problem& problem, std::uint64_t seed)
    : activities(store), store_(store), values_(store, problem, false),
      prefers_high_(store.variable_count()), last_(store.variable_count(), no_phase), aimed_(last_),
      order_(store.variable_count()) {
    std::iota(order_.begin(), order_.end(), 0);
    if (seed != 0)
        std::rotate(order_.begin(), order_.begin() + Random(seed).below(problem.original_count + 1),
                    order_.begin() + problem.original_count);
    // A total that is guessed first is a hard puzzle, and it follows from its terms.
    const flat::Cost cost = flat::cost_of(problem);
    std::vector<bool> is_late(order_.size());
    for (const VariableId x : cost.totals)
        is_late[x] = true;
    if (problem.objective) {
        is_late[*problem.objective] = true;
        prefers_high_[*problem.objective] = problem.maximize;
    }
    for (const auto [weight, x] : cost.terms)
        prefers_high_[x] = weight < 0;
    std::ranges::stable_partition(order_, [&](VariableId x) { return !is_late[x]; });
}

void Brancher::note_new_variable() {
    order_.push_back(static_cast<VariableId>(order_.size()));
    prefers_high_.push_back(false);
    last_.push_back(no_phase);
    aimed_.push_back(no_phase);
}

void Brancher::aim_at(const Assignment& solution) {
    store_.ticks += 4 * solution.size();
    for (VariableId x = 0; x < std::ssize(solution) && x < std::ssize(aimed_); ++x) {
        aimed_[x] = last_[x] =
            solution[x] == undefined_value ? no_phase : store_.last_index_to(x, solution[x]);
    }
}

void Brancher::save_phases(int depth) {
    const Log& log = store_.log;
    for (int position = log.start_of(depth + 1); position < log.size(); ++position) {
        const VariableId x = log[position].variable;
        if (store_.is_fixed(x))
            last_[x] = store_.is_small(x) ? lowest_bit(store_.word(x)) : store_.range(x).low;
    }
}

/// One that the variable still has.
std::int64_t Brancher::wanted_index(VariableId x) const {
    const bool is_small = store_.is_small(x);
    const Word word = store_.word(x);
    const auto [low, high] =
        is_small ? Interval{lowest_bit(word), highest_bit(word)} : store_.range(x);
    const std::int64_t phase = follows_solution && aimed_[x] != no_phase ? aimed_[x] : last_[x];
    if (phase == no_phase) {
        const auto side = values_.roomier_side(x);
        return (side ? side->holds_for(store_.max(x)) : prefers_high_[x]) ? high : low;
    }
    const std::int64_t index = std::clamp(phase, low, high);
    if (is_small)
        return lowest_bit(word & ~low_bits(static_cast<int>(index)));
    return store_.has_index(x, index) ? index : low;
}

StoreLiteral Brancher::toward(VariableId x, std::int64_t index) const {
    if (store_.is_small(x))
        return StoreLiteral::within(x, bit(index));
    return {index, x, StoreLiteral::equal};
}

std::optional<StoreLiteral> Brancher::choose() {
    if (const auto active = activities.most_active()) {
        const VariableId x = active->variable;
        const std::int64_t wanted = wanted_index(x);
        // To take a value says more than to rule one out.
        if (active->form == StoreLiteral::equal)
            return toward(x, wanted);
        const StoreLiteral below =
            store_.is_small(x)
                ? StoreLiteral::within(x, low_bits(static_cast<int>(active->operand) + 1))
                : *active;
        return wanted <= active->operand ? below : !below;
    }
    std::size_t open = first_open_;
    while (open < order_.size() && store_.is_fixed(order_[open]))
        ++open;
    store_.ticks += 2 * (open - first_open_);
    store_.trail.set(first_open_, open);
    if (open == order_.size())
        return std::nullopt;
    return toward(order_[open], wanted_index(order_[open]));
}

} // namespace nogood
