#include "presolve/deductions/precedences.hpp"

#include "presolve/deductions/deductions.hpp"
#include "support/index_lists.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace nogood::presolve {
namespace {

/// The precedences by one of their ends.
IndexLists by_end(std::span<const Precedence> precedences, VariableId Precedence::*end,
                  std::size_t variable_count) {
    std::vector<int> ends(precedences.size());
    std::ranges::transform(precedences, ends.begin(), end);
    return group_by(ends, static_cast<int>(variable_count));
}

/// Whether following `parents`, where -1 is none, goes round anywhere.
bool has_loop(std::span<const VariableId> parents) {
    std::vector<VariableId> reached_from(parents.size(), -1);
    for (VariableId start = 0; start < std::ssize(parents); ++start) {
        VariableId x = start;
        for (; x >= 0 && reached_from[x] < 0; x = parents[x])
            reached_from[x] = start;
        if (x >= 0 && reached_from[x] == start)
            return true;
    }
    return false;
}

} // namespace

std::vector<Precedence> precedences_of(const flat::Problem& problem) {
    std::vector<Precedence> found;
    for (const flat::Primitive& primitive : problem.constraints) {
        if (const auto* function = std::get_if<flat::Function>(&primitive)) {
            for (const VariableId x : function->operands) {
                if (function->kind == Operator::maximum)
                    found.push_back({x, function->result, 0});
                if (function->kind == Operator::minimum)
                    found.push_back({function->result, x, 0});
            }
        }
        const auto* linear = std::get_if<flat::Linear>(&primitive);
        if (linear == nullptr || linear->terms.size() != 2 || linear->condition ||
            linear->relation == Operator::not_equal)
            continue;
        const auto [minus, plus] = std::minmax(linear->terms[0], linear->terms[1]);
        if (minus.coefficient != -1 || plus.coefficient != 1)
            continue;
        found.push_back({plus.variable, minus.variable, -WideValue{linear->constant}});
        if (linear->relation == Operator::equal)
            found.push_back({minus.variable, plus.variable, linear->constant});
    }
    return found;
}

/// Bellman and Ford's algorithm, within the strongly connected components.
void refute_negative_cycles(flat::Problem& problem) {
    const std::vector<Precedence> precedences = precedences_of(problem);
    if (precedences.empty())
        return;
    const std::size_t count = problem.domains.size();
    const IndexLists leaving = by_end(precedences, &Precedence::lesser, count);
    IndexLists successors;
    std::deque<VariableId> queue;
    for (VariableId x = 0; x < leaving.size(); ++x) {
        for (const int edge : leaving[x])
            successors.push(precedences[edge].greater);
        successors.close();
        queue.push_back(x);
    }
    const std::vector<int> component = strong_components(successors);
    std::vector<WideValue> earliest(count);
    std::vector<VariableId> parents(count, -1);
    std::vector<bool> is_queued(count, true);
    const std::size_t most_steps =
        2 * count + std::min<std::size_t>(200 * precedences.size(), 20'000'000);
    for (std::size_t steps = 0, next_look = 2 * count; !queue.empty() && steps < most_steps;
         queue.pop_front()) {
        const VariableId x = queue.front();
        is_queued[x] = false;
        for (const int edge : leaving[x]) {
            const auto [lesser, y, gap] = precedences[edge];
            if (component[y] != component[x] || earliest[x] + gap <= earliest[y])
                continue;
            earliest[y] = earliest[x] + gap;
            parents[y] = x;
            if (!is_queued[y])
                queue.push_back(y);
            is_queued[y] = true;
        }
        steps += 1 + leaving[x].size();
        if (steps < next_look)
            continue;
        next_look = steps + 4 * count;
        if (has_loop(parents)) {
            problem.constraints.emplace_back(flat::Clause{});
            return;
        }
    }
}

void deduce_spreads(flat::Problem& problem) {
    constexpr std::size_t most_pairs = 10'000; // for one alldiff
    const std::vector<Precedence> precedences = precedences_of(problem);
    if (precedences.empty())
        return;
    const IndexLists above = by_end(precedences, &Precedence::lesser, problem.domains.size());
    const IndexLists below = by_end(precedences, &Precedence::greater, problem.domains.size());
    std::vector<flat::Linear> spreads;
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto* different = std::get_if<flat::AllDifferent>(&primitive);
        // For each floor and ceiling, the members between them, and the least gaps to those.
        struct Between {
            std::size_t last_member = 0; // from 1
            Value count = 0;
            WideValue over_floor = max_integer;
            WideValue under_ceiling = max_integer;
        };
        std::map<std::pair<VariableId, VariableId>, Between> pairs;
        for (std::size_t at = 0; different != nullptr && at < different->scope.size(); ++at) {
            const VariableId x = different->scope[at];
            if (pairs.size() + below[x].size() * above[x].size() > most_pairs)
                continue;
            for (const int low : below[x]) {
                for (const int high : above[x]) {
                    Between& between = pairs[{precedences[low].lesser, precedences[high].greater}];
                    between.count += std::exchange(between.last_member, at + 1) != at + 1 ? 1 : 0;
                    between.over_floor =
                        std::min(between.over_floor, precedences[low].gap + different->offsets[at]);
                    between.under_ceiling = std::min(
                        between.under_ceiling, precedences[high].gap - different->offsets[at]);
                }
            }
        }
        for (const auto& [ends, between] : pairs)
            if (const WideValue least =
                    between.over_floor + between.count - 1 + between.under_ceiling;
                between.count > 2 && ends.first != ends.second && is_integer(least) &&
                is_integer(-least))
                spreads.push_back({{{1, ends.first}, {-1, ends.second}},
                                   Operator::less_equal,
                                   static_cast<Value>(-least)});
    }
    problem.constraints.insert(problem.constraints.end(), spreads.begin(), spreads.end());
}

} // namespace nogood::presolve
