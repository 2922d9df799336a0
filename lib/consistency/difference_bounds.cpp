#include "consistency/difference_bounds.hpp"

#include "support/index_lists.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

/// `parents` has one other vertex, or -1, for each.
bool has_cycle(const std::vector<int>& parents) {
    IndexLists edges;
    for (const int& parent : parents)
        edges.add({&parent, parent < 0 ? 0U : 1U});
    return std::ranges::max(strong_components(edges)) + 1 < edges.size();
}

} // namespace

void DifferenceBounds::add(const Revised& constraint) {
    constexpr std::size_t most_terms = 4; // each pair of them may give a difference
    const std::vector<VariableId>& scope = constraint.scope;
    const auto sum = scope.size() <= most_terms ? as_separable_sum(constraint) : std::nullopt;
    const auto is_linear = [](const SeparableSum::Term& term) { return term.values.empty(); };
    if (!sum || sum->totals.empty() || !std::ranges::all_of(sum->terms, is_linear))
        return;
    for (std::size_t plus = 0; plus < scope.size(); ++plus) {
        for (std::size_t minus = 0; minus < scope.size(); ++minus) {
            if (sum->terms[plus].coefficient != 1 || sum->terms[minus].coefficient != -1)
                continue;
            WideValue least = sum->totals.min();
            WideValue most = sum->totals.max();
            for (std::size_t other = 0; other < scope.size(); ++other) {
                if (other == plus || other == minus)
                    continue;
                const WideValue factor = sum->terms[other].coefficient;
                const Domain& domain = domains_[scope[other]];
                least -= std::max(factor * domain.min(), factor * domain.max());
                most -= std::min(factor * domain.min(), factor * domain.max());
            }
            differences_.push_back({scope[plus], scope[minus], most});
            differences_.push_back({scope[minus], scope[plus], -least});
        }
    }
}

/// Bellman and Ford's relaxation. Only a negative cycle can make a cycle of the bounds that last
/// lowered each variable, and it soon does.
bool DifferenceBounds::finds_impossible_cycle(std::size_t rounds) {
    std::vector<WideValue> ceilings(domains_.size());
    std::vector<int> lowered_by(domains_.size(), -1);
    for (std::size_t round = 0; round < rounds; ++round) {
        bool has_changed = false;
        for (const auto& [larger, smaller, most] : differences_) {
            if (ceilings[smaller] + most < ceilings[larger]) {
                ceilings[larger] = ceilings[smaller] + most;
                lowered_by[larger] = smaller;
                has_changed = true;
            }
        }
        if (!has_changed || has_cycle(lowered_by))
            return has_changed;
        std::ranges::reverse(differences_);
    }
    return false;
}

} // namespace nogood::consistency
