#pragma once

#include "propagate/store.hpp"

#include <unordered_map>

namespace nogood {

/// Picks what to try first for a variable: its value in the best solution so far, else the side
/// of a choice between two inequalities that has more room, else the end that helps the objective,
/// else its least value.
class ValueChooser {
public:
    /// A `textbook` search always takes the least value.
    ValueChooser(const Store& store, const flat::Problem& problem, bool textbook);

    flat::Literal choose(VariableId x) const;
    /// If x picks between two inequalities, the literal for the one with more room.
    std::optional<flat::Literal> roomier_side(VariableId x) const;
    /// The solution may leave out the helper variables.
    void save(Assignment solution) { saved_ = std::move(solution); }

private:
    void note_sides(const flat::Problem& problem);
    WideValue room_in(const flat::Linear& inequality) const;

    const Store& store_;

    std::vector<bool> prefers_high_;
    std::unordered_map<VariableId, std::array<flat::Linear, 2>>
        sides_; // by the flag that picks one
    Assignment saved_;
};

} // namespace nogood
