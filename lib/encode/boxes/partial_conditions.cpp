// What can be said of a table or a global condition when only its operands' bounds are known.

#include "encode/boxes/partial_check.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace nogood {
namespace {

using BoundsList = std::span<const Interval>;

bool is_point(Interval bounds) {
    return bounds.low == bounds.high;
}

bool lies_within(Value value, Interval bounds) {
    return value >= bounds.low && value <= bounds.high;
}

Verdict verdict_of(bool truth) {
    return truth ? Verdict::yes : Verdict::no;
}

/// The verdict of a test that can only refute until everything is fixed.
Verdict unrefuted(BoundsList operands) {
    return std::ranges::all_of(operands, is_point) ? Verdict::yes : Verdict::maybe;
}

Verdict judge_member(const Domain& set, Interval bounds) {
    const auto found = std::ranges::lower_bound(set.intervals(), bounds.low, {}, &Interval::high);
    if (found == set.intervals().end() || found->low > bounds.high)
        return Verdict::no;
    return found->low <= bounds.low && found->high >= bounds.high ? Verdict::yes : Verdict::maybe;
}

/// Scans the rows only while that is cheaper than trying the tuples that are left.
Verdict judge_open_table(const Relation& rows, BoundsList operands, std::uint64_t& steps) {
    double tuples = 1;
    for (const Interval bounds : operands)
        tuples *= static_cast<double>(WideValue{bounds.high} - bounds.low + 1);
    if (!rows.has_stars() && tuples * 16 < static_cast<double>(rows.size()))
        return Verdict::maybe;
    Verdict verdict = Verdict::no;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        bool meets = true;
        bool covers = true;
        for (int column = 0; column < rows.arity() && meets; ++column, ++steps) {
            const Value cell = rows.at(row, column);
            meets = cell == any_value || lies_within(cell, operands[column]);
            covers &= cell == any_value || is_point(operands[column]);
        }
        if (meets && covers)
            return Verdict::yes;
        if (meets && !rows.has_stars())
            return Verdict::maybe;
        if (meets)
            verdict = Verdict::maybe;
    }
    return verdict;
}

Verdict judge_all_different(BoundsList operands, std::vector<Value>& fixed) {
    if (operands.size() < 2)
        return Verdict::yes;
    Interval hull = operands.front();
    for (const Interval bounds : operands)
        hull = {std::min(hull.low, bounds.low), std::max(hull.high, bounds.high)};
    std::ranges::sort(fixed);
    if (WideValue{hull.high} - hull.low + 1 < std::ssize(operands) ||
        std::ranges::adjacent_find(fixed) != fixed.end())
        return Verdict::no;
    return unrefuted(operands);
}

Verdict judge_lex(BoundsList operands, bool strict) {
    const std::size_t length = operands.size() / 2;
    // Whether it holds with each side at the given end of its bounds.
    const auto holds_at = [&](Value Interval::*left, Value Interval::*right) {
        for (std::size_t index = 0; index < length; ++index)
            if (operands[index].*left != operands[length + index].*right)
                return operands[index].*left < operands[length + index].*right;
        return !strict;
    };
    if (!holds_at(&Interval::low, &Interval::high))
        return Verdict::no;
    return holds_at(&Interval::high, &Interval::low) ? Verdict::yes : Verdict::maybe;
}

Verdict judge_regular(const Expression& condition, BoundsList operands, std::uint64_t& steps) {
    const Relation& moves = *condition.relation();
    const BoundsList word = operands.first(condition[0].operands().size());
    std::set<Value> states{condition[1].constant()};
    for (const Interval letter : word) {
        std::set<Value> next;
        for (std::size_t row = 0; row < moves.size(); ++row, ++steps)
            if (lies_within(moves.at(row, 1), letter) && states.contains(moves.at(row, 0)))
                next.insert(moves.at(row, 2));
        states = std::move(next);
    }
    for (const Expression& accepting : condition[2].operands())
        if (states.contains(accepting.constant()))
            return unrefuted(word);
    return Verdict::no;
}

/// Only the part of each task that runs wherever it starts is counted.
Verdict judge_cumulative(BoundsList operands) {
    const std::size_t tasks = operands.size() / 3;
    std::map<Value, Value> changes;
    for (std::size_t task = 0; task < tasks; ++task) {
        const Value end = operands[task].low + operands[tasks + task].low;
        if (operands[task].high < end) {
            changes[operands[task].high] += operands[2 * tasks + task].low;
            changes[end] -= operands[2 * tasks + task].low;
        }
    }
    Value load = 0;
    Value peak = 0;
    for (const auto& [time, change] : changes)
        peak = std::max(peak, load += change);
    return peak > operands.back().high ? Verdict::no : unrefuted(operands);
}

/// A closed cycle must take in every node that cannot stay put.
Verdict judge_circuit(BoundsList next, std::vector<Value>& fixed) {
    const Value count = std::ssize(next);
    if (count < 2 || judge_all_different(next, fixed) == Verdict::no)
        return Verdict::no;
    Value moving = 0;
    for (Value node = 0; node < count; ++node) {
        if (next[node].high < 0 || next[node].low >= count)
            return Verdict::no;
        moving += lies_within(node, next[node]) ? 0 : 1;
    }
    std::vector<bool> seen(count);
    for (Value start = 0; start < count; ++start) {
        Value length = 0;
        Value node = start;
        for (; !seen[node] && is_point(next[node]); node = next[node].low, ++length)
            seen[node] = true;
        if (node == start && length > 1 && length < moving)
            return Verdict::no;
    }
    const Verdict verdict = unrefuted(next);
    return verdict == Verdict::yes ? verdict_of(moving > 0) : verdict;
}

} // namespace

Verdict judge_condition(const Expression& condition, std::span<const Interval> operands,
                        std::vector<Value>& scratch, std::uint64_t& steps) {
    using enum Operator;
    scratch.clear();
    for (const Interval bounds : operands)
        if (is_point(bounds))
            scratch.push_back(bounds.low);
    const bool all_fixed = scratch.size() == operands.size();
    switch (condition.kind()) {
    case member:
        return judge_member(condition.set(), operands[0]);
    case in_table:
    case not_in_table: {
        const Relation& rows = *condition.relation();
        const Verdict found = all_fixed && rows.size() > 0 && !rows.has_stars()
                                  ? verdict_of(rows.matches(scratch))
                                  : judge_open_table(rows, operands, steps);
        if (found == Verdict::maybe || condition.is(in_table))
            return found;
        return verdict_of(found == Verdict::no);
    }
    case all_different:
        return judge_all_different(operands, scratch);
    case predicate:
        return all_fixed ? verdict_of(condition.test()(scratch)) : Verdict::maybe;
    case regular:
        return judge_regular(condition, operands, steps);
    case cumulative:
        return judge_cumulative(operands);
    case circuit:
        return judge_circuit(operands, scratch);
    default:
        return judge_lex(operands, condition.is(lex_less));
    }
}

} // namespace nogood
