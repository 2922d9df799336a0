#pragma once

// A problem with its expressions taken apart into a few primitive constraints on plain variables.
// The propagation engine, the clause encoder and FlatZinc all start from this form.

#include "model/problem.hpp"

#include <variant>

namespace nogood::flat {

/// `variable relation value`, where the relation is equal, not_equal, less_equal or greater.
struct Literal {
    VariableId variable = 0;
    Operator relation = Operator::equal;
    Value value = 0;

    Literal operator!() const;
    bool holds_for(Value candidate) const;
    friend auto operator<=>(const Literal&, const Literal&) = default;
};

/// Some literal holds.
struct Clause {
    std::vector<Literal> literals;
};

struct Term {
    Value coefficient = 1;
    VariableId variable = 0;

    friend auto operator<=>(const Term&, const Term&) = default;
};

/// `sum relation constant`, where the relation is equal, not_equal or less_equal. With a condition,
/// it is required only when that holds. Variables are distinct and coefficients are not 0. Each
/// term fits a `Value`; a sum of them may need a `WideValue`.
struct Linear {
    std::vector<Term> terms;
    Operator relation = Operator::less_equal;
    Value constant = 0;
    std::optional<Literal> condition;
};

/// The scope's variables are distinct. Rows may repeat, hold stars and leave the domains. Equal
/// tabulated expressions share their relation.
struct Table {
    std::vector<VariableId> scope;
    RelationPointer relation;
    bool allowed = true;
};

/// `left != right`, which is common enough to have a form of its own.
struct NotEqual {
    VariableId left = 0;
    VariableId right = 0;
};

/// The values `variable + offset` all differ. The variables are distinct.
struct AllDifferent {
    std::vector<VariableId> scope;
    std::vector<Value> offsets;
};

/// `items[index] = result`. The domain of `index` lies within 0 to the last item.
struct Element {
    VariableId index = 0;
    std::vector<VariableId> items;
    VariableId result = 0;
};

/// `kind(operands) = result`, for absolute (one operand), multiply, divide, remainder and power
/// (two), minimum and maximum (one or more). No operand's domain makes it undefined.
struct Function {
    Operator kind = Operator::multiply;
    std::vector<VariableId> operands;
    VariableId result = 0;
};

/// A variable whose values are indices of rows, seen through some of their columns; or, with no
/// rows, a plain variable as a key of one cell.
struct Key {
    VariableId variable = 0;
    RelationPointer rows;
    std::vector<int> columns;
};

/// Two different variables have equal keys: the constraint of the hidden and dual encodings.
struct KeyEquality {
    Key left;
    Key right;
    /// A further test on the two variables' values; set only if `FlattenOptions` allows it.
    std::function<bool(Value, Value)> also;
};

/// As in the model. Lengths and heights are never negative.
struct Cumulative {
    std::vector<VariableId> starts;
    std::vector<VariableId> lengths;
    std::vector<VariableId> heights;
    VariableId capacity = 0;
};

/// Tasks of which no two overlap. Their starts are distinct variables. A choice of order for
/// each pair goes with it, which says as much, so an engine is free to ignore it.
struct Disjunctive {
    /// Within these, sums of times are far from overflow, and quadratic time is affordable.
    static constexpr Value max_time = Value{1} << 48;
    static constexpr std::size_t max_tasks = 500;

    static bool is_time(const Domain& domain) {
        return domain.min() > -max_time && domain.max() < max_time;
    }

    std::vector<VariableId> starts;
    std::vector<Value> lengths;
};

/// As in the model. The domains lie within the nodes, and an `AllDifferent` goes with it.
struct Circuit {
    std::vector<VariableId> successors;
};

/// A function given by a program, on too many combinations to tabulate.
struct Test {
    std::vector<VariableId> scope;
    Predicate accepts;
};

using Primitive = std::variant<Clause, Linear, Table, NotEqual, AllDifferent, Element, Function,
                               KeyEquality, Cumulative, Disjunctive, Circuit, Test>;

/// Its variables are distinct, in no particular order.
std::vector<VariableId> scope_of(const Primitive& primitive);

/// Null unless it is a sum of three terms or more. On a shorter one, a linear relaxation has
/// nothing to add to propagation.
const Linear* as_long_sum(const Primitive& primitive);

/// The literals of which one holds exactly if the scope does not match this row.
std::vector<Literal> differences_from(const Table& table, std::size_t row);

/// If these are two clauses that make two literals equivalent, those, in the order of the clauses.
std::optional<std::pair<Literal, Literal>> equivalence_of(const Primitive& one,
                                                          const Primitive& other);

/// Unless a primitive says otherwise, a variable may occur in it more than once.
struct Problem {
    /// The original variables keep their numbers; helpers follow. No domain is empty: a problem
    /// found insoluble has an empty clause instead.
    std::vector<Domain> domains;
    int original_count = 0;
    std::vector<Primitive> constraints;
    /// Lex and regular constraints on plain variables, if they were asked to be kept whole.
    std::vector<Expression> globals;
    /// One for each shown item, with its value wherever that is defined.
    std::vector<VariableId> shown;
    std::optional<VariableId> objective;
    bool maximize = false;
};

} // namespace nogood::flat
