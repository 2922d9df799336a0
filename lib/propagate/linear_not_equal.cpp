#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// Waits until one term is left open, then removes the one value that would make the sum equal.
class LinearNotEqual final : public Propagator {
public:
    LinearNotEqual(flat::Linear linear, Event wakes_on)
        : Propagator(flat::scope_of(linear), {.wakes_on = wakes_on}), linear_(std::move(linear)) {}

    bool propagate(Store& store) override {
        const auto& condition = linear_.condition;
        if (condition && store.is_false(*condition))
            return retire(store);
        const auto& terms = linear_.terms;
        while (first_open_ < terms.size() && store.is_fixed(terms[first_open_].variable)) {
            store.trail.set(first_open_, first_open_ + 1);
        }
        for (std::size_t other = terms.size(); other-- > first_open_ + 1;)
            if (!store.is_fixed(terms[other].variable))
                return true;

        WideValue rest = linear_.constant;
        for (std::size_t position = 0; position < terms.size(); ++position)
            if (position != first_open_)
                rest -=
                    WideValue{terms[position].coefficient} * store.min(terms[position].variable);
        if (first_open_ == terms.size())
            return rest != 0 || (condition && store.make_true(!*condition));
        if (condition && !store.is_true(*condition))
            return true;
        const auto [coefficient, x] = terms[first_open_];
        const WideValue value = rest / coefficient;
        return rest % coefficient != 0 || value < any_value || value > max_integer ||
               store.remove(x, static_cast<Value>(value));
    }

    void explain(Reason& reason) const override {
        if (linear_.condition && linear_.condition->variable != reason.goal.variable)
            reason.holds(*linear_.condition);
        for (const flat::Term& term : linear_.terms)
            if (term.variable != reason.goal.variable)
                reason.domain_of(term.variable);
    }

private:
    flat::Linear linear_;
    std::size_t first_open_ = 0;
};

} // namespace

PropagatorPointer make_linear_not_equal(const Store& store, const flat::Linear& linear) {
    const bool all_bits = std::ranges::all_of(
        linear.terms, [&](const flat::Term& term) { return store.has_bits(term.variable); });
    return std::make_unique<LinearNotEqual>(linear, all_bits ? on_fix : on_bounds);
}

} // namespace nogood
