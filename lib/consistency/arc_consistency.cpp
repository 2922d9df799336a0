// Mackworth's AC-3 over constraints of any arity, each with the reviser that suits it.

#include "consistency/arc_consistency.hpp"

#include "consistency/arc.hpp"
#include "consistency/revisers/separable_sum.hpp"

#include <algorithm>
#include <deque>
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

class ArcConsistency {
public:
    ArcConsistency(const Problem& problem, SizeLimit& limit, const NarrowingObserver& observer)
        : problem_(problem), limit_(limit), observer_(observer), maker_(problem, limit),
          entries_(problem.constraints().size()), watchers_(problem.variable_count()) {
        for (const Variable& variable : problem.variables())
            domains_.push_back(variable.domain);
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            entries_[index].scope = scope_of(problem.constraints()[index].formula);
            for (const VariableId variable : entries_[index].scope)
                watchers_[variable].push_back(index);
            schedule(index);
        }
    }

    std::optional<std::vector<Domain>> enforce() {
        if (std::ranges::any_of(domains_, &Domain::empty))
            return std::nullopt;
        const std::size_t suspicious = 1000 + 100 * entries_.size();
        for (std::size_t revisions = 0;; ++revisions) {
            const auto queue = std::ranges::find(queues_, false, &std::deque<std::size_t>::empty);
            if (queue == queues_.end())
                return std::move(domains_);
            const std::size_t index = queue->front();
            queue->pop_front();
            if (!revise(index) ||
                (revisions == suspicious && has_impossible_cycle(problem_, limit_)))
                return std::nullopt;
        }
    }

private:
    struct Entry {
        std::vector<VariableId> scope;
        ReviserPointer reviser;
        bool is_queued = false;
    };

    /// A long constraint waits until the short ones have settled.
    void schedule(std::size_t index) {
        const std::size_t arity = entries_[index].scope.size();
        if (!std::exchange(entries_[index].is_queued, true))
            queues_[arity < 2 ? 0 : arity < 9 ? 1 : 2].push_back(index);
    }

    bool revise(std::size_t index) {
        auto& [scope, reviser, is_queued] = entries_[index];
        limit_.blame_constraint(problem_, index);
        if (!reviser)
            reviser = make_reviser({problem_, problem_.constraints()[index].formula, scope, limit_},
                                   maker_);
        narrowed_.resize(scope.size());
        for (std::size_t position = 0; position < scope.size(); ++position)
            narrowed_[position] = domains_[scope[position]];
        if (!reviser->revise(narrowed_))
            return false;
        for (std::size_t position = 0; position < scope.size(); ++position) {
            const VariableId variable = scope[position];
            if (narrowed_[position] == domains_[variable])
                continue;
            domains_[variable] = narrowed_[position];
            if (observer_)
                observer_(variable, domains_[variable]);
            for (const std::size_t watcher : watchers_[variable])
                schedule(watcher);
        }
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
    std::array<std::deque<std::size_t>, 3> queues_;
};

} // namespace

std::optional<std::vector<Domain>> arc_consistent_domains(const Problem& problem, SizeLimit& limit,
                                                          const NarrowingObserver& observer) {
    return ArcConsistency(problem, limit, observer).enforce();
}

} // namespace nogood::consistency
