#include "model/check.hpp"
#include "model/validate.hpp"
#include "propagate/propagators.hpp"

#include <numeric>

namespace nogood {
namespace {

/// Absolute value, product, quotient, remainder and power. The result's bounds come from interval
/// arithmetic. An operand's come from bisection: an end of it goes if the result of that part lies
/// outside the result's domain. So no operator needs an inverse.
class Arithmetic final : public Propagator {
public:
    explicit Arithmetic(flat::Function function)
        : Propagator(flat::scope_of(function), {.cost = Cost::medium}),
          function_(std::move(function)) {}

    bool propagate(Store& store) override {
        const Box box = box_of(store);
        const Interval reach = image(box);
        store.ticks += 100;
        if (!store.narrow(function_.result, reach.low, reach.high))
            return false;
        for (std::size_t side = 0; side < function_.operands.size(); ++side) {
            const auto [low, high] = box[side];
            if (low != high &&
                !store.narrow(function_.operands[side], first_possible(store, box, side, low, high),
                              first_possible(store, box, side, high, low)))
                return false;
        }
        return true;
    }

    /// Starts from the bounds, and gives up each without which the goal still follows.
    void explain(Reason& reason) const override {
        std::array<Interval, 3> known{};
        for (std::size_t at = 0; at < scope.size(); ++at) {
            known[at] = {reason.then.min(scope[at]), reason.then.max(scope[at])};
            if (scope[at] == reason.goal.variable && reason.goal.kind == Log::lower)
                known[at].high = reason.goal.bound - 1;
            else if (scope[at] == reason.goal.variable)
                known[at].low = reason.goal.bound + 1;
        }
        const auto of = [&](VariableId x) {
            return known[std::ranges::find(scope, x) - scope.begin()];
        };
        const auto is_contradictory = [&] {
            const Interval reach =
                image({of(function_.operands.front()), of(function_.operands.back())});
            reason.work += 40;
            return reach.high < of(function_.result).low || reach.low > of(function_.result).high;
        };
        if (!is_contradictory())
            return Propagator::explain(reason);
        const auto is_needed = [&](Value& bound, Value given) {
            const Value own = std::exchange(bound, given);
            bound = own == given || is_contradictory() ? given : own;
            return bound != given;
        };
        for (std::size_t at = 0; at < scope.size(); ++at) {
            const VariableId x = scope[at];
            const Log::Kind asked = x == reason.goal.variable ? reason.goal.kind : Log::values;
            if (asked != Log::upper && is_needed(known[at].low, reason.root.min(x)))
                reason.min_of(x);
            if (asked != Log::lower && is_needed(known[at].high, reason.root.max(x)))
                reason.max_of(x);
        }
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        const VariableId x = function_.operands.front();
        const VariableId y = function_.operands.back();
        const auto relate = [&](Value factor, VariableId operand, bool exactly) {
            to.push_back({{{factor, operand}, {-1, function_.result}}, 0});
            if (exactly)
                to.push_back({{{-factor, operand}, {1, function_.result}}, 0});
        };
        if (function_.kind == Operator::absolute) {
            relate(1, x, store.min(x) >= 0);
            relate(-1, x, store.max(x) <= 0);
        } else if (function_.kind == Operator::multiply && store.is_fixed(x)) {
            relate(store.min(x), y, true);
        } else if (function_.kind == Operator::multiply && store.is_fixed(y)) {
            relate(store.min(y), x, true);
        }
    }

private:
    using Box = std::array<Interval, 2>;

    Box box_of(const Store& store) const {
        const VariableId x = function_.operands.front();
        const VariableId y = function_.operands.back();
        return {Interval{store.min(x), store.max(x)}, Interval{store.min(y), store.max(y)}};
    }

    Interval image(Box box) const {
        const Operator kind = function_.kind;
        const auto& [a, b] = box;
        if (kind == Operator::absolute)
            return arithmetic_bounds(kind, std::span(box).first(1));
        const bool is_repeated = function_.operands[0] == function_.operands[1];
        if (is_repeated && (kind == Operator::divide || kind == Operator::remainder))
            return kind == Operator::divide ? Interval{1, 1} : Interval{0, 0};
        if (is_repeated && kind == Operator::multiply)
            box.fill(arithmetic_bounds(Operator::absolute, std::span(box).first(1)));
        // Where the operator only rises, its corners are exact.
        const bool rises = (a.low == a.high && b.low == b.high) ||
                           (kind == Operator::power && a.low > 0) ||
                           (kind == Operator::remainder && b.low == b.high && b.low != 0 &&
                            a.low / b.low == a.high / b.low);
        if (rises)
            return {calculate(kind, a.low, b.low), calculate(kind, a.high, b.high)};
        return arithmetic_bounds(kind, box);
    }

    /// Going from one end of an operand to the other, the first value that cannot be ruled out.
    Value first_possible(Store& store, Box box, std::size_t side, Value from, Value to) const {
        const auto is_possible_up_to = [&](Value last) {
            store.ticks += 20;
            box[side] = {std::min(from, last), std::max(from, last)};
            const auto [low, high] = image(box);
            return low == high
                       ? store.contains(function_.result, low)
                       : low <= store.max(function_.result) && high >= store.min(function_.result);
        };
        if (is_possible_up_to(from))
            return from;
        Value ruled_out = from;
        for (Value middle = 0; (middle = std::midpoint(ruled_out, to)) != ruled_out;)
            (is_possible_up_to(middle) ? to : ruled_out) = middle;
        return to;
    }

    flat::Function function_;
};

} // namespace

PropagatorPointer make_arithmetic(const flat::Function& function) {
    return std::make_unique<Arithmetic>(function);
}

} // namespace nogood
