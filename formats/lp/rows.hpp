#pragma once

#include "model/decimal.hpp"
#include "model/domain.hpp"

#include <iosfwd>
#include <map>

namespace nogood::lp {

/// A weighted sum of columns, plus a constant.
struct Affine {
    Affine(WideValue number = 0) : constant(number) {}

    std::map<int, WideValue> terms;
    WideValue constant;
};

Affine operator+(Affine a, const Affine& b);
Affine operator*(WideValue factor, Affine a);
inline Affine operator-(Affine a, const Affine& b) {
    return std::move(a) + -1 * b;
}

/// The integer columns and the rows of a program. A *condition* is an `Affine` that is 1 if it
/// holds, and otherwise 0 or less. Each function throws `TooLarge` for a number that a solver in
/// floating point cannot be trusted with.
class Rows {
public:
    Affine add_column(Interval bounds);
    Affine add_binary() { return add_column({0, 1}); }

    /// Under the condition, `sum` is at most 0, is 0, or is not 0.
    void require_at_most_zero(const Affine& sum, const Affine& condition = 1);
    void require_zero(const Affine& sum, const Affine& condition = 1);
    void require_nonzero(const Affine& sum, const Affine& condition = 1);

    /// The columns are called `x1`, `x2` and so on. The objective is one of them, times `unit`.
    void write(std::ostream& output, int objective, Decimal unit, bool maximize) const;

private:
    struct Row {
        Affine sum;
        bool is_equation = false;
    };

    WideValue greatest_value(const Affine& sum) const;
    void add_row(Row row);

    std::vector<Interval> columns_;
    std::vector<Row> rows_;
};

} // namespace nogood::lp
