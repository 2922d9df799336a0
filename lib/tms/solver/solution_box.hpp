#pragma once

#include "local_check.hpp"

#include <array>

namespace nogood::tms {

/// Shows that a long run of one variable's values all have solutions, without finding each.
///
/// The box is `origin + t1 * direction1 + t2 * direction2 ...`, for each `t` from 0 to the length
/// of its direction. A direction leads from the origin to a solution with the next value that the
/// box lacks. For `x = 100 * a + b`, the first may raise `b` 99 times, and the second raises `a`.
/// Each constraint is evaluated on the whole box at once, as an affine function of the `t`.
class SolutionBox {
public:
    /// It must outlive the box.
    explicit SolutionBox(const LocalCheck& check) : check_(check), problem_(check.problem()) {}

    /// Grows toward the solution if that has the variable's next value, or else starts again from
    /// it. Returns the values of the variable in the box.
    Interval add(VariableId variable, const Assignment& solution);
    /// Whether this is the next value. A solution for it should then be near the `origin`.
    bool is_next(VariableId variable, Value value) const;
    const Assignment& origin() const { return origin_; }

private:
    static constexpr std::size_t most_directions = 32;
    using PerDirection = std::array<WideValue, most_directions>;

    /// A number from `low` to `high`, plus each slope times its `t`.
    struct Form {
        WideValue low = 0;
        WideValue high = 0;
        PerDirection slopes{};

        bool is_constant() const { return low == high && slopes == PerDirection{}; }
        /// This one plus `factor` times the other.
        Form plus(const Form& other, WideValue factor) const;
    };

    bool grow(const Assignment& solution);
    bool holds_throughout() const;

    bool moves(const Expression& expression) const;
    /// Nothing if it cannot tell, or if the expression may be undefined.
    std::optional<Form> form_of(const Expression& expression) const;
    std::optional<Form> calculated(Operator kind, const Form& a, const Form& b) const;
    std::optional<Form> divided(Operator kind, const Form& number, WideValue divisor) const;
    /// Nothing unless it is the same throughout.
    std::optional<bool> truth_of(const Expression& formula) const;
    std::optional<bool> connected(const Expression& formula) const;
    std::optional<bool> compared(Operator kind, const Expression& a, const Expression& b) const;
    /// The same without slopes.
    Form range_of(Form form) const;

    const LocalCheck& check_;
    const Problem& problem_;

    VariableId variable_ = -1;
    Interval covered_;
    Assignment origin_;
    std::size_t direction_count_ = 0;
    PerDirection lengths_{};
    std::unordered_map<VariableId, Form> moving_;
};

} // namespace nogood::tms
