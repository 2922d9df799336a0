#include "search/value_chooser.hpp"

#include <numeric>

namespace nogood {

ValueChooser::ValueChooser(const Store& store, const flat::Problem& problem, bool textbook)
    : store_(store), prefers_high_(store.variable_count()) {
    if (textbook)
        return;
    note_sides(problem);
    if (!problem.objective)
        return;
    const VariableId objective = *problem.objective;
    prefers_high_[objective] = problem.maximize;
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto* linear = std::get_if<flat::Linear>(&primitive);
        if (linear == nullptr || linear->relation != Operator::equal || linear->condition)
            continue;
        const auto own = std::ranges::find(linear->terms, objective, &flat::Term::variable);
        if (own == linear->terms.end())
            continue;
        for (const auto [coefficient, x] : linear->terms)
            if (x != objective)
                prefers_high_[x] =
                    ((coefficient > 0) != (own->coefficient > 0)) == problem.maximize;
    }
}

/// An inequality and its own negation are no such choice.
void ValueChooser::note_sides(const flat::Problem& problem) {
    const flat::Linear* before = nullptr;
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto* linear = std::get_if<flat::Linear>(&primitive);
        if (before != nullptr && linear != nullptr && linear->relation == Operator::less_equal &&
            before->condition && linear->condition == !*before->condition &&
            WideValue{before->constant} + linear->constant != -1)
            sides_[before->condition->variable] = {*before, *linear};
        before = linear;
    }
}

WideValue ValueChooser::room_in(const flat::Linear& inequality) const {
    WideValue room = inequality.constant;
    for (const auto [coefficient, x] : inequality.terms)
        room -= WideValue{coefficient} * (coefficient > 0 ? store_.min(x) : store_.max(x));
    return room;
}

std::optional<flat::Literal> ValueChooser::roomier_side(VariableId x) const {
    const auto found = sides_.empty() ? sides_.end() : sides_.find(x);
    if (found == sides_.end())
        return std::nullopt;
    const auto& [one, other] = found->second;
    return (room_in(one) >= room_in(other) ? one : other).condition;
}

flat::Literal ValueChooser::choose(VariableId x) const {
    const bool reuse = x < std::ssize(saved_) && store_.contains(x, saved_[x]);
    if (const auto side = reuse ? std::nullopt : roomier_side(x))
        return *side;
    if (store_.has_bits(x))
        return {x, Operator::equal,
                reuse              ? saved_[x]
                : prefers_high_[x] ? store_.max(x)
                                   : store_.min(x)};
    // Bounds cannot lose an inner value, and would lose end values too slowly: cut the range.
    if (reuse)
        return saved_[x] < store_.max(x) ? flat::Literal{x, Operator::less_equal, saved_[x]}
                                         : flat::Literal{x, Operator::greater, saved_[x] - 1};
    return {x, prefers_high_[x] ? Operator::greater : Operator::less_equal,
            std::midpoint(store_.min(x), store_.max(x))};
}

} // namespace nogood
