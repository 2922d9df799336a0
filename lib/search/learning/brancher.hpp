#pragma once

#include "search/learning/activities.hpp"
#include "search/value_chooser.hpp"

namespace nogood {

/// Picks the decisions of a search that learns: the most active literal, or else the first open
/// variable. It takes the side with the variable's last value, or with that of a solution.
class Brancher {
public:
    Brancher(Store& store, const flat::Problem& problem, std::uint64_t seed);

    /// Nothing once every variable is fixed.
    std::optional<StoreLiteral> choose();
    /// Call it before the search goes back to this depth.
    void save_phases(int depth);
    /// The solution may leave out the later variables. An undefined value is no preference.
    void aim_at(const Assignment& solution);
    void note_new_variable();

    Activities activities;
    /// Whether the solution aimed at goes before the last values.
    bool follows_solution = true;

private:
    static constexpr std::int64_t no_phase = any_value;

    std::int64_t wanted_index(VariableId x) const;
    StoreLiteral toward(VariableId x, std::int64_t index) const;

    Store& store_;
    ValueChooser values_;
    std::vector<bool> prefers_high_;
    // Indices, or `no_phase`.
    std::vector<std::int64_t> last_;
    std::vector<std::int64_t> aimed_;
    std::vector<VariableId> order_;
    std::size_t first_open_ = 0; // on the trail
};

} // namespace nogood
