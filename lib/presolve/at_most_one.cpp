#include "presolve/at_most_one.hpp"

#include <algorithm>
#include <array>

namespace nogood::presolve {
namespace {

/// Twice the variable, plus its value.
using Setting = int;

/// The two settings that the constraint keeps apart, if that is all it does.
std::optional<std::pair<Setting, Setting>> excluded_pair(const flat::Primitive& primitive,
                                                         const flat::Problem& problem) {
    const auto is_bit = [&](VariableId x) {
        return problem.domains[x].min() == 0 && problem.domains[x].max() == 1;
    };
    std::array<Setting, 2> pair{};
    int found = 0;
    if (const auto* clause = std::get_if<flat::Clause>(&primitive);
        clause != nullptr && clause->literals.size() == 2)
        for (const flat::Literal& literal : clause->literals)
            if (is_bit(literal.variable) && literal.holds_for(0) != literal.holds_for(1))
                pair[found++] = 2 * literal.variable + (literal.holds_for(0) ? 1 : 0);
    const auto* linear = std::get_if<flat::Linear>(&primitive);
    if (linear != nullptr && linear->terms.size() == 2 &&
        linear->relation == Operator::less_equal && !linear->condition && linear->constant == 1)
        for (const auto [coefficient, x] : linear->terms)
            if (is_bit(x) && coefficient == 1)
                pair[found++] = 2 * x + 1;
    return found == 2 && pair[0] / 2 != pair[1] / 2 ? std::optional(std::pair(pair[0], pair[1]))
                                                    : std::nullopt;
}

/// For each setting, those that it excludes.
class Rivals {
public:
    struct Rival {
        Setting setting;
        /// Whether a group has that pair.
        bool is_gathered = false;
    };

    explicit Rivals(const flat::Problem& problem) : lists_(2 * problem.domains.size()) {
        for (const flat::Primitive& primitive : problem.constraints) {
            if (const auto pair = excluded_pair(primitive, problem)) {
                lists_[pair->first].push_back({pair->second});
                lists_[pair->second].push_back({pair->first});
            }
        }
        for (std::vector<Rival>& list : lists_) {
            std::ranges::sort(list, {}, &Rival::setting);
            list.erase(std::ranges::unique(list, {}, &Rival::setting).begin(), list.end());
        }
    }

    const std::vector<Rival>& of(Setting setting) const { return lists_[setting]; }
    Rival* find(Setting setting, Setting other) {
        const auto place = std::ranges::lower_bound(lists_[setting], other, {}, &Rival::setting);
        return place != lists_[setting].end() && place->setting == other ? &*place : nullptr;
    }

private:
    std::vector<std::vector<Rival>> lists_;
};

} // namespace

std::size_t gather_at_most_ones(flat::Problem& problem, std::size_t least_size) {
    Rivals rivals(problem);
    std::vector<flat::Linear> groups;
    std::size_t steps_left = 20 * problem.constraints.size() + 100'000;
    for (Setting first = 0; first < 2 * std::ssize(problem.domains); ++first) {
        for (const auto& [second, is_gathered] : rivals.of(first)) {
            const auto& fewer = rivals.of(first).size() < rivals.of(second).size()
                                    ? rivals.of(first)
                                    : rivals.of(second);
            if (is_gathered || second < first || fewer.size() + 1 < least_size ||
                steps_left < fewer.size())
                continue;
            steps_left -= fewer.size();
            std::vector group{first, second};
            for (const auto& [next, unused] : fewer)
                if (std::ranges::all_of(group, [&, next = next](Setting member) {
                        return rivals.find(next, member) != nullptr;
                    }))
                    group.push_back(next);
            if (group.size() < least_size)
                continue;
            flat::Linear& sum = groups.emplace_back(flat::Linear{{}, Operator::less_equal, 1});
            for (const Setting member : group) {
                sum.terms.push_back({member % 2 == 1 ? 1 : -1, member / 2});
                sum.constant -= 1 - member % 2;
                for (const Setting other : group)
                    if (other != member)
                        rivals.find(member, other)->is_gathered = true;
            }
            steps_left -= std::min(steps_left, group.size() * group.size());
        }
    }
    std::erase_if(problem.constraints, [&](const flat::Primitive& primitive) {
        const auto pair = groups.empty() ? std::nullopt : excluded_pair(primitive, problem);
        return pair && rivals.find(pair->first, pair->second)->is_gathered;
    });
    problem.constraints.insert(problem.constraints.end(), groups.begin(), groups.end());
    return groups.size();
}

} // namespace nogood::presolve
