#pragma once

// Scopes, and the tuples of values that their variables can take.

#include "model/problem.hpp"

#include <unordered_map>

namespace nogood {

using ScopePositions = std::unordered_map<VariableId, int>;

ScopePositions positions_in(const std::vector<VariableId>& scope);
std::vector<Expression> as_expressions(const std::vector<VariableId>& scope);

/// The product of the declared domains' sizes.
double combinations_of(const Problem& problem, const std::vector<VariableId>& scope);

/// Whether it is a table of that kind whose operands are all plain variables or constants.
bool is_plain_table(const Expression& formula, Operator kind);

/// The rows of a plain table that can match, with one cell for each variable of `scope`, which is
/// the table's. Stars are kept.
void for_each_usable_row(const Problem& problem, const Expression& table,
                         const std::vector<VariableId>& scope,
                         const std::function<void(std::span<const Value>)>& visit);

/// Every tuple of the product, the last place changing fastest.
void for_each_tuple(const std::vector<Domain>& domains,
                    const std::function<void(std::span<const Value>)>& visit);

} // namespace nogood
