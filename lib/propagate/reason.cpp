#include "propagate/reason.hpp"

namespace nogood {

void Reason::at_least(VariableId x, WideValue bound) {
    if (store.log.latest(Log::slot(x)) != 0 && bound > any_value)
        negated_.push_back(store.indexed({x, Operator::less_equal, static_cast<Value>(bound - 1)}));
}

void Reason::at_most(VariableId x, WideValue bound) {
    if (store.log.latest(Log::slot(x, !store.is_small(x))) != 0 && bound < max_integer)
        negated_.push_back(store.indexed({x, Operator::greater, static_cast<Value>(bound)}));
}

void Reason::lacks_indices(VariableId x, const Word* mask) {
    if (store.is_small(x))
        return lacks_indices(x, mask[0]);
    const Interval left{then.low(x), then.high(x)};
    const int words = static_cast<int>(words_for(store.layout(x).capacity));
    int below = -1;
    for (const int index : SetBits(mask, 0, words)) {
        work += 2;
        if (index > left.high) {
            negated_.push_back({index, x, StoreLiteral::at_least});
            break;
        }
        if (index < left.low)
            below = index;
        else
            lacks_index(x, index);
    }
    if (below >= 0)
        negated_.push_back({below, x, StoreLiteral::at_most});
}

void Reason::domain_of(VariableId x) {
    if (store.is_small(x))
        return lacks_indices(x, ~then.word(x));
    if (store.has_bits(x))
        return only(x, [&](int index) { return then.has_index(x, index); });
    min_of(x);
    max_of(x);
}

void explain_sum(Reason& reason, std::span<const flat::Term> terms, Value constant, int sign) {
    const Past& then = reason.then;
    const Reason::Goal& goal = reason.goal;
    // By how much the facts, with the opposite of the goal, do more than break the inequality.
    WideValue slack = -WideValue{constant} * sign - 1;
    for (const auto [own, x] : terms) {
        const WideValue coefficient = WideValue{own} * sign;
        if (x == goal.variable)
            slack += coefficient * (WideValue{goal.bound} + (coefficient > 0 ? 1 : -1));
        else
            slack += coefficient * (coefficient > 0 ? then.min(x) : then.max(x));
    }
    assert(slack >= 0);
    reason.work += 10 * terms.size();

    // The slack goes to the last terms first, which in a long sum are the lightest.
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        const VariableId x = term->variable;
        const bool rises = (term->coefficient > 0) == (sign > 0);
        const Value bound = rises ? then.min(x) : then.max(x);
        const Value given = rises ? reason.root.min(x) : reason.root.max(x);
        if (x == goal.variable || bound == given)
            continue;
        const WideValue step = std::abs(term->coefficient);
        const WideValue moved = rises ? WideValue{bound} - given : WideValue{given} - bound;
        if (step * moved <= slack) {
            slack -= step * moved;
            continue;
        }
        const WideValue eased = slack < step ? 0 : slack / step;
        slack -= eased * step;
        if (rises)
            reason.at_least(x, bound - eased);
        else
            reason.at_most(x, bound + eased);
    }
}

} // namespace nogood
