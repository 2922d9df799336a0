#pragma once

#include "forward_checking/matching.hpp"

#include <set>

namespace nogood::forward_checking {

/// The generalised nogoods of a search, which are numbered in the order of their discovery.
class GeneralisedStore {
public:
    GeneralisedStore(const ConstraintGraph& network, bool minimalises);

    /// Returns false if the nogood is known, or a more inclusive one is, or the store is full.
    bool add(VariableId hub, std::span<const Spoke> elements);

    int size() const { return static_cast<int>(nogoods_.size()); }
    /// Empty once a more inclusive nogood has replaced it.
    std::span<const Spoke> elements(int nogood) const { return nogoods_[nogood].elements; }
    /// The nogoods in force whose hub had all of this variable's values, ascending.
    const std::vector<int>& applicable_to(VariableId hub);

private:
    struct Nogood {
        int domain = 0;
        std::vector<Spoke> elements;
    };
    struct Selection {
        std::vector<int> nogoods;
        int considered = 0;
        int replacements = 0;
    };

    bool survives_minimalisation(VariableId hub, std::span<const Spoke> elements);

    const ConstraintGraph& network_;
    bool minimalises_;
    std::vector<Nogood> nogoods_;
    /// Each nogood ever offered, as its domain and its sorted constraints and values.
    std::set<std::pair<int, std::vector<std::pair<int, Value>>>> offered_;
    std::vector<Selection> by_domain_;
    std::size_t stored_ = 0;
    int replacements_ = 0;
};

} // namespace nogood::forward_checking
