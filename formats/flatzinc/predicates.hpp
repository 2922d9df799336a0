#pragma once

#include "formats/globals/poster.hpp"

#include <string_view>

namespace nogood::flatzinc {

/// The arguments of one call, which have the types that its predicate asks for.
class Arguments {
public:
    virtual ~Arguments() = default;

    virtual Expression value(std::size_t position) const = 0;
    virtual Expressions values(std::size_t position) const = 0;
    virtual std::vector<Value> constants(std::size_t position) const = 0;
    virtual const Domain& set(std::size_t position) const = 0;
    virtual std::size_t length(std::size_t position) const = 0;
    /// A place to keep the relation made from this array, so that later calls with the same array
    /// and `variant` share it. It is null at first.
    virtual RelationPointer& relation(std::size_t position, std::vector<Value> variant) const = 0;
    virtual Interval bounds(const Expression& value) const = 0;

    Value constant(std::size_t position) const { return value(position).constant(); }
    /// Throws `Error` unless the arrays are equally long.
    void require_same_length(std::initializer_list<std::size_t> positions) const;
};

/// Each also has a `_reif` and an `_imp` form.
struct Predicate {
    std::string_view name;
    /// A letter each: `i` an integer or a variable, `b` a Boolean or a variable, `c` an integer and
    /// `s` a set. A capital is an array of those.
    std::string_view parameters;
    /// What it says, if that is one formula.
    Expression (*formula)(const Arguments&) = nullptr;
    /// Whether a further argument means `_reif`, as in `bool_and(a, b, r)`.
    bool takes_result = false;
    /// What it says otherwise.
    void (*post)(const Poster&, const Arguments&) = nullptr;
};

/// FlatZinc's own predicates.
std::span<const Predicate> builtins();
/// The global constraints that `library/` declares, and those that `csp-encode` writes for Gecode.
std::span<const Predicate> global_predicates();

/// As `first + second`, where the second is 0 unless the value is a variable plus a constant.
std::pair<Expression, Value> split_offset(const Expression& value);
/// The sum, with any offset that the value has taken in.
Expression plus_offset(const Expression& value, Value offset);

} // namespace nogood::flatzinc
