#include "explain/soft_literals.hpp"

#include <algorithm>
#include <utility>

namespace nogood::sat {

void SoftLiterals::add_weight(const Soft& soft, WideValue weight) {
    if (soft.literal == !contradiction)
        return;
    positions_.resize(clauses_.code_count());
    if (positions_[soft.literal.code] == 0) {
        softs_.push_back(soft);
        positions_[soft.literal.code] = softs_.size();
    }
    soft_of(soft.literal).weight += weight;
}

void SoftLiterals::start() {
    stratum_ = std::max<WideValue>(1, stratum_below(WideValue{1} << 126));
}

bool SoftLiterals::is_assumption(Literal literal) const {
    const std::uint32_t position = literal.code < positions_.size() ? positions_[literal.code] : 0;
    return position != 0 && softs_[position - 1].weight >= stratum_;
}

Literals SoftLiterals::assumptions() const {
    Literals result;
    for (const Soft& soft : softs_)
        if (soft.weight >= stratum_)
            result.push_back(soft.literal);
    return result;
}

/// 0 if no literal is lighter.
WideValue SoftLiterals::stratum_below(WideValue weight) const {
    WideValue heaviest = 0;
    for (const Soft& soft : softs_)
        if (soft.weight < weight)
            heaviest = std::max(heaviest, soft.weight);
    return (heaviest + 1) / 2;
}

void SoftLiterals::pay_for(Literals core) {
    std::ranges::sort(core);
    WideValue least = soft_of(core[0]).weight;
    for (const Literal member : core)
        least = std::min(least, soft_of(member).weight);
    for (const Literal member : core)
        soft_of(member).weight -= least;
    bound_ += least;
    paid_.push_back({std::move(core), least});
}

void SoftLiterals::relax(const Core& core) {
    const auto allow = [&](std::size_t sum, std::size_t count) {
        add_weight({!sums_[sum].at_least(count + 1), sum, count + 1}, core.weight);
    };
    Literals given_up;
    for (const Literal member : core.members) {
        given_up.push_back(!member);
        if (const Soft soft = soft_of(member); soft.count > 0)
            allow(soft.sum, soft.count);
    }
    sums_.emplace_back(clauses_, given_up);
    clauses_.add({sums_.back().at_least(1)});
    allow(sums_.size() - 1, 1);
}

bool SoftLiterals::advance() {
    if (paid_.empty()) {
        const WideValue next = stratum_below(stratum_);
        stratum_ = std::max<WideValue>(1, next);
        return next > 0;
    }
    for (const Core& core : std::exchange(paid_, {}))
        relax(core);
    return true;
}

Literals SoftLiterals::bisection() {
    std::vector<Literals> trees;
    trees.reserve(sums_.size());
    for (Totalizer& sum : sums_)
        trees.push_back(sum.bisection());
    std::ranges::stable_sort(trees, std::greater{}, &Literals::size);
    Literals branches;
    for (const Literals& tree : trees)
        branches.insert(branches.end(), tree.begin(), tree.end());
    return branches;
}

} // namespace nogood::sat
