#include "forward_checking/binary_parts.hpp"

#include "model/check.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::forward_checking {
namespace {

constexpr std::size_t max_alldiff_pairs = 10'000'000;

std::vector<Expression> alldiff_pairs(const std::vector<Expression>& operands,
                                      std::size_t parts_so_far) {
    if (parts_so_far + operands.size() * (operands.size() - 1) / 2 > max_alldiff_pairs)
        throw TooLarge(fmt::format("forward checking would split alldiff into more than {} pairs; "
                                   "use the default algorithm",
                                   max_alldiff_pairs));
    std::vector<Expression> pairs;
    for (std::size_t first = 0; first < operands.size(); ++first)
        for (std::size_t second = first + 1; second < operands.size(); ++second)
            pairs.push_back(operands[first] != operands[second]);
    return pairs;
}

/// Whether it is `max(...) < c` or the like, which holds if it holds of every operand.
bool bounds_every_operand(const Expression& formula) {
    using enum Operator;
    if (formula.is(less) || formula.is(less_equal))
        return formula[0].is(maximum);
    return (formula.is(greater) || formula.is(greater_equal)) && formula[0].is(minimum);
}

std::optional<std::vector<Expression>> conjuncts_of(const Expression& formula,
                                                    std::size_t parts_so_far) {
    if (formula.is(Operator::logical_and))
        return formula.operands();
    if (formula.is(Operator::all_different) && formula.operands().size() > 1)
        return alldiff_pairs(formula.operands(), parts_so_far);
    const bool is_nor = formula.is(Operator::logical_not) && formula[0].is(Operator::logical_or);
    if (!is_nor && !bounds_every_operand(formula))
        return std::nullopt;
    std::vector<Expression> conjuncts;
    for (const Expression& operand : formula[0].operands())
        conjuncts.push_back(is_nor ? !operand : formula.with_operands({operand, formula[1]}));
    return conjuncts;
}

} // namespace

std::optional<std::size_t> split_into_pairs(const Expression& formula,
                                            std::vector<BinaryPart>& parts) {
    if (const auto conjuncts = conjuncts_of(formula, parts.size())) {
        for (const Expression& conjunct : *conjuncts)
            if (const auto arity = split_into_pairs(conjunct, parts))
                return arity;
        return std::nullopt;
    }
    std::vector<VariableId> scope = scope_of(formula);
    if (scope.size() > 2)
        return scope.size();
    std::ranges::sort(scope);
    parts.push_back({formula, std::move(scope)});
    return std::nullopt;
}

std::vector<BinaryPart> binary_parts(const Problem& problem) {
    std::vector<BinaryPart> parts;
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        const Constraint& constraint = problem.constraints()[index];
        if (const auto arity = split_into_pairs(constraint.formula, parts))
            throw Unsupported(
                fmt::format("{} joins {} variables, but forward checking takes only binary "
                            "constraints; convert the problem with 'csp-encode --to hidden', or "
                            "use the default algorithm",
                            constraint.place.source ? "this constraint"
                                                    : constraint_name(problem, index),
                            *arity),
                constraint.place);
    }
    return parts;
}

} // namespace nogood::forward_checking
