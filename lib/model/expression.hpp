#pragma once

#include "domain.hpp"
#include "relation.hpp"

#include <functional>
#include <memory>
#include <span>

namespace nogood {

/// What an expression does. A truth value is 0 or 1, and any integer but 0 counts as true.
///
/// An undefined operand makes an arithmetic result undefined and a condition (everything from
/// `equal` on) false. The Boolean operators take an undefined operand as false.
enum class Operator : std::uint8_t {
    // Leaves.
    constant,
    variable,
    column, ///< one cell of a row-valued variable's row

    // Arithmetic.
    negate,
    absolute,
    add, ///< any number of operands, like `multiply`; `minimum` and `maximum` need one
    subtract,
    multiply,
    divide, ///< truncates toward zero, like `remainder`; undefined for a divisor of 0
    remainder,
    power, ///< undefined for a negative exponent
    minimum,
    maximum,
    if_then_else, ///< only the chosen branch is evaluated
    element,      ///< (index, item...), from 0; undefined outside; only that item is evaluated

    // Boolean operators.
    logical_not,
    logical_and, ///< any number of operands, like `logical_or` and `logical_xor`
    logical_or,
    logical_xor,
    implies,
    equivalent,

    // Conditions.
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    member,        ///< (operand) is in `set()`
    in_table,      ///< (operand...) match a row of `relation()`
    not_in_table,  ///< (operand...) match none
    all_different, ///< (operand...)
    predicate,     ///< `test()` accepts (operand...)

    // Conditions that stand only as a whole constraint. Brackets mark an operand that is a `list`.
    lex_less,       ///< ([x...], [y...]) of one length
    lex_less_equal, ///< likewise
    regular,        ///< ([x...], start, [final...]); `relation()` has rows (state, value, next)
    cumulative,     ///< ([start...], [length...], [height...], capacity)
    circuit,        ///< (successor...), from 0: one cycle of two or more; the others stay put
    list,
};

using Predicate = std::function<bool(std::span<const Value>)>;

/// An immutable tree, cheap to copy. Leaves allocate nothing.
///
/// The C++ operators build expressions, `==` too; `identical` compares two trees.
class Expression {
public:
    Expression(Value constant = 0) : value_(constant) {}
    Expression(Operator kind, std::vector<Expression> operands);
    Expression(Operator kind, std::vector<Expression> operands, RelationPointer relation);
    static Expression of_variable(VariableId variable);
    /// `column` counts from 0.
    static Expression of_column(VariableId variable, int column);
    static Expression of_member(Expression operand, Domain set);
    static Expression of_predicate(std::vector<Expression> operands, Predicate test);

    Operator kind() const { return kind_; }
    bool is(Operator kind) const { return kind_ == kind; }
    Value constant() const { return value_; }
    /// Of a `variable` or a `column`.
    VariableId variable() const { return static_cast<VariableId>(value_); }
    int column() const { return column_; }
    const std::vector<Expression>& operands() const;
    const Expression& operator[](std::size_t index) const { return operands()[index]; }
    const RelationPointer& relation() const;
    const Domain& set() const;
    const Predicate& test() const;

    /// The same node over other operands.
    Expression with_operands(std::vector<Expression> operands) const;
    /// `left kind right`, which extends `left` if it is a chain of the same operator.
    static Expression chain(Operator kind, Expression left, Expression right);

private:
    struct Node;

    Operator kind_ = Operator::constant;
    int column_ = 0;
    Value value_ = 0;
    std::shared_ptr<Node> node_;
};

/// Whether it is one of the Boolean operators.
constexpr bool is_connective(Operator kind) {
    return kind >= Operator::logical_not && kind <= Operator::equivalent;
}
constexpr bool is_comparison(Operator kind) {
    return kind >= Operator::equal && kind <= Operator::greater_equal;
}
/// Whether the result is always 0 or 1.
constexpr bool is_truth_valued(Operator kind) {
    return kind >= Operator::logical_not && kind != Operator::list;
}
/// Whether it stands only as a whole constraint.
constexpr bool is_global(Operator kind) {
    return kind >= Operator::lex_less && kind != Operator::list;
}

bool identical(const Expression& a, const Expression& b);
/// The distinct variables, in the order in which they first occur.
std::vector<VariableId> scope_of(const Expression& expression);
/// Puts `replace(leaf)` in place of each `variable` and `column`.
Expression substitute(const Expression& expression,
                      const std::function<Expression(const Expression&)>& replace);

Expression operator-(Expression a);
Expression operator!(Expression a);
Expression operator+(Expression a, Expression b);
Expression operator-(Expression a, Expression b);
Expression operator*(Expression a, Expression b);
Expression operator/(Expression a, Expression b);
Expression operator%(Expression a, Expression b);
Expression operator==(Expression a, Expression b);
Expression operator!=(Expression a, Expression b);
Expression operator<(Expression a, Expression b);
Expression operator<=(Expression a, Expression b);
Expression operator>(Expression a, Expression b);
Expression operator>=(Expression a, Expression b);
Expression operator&&(Expression a, Expression b);
Expression operator||(Expression a, Expression b);

Expression abs(Expression a);
Expression implies(Expression a, Expression b);
Expression if_then_else(Expression condition, Expression then, Expression otherwise);
Expression sum(std::vector<Expression> terms);
Expression all_of(std::vector<Expression> conditions);
Expression any_of(std::vector<Expression> conditions);
Expression element(Expression index, std::vector<Expression> items);
Expression all_different(std::vector<Expression> operands);
Expression in_table(std::vector<Expression> operands, RelationPointer relation);
Expression not_in_table(std::vector<Expression> operands, RelationPointer relation);

/// Any function as a constraint: `satisfies([](Value a, Value b) { return a < b; }, x, y)`.
template <class Function, class... Operands>
Expression satisfies(Function function, const Operands&... operands) {
    return Expression::of_predicate({operands...}, [function](std::span<const Value> values) {
        return [&]<std::size_t... index>(std::index_sequence<index...>) -> bool {
            return function(values[index]...);
        }(std::index_sequence_for<Operands...>{});
    });
}

} // namespace nogood
