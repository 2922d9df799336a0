#include "forward_checking/generalised_store.hpp"

#include "forward_checking/policy.hpp"

#include <algorithm>

namespace nogood::forward_checking {

GeneralisedStore::GeneralisedStore(const ConstraintGraph& network, bool minimalises)
    : network_(network), minimalises_(minimalises), by_domain_(network.domains.size()) {}

bool GeneralisedStore::add(VariableId hub, std::span<const Spoke> elements) {
    if (stored_ >= max_stored_elements)
        return false;
    std::vector<std::pair<int, Value>> pattern;
    for (const Spoke& spoke : elements)
        pattern.emplace_back(spoke.link->kind, spoke.value());
    std::ranges::sort(pattern);
    if (!offered_.emplace(network_.domain_of[hub], std::move(pattern)).second)
        return false;
    stored_ += elements.size();
    if (minimalises_ && !survives_minimalisation(hub, elements))
        return false;
    nogoods_.push_back({network_.domain_of[hub], {elements.begin(), elements.end()}});
    return true;
}

bool GeneralisedStore::survives_minimalisation(VariableId hub, std::span<const Spoke> elements) {
    std::vector<int> rivals = applicable_to(hub);
    std::erase_if(rivals,
                  [&](int rival) { return nogoods_[rival].domain != network_.domain_of[hub]; });
    for (const int rival : rivals)
        if (is_more_inclusive(nogoods_[rival].elements, elements))
            return false;
    for (const int rival : rivals)
        if (is_more_inclusive(elements, nogoods_[rival].elements)) {
            nogoods_[rival].elements.clear();
            ++replacements_;
        }
    return true;
}

const std::vector<int>& GeneralisedStore::applicable_to(VariableId hub) {
    Selection& selection = by_domain_[network_.domain_of[hub]];
    if (selection.considered == size() && selection.replacements == replacements_)
        return selection.nogoods;
    for (int& next = selection.considered; next < size(); ++next)
        if (std::ranges::includes(network_.domains[nogoods_[next].domain], network_.values(hub)))
            selection.nogoods.push_back(next);
    if (std::exchange(selection.replacements, replacements_) != replacements_)
        std::erase_if(selection.nogoods, [&](int nogood) { return elements(nogood).empty(); });
    return selection.nogoods;
}

} // namespace nogood::forward_checking
