#pragma once

// The global constraints that XCSP3 and FlatZinc both have, said with the model's operators.

#include "formats/globals/poster.hpp"

#include <variant>

namespace nogood {

// counting.cpp

/// Each item times its coefficient.
Expressions weighted(Expressions items, const Expressions& coefficients);
/// For each item, whether it equals one of `values`.
Expressions tests_among(const Expressions& items, const Expressions& values);
/// For each value outside `except` that an item can take, the tests `item = value`; or nothing, if
/// comparing the items pair by pair takes far fewer tests.
std::optional<Matrix> tests_by_value(const Problem& problem, const Expressions& items,
                                     const Domain& except);
Expression distinct_count(const Problem& problem, const Expressions& items, const Domain& except);
void post_different(const Poster& poster, const Expressions& items, const Domain& except);

/// A number of occurrences, or bounds on it.
using Occurrences = std::variant<Expression, Interval>;
/// If it `is_closed`, the items take no other values.
void post_cardinality(const Poster& poster, const Expressions& items, const Expressions& values,
                      const std::vector<Occurrences>& occurrences, bool is_closed);

// positions.cpp

/// That `index` is one of `count` positions numbered from `start`.
Expression is_position(const Expression& index, Value start, std::size_t count);
Expression from_zero(const Expression& index, Value start);

/// A list whose positions are numbered from `start`.
struct IndexedList {
    Expressions items;
    Value start = 0;

    Value size() const { return std::ssize(items); }
    Expression holds(const Expression& index) const {
        return is_position(index, start, items.size());
    }
};

/// If `from[i] = j` then `to[j] = i`; the converse too if the lists are equally long.
void post_inverse(const Poster& poster, const IndexedList& from, const IndexedList& to,
                  bool is_own);

// packing.cpp

/// One row a box and one column a dimension. With `zero_ignored`, a flat box may lie anywhere.
void post_no_overlap(const Poster& poster, const Matrix& origins, const Matrix& lengths,
                     bool zero_ignored);

/// The bin of each item, and its size.
struct Packing {
    Expressions bins;
    Expressions sizes;

    Expressions tests(Value bin) const { return tests_among(bins, {bin}); }
    Expression load(Value bin) const { return sum(weighted(tests(bin), sizes)); }
};

/// Every item is in one of the bins of `limits`, whose load is `relation` its limit.
void post_loads(const Poster& poster, const Packing& packing, Operator relation,
                const IndexedList& limits);

// reified.cpp

/// A formula that holds exactly where the constraint does. It may add hidden variables that the
/// others define.
Expression as_formula(const Poster& poster, const Expression& constraint);

} // namespace nogood
