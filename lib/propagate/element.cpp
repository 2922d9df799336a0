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
        // Bounds that land in holes can take several rounds to agree.
        do {
            if (!make_domains_equal(store, result, chosen))
                return false;
        } while (store.min(result) != store.min(chosen) || store.max(result) != store.max(chosen));
        return !store.is_fixed(result) || retire(store);
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        if (store.is_fixed(element_.index))
            add_equation(to, element_.result, element_.items[store.min(element_.index)]);
    }

private:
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
        for (const int position : store.indices(index)) {
            const VariableId item = items[store.value_at(index, position)];
            const Word matched = is_small ? matches_in(store, result, item) : 0;
            reached |= matched;
            if (!is_small && can_be_equal(store, result, item))
                hull = {std::min(hull.low, store.min(item)), std::max(hull.high, store.max(item))};
            else if (matched == 0 && !store.remove_index(index, position))
                return false;
        }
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
