#include "formats/globals/decompositions.hpp"

#include "formats/possible_values.hpp"

#include <map>

namespace nogood {
namespace {

std::optional<Domain> as_constants(const Expressions& items) {
    std::vector<Value> values;
    for (const Expression& item : items) {
        if (!item.is(Operator::constant))
            return std::nullopt;
        values.push_back(item.constant());
    }
    return Domain::of_values(values);
}

/// What follows from counts of distinct constants: they add up, and so do the values counted.
void post_cardinality_totals(const Poster& poster, const Expressions& items,
                             const Expressions& values, const Expressions& counts, bool covers) {
    const Value total = std::ssize(items);
    if (const auto fixed = as_constants(counts)) {
        WideValue counted = 0;
        for (const Expression& count : counts)
            counted += count.constant();
        if (counted > total || (covers && counted < total))
            poster.post(0);
        else if (counted == total && !covers)
            poster.post(all_of(tests_among(items, values)));
        if (counted == total && !fixed->empty() && fixed->max() <= 1)
            poster.post(all_different(items));
    } else if (covers) {
        poster.post_implied(sum(counts) == total);
        poster.post_implied(sum(weighted(counts, values)) == sum(items));
    } else {
        poster.post_implied(sum(counts) <= total);
    }
}

} // namespace

Expressions weighted(Expressions items, const Expressions& coefficients) {
    for (std::size_t index = 0; index < items.size(); ++index)
        if (!identical(coefficients[index], 1))
            items[index] = {Operator::multiply, {coefficients[index], items[index]}};
    return items;
}

Expressions tests_among(const Expressions& items, const Expressions& values) {
    const std::optional<Domain> constants = as_constants(values);
    check_item_count(WideValue{items.size()} * (constants ? 1 : values.size()));
    Expressions tests;
    for (const Expression& item : items) {
        if (values.size() == 1) {
            tests.push_back(item == values.front());
        } else if (constants) {
            tests.push_back(Expression::of_member(item, *constants));
        } else {
            Expressions ways;
            for (const Expression& value : values)
                ways.push_back(item == value);
            tests.push_back(any_of(std::move(ways)));
        }
    }
    return tests;
}

std::optional<Matrix> tests_by_value(const Problem& problem, const Expressions& items,
                                     const Domain& except) {
    constexpr std::size_t few_values = 256;
    const std::uint64_t value_count = possible_values(problem, items).subtract(except).size();
    if (value_count > std::max(few_values, 4 * items.size()))
        return std::nullopt;
    check_item_count(WideValue{value_count} * items.size());
    std::map<Value, Expressions> tests;
    for (const Expression& item : items)
        for (const Value value : possible_values(problem, item).subtract(except))
            tests[value].push_back(item == value);
    Matrix result;
    for (auto& [value, group] : tests)
        result.push_back(std::move(group));
    return result;
}

Expression distinct_count(const Problem& problem, const Expressions& items, const Domain& except) {
    Expressions terms;
    if (auto by_value = tests_by_value(problem, items, except)) {
        for (Expressions& tests : *by_value)
            terms.push_back(any_of(std::move(tests)));
        return sum(std::move(terms));
    }
    Matrix is_first; // each value is counted where it first occurs
    for (const Expression& item : items)
        is_first.push_back({!Expression::of_member(item, except)});
    for_each_pair(items.size(), [&](std::size_t a, std::size_t b) {
        is_first[b].push_back(items[a] != items[b]);
    });
    for (Expressions& tests : is_first)
        terms.push_back(all_of(std::move(tests)));
    return sum(std::move(terms));
}

void post_different(const Poster& poster, const Expressions& items, const Domain& except) {
    if (except.empty())
        return poster.post(all_different(items));
    if (const auto by_value = tests_by_value(poster.problem, items, except)) {
        for (const Expressions& tests : *by_value)
            poster.post(sum(tests) <= 1);
        return;
    }
    for_each_pair(items.size(), [&](std::size_t a, std::size_t b) {
        poster.post(items[a] != items[b] || Expression::of_member(items[a], except));
    });
}

void post_cardinality(const Poster& poster, const Expressions& items, const Expressions& values,
                      const std::vector<Occurrences>& occurrences, bool is_closed) {
    check_item_count(WideValue{items.size()} * values.size());
    Expressions counts;
    for (std::size_t index = 0; index < values.size(); ++index) {
        const Expression count = sum(tests_among(items, {values[index]}));
        if (const auto* range = std::get_if<Interval>(&occurrences[index])) {
            poster.post(count >= range->low && count <= range->high);
        } else {
            counts.push_back(std::get<Expression>(occurrences[index]));
            poster.post(count == counts.back());
        }
    }
    if (is_closed)
        poster.post(all_of(tests_among(items, values)));
    const std::optional<Domain> constants = as_constants(values);
    if (constants && constants->size() == values.size() && counts.size() == values.size())
        post_cardinality_totals(
            poster, items, values, counts,
            is_closed || possible_values(poster.problem, items).subtract(*constants).empty());
}

} // namespace nogood
