#include "count/splitter.hpp"

#include <numeric>

namespace nogood::count {

Splitter::Splitter(const flat::Problem& problem, Store& store)
    : store_(store), residuals_(problem, store), variables_(problem.domains.size()),
      constraints_(problem.constraints.size()), members_(variables_.size()),
      ties_(variables_.size()), tied_(residuals_.occurrence_count() + 1),
      findings_(constraints_.size()) {
    std::iota(variables_.begin(), variables_.end(), 0);
    std::iota(constraints_.begin(), constraints_.end(), 0);
    identities_.reserve(variables_.size());
    for (const VariableId x : variables_)
        identities_.push_back(Fingerprint{2, 2}.then(x));
}

NOGOOD_INLINE Fingerprint Splitter::fingerprint_of(VariableId x) const {
    if (store_.is_small(x))
        return store_.word(x) == 3 ? identities_[x] : identities_[x].then(store_.word(x));
    const auto [low, high] = store_.range(x);
    Fingerprint result = identities_[x].then(low).then(high);
    if (store_.has_bits(x) && store_.size(x) <= high - low) {
        // The bits beyond the bounds mean nothing.
        for (std::int64_t place = low / word_bits; place <= high / word_bits; ++place) {
            Word word = store_.bits(x)[place];
            word &= place == low / word_bits ? ~Word{0} << low % word_bits : ~Word{0};
            word &= place == high / word_bits ? low_bits(high % word_bits + 1) : ~Word{0};
            result = result.then(word);
            store_.ticks += 5;
        }
    }
    return result;
}

NOGOOD_HOT void Splitter::tie(std::span<const int> constraints) {
    for (std::size_t place = 0; place < constraints.size(); ++place) {
        VariableId* end = tied_.data();
        findings_[place].second = residuals_.examine(constraints[place], end);
        const VariableId leader = end == tied_.data() ? -1 : ties_.leader_of(tied_[0]);
        findings_[place].first = leader;
        for (const VariableId x : std::span(tied_.data(), end)) {
            ++members_[x].degree;
            ties_.put_under(leader, x);
        }
    }
}

std::span<const VariableId> Splitter::split(const Component& parent,
                                            std::vector<Component>& components) {
    store_.ticks += 100 + 12 * parent.variables.size() + 20 * parent.constraints.size();
    for (const VariableId x : parent.variables) {
        members_[x] = {};
        ties_.reset(x);
    }
    tie(parent.constraints);

    groups_.assign(1, {});
    for (const VariableId x : parent.variables) {
        if (members_[x].degree > 0) {
            int& group = members_[ties_.leader_of(x)].group;
            if (group == 0) {
                group = static_cast<int>(groups_.size());
                groups_.emplace_back();
            }
            members_[x].group = group;
            groups_[group].key += fingerprint_of(x);
        }
        ++groups_[members_[x].group].variable_count;
    }
    for (std::size_t place = 0; place < parent.constraints.size(); ++place) {
        auto& [group, residual] = findings_[place];
        group = group < 0 ? 0 : members_[group].group;
        groups_[group].key += residual;
        ++groups_[group].constraint_count;
    }

    // A counting sort, in which each group's counts become the places that it is filled from.
    const std::span<const VariableId> loose = parent.variables.first(groups_[0].variable_count);
    const std::size_t first_new = components.size();
    int variable_place = 0;
    int constraint_place = 0;
    for (Group& group : groups_) {
        if (&group != groups_.data())
            components.push_back(
                {parent.variables.subspan(variable_place, group.variable_count),
                 parent.constraints.subspan(constraint_place, group.constraint_count), group.key});
        variable_place += std::exchange(group.variable_count, variable_place);
        constraint_place += std::exchange(group.constraint_count, constraint_place);
    }
    unsorted_.assign(parent.variables.begin(), parent.variables.end());
    for (const VariableId x : unsorted_)
        parent.variables[groups_[members_[x].group].variable_count++] = x;
    unsorted_.assign(parent.constraints.begin(), parent.constraints.end());
    for (std::size_t place = 0; place < unsorted_.size(); ++place)
        parent.constraints[groups_[findings_[place].first].constraint_count++] = unsorted_[place];

    std::ranges::sort(std::span(components).subspan(first_new), {}, [](const Component& one) {
        return std::pair(one.variables.size(), one.variables.data());
    });
    return loose;
}

} // namespace nogood::count
