#include "presolve/at_most_one.hpp"

#include <algorithm>
#include <map>

namespace nogood::structure {
namespace {

/// Twice the variable, plus its value.
using Setting = int;

/// The two settings that the constraint keeps apart, if that is all it does.
std::optional<std::pair<Setting, Setting>> excluded_pair(const flat::Primitive& primitive,
                                                         const flat::Problem& problem) {
    const auto is_bit = [&](VariableId x) {
        return problem.domains[x].min() == 0 && problem.domains[x].max() == 1;
    };
    std::vector<Setting> pair;
    if (const auto* clause = std::get_if<flat::Clause>(&primitive);
        clause != nullptr && clause->literals.size() == 2)
        for (const flat::Literal& literal : clause->literals)
            if (is_bit(literal.variable) && literal.holds_for(0) != literal.holds_for(1))
                pair.push_back(2 * literal.variable + (literal.holds_for(0) ? 1 : 0));
    const auto* linear = std::get_if<flat::Linear>(&primitive);
    if (linear != nullptr && linear->terms.size() == 2 &&
        linear->relation == Operator::less_equal && !linear->condition && linear->constant == 1)
        for (const auto [coefficient, x] : linear->terms)
            if (is_bit(x) && coefficient == 1)
                pair.push_back(2 * x + 1);
    return pair.size() == 2 && pair[0] / 2 != pair[1] / 2
               ? std::optional(std::pair(pair[0], pair[1]))
               : std::nullopt;
}

} // namespace

std::size_t gather_at_most_ones(flat::Problem& problem) {
    // For each setting, those that it excludes, and whether a group has that pair.
    std::vector<std::map<Setting, bool>> rivals(2 * problem.domains.size());
    for (const flat::Primitive& primitive : problem.constraints)
        if (const auto pair = excluded_pair(primitive, problem))
            rivals[pair->first][pair->second] = rivals[pair->second][pair->first] = false;

    std::vector<flat::Linear> groups;
    std::size_t steps_left = 20 * problem.constraints.size() + 100'000;
    for (Setting first = 0; first < std::ssize(rivals); ++first) {
        for (const auto& [second, is_gathered] : rivals[first]) {
            const auto& fewer =
                rivals[first].size() < rivals[second].size() ? rivals[first] : rivals[second];
            if (is_gathered || second < first || steps_left < fewer.size())
                continue;
            steps_left -= fewer.size();
            std::vector group{first, second};
            for (const auto& [next, unused] : fewer)
                if (std::ranges::all_of(group, [&, next = next](Setting member) {
                        return rivals[member].contains(next);
                    }))
                    group.push_back(next);
            if (group.size() < 3)
                continue;
            flat::Linear& sum = groups.emplace_back(flat::Linear{{}, Operator::less_equal, 1});
            for (const Setting member : group) {
                sum.terms.push_back({member % 2 == 1 ? 1 : -1, member / 2});
                sum.constant -= 1 - member % 2;
                for (const Setting other : group)
                    if (other != member)
                        rivals[member][other] = true;
            }
            steps_left -= std::min(steps_left, group.size() * group.size());
        }
    }
    std::erase_if(problem.constraints, [&](const flat::Primitive& primitive) {
        const auto pair = excluded_pair(primitive, problem);
        return pair && rivals[pair->first][pair->second];
    });
    problem.constraints.insert(problem.constraints.end(), groups.begin(), groups.end());
    return groups.size();
}

} // namespace nogood::structure
