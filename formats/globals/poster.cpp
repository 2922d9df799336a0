#include "formats/globals/poster.hpp"

#include "formats/globals/decompositions.hpp"

#include <fmt/core.h>

namespace nogood {

void Poster::post(Expression formula) const {
    if (reified != nullptr)
        reified->push_back(as_formula(*this, formula));
    else
        intake.add({std::move(formula), label, place});
}

void Poster::post_implied(Expression formula) const {
    try {
        if (reified == nullptr)
            problem.add({std::move(formula), label, place});
    } catch (const Error&) {
        return;
    }
}

void check_item_count(WideValue count) {
    if (count > max_items)
        throw TooLarge(fmt::format("this would expand to more than {} items", max_items));
}

Matrix transposed(const Matrix& rows) {
    Matrix columns(rows.front().size());
    for (const Expressions& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            columns[column].push_back(row[column]);
    return columns;
}

} // namespace nogood
