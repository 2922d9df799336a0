#pragma once

#include "model/intake.hpp"

namespace nogood {

using Expressions = std::vector<Expression>;
using Matrix = std::vector<Expressions>;

/// Where the formulas go that one constraint of the input comes to.
struct Poster {
    Intake& intake;
    Problem& problem = intake.problem();
    Place place;
    std::string label;
    /// If set, they are gathered here instead, since they need not hold.
    Expressions* reified = nullptr;

    void post(Expression formula) const;
    /// For what follows from the rest and only helps propagation: dropped if the model refuses it.
    void post_implied(Expression formula) const;
};

/// The most cells in an array, items in a list, or terms that one constraint may expand to.
inline constexpr Value max_items = 50'000'000;

/// Throws `TooLarge` past `max_items`.
void check_item_count(WideValue count);

inline Expression list_of(Expressions items) {
    return {Operator::list, std::move(items)};
}

Matrix transposed(const Matrix& rows);

/// Calls `visit(first, second)` for each two indices below `count`.
template <class Visitor>
void for_each_pair(std::size_t count, Visitor visit) {
    check_item_count(WideValue{count} * count / 2);
    for (std::size_t first = 0; first < count; ++first)
        for (std::size_t second = first + 1; second < count; ++second)
            visit(first, second);
}

} // namespace nogood
