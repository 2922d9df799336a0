#include "formats/lp/rows.hpp"

#include "formats/lp/row_writer.hpp"
#include "model/error.hpp"
#include "support/rounding.hpp"

#include <fmt/core.h>

#include <numeric>

namespace nogood::lp {
namespace {

/// A double holds every integer up to 2^53, and a solver needs some room to add them.
constexpr Value greatest_number = Value{1} << 50;
/// Solvers take a number within a millionth of an integer for that integer. Times a larger factor,
/// that slack would be enough to satisfy a row that is broken.
constexpr Value greatest_factor = 1'000'000;

void require_exact(WideValue number) {
    if (number > greatest_number || number < -greatest_number)
        throw TooLarge(
            "an integer program cannot hold numbers beyond 2^50 exactly; narrow the domains");
}

std::string column_name(int column) {
    return "x" + std::to_string(column + 1);
}

} // namespace

Affine operator+(Affine a, const Affine& b) {
    for (const auto& [column, coefficient] : b.terms) {
        a.terms[column] += coefficient;
        if (a.terms[column] == 0)
            a.terms.erase(column);
    }
    a.constant += b.constant;
    return a;
}

Affine operator*(WideValue factor, Affine a) {
    if (factor == 0)
        return 0;
    for (auto& [column, coefficient] : a.terms)
        coefficient *= factor;
    a.constant *= factor;
    return a;
}

Affine Rows::add_column(Interval bounds) {
    require_exact(bounds.low);
    require_exact(bounds.high);
    Affine column;
    column.terms[static_cast<int>(columns_.size())] = 1;
    columns_.push_back(bounds);
    return column;
}

WideValue Rows::greatest_value(const Affine& sum) const {
    WideValue total = sum.constant;
    for (const auto& [column, coefficient] : sum.terms)
        total += coefficient * (coefficient > 0 ? columns_[column].high : columns_[column].low);
    return total;
}

void Rows::add_row(Row row) {
    require_exact(row.sum.constant);
    Value divisor = 0;
    for (const auto& [column, coefficient] : row.sum.terms) {
        require_exact(coefficient);
        divisor = std::gcd(divisor, static_cast<Value>(coefficient));
    }
    if (divisor > 1 && (!row.is_equation || row.sum.constant % divisor == 0)) {
        for (auto& [column, coefficient] : row.sum.terms)
            coefficient /= divisor;
        row.sum.constant = -floor_quotient<WideValue>(-row.sum.constant, divisor);
    }
    for (const auto& [column, coefficient] : row.sum.terms)
        if (coefficient > greatest_factor || coefficient < -greatest_factor)
            throw TooLarge(fmt::format("an integer program cannot hold the factor {} safely, since "
                                       "solvers round to a millionth; use coarser units",
                                       std::abs(static_cast<Value>(coefficient))));
    rows_.push_back(std::move(row));
}

/// Where the condition fails, the row allows as much as the sum can be: the "big M" method.
void Rows::require_at_most_zero(const Affine& sum, const Affine& condition) {
    const WideValue excess = greatest_value(sum);
    if (excess <= 0 || greatest_value(condition) <= 0)
        return;
    if (!condition.terms.empty() && excess > greatest_factor)
        throw TooLarge(
            fmt::format("an integer program cannot state a choice safely between numbers "
                        "that are over {} apart; narrow the domains",
                        greatest_factor));
    add_row({sum - excess * (1 - condition)});
}

void Rows::require_zero(const Affine& sum, const Affine& condition) {
    if (condition.terms.empty() && condition.constant == 1)
        return add_row({sum, true});
    require_at_most_zero(sum, condition);
    require_at_most_zero(-1 * sum, condition);
}

void Rows::require_nonzero(const Affine& sum, const Affine& condition) {
    const Affine is_positive = add_binary();
    require_at_most_zero(1 - sum, condition + is_positive - 1);
    require_at_most_zero(sum + 1, condition - is_positive);
}

void Rows::write(std::ostream& output, int objective, Decimal unit, bool maximize) const {
    LpRowWriter writer(output);
    output << (maximize ? "Maximize" : "Minimize") << "\n objective: " << unit.to_string() << ' '
           << column_name(objective) << "\nSubject To\n";
    std::vector<bool> is_mentioned(columns_.size());
    for (const auto& [sum, is_equation] : rows_) {
        for (const auto& [column, coefficient] : sum.terms) {
            const Value size = std::abs(static_cast<Value>(coefficient));
            writer.write_term(coefficient < 0 ? '-' : '+',
                              (size == 1 ? "" : std::to_string(size) + ' ') + column_name(column));
            is_mentioned[column] = true;
        }
        if (sum.terms.empty())
            writer.write_term('+', "0 " + column_name(objective));
        writer.end_row(
            fmt::format(" {} {}", is_equation ? "=" : "<=", static_cast<Value>(-sum.constant)));
    }
    // Readers pass over a column that is in no row.
    for (int column = 0; column < std::ssize(columns_); ++column)
        if (!is_mentioned[column])
            output << ' ' << column_name(column) << " <= " << columns_[column].high << '\n';
    output << "Bounds\n";
    for (int column = 0; const auto& [low, high] : columns_)
        output << ' ' << low << " <= " << column_name(column++) << " <= " << high << '\n';
    output << "General\n";
    for (int column = 0; column < std::ssize(columns_); ++column)
        output << ' ' << column_name(column) << '\n';
    output << "End\n";
}

} // namespace nogood::lp
