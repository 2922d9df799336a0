#include "propagate/equality.hpp"
#include "propagate/propagators.hpp"

#include <algorithm>

namespace nogood {
namespace {

std::vector<VariableId> operands_then_result(flat::Function function) {
    function.operands.push_back(function.result);
    return std::move(function.operands);
}

/// `maximum`; or `minimum`, which is the same with every value negated. It watches one operand that
/// reaches the result's greatest value and another that reaches its least, so most changes to the
/// others cost nothing.
class Extremum final : public Propagator {
public:
    explicit Extremum(const flat::Function& function)
        : Propagator(operands_then_result(function), {.wakes_on = on_bounds, .incremental = true}),
          sign_(function.kind == Operator::maximum ? 1 : -1), count_(std::ssize(function.operands)),
          result_(function.result) {}

    bool notice(Store& store, int position) override {
        if (const Value low = bounds(store, scope[position]).low; low > floor_) {
            store.trail.set(floor_, low);
            return true;
        }
        return position == count_ || position == highest_ || position == runner_up_;
    }

    bool propagate(Store& store) override {
        store.log.because.detail = on_result;
        if (!narrow(store, result_, {floor_, max_integer}))
            return false;
        store.log.because.detail = static_cast<int>(highest_);
        const Interval wanted = bounds(store, result_);
        if (wanted.high < ceiling_ && !lower_ceiling(store, wanted.high))
            return false;
        if (!watch(store, highest_, wanted.high, none))
            return lower_result(store);
        store.log.because.detail = static_cast<int>(highest_);
        return watch(store, runner_up_, wanted.low, highest_) ||
               narrow(store, scope[highest_], wanted);
    }

    void explain(Reason& reason) const override {
        const auto at_least = [&](VariableId x, WideValue low) {
            sign_ > 0 ? reason.at_least(x, low) : reason.at_most(x, -low);
        };
        const auto at_most = [&](VariableId x, WideValue high) {
            sign_ > 0 ? reason.at_most(x, high) : reason.at_least(x, -high);
        };
        const bool rises = (reason.goal.kind == Log::lower) == (sign_ > 0);
        WideValue bound = WideValue{reason.goal.bound} * sign_;
        reason.work += 4 * count_;
        if (reason.detail == on_result && rises) {
            const auto reaches = [&](VariableId x) { return bounds(reason.then, x).low >= bound; };
            at_least(*std::ranges::find_if(operands(), reaches), bound);
        } else if (reason.detail == on_result) {
            for (const VariableId x : operands())
                at_most(x, bound);
        } else if (!rises) {
            at_most(result_, bound);
        } else {
            for (std::int64_t other = 0; other < count_; ++other)
                if (other != reason.detail)
                    bound = std::max(bound, WideValue{bounds(reason.then, scope[other]).high} + 1);
            at_least(result_, bound);
            for (std::int64_t other = 0; other < count_; ++other)
                if (other != reason.detail)
                    at_most(scope[other], bound - 1);
        }
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        for (const VariableId x : operands())
            to.push_back({{{sign_, x}, {-sign_, result_}}, 0});
        const Value needed = bounds(store, result_).low;
        const std::int64_t first = find_reaching(store, needed, 0, none);
        if (first != none && find_reaching(store, needed, first, first) == none)
            add_equation(to, scope[first], result_);
    }

private:
    static constexpr std::int64_t none = -1;
    /// The detail that is logged when the result is narrowed. Any other detail is the position of
    /// the only operand that reaches the result.
    static constexpr int on_result = -1;

    std::span<const VariableId> operands() const { return std::span(scope).first(count_); }

    template <class Domains>
    Interval bounds(const Domains& store, VariableId x) const {
        return sign_ > 0 ? Interval{store.min(x), store.max(x)}
                         : Interval{-store.max(x), -store.min(x)};
    }

    bool narrow(Store& store, VariableId x, Interval to) const {
        return sign_ > 0 ? store.narrow(x, to.low, to.high) : store.narrow(x, -to.high, -to.low);
    }

    bool lower_ceiling(Store& store, Value high) {
        store.ticks += 8 * count_;
        store.trail.set(ceiling_, high);
        return std::ranges::all_of(operands(), [&](VariableId x) {
            return narrow(store, x, {-max_integer, high});
        });
    }

    /// For when no operand reaches the result's greatest value. The change wakes this again.
    bool lower_result(Store& store) {
        Value high = -max_integer;
        for (const VariableId x : operands())
            high = std::max(high, bounds(store, x).high);
        store.trail.set(ceiling_, high);
        store.log.because.detail = on_result;
        return narrow(store, result_, {-max_integer, high});
    }

    /// Going round from `start`, the position of an operand that reaches `needed`.
    std::int64_t find_reaching(const Store& store, Value needed, std::int64_t start,
                               std::int64_t except) const {
        for (std::int64_t step = 0; step < count_; ++step) {
            const std::int64_t position = start + step - (start + step < count_ ? 0 : count_);
            if (position != except && bounds(store, scope[position]).high >= needed)
                return position;
        }
        return none;
    }

    /// Keeps `watched` on an operand that reaches `needed`. False if there is none.
    bool watch(Store& store, std::int64_t& watched, Value needed, std::int64_t except) {
        const std::int64_t found = find_reaching(store, needed, watched, except);
        store.ticks += 4 * (found == none ? count_ : (found - watched + count_) % count_);
        if (found != none && found != watched)
            store.trail.set(watched, found);
        return found != none;
    }

    Value sign_;
    std::int64_t count_;
    VariableId result_;
    Value floor_ = -max_integer;  // the greatest least value in the scope
    Value ceiling_ = max_integer; // no operand goes above it
    std::int64_t highest_ = 0;
    std::int64_t runner_up_ = 0;
};

} // namespace

PropagatorPointer make_extremum(const flat::Function& function) {
    return std::make_unique<Extremum>(function);
}

} // namespace nogood
