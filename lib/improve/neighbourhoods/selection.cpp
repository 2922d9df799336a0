#include "improve/neighbourhoods/selection.hpp"

#include "flat/cost.hpp"

#include <algorithm>
#include <queue>

namespace nogood {

Selection::Selection(const flat::Problem& problem, Random& random)
    : problem_(problem), random_(random) {
    const flat::Cost cost = flat::cost_of(problem);
    cost_ = cost.terms;
    std::vector<bool> is_total(problem.domains.size());
    for (const VariableId x : cost.totals)
        is_total[x] = true;
    for (const flat::Primitive& primitive : problem.constraints) {
        std::vector<VariableId> scope = flat::scope_of(primitive);
        std::erase_if(scope, [&](VariableId x) { return problem.domains[x].size() == 1; });
        // The objective's own sum links everything.
        if (std::ranges::none_of(scope, [&](VariableId x) { return is_total[x]; }))
            scopes_.add(scope);
    }
    constraints_on_ = scopes_.transposed(static_cast<int>(problem.domains.size()));
}

/// Drawn by how much it costs above its least.
VariableId Selection::costly_term(const Assignment& solution) {
    VariableId chosen = *problem_.objective;
    double total = 0;
    for (const auto [weight, x] : cost_) {
        const Value best = weight > 0 ? problem_.domains[x].min() : problem_.domains[x].max();
        const auto excess = static_cast<double>(weight * (WideValue{solution[x]} - best));
        total += excess;
        if (excess > 0 && random_.chance(excess / total))
            chosen = x;
    }
    return chosen;
}

/// The nearest, where a constraint is the longer the more variables it has, and chance has a say.
std::vector<VariableId> Selection::linked(std::span<const VariableId> pool, std::size_t count,
                                          const std::function<VariableId()>& draw_start) {
    std::vector<bool> is_in_pool(problem_.domains.size());
    for (const VariableId x : pool)
        is_in_pool[x] = true;
    std::vector<bool> is_reached(is_in_pool.size());
    std::vector<bool> is_crossed(scopes_.size());
    std::vector<VariableId> found;
    std::priority_queue<std::pair<double, VariableId>> nearest; // by negated distance
    for (nearest.emplace(0, draw_start()); found.size() < count;) {
        if (nearest.empty())
            nearest.emplace(0, pool[random_.below(pool.size())]);
        const auto [nearness, x] = nearest.top();
        nearest.pop();
        if (is_reached[x])
            continue;
        is_reached[x] = true;
        if (is_in_pool[x])
            found.push_back(x);
        for (const int constraint : constraints_on_[x]) {
            if (is_crossed[constraint])
                continue;
            is_crossed[constraint] = true;
            work += 25 * scopes_[constraint].size();
            const auto length =
                static_cast<double>(scopes_[constraint].size()) * (0.2 + random_.fraction());
            for (const VariableId y : scopes_[constraint])
                if (!is_reached[y])
                    nearest.emplace(nearness - length * (0.5 + random_.fraction()), y);
        }
    }
    return found;
}

std::vector<bool> Selection::pick(Kind kind, std::vector<VariableId> pool, std::size_t count,
                                  const Assignment& solution) {
    std::vector<bool> is_free(problem_.domains.size());
    if (pool.empty()) // nothing but the objective is open
        return is_free;
    work += 30 * pool.size();
    const auto free_runs = [&](std::size_t runs) {
        const std::size_t length = (count + runs - 1) / runs;
        for (; runs > 0; --runs) {
            // The ends are to be as likely as the middle.
            const auto last = static_cast<Value>(pool.size() - length);
            const auto margin = static_cast<Value>(length / 2);
            const Value first = std::clamp<Value>(random_.between(-margin, last + margin), 0, last);
            for (const VariableId x : std::span(pool).subspan(first, length))
                is_free[x] = true;
        }
    };
    if (kind == Kind::slices) {
        free_runs(1 + random_.below(3));
    } else if (kind == Kind::window) {
        random_.shuffle(pool);
        std::ranges::stable_sort(pool, {}, [&](VariableId x) { return solution[x]; });
        free_runs(random_.chance(0.7) ? 1 : 2);
    } else {
        if (kind == Kind::graph || kind == Kind::cost)
            pool = linked(pool, count, [&] {
                return kind == Kind::cost ? costly_term(solution)
                                          : pool[random_.below(pool.size())];
            });
        else
            random_.shuffle(pool);
        const std::uint64_t salt = random_.next();
        if (kind == Kind::values)
            std::ranges::stable_sort(pool, {},
                                     [&](VariableId x) { return mix_bits(salt + solution[x]); });
        for (const VariableId x : std::span(pool).first(count))
            is_free[x] = true;
    }
    return is_free;
}

} // namespace nogood
