// Trick, "A dynamic programming approach for consistency and propagation for knapsack constraints":
// a member is kept if it leads from a partial sum that can be reached to one that can be completed.
// Sets of sums are intervals, which cost next to nothing while they are dense, or else bits.

#include "consistency/revisers/partial_sums.hpp"

#include "support/bits.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

/// Sums that start with narrow terms soon run together. The first terms ascend until they span the
/// widest, and the others descend, which does the same for the pass that starts at the far end.
std::vector<Domain*> narrow_at_both_ends(std::vector<Domain>& terms) {
    const auto width = [](const Domain* term) { return term->max() - term->min(); };
    std::vector<Domain*> order;
    order.reserve(terms.size());
    for (Domain& term : terms)
        order.push_back(&term);
    std::ranges::stable_sort(order, {}, width);
    auto rest = order.begin();
    for (Value spanned = 0; spanned < width(order.back()); ++rest)
        spanned += width(*rest);
    std::reverse(rest, order.end());
    return order;
}

class IntervalSums {
public:
    explicit IntervalSums(const SizeLimit& limit) : limit_(limit) {}

    bool narrow(std::vector<Domain>& terms, const Domain& totals) {
        const std::vector<Domain*> order = narrow_at_both_ends(terms);
        Interval rest;
        for (const Domain& term : terms)
            rest = {rest.low + term.min(), rest.high + term.max()};

        std::vector<Domain> reached{{0}};
        double stored = 0;
        for (const Domain* term : std::span(order).first(order.size() - 1)) {
            rest = {rest.low - term->min(), rest.high - term->max()};
            const Domain useful = Domain::range(totals.min() - rest.high, totals.max() - rest.low);
            reached.push_back(added(reached.back(), *term).intersect(useful));
            stored += static_cast<double>(reached.back().intervals().size());
            if (stored > 4 * limit_.room())
                limit_.refuse("more than " + count_text(stored) + " partial sums");
        }
        Domain after = totals;
        for (std::size_t place = order.size() - 1; place > 0; --place) {
            Domain& term = *order[place];
            Domain before = reached[place].intersect(added(after, negated_set(term)));
            if (before.empty())
                return false;
            term = bridging(term, before, after);
            after = std::move(before);
        }
        *order.front() = order.front()->intersect(after);
        return !order.front()->empty();
    }

private:
    /// Every `a + b`.
    Domain added(const Domain& a, const Domain& b) {
        const bool swap = a.intervals().size() < b.intervals().size();
        return Domain::of_intervals(shifted(swap ? b : a, (swap ? a : b).intervals()));
    }

    /// The union of the shifted copies, merged in halves so that overlaps vanish early.
    std::vector<Interval> shifted(const Domain& set, std::span<const Interval> shifts) {
        std::vector<Interval> all;
        if (shifts.size() == 1) {
            for (const auto& [low, high] : set.intervals())
                all.push_back({low + shifts[0].low, high + shifts[0].high});
        } else if (!shifts.empty()) {
            std::ranges::merge(shifted(set, shifts.first(shifts.size() / 2)),
                               shifted(set, shifts.subspan(shifts.size() / 2)),
                               std::back_inserter(all));
        }
        steps_ += 4 * static_cast<double>(all.size());
        std::size_t kept = 0;
        for (const Interval next : all) {
            if (kept > 0 && next.low <= all[kept - 1].high + 1)
                all[kept - 1].high = std::max(all[kept - 1].high, next.high);
            else
                all[kept++] = next;
        }
        all.resize(kept);
        if (static_cast<double>(kept) > limit_.room() || steps_ > limit_.steps())
            limit_.refuse("more than " + count_text(steps_ / 4) + " partial sums");
        return all;
    }

    /// The members of `term` that lead from some sum in `before` to one in `after`.
    Domain bridging(const Domain& term, const Domain& before, const Domain& after) {
        if (term.size() > std::min(before.intervals().size(), after.intervals().size()))
            return term.intersect(added(after, negated_set(before)));
        std::vector<Value> kept;
        for (const Value step : term) {
            const auto lands = [&](Interval from) {
                const auto& ends = after.intervals();
                const auto hit =
                    std::ranges::lower_bound(ends, from.low + step, {}, &Interval::high);
                return hit != ends.end() && hit->low <= from.high + step;
            };
            if (std::ranges::any_of(before.intervals(), lands))
                kept.push_back(step);
        }
        return Domain::of_values(kept);
    }

    const SizeLimit& limit_;
    double steps_ = 0;
};

using SumBits = std::vector<std::uint64_t>;

/// The 64 bits from `position` on, where bits outside the set are 0.
std::uint64_t sum_bits_at(const SumBits& bits, Value position) {
    const auto word = [&](Value index) {
        return index >= 0 && index < std::ssize(bits) ? bits[index] : 0;
    };
    const Value shift = position & 63;
    return word(position >> 6) >> shift | (word((position >> 6) + 1) << 1) << (63 - shift);
}

/// Bit `i` stands for `i` more than the least sum so far. `least` is that of all the terms.
bool narrow_by_bits(std::vector<Domain>& terms, const Domain& totals, Value least) {
    const Value span = totals.max() - least;
    std::vector<SumBits> reached{{1}};
    Value width = 0;
    for (const Domain& term : terms) {
        width = std::min(span, width + term.max() - term.min());
        SumBits next(width / word_bits + 1);
        for (const Value member : term)
            for (Value index = 0; index < std::ssize(next); ++index)
                next[index] |=
                    sum_bits_at(reached.back(), index * word_bits - (member - term.min()));
        reached.push_back(std::move(next));
    }
    SumBits after(span / word_bits + 1);
    for (const Value total : totals)
        set_bit(after.data(), total - least);
    for (std::size_t place = terms.size(); place-- > 0;) {
        SumBits before(reached[place].size());
        std::vector<Value> kept;
        for (const Value member : terms[place]) {
            std::uint64_t any = 0;
            for (Value index = 0; index < std::ssize(before); ++index) {
                const std::uint64_t bridged =
                    reached[place][index] &
                    sum_bits_at(after, index * word_bits + (member - terms[place].min()));
                before[index] |= bridged;
                any |= bridged;
            }
            if (any != 0)
                kept.push_back(member);
        }
        if (kept.empty())
            return false;
        terms[place] = Domain::of_values(kept);
        after = std::move(before);
    }
    return true;
}

} // namespace

bool keep_summable(std::vector<Domain>& terms, const Domain& totals, const SizeLimit& limit) {
    Interval all;
    double members = 0;
    bool has_gaps = false;
    for (const Domain& term : terms) {
        all = {all.low + term.min(), all.high + term.max()};
        members += static_cast<double>(term.size());
        has_gaps |= term.intervals().size() > 1;
    }
    const Domain possible = totals.intersect(Domain::range(all.low, all.high));
    if (possible.empty())
        return false;
    const double words = static_cast<double>(possible.max() - all.low) / word_bits + 1;
    const double most_steps = terms.size() > 5 ? limit.steps() : 1e5;
    if (has_gaps && members * words <= most_steps &&
        static_cast<double>(terms.size()) * words <= 10 * limit.room())
        return narrow_by_bits(terms, possible, all.low);
    return IntervalSums(limit).narrow(terms, possible);
}

Domain negated_set(const Domain& set) {
    std::vector<Interval> result;
    for (auto interval = set.intervals().rbegin(); interval != set.intervals().rend(); ++interval)
        result.push_back({-interval->high, -interval->low});
    return Domain::of_intervals(std::move(result));
}

} // namespace nogood::consistency
