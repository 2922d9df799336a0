#include "sat/clause_set.hpp"

#include <algorithm>

namespace nogood::sat {

void ClauseSet::add(std::span<const Literal> literals) {
    const std::size_t start = literals_.size();
    for (const Literal literal : literals)
        if (literal != contradiction)
            literals_.push_back(literal);
    const auto first = literals_.begin() + start;
    const auto out_of_order = [](Literal a, Literal b) { return a.atom() >= b.atom(); };
    bool always_holds = false;
    if (std::adjacent_find(first, literals_.end(), out_of_order) != literals_.end()) {
        std::sort(first, literals_.end());
        literals_.erase(std::unique(first, literals_.end()), literals_.end());
        always_holds = std::adjacent_find(first, literals_.end(), out_of_order) != literals_.end();
    }
    if (always_holds || (literals_.size() > start && literals_[start] == !contradiction))
        literals_.resize(start);
    else
        starts_.push_back(literals_.size());
}

void ClauseSet::truncate(ClauseId size, std::uint32_t atom_count) {
    starts_.resize(size + 1);
    literals_.resize(starts_.back());
    atom_count_ = atom_count;
}

bool ClauseSet::is_horn() const {
    for (ClauseId clause = 0; clause < size(); ++clause)
        if (std::ranges::count_if((*this)[clause], &Literal::is_positive) > 1)
            return false;
    return true;
}

} // namespace nogood::sat
