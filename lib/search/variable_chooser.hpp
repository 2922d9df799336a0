#pragma once

#include "flat/engine.hpp"
#include "propagate/network.hpp"

namespace nogood {

/// Picks the variable to branch on.
///
/// The weighted orders divide a domain's size by a weight that grows at each dead end, by the
/// ca.cd rule of Wattez, Lecoutre, Paparrizou and Tabary, "Refining constraint weighting". The
/// variable of the last dead end can go first, as in Lecoutre and others, "Reasoning from last
/// conflict(s) in constraint programming".
class VariableChooser {
public:
    /// What a weighted order goes by for the time being.
    enum class Focus { weights, last_conflict, declaration };

    /// With `shown_first`, a dynamic order fixes what is shown before anything else.
    VariableChooser(Store& store, const flat::Problem& problem, VariableOrder order,
                    bool shown_first, std::uint64_t seed);

    /// -1 once every variable is fixed.
    VariableId choose();
    void note_dead_end(const std::vector<VariableId>& conflict, VariableId decided);
    void set_focus(Focus focus);

    bool is_weighted() const { return weighted_; }
    /// Whether no other variable is chosen while a shown one is open.
    bool fixes_shown_first() const { return fixes_shown_first_; }
    /// Only with `shown_first` and a dynamic order.
    bool has_open_shown() { return first_in(tiers_[0]) >= 0; }
    bool is_shown(VariableId x) const { return shown_[x]; }

private:
    /// The variables before `first_open` are fixed.
    struct Tier {
        std::vector<VariableId> variables;
        std::size_t first_open = 0;
    };

    VariableId first_in(Tier& tier);
    VariableId best_in(Tier& tier);
    void bring_forward(VariableId x);

    Store& store_;
    bool static_;
    bool weighted_;
    bool fixes_shown_first_ = true;
    std::array<Tier, 2> tiers_;
    std::vector<bool> shown_;
    std::vector<std::uint8_t> tier_of_;
    std::vector<std::size_t> positions_;
    std::vector<float> weights_;
    Focus focus_ = Focus::last_conflict;
    VariableId last_conflict_ = -1;
    std::size_t next_guest_ = 0;
};

} // namespace nogood
