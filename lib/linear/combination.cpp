#include "linear/combination.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::linear {
namespace {

void note_wide(Log& log, WideValue number) {
    log.extend_note(static_cast<Value>(number >> word_bits));
    log.extend_note(static_cast<Value>(number));
}

WideValue wide_at(const Value* note) {
    return WideValue{note[0]} * (WideValue{1} << word_bits) + static_cast<Word>(note[1]);
}

/// The note is the constant, then each column with its coefficient, then -1. Returns its place.
int note_inequality(Log& log, std::span<const WideValue> coefficients, WideValue constant) {
    log.note({});
    note_wide(log, constant);
    for (int column = 0; column < std::ssize(coefficients); ++column) {
        if (coefficients[column] != 0) {
            log.extend_note(column);
            note_wide(log, coefficients[column]);
        }
    }
    log.extend_note(-1);
    return log.because.detail;
}

} // namespace

/// The reason's note holds three numbers: where the inequality is in the log, the column that was
/// narrowed (or -1), and the first value that the column lost.
void Combiner::explain(Reason& reason) const {
    const Value* next = reason.store.log.note_at(static_cast<int>(reason.note()[0]));
    struct Moved {
        WideValue cost;
        const Column* column;
        bool rises;
        Value bound;
    };
    std::vector<Moved> moved;
    WideValue slack = -wide_at(next) - 1;
    for (next += 2; *next >= 0; next += 3) {
        const WideValue coefficient = wide_at(next + 1);
        const Column& column = model_.columns[*next];
        const auto end = [&](const Past& when) {
            const auto [low, high] = column.bounds(when);
            return coefficient > 0 ? low : high;
        };
        const bool is_narrowed = *next == reason.note()[1];
        const Value bound = is_narrowed ? reason.note()[2] : end(reason.then);
        slack += coefficient * bound;
        if (const Value given = is_narrowed ? bound : end(reason.root); bound != given)
            moved.push_back({coefficient * (bound - given), &column, coefficient > 0, bound});
        reason.work += 30;
    }
    assert(slack >= 0);
    std::ranges::stable_sort(moved, {}, &Moved::cost);
    for (const auto& [cost, column, rises, bound] : moved) {
        if (cost <= slack)
            slack -= cost;
        else
            reason.holds(rises ? column->above(bound - 1) : !column->above(bound));
    }
}

bool Combiner::propagate(std::span<const double> multipliers, Store& store) const {
    // With the model's limits, this keeps every sum within 128 bits.
    constexpr double largest_multiple = 0x1p44;
    double largest = 0;
    for (const double multiplier : multipliers)
        largest = std::max(largest, std::abs(multiplier));
    if (!std::isnormal(largest))
        return true;

    std::vector<WideValue> coefficients(model_.columns.size());
    WideValue slack = 0;
    for (std::size_t at = 0; at < multipliers.size(); ++at) {
        const flat::Linear& row = model_.rows[at];
        const double scaled = multipliers[at] / largest * largest_multiple;
        const bool is_usable = scaled >= 1 || (scaled <= -1 && row.relation == Operator::equal);
        if (!is_usable)
            continue;
        const WideValue multiple = std::llround(scaled);
        slack += multiple * row.constant;
        for (const auto [coefficient, column] : row.terms)
            coefficients[column] += multiple * coefficient;
    }

    const WideValue constant = slack;
    std::optional<int> inequality;
    const auto justify = [&](Value column, Value lost) {
        if (!store.is_logging())
            return;
        store.log.because = {Log::explainer, 0, this};
        inequality = inequality ? *inequality : note_inequality(store.log, coefficients, constant);
        store.log.note({*inequality, column, lost});
    };
    std::vector<Interval> bounds(coefficients.size());
    for (std::size_t column = 0; column < bounds.size(); ++column) {
        const auto [low, high] = bounds[column] = model_.columns[column].bounds(store);
        slack -= coefficients[column] * (coefficients[column] > 0 ? low : high);
    }
    if (slack < 0) {
        justify(-1, 0);
        return false;
    }
    for (std::size_t column = 0; column < bounds.size(); ++column) {
        const auto [low, high] = bounds[column];
        const WideValue coefficient = coefficients[column];
        if ((coefficient > 0 ? coefficient : -coefficient) * (high - low) <= slack)
            continue;
        const auto steps = static_cast<Value>(slack / coefficient);
        const Interval kept =
            coefficient > 0 ? Interval{low, low + steps} : Interval{high + steps, high};
        justify(static_cast<Value>(column), coefficient > 0 ? kept.high + 1 : kept.low - 1);
        if (!model_.columns[column].narrow(store, kept))
            return false;
    }
    return true;
}

} // namespace nogood::linear
