#pragma once

#include "flat/problem.hpp"

namespace nogood::count {

enum class Interest : std::uint8_t {
    hidden,  ///< it needs some value, and which one does not matter
    counted, ///< solutions that differ in it are different
    kept,    ///< counted, and not to be eliminated even if others define it
};

/// What is to be counted.
struct Subject {
    flat::Problem problem;
    /// For each of its variables.
    std::vector<Interest> interests;
    /// Whether the graph is to say which values the counted variables have, or only how many.
    bool is_recorded = false;

    bool is_hidden(VariableId x) const { return interests[x] == Interest::hidden; }
    /// Adds a variable that is 0 or 1, and returns the literal that it is 1.
    flat::Literal add_flag(Interest interest) {
        problem.domains.push_back({0, 1});
        interests.push_back(interest);
        return {static_cast<VariableId>(interests.size()) - 1, Operator::greater, 0};
    }
};

} // namespace nogood::count
