#include "improve/neighbourhoods/orders.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace nogood {
namespace {

/// `before + delay <= after`, where the delay may be a variable.
bool is_precedence(const flat::Linear& linear) {
    const auto count = [&](Value coefficient) {
        return std::ranges::count(linear.terms, coefficient, &flat::Term::coefficient);
    };
    return linear.relation == Operator::less_equal && linear.constant <= 0 && count(-1) == 1 &&
           count(1) + 1 == std::ssize(linear.terms) && linear.terms.size() <= 3;
}

} // namespace

Orders::Orders(const flat::Problem& problem) : problem_(problem), is_time_(problem.domains.size()) {
    constexpr std::uint64_t least_span = 16;
    for (const flat::Primitive& primitive : problem.constraints) {
        if (const auto* tasks = std::get_if<flat::Cumulative>(&primitive)) {
            resources_.push_back(tasks);
            for (const VariableId x : tasks->starts)
                is_time_[x] = true;
        }
        const auto* linear = std::get_if<flat::Linear>(&primitive);
        if (linear != nullptr && linear->relation == Operator::equal && !linear->condition &&
            linear->terms.size() <= 3)
            links_.push_back(linear);
        if (linear == nullptr || !is_precedence(*linear))
            continue;
        for (const flat::Term& term : linear->terms)
            is_time_[term.variable] =
                is_time_[term.variable] || problem.domains[term.variable].size() >= least_span;
        if (linear->condition)
            choices_.push_back(linear);
    }
    // What is a time plus something small is a time too.
    for (const flat::Linear* const link : links_) {
        const auto size = [&](const flat::Term& term) {
            return problem.domains[term.variable].size();
        };
        for (const flat::Term& known : link->terms)
            for (const flat::Term& other : link->terms)
                if (is_time_[known.variable] && size(other) > size(known) / 2)
                    is_time_[other.variable] = true;
    }
}

Kept Orders::kept(const Assignment& solution, std::vector<bool> is_free) const {
    const auto has_free = [](const flat::Linear* linear, const std::vector<bool>& flags) {
        return std::ranges::any_of(linear->terms,
                                   [&](const flat::Term& term) { return flags[term.variable]; });
    };
    const std::vector<bool> was_free = is_free;
    for (const flat::Linear* const link : links_)
        if (has_free(link, was_free))
            for (const flat::Term& term : link->terms)
                is_free[term.variable] = true;
    Kept kept;
    for (const flat::Linear* const choice : choices_) {
        const flat::Literal& condition = *choice->condition;
        if (condition.holds_for(solution[condition.variable]) && !is_free[condition.variable] &&
            !has_free(choice, is_free))
            kept.literals.push_back(condition);
    }
    for (const flat::Cumulative* const tasks : resources_)
        chain(*tasks, solution, is_free, kept);
    return kept;
}

/// Each task takes its units of the resource from the tasks that ended last before it, and stays
/// after those: Policella and others, "Generating robust schedules through temporal flexibility".
void Orders::chain(const flat::Cumulative& tasks, const Assignment& solution,
                   const std::vector<bool>& is_free, Kept& kept) const {
    std::vector<std::size_t> order(tasks.starts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t task) { return solution[tasks.starts[task]]; });
    struct Holder {
        std::size_t task;
        Value units;
    };
    std::multimap<WideValue, Holder> by_end;
    for (const std::size_t task : order) {
        const VariableId start = tasks.starts[task];
        const Value length = solution[tasks.lengths[task]];
        const Value height = solution[tasks.heights[task]];
        if (is_free[start] || length == 0 || height == 0)
            continue;
        auto after = by_end.upper_bound(solution[start]);
        for (Value wanted = height; wanted > 0 && after != by_end.begin();) {
            Holder& giver = std::prev(after)->second;
            const VariableId before = tasks.starts[giver.task];
            // With the least length, this holds whatever the length becomes.
            const Value delay = problem_.domains[tasks.lengths[giver.task]].min();
            kept.sums.push_back({{{1, before}, {-1, start}}, Operator::less_equal, -delay});
            const Value taken = std::min(wanted, giver.units);
            wanted -= taken;
            giver.units -= taken;
            if (giver.units == 0)
                by_end.erase(std::prev(after));
        }
        by_end.emplace(WideValue{solution[start]} + length, Holder{task, height});
    }
}

} // namespace nogood
