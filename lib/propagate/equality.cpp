#include "propagate/equality.hpp"

#include "propagate/propagators.hpp"

namespace nogood {
namespace {

Value saturated(WideValue number) {
    return static_cast<Value>(std::clamp<WideValue>(number, any_value, max_integer));
}

template <class Domains>
bool has_match(const Domains& store, VariableId y, Value value, Value offset) {
    Value match = 0;
    return !__builtin_sub_overflow(value, offset, &match) && store.contains(y, match);
}

void lacks_match(Reason& reason, VariableId y, Value value, Value offset) {
    if (has_match(reason.root, y, value, offset))
        reason.lacks(y, value - offset);
}

bool keep_matches(Store& store, VariableId x, VariableId y, Value offset) {
    if (store.is_small(x))
        return store.keep(x, matches_in(store, x, y, offset));
    const WideValue low = WideValue{store.min(y)} + offset;
    const WideValue high = WideValue{store.max(y)} + offset;
    if (low > max_integer || !store.narrow(x, saturated(low), saturated(high)))
        return false;
    if (!store.has_bits(x) || (store.has_bits(y) && store.size(y) == high - low + 1))
        return true;
    store.ticks += 5 * store.size(x);
    for (const int index : store.indices(x))
        if (!has_match(store, y, store.value_at(x, index), offset) && !store.remove_index(x, index))
            return false;
    return true;
}

class Equal final : public Propagator {
public:
    Equal(VariableId left, VariableId right, Value offset, std::optional<flat::Literal> condition)
        : Propagator({left, right}, {}), offset_(offset), condition_(condition) {
        if (condition)
            scope.push_back(condition->variable);
    }

    bool propagate(Store& store) override {
        if (!condition_ || store.is_true(*condition_))
            return make_domains_equal(store, scope[0], scope[1], offset_);
        if (store.is_false(*condition_))
            return retire(store);
        return can_be_equal(store, scope[0], scope[1], offset_) || store.make_true(!*condition_);
    }

    void explain(Reason& reason) const override {
        const VariableId x = reason.goal.variable;
        if (condition_ && x != condition_->variable)
            reason.holds(*condition_);
        if (x == scope[0])
            explain_by_equal(reason, scope[1], offset_);
        else if (x == scope[1])
            explain_by_equal(reason, scope[0], -offset_);
        else
            explain_unequal(reason, scope[0], scope[1], offset_);
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        if (!condition_ || store.is_true(*condition_))
            add_equation(to, scope[0], scope[1], offset_);
    }

private:
    Value offset_;
    std::optional<flat::Literal> condition_;
};

} // namespace

Word matches_in(const Store& store, VariableId x, VariableId y, Value offset) {
    if (store.is_packed(x) && store.is_packed(y)) {
        const WideValue distance = WideValue{store.value_at(y, 0)} + offset - store.value_at(x, 0);
        return store.word(x) & shifted(store.word(y), saturated(distance));
    }
    Word matched = 0;
    for (const int index : SetBits(store.word(x)))
        if (has_match(store, y, store.value_at(x, index), offset))
            matched |= bit(index);
    return matched;
}

bool can_be_equal(const Store& store, VariableId x, VariableId y, Value offset) {
    if (store.is_packed(x) && store.is_packed(y))
        return matches_in(store, x, y, offset) != 0;
    if (WideValue{store.min(y)} + offset > store.max(x) ||
        WideValue{store.max(y)} + offset < store.min(x))
        return false;
    if (store.size(y) < store.size(x)) {
        std::swap(x, y);
        offset = -offset;
    }
    if (!store.has_bits(x))
        return !store.is_fixed(x) || has_match(store, y, store.min(x), offset);
    for (const int index : store.indices(x))
        if (has_match(store, y, store.value_at(x, index), offset))
            return true;
    return false;
}

bool make_domains_equal(Store& store, VariableId x, VariableId y, Value offset) {
    return keep_matches(store, x, y, offset) && keep_matches(store, y, x, -offset);
}

void explain_by_equal(Reason& reason, VariableId y, Value offset) {
    if (reason.goal.kind == Log::lower)
        return reason.at_least(y, WideValue{reason.goal.bound} - offset);
    if (reason.goal.kind == Log::upper)
        return reason.at_most(y, WideValue{reason.goal.bound} - offset);
    reason.for_each_lost_value([&](Value value) { lacks_match(reason, y, value, offset); });
}

void explain_unequal(Reason& reason, VariableId x, VariableId y, Value offset) {
    const Past& then = reason.then;
    const auto span = [&](VariableId z) { return WideValue{then.high(z)} - then.low(z); };
    if (span(y) < span(x)) {
        std::swap(x, y);
        offset = -offset;
    }
    const bool is_below = then.max(x) < WideValue{then.min(y)} + offset;
    const bool is_above = then.min(x) > WideValue{then.max(y)} + offset;
    const bool is_point = then.is_fixed(x) && reason.store.has_bits(y);
    if (is_below && !is_point) {
        reason.max_of(x);
        reason.at_least(y, WideValue{then.max(x)} - offset + 1);
    } else if (is_above && !is_point) {
        reason.min_of(x);
        reason.at_most(y, WideValue{then.min(x)} - offset - 1);
    } else if (reason.store.has_bits(x)) {
        // Each value was gone from x, or else its match from y.
        reason.only(x, [&](int index) {
            return then.has_index(x, index) ||
                   !has_match(reason.root, y, reason.store.value_at(x, index), offset);
        });
        for (std::int64_t index = then.low(x), last = then.high(x); index <= last; ++index)
            if (then.has_index(x, index))
                lacks_match(reason, y, reason.store.value_at(x, index), offset);
    } else if (then.is_fixed(x)) {
        reason.domain_of(x);
        lacks_match(reason, y, then.min(x), offset);
    } else {
        reason.domain_of(x);
        reason.domain_of(y);
    }
}

void add_equation(std::vector<Inequality>& to, VariableId x, VariableId y, Value offset) {
    to.push_back({{{1, x}, {-1, y}}, offset});
    to.push_back({{{-1, x}, {1, y}}, -offset});
}

PropagatorPointer make_equal(VariableId left, VariableId right, Value offset,
                             std::optional<flat::Literal> condition) {
    return std::make_unique<Equal>(left, right, offset, condition);
}

} // namespace nogood
