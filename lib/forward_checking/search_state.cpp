#include "forward_checking/search_state.hpp"

namespace nogood::forward_checking {

SearchState::SearchState(const ConstraintGraph& searched, std::vector<VariableId> tie_order)
    : network(searched), tie_order_(std::move(tie_order)),
      tournament_(2 * tie_order_.size(), UINT64_MAX) {
    for (VariableId variable = 0; variable < network.size(); ++variable) {
        const std::size_t count = network.values(variable).size();
        const std::vector<Word> bits = all_bits(count);
        slots_.push_back({static_cast<std::uint32_t>(words_.size()),
                          static_cast<std::uint32_t>(bits.size()), static_cast<int>(count)});
        words_.insert(words_.end(), bits.begin(), bits.end());
    }
    for (int place = 0; place < std::ssize(tie_order_); ++place) {
        slots_[tie_order_[place]].tie_rank = place;
        rank(tie_order_[place]);
    }
}

void SearchState::assign(VariableId variable, int index) {
    slots_[variable].assigned = index;
    slots_[variable].level = depth();
    levels_.push_back({variable, trail_.size()});
    rank(variable);
}

void SearchState::retract() {
    const Level level = levels_.back();
    levels_.pop_back();
    for (; trail_.size() > level.trail_size; trail_.pop_back()) {
        const Reduction& reduction = trail_.back();
        Slot& slot = slots_[reduction.variable];
        slot.size = reduction.old_size;
        slot.last_reduction = reduction.previous;
        for (std::uint32_t word = slot.word_count; word-- > 0; saved_words_.pop_back())
            words_[slot.first_word + word] = saved_words_.back();
        rank(reduction.variable);
    }
    slots_[level.variable].assigned = none;
    rank(level.variable);
}

bool SearchState::reduce(VariableId variable, Bits kept, const Link* link) {
    Slot& slot = slots_[variable];
    trail_.push_back({variable, link, depth() - 1, slot.size, slot.last_reduction});
    slot.last_reduction = static_cast<int>(trail_.size()) - 1;
    slot.size = 0;
    for (std::uint32_t word = 0; word < slot.word_count; ++word) {
        Word& bits = words_[slot.first_word + word];
        saved_words_.push_back(bits);
        bits &= kept[word];
        slot.size += count_bits(bits);
    }
    rank(variable);
    return slot.size > 0;
}

void SearchState::rank(VariableId variable) {
    if (tournament_.empty())
        return;
    std::size_t node = network.size() + variable;
    tournament_[node] = is_future(variable) ? static_cast<std::uint64_t>(size(variable)) << 32 |
                                                  slots_[variable].tie_rank
                                            : UINT64_MAX;
    for (node /= 2; node > 0; node /= 2)
        tournament_[node] = std::min(tournament_[2 * node], tournament_[2 * node + 1]);
}

} // namespace nogood::forward_checking
