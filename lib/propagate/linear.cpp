#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// Bounds on a sum, worked out afresh on each run. `Number` is wide enough for any part of it.
template <class Number>
class LinearBounds final : public Propagator {
public:
    explicit LinearBounds(flat::Linear linear)
        : Propagator(flat::scope_of(linear),
                     {.wakes_on = on_bounds, .idempotent = linear.relation != Operator::equal}),
          linear_(std::move(linear)) {}

    bool propagate(Store& store) override {
        const auto& condition = linear_.condition;
        if (condition && store.is_false(*condition))
            return retire(store);
        const bool is_equation = linear_.relation == Operator::equal;
        Number room_above = linear_.constant; // over the least sum
        Number room_below = -Number{linear_.constant};
        Number widest = 0;
        for (const auto [coefficient, x] : linear_.terms) {
            const Number at_min = Number{coefficient} * store.min(x);
            const Number at_max = Number{coefficient} * store.max(x);
            const auto [least, most] = std::minmax(at_min, at_max);
            room_above -= least;
            room_below += most;
            widest = std::max(widest, most - least);
        }
        store.ticks += 5 * linear_.terms.size();
        if (room_above < 0 || (is_equation && room_below < 0))
            return condition && store.make_true(!*condition);
        if (!is_equation && room_below <= 0)
            return retire(store);
        if (!is_equation)
            room_below = widest;
        if (widest <= std::min(room_above, room_below) || (condition && !store.is_true(*condition)))
            return true;
        return std::ranges::all_of(linear_.terms, [&](const flat::Term& term) {
            return term.coefficient > 0 ? tighten(store, term, room_above, room_below)
                                        : tighten(store, term, room_below, room_above);
        });
    }

    void explain(Reason& reason) const override {
        const auto& [terms, relation, constant, condition] = linear_;
        if (condition && condition->variable != reason.goal.variable)
            reason.holds(*condition);
        explain_sum(reason, terms, constant,
                    relation != Operator::equal || is_explained_from_below(reason) ? 1 : -1);
    }

    Event logged_event(int position) const override {
        const auto term = std::ranges::find(linear_.terms, scope[position], &flat::Term::variable);
        if (term == linear_.terms.end())
            return event_of(*linear_.condition);
        return linear_.relation == Operator::equal ? on_bounds
               : term->coefficient > 0             ? on_min
                                                   : on_max;
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        if (linear_.condition && !store.is_true(*linear_.condition))
            return;
        to.push_back({linear_.terms, linear_.constant});
        if (linear_.relation != Operator::equal)
            return;
        to.push_back({linear_.terms, -WideValue{linear_.constant}});
        for (flat::Term& term : to.back().terms)
            term.coefficient = -term.coefficient;
    }

private:
    /// For an equation: whether the least values of the terms are to blame, and not the greatest.
    bool is_explained_from_below(const Reason& reason) const {
        WideValue least = 0;
        for (const auto [coefficient, x] : linear_.terms) {
            if (x == reason.goal.variable)
                return (coefficient > 0) == (reason.goal.kind == Log::upper);
            least += WideValue{coefficient} *
                     (coefficient > 0 ? reason.then.min(x) : reason.then.max(x));
        }
        return least > linear_.constant;
    }

    /// The term's size may be at most `rise` from its variable's least value, and `fall` from its
    /// greatest.
    static bool tighten(Store& store, const flat::Term& term, Number rise, Number fall) {
        const Number step = std::abs(term.coefficient);
        const Value low = store.min(term.variable);
        const Value high = store.max(term.variable);
        const Number width = step * (Number{high} - low);
        if (width <= rise && width <= fall)
            return true;
        const auto steps = [&](Number room) { return step == 1 ? room : room / step; };
        return store.narrow(term.variable, width > fall ? Value(high - steps(fall)) : low,
                            width > rise ? Value(low + steps(rise)) : high);
    }

    flat::Linear linear_;
};

} // namespace

bool fits_64_bits(const Store& store, const flat::Linear& linear) {
    const auto size = [](Value value) { return std::abs(static_cast<double>(value)); };
    double total = size(linear.constant);
    for (const auto [coefficient, x] : linear.terms)
        total += size(coefficient) * std::max({size(store.min(x)), size(store.max(x)), 1.0});
    return total < 0x1p61;
}

PropagatorPointer make_linear(const Store& store, const flat::Linear& linear) {
    if (fits_64_bits(store, linear))
        return std::make_unique<LinearBounds<Value>>(linear);
    return std::make_unique<LinearBounds<WideValue>>(linear);
}

} // namespace nogood
