#include "propagate/equality.hpp"
#include "propagate/propagators.hpp"

namespace nogood {
namespace {

class ElementPropagator final : public Propagator {
public:
    explicit ElementPropagator(flat::Element element)
        : Propagator(flat::scope_of(element), {.cost = Cost::medium}),
          element_(std::move(element)) {
        traits.idempotent = scope.size() == element_.items.size() + 2;
    }

    bool propagate(Store& store) override {
        const auto& [index, items, result] = element_;
        if (can_wait(store))
            return true;
        if (!store.is_fixed(index) && !filter_choices(store))
            return false;
        if (!store.is_fixed(index))
            return true;
        const VariableId chosen = items[store.min(index)];
        store.log.because.detail = copy;
        // Bounds that land in holes can take several rounds to agree.
        do {
            if (!make_domains_equal(store, result, chosen))
                return false;
        } while (store.min(result) != store.min(chosen) || store.max(result) != store.max(chosen));
        return !store.is_fixed(result) || retire(store);
    }

    void explain(Reason& reason) const override {
        const auto& [index, items, result] = element_;
        if (!reason.has_goal())
            return Propagator::explain(reason);
        if (reason.detail == copy) {
            reason.domain_of(index);
            explain_by_equal(reason, reason.goal.variable == result ? items[reason.then.min(index)]
                                                                    : result);
        } else if (reason.detail == mismatch) {
            reason.for_each_lost_value(
                [&](Value at) { explain_unequal(reason, result, items[at]); });
        } else {
            explain_result(reason);
        }
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        if (store.is_fixed(element_.index))
            add_equation(to, element_.result, element_.items[store.min(element_.index)]);
    }

private:
    enum Rule { copy, mismatch, reach };

    /// Each choice was gone, or its item met the goal.
    void explain_result(Reason& reason) const {
        const VariableId index = element_.index;
        const auto item_at = [&](std::int64_t at) {
            return element_.items[reason.store.value_at(index, at)];
        };
        const auto always_meets_goal = [&](VariableId item) {
            if (reason.goal.kind != Log::values)
                return reason.goal.kind == Log::lower ? reason.root.min(item) >= reason.goal.bound
                                                      : reason.root.max(item) <= reason.goal.bound;
            bool has_some = false;
            reason.for_each_lost_value(
                [&](Value value) { has_some |= reason.root.contains(item, value); });
            return !has_some;
        };
        reason.only(index, [&](int at) {
            return reason.then.has_index(index, at) || always_meets_goal(item_at(at));
        });
        for (std::int64_t at = reason.then.low(index), last = reason.then.high(index); at <= last;
             ++at)
            if (reason.then.has_index(index, at))
                explain_by_equal(reason, item_at(at));
        reason.work += 10 * element_.items.size();
    }

    /// A run looks at every choice, so among very many it waits for enough items to change.
    bool can_wait(Store& store) {
        constexpr std::int64_t many = 1024;
        const std::int64_t choices = store.size(element_.index);
        if (choices <= many)
            return false;
        const std::int64_t results = store.size(element_.result);
        if (choices == seen_choices_ && results == seen_results_ && ++runs_skipped_ < choices / 16)
            return true;
        runs_skipped_ = 0;
        store.trail.set(seen_choices_, choices);
        store.trail.set(seen_results_, results);
        return false;
    }

    bool filter_choices(Store& store) const {
        const auto& [index, items, result] = element_;
        const bool is_small = store.is_small(result);
        Word reached = 0;
        Interval hull{max_integer, any_value};
        store.ticks += 8 * store.size(index);
        store.log.because.detail = mismatch;
        for (const int position : store.indices(index)) {
            const VariableId item = items[store.value_at(index, position)];
            const Word matched = is_small ? matches_in(store, result, item) : 0;
            reached |= matched;
            if (!is_small && can_be_equal(store, result, item))
                hull = {std::min(hull.low, store.min(item)), std::max(hull.high, store.max(item))};
            else if (matched == 0 && !store.remove_index(index, position))
                return false;
        }
        store.log.because.detail = reach;
        return is_small ? store.keep(result, reached) : store.narrow(result, hull.low, hull.high);
    }

    flat::Element element_;
    std::int64_t seen_choices_ = 0;
    std::int64_t seen_results_ = 0;
    std::int64_t runs_skipped_ = 0;
};

} // namespace

PropagatorPointer make_element(const flat::Element& element) {
    return std::make_unique<ElementPropagator>(element);
}

} // namespace nogood
