// Mackworth's AC-3 over constraints of any arity, each with the reviser that suits it.

#include "consistency/arc_consistency.hpp"

#include "consistency/arc.hpp"
#include "consistency/difference_bounds.hpp"
#include "consistency/sweep_queue.hpp"
#include "encode/boxes/partial_check.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <utility>

namespace nogood::consistency {
namespace {

ReviserPointer make_reviser(const Revised& revised, ArcMaker& maker) {
    if (ReviserPointer reviser = make_row_pair_reviser(revised, maker))
        return reviser;
    for (const auto make :
         {make_table_reviser, make_sum_reviser, make_all_different_reviser, make_regular_reviser})
        if (ReviserPointer reviser = make(revised))
            return reviser;
    return make_search_reviser(revised);
}

/// Adds the parts of `bounds` in which a formula of one variable is false, by halving. False if
/// that takes more than about `most_steps`.
bool find_holes(PartialCheck& check, Interval bounds, std::uint64_t most_steps,
                std::vector<Interval>& holes) {
    check.set(0, bounds);
    if (check.verdict() == Verdict::no)
        holes.push_back(bounds);
    if (check.verdict() != Verdict::maybe)
        return true;
    const Value middle = std::midpoint(bounds.low, bounds.high);
    return check.steps() < most_steps &&
           find_holes(check, {bounds.low, middle}, most_steps, holes) &&
           find_holes(check, {middle + 1, bounds.high}, most_steps, holes);
}

class ArcConsistency {
public:
    ArcConsistency(const Problem& problem, SizeLimit& limit, const NarrowingObserver& observer)
        : problem_(problem), limit_(limit), observer_(observer), maker_(problem, limit),
          entries_(problem.constraints().size()), watchers_(problem.variable_count()) {
        for (const Variable& variable : problem.variables())
            domains_.push_back(variable.domain);
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            entries_[index].scope = scope_of(problem.constraints()[index].formula);
            if (entries_[index].scope.size() == 1)
                continue;
            for (const VariableId variable : entries_[index].scope)
                watchers_[variable].push_back(index);
            tier_of(index).unrevised.push_back(index);
        }
        order_breadth_first();
    }

    std::optional<std::vector<Domain>> enforce() {
        if (std::ranges::any_of(domains_, &Domain::empty) || !enforce_unary())
            return std::nullopt;
        std::size_t suspicious = 1000 + 10 * entries_.size();
        for (std::size_t revisions = 0;; ++revisions) {
            const std::optional<std::size_t> index = next_constraint();
            if (!index)
                return std::move(domains_);
            if (!revise(*index))
                return std::nullopt;
            if (revisions == suspicious) {
                if (has_impossible_cycle(revisions / entries_.size()))
                    return std::nullopt;
                suspicious *= 2;
            }
        }
    }

private:
    struct Entry {
        std::vector<VariableId> scope;
        ReviserPointer reviser;
        int rank = -1; // in `order_`
        bool is_queued = true;
    };

    /// The waiting constraints of about one length. Each is first revised in the order written.
    struct Tier {
        std::deque<std::size_t> unrevised;
        SweepQueue ranks;
    };

    /// A constraint on one variable is met once and for all. A revision copies the domain, so once
    /// that is in many pieces, the holes that further constraints make are gathered and cut at
    /// once.
    bool enforce_unary() {
        constexpr std::size_t few_pieces = 16;
        std::map<VariableId, std::vector<Interval>> gathered;
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            if (entries_[index].scope.size() != 1)
                continue;
            const VariableId variable = entries_[index].scope[0];
            if (const Domain& domain = domains_[variable]; domain.intervals().size() > few_pieces) {
                std::vector<Interval>& holes = gathered[variable];
                PartialCheck check(problem_, problem_.constraints()[index].formula);
                const std::uint64_t most_steps = 2000 + domain.intervals().size() + holes.size();
                if (find_holes(check, {domain.min(), domain.max()}, most_steps, holes))
                    continue;
                if (!cut(variable, std::exchange(holes, {})))
                    return false;
            }
            if (!revise(index))
                return false;
            entries_[index].reviser.reset();
        }
        return std::ranges::all_of(
            gathered, [&](auto& entry) { return cut(entry.first, std::move(entry.second)); });
    }

    /// False if no value is left.
    bool cut(VariableId variable, std::vector<Interval> holes) {
        const Domain rest = domains_[variable].subtract(Domain::of_intervals(std::move(holes)));
        if (!rest.empty())
            narrow(variable, rest);
        return !rest.empty();
    }

    void narrow(VariableId variable, const Domain& domain) {
        if (domain == domains_[variable])
            return;
        domains_[variable] = domain;
        if (observer_)
            observer_(variable, domain);
        for (const std::size_t watcher : watchers_[variable])
            schedule(watcher);
    }

    /// Sweeps along this order carry a bound from end to end of a chain or a tree of constraints,
    /// where a first-in queue would move it one link for each pass over them all.
    void order_breadth_first() {
        std::vector<bool> is_reached(watchers_.size());
        const auto append = [&](std::size_t index) {
            if (entries_[index].rank >= 0)
                return;
            entries_[index].rank = static_cast<int>(order_.size());
            order_.push_back(index);
        };
        for (std::size_t root = 0, next = 0; root < entries_.size(); ++root) {
            for (append(root); next < order_.size(); ++next) {
                for (const VariableId variable : entries_[order_[next]].scope) {
                    if (!is_reached[variable])
                        std::ranges::for_each(watchers_[variable], append);
                    is_reached[variable] = true;
                }
            }
        }
    }

    /// A long constraint waits until the short ones have settled.
    Tier& tier_of(std::size_t index) {
        const std::size_t arity = entries_[index].scope.size();
        return tiers_[arity < 2 ? 0 : arity < 9 ? 1 : 2];
    }

    void schedule(std::size_t index) {
        if (!std::exchange(entries_[index].is_queued, true))
            tier_of(index).ranks.push(entries_[index].rank);
    }

    std::optional<std::size_t> next_constraint() {
        for (auto& [unrevised, ranks] : tiers_) {
            if (!unrevised.empty()) {
                const std::size_t index = unrevised.front();
                unrevised.pop_front();
                return index;
            }
            if (!ranks.empty())
                return order_[ranks.pop()];
        }
        return std::nullopt;
    }

    Revised revised(std::size_t index) const {
        return {problem_, problem_.constraints()[index].formula, entries_[index].scope, limit_};
    }

    bool has_impossible_cycle(std::size_t rounds) const {
        DifferenceBounds differences(domains_);
        for (const std::size_t index : order_)
            differences.add(revised(index));
        return differences.finds_impossible_cycle(rounds);
    }

    bool revise(std::size_t index) {
        auto& [scope, reviser, rank, is_queued] = entries_[index];
        limit_.blame_constraint(problem_, index);
        if (!reviser)
            reviser = make_reviser(revised(index), maker_);
        narrowed_.resize(scope.size());
        for (std::size_t position = 0; position < scope.size(); ++position)
            narrowed_[position] = domains_[scope[position]];
        if (!reviser->revise(narrowed_))
            return false;
        for (std::size_t position = 0; position < scope.size(); ++position)
            narrow(scope[position], narrowed_[position]);
        is_queued = false; // only now: a reviser leaves nothing for itself to do
        return true;
    }

    const Problem& problem_;
    SizeLimit& limit_;
    const NarrowingObserver& observer_;
    ArcMaker maker_;
    std::vector<Entry> entries_;
    std::vector<std::vector<std::size_t>> watchers_;
    std::vector<Domain> domains_;
    std::vector<Domain> narrowed_;
    std::vector<std::size_t> order_;
    std::array<Tier, 3> tiers_;
};

} // namespace

std::optional<std::vector<Domain>> arc_consistent_domains(const Problem& problem, SizeLimit& limit,
                                                          const NarrowingObserver& observer) {
    return ArcConsistency(problem, limit, observer).enforce();
}

} // namespace nogood::consistency
