#pragma once

#include "flatten/flatten.hpp"
#include "flatten/globals.hpp"
#include "flatten/grid_tabulator.hpp"

namespace nogood::flat {

/// Walks a problem's expressions and has a `Builder` make their primitives.
class Flattener {
public:
    Flattener(const nogood::Problem& problem, const FlattenOptions& options);

    Problem run();

private:
    /// Collects the literals that must hold for a number to be defined. Null means that it has to
    /// be defined, so they are required outright.
    using Guards = std::vector<Literal>*;

    VariableId shown_variable(const Expression& expression);

    // Whole constraints: constraints.cpp.
    void require(const Expression& formula, bool positive = true);
    bool require_as_table(const Expression& formula, bool positive);
    void require_flag(const Expression& link);
    Sum excess(const Expression& inequality);
    void require_comparison(const Expression& formula);
    void require_all_different(const std::vector<Expression>& operands);

    // Column equalities: keys.cpp.
    bool require_as_keys(const Expression& formula);

    // Global constraints: globals.cpp.
    void require_global(const Expression& formula);

    // Nested conditions: conditions.cpp.
    Literal literal(const Expression& formula);
    Literal guarded_literal(const Expression& condition, Guards guards);
    Literal predicate_literal(const Expression& condition, Guards guards);
    bool can_tabulate(const Scope& scope, std::uint64_t limit) const;

    // Numbers: numbers.cpp. `target` is a variable that is known to equal the number.
    Sum number(const Expression& expression, Guards guards, std::optional<VariableId> target = {});
    VariableId variable(const Expression& expression, Guards guards);
    Scope variables(const std::vector<Expression>& expressions, Guards guards);
    std::optional<VariableId> tabulated(const Expression& expression, Guards guards);
    Sum product(const Expression& expression, Guards guards, std::optional<VariableId> target);
    VariableId column(const Expression& leaf);
    VariableId choice(const Expression& expression, Guards guards,
                      std::optional<VariableId> target);
    VariableId element(VariableId index, const Scope& items, std::optional<VariableId> target);
    VariableId function(Operator kind, const Scope& operands, std::optional<VariableId> target);
    VariableId confined(VariableId operand, const Domain& safe, Value fallback, Guards guards);

    const nogood::Problem& problem_;
    FlattenOptions options_;
    Builder builder_;
    GridTabulator tabulator_;
};

/// Whether it is a weighted sum of variables and constants.
bool is_linear(const Expression& expression);
bool is_linear_comparison(const Expression& formula);
/// Or on none.
bool is_on_one_variable(const Expression& formula);

} // namespace nogood::flat
