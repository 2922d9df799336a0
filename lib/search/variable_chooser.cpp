#include "search/variable_chooser.hpp"

#include "support/random.hpp"

#include <bit>
#include <numeric>

namespace nogood {
namespace {

/// How many open variables one choice looks at, so that a huge problem stays linear. Those that
/// meet dead ends are moved among them.
constexpr std::size_t choice_window = 1024;

} // namespace

VariableChooser::VariableChooser(Store& store, const flat::Problem& problem, VariableOrder order,
                                 bool shown_first, std::uint64_t seed)
    : store_(store), static_(order == VariableOrder::lex || order == VariableOrder::degree),
      weighted_(!static_ && order != VariableOrder::dom), shown_(store.variable_count()),
      tier_of_(shown_.size()), positions_(shown_.size()), weights_(shown_.size(), 1) {
    for (const VariableId x : problem.shown)
        shown_[x] = true;
    std::vector<int> degrees(shown_.size());
    for (const flat::Primitive& primitive : problem.constraints)
        for (const VariableId x : flat::scope_of(primitive))
            ++degrees[x];

    std::vector<VariableId> all(shown_.size());
    std::iota(all.begin(), all.end(), 0);
    if (order == VariableOrder::degree)
        std::stable_sort(all.begin(), all.begin() + problem.original_count,
                         [&](VariableId a, VariableId b) { return degrees[a] > degrees[b]; });
    Random random(seed);
    bool met_hidden = false;
    for (const VariableId x : all) {
        if (store.is_fixed(x))
            continue;
        fixes_shown_first_ &= !(shown_[x] && met_hidden) || (shown_first && !static_);
        met_hidden |= !shown_[x];
        tier_of_[x] = shown_first && !static_ && !shown_[x] ? 1 : 0;
        positions_[x] = tiers_[tier_of_[x]].variables.size();
        tiers_[tier_of_[x]].variables.push_back(x);
        if (weighted_)
            weights_[x] =
                static_cast<float>((degrees[x] + 0.01) * (seed == 0 ? 1 : 0.5 + random.fraction()));
    }
}

VariableId VariableChooser::choose() {
    for (Tier& tier : tiers_) {
        if (last_conflict_ >= 0 && &tier == &tiers_[tier_of_[last_conflict_]] &&
            !store_.is_fixed(last_conflict_))
            return last_conflict_;
        if (const VariableId x = static_ ? first_in(tier) : best_in(tier); x >= 0) {
            last_conflict_ = -1;
            return x;
        }
    }
    return -1;
}

VariableId VariableChooser::first_in(Tier& tier) {
    std::size_t position = tier.first_open;
    while (position < tier.variables.size() && store_.is_fixed(tier.variables[position]))
        ++position;
    store_.trail.set(tier.first_open, position);
    return position < tier.variables.size() ? tier.variables[position] : -1;
}

NOGOOD_HOT VariableId VariableChooser::best_in(Tier& tier) {
    std::vector<VariableId>& variables = tier.variables;
    std::size_t open = tier.first_open;
    // A score's bits order as it does, so with the variable below them the least is the choice.
    Word best = ~Word{0};
    const Word score_mask = focus_ == Focus::declaration ? 0 : ~Word{0};
    std::size_t position = open;
    for (; position < variables.size() && position - open < choice_window; ++position) {
        const VariableId x = variables[position];
        if (store_.is_fixed(x)) {
            positions_[variables[open]] = position;
            positions_[x] = open;
            std::swap(variables[position], variables[open++]);
            continue;
        }
        const float score = static_cast<float>(store_.size(x)) / weights_[x];
        best = std::min(best, (std::bit_cast<std::uint32_t>(score) & score_mask) << 32 | x);
    }
    store_.ticks += 2 * (position - tier.first_open);
    if (open != tier.first_open)
        store_.trail.set(tier.first_open, open);
    return static_cast<VariableId>(static_cast<std::uint32_t>(best));
}

void VariableChooser::bring_forward(VariableId x) {
    Tier& tier = tiers_[tier_of_[x]];
    if (positions_[x] < tier.first_open + choice_window)
        return;
    const std::size_t place = tier.first_open + next_guest_++ % choice_window;
    const VariableId displaced = tier.variables[place];
    std::swap(tier.variables[place], tier.variables[positions_[x]]);
    std::swap(positions_[displaced], positions_[x]);
}

NOGOOD_HOT void VariableChooser::note_dead_end(const std::vector<VariableId>& conflict,
                                               VariableId decided) {
    if (!weighted_)
        return;
    if (last_conflict_ < 0 && focus_ == Focus::last_conflict)
        last_conflict_ = decided;
    // The domains are those of the dead end's parent, so "open" means not fixed before it.
    float open = 0;
    for (const VariableId x : conflict)
        open += store_.is_fixed(x) ? 0.F : 1.F;
    for (const VariableId x : conflict) {
        if (store_.is_fixed(x))
            continue;
        weights_[x] += 1 / (open * static_cast<float>(store_.size(x)));
        bring_forward(x);
    }
}

void VariableChooser::set_focus(Focus focus) {
    focus_ = focus;
    last_conflict_ = -1;
}

} // namespace nogood
