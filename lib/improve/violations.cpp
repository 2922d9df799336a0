#include "improve/violations.hpp"

#include "model/check.hpp"

#include <algorithm>
#include <cmath>

namespace nogood {
namespace {

/// It grows slowly, so that a constraint with large numbers does not drown the others.
double measure_of(WideValue distance) {
    return std::sqrt(std::abs(static_cast<double>(distance)));
}

} // namespace

bool ViolationMeasure::is_defined_for(const flat::Primitive& primitive) {
    return !std::holds_alternative<flat::KeyEquality>(primitive) &&
           !std::holds_alternative<flat::Cumulative>(primitive) &&
           !std::holds_alternative<flat::Circuit>(primitive) &&
           !std::holds_alternative<flat::Test>(primitive);
}

double ViolationMeasure::operator()(const flat::Linear& linear, WideValue sum) const {
    work += 10;
    if (linear.condition && !linear.condition->holds_for(values[linear.condition->variable]))
        return 0;
    if (linear.relation == Operator::not_equal)
        return sum == linear.constant ? 1 : 0;
    return linear.relation == Operator::equal || sum > linear.constant
               ? measure_of(sum - linear.constant)
               : 0;
}

double ViolationMeasure::operator()(const flat::Primitive& primitive) const {
    work += 10;
    return std::visit([this](const auto& constraint) { return this->of(constraint); }, primitive);
}

double ViolationMeasure::of(const flat::Clause& clause) const {
    return std::ranges::none_of(clause.literals, [&](const flat::Literal& literal) {
        work += 5;
        return literal.holds_for(values[literal.variable]);
    });
}

/// For allowed rows, the fewest cells in which one differs.
double ViolationMeasure::of(const flat::Table& table) const {
    const Relation& rows = *table.relation;
    int fewest = rows.arity();
    for (std::size_t row = 0; row < rows.size() && fewest > 0; ++row) {
        int differences = 0;
        for (int column = 0; column < rows.arity() && differences < fewest; ++column) {
            const Value cell = rows.at(row, column);
            differences += cell != any_value && cell != values[table.scope[column]] ? 1 : 0;
            work += 3;
        }
        fewest = std::min(fewest, differences);
    }
    return table.allowed ? fewest : fewest == 0 ? 1 : 0;
}

double ViolationMeasure::of(const flat::NotEqual& pair) const {
    return values[pair.left] == values[pair.right] ? 1 : 0;
}

double ViolationMeasure::of(const flat::AllDifferent& different) const {
    std::vector<Value> taken(different.scope.size());
    for (std::size_t at = 0; at < taken.size(); ++at)
        taken[at] = values[different.scope[at]] + different.offsets[at];
    std::ranges::sort(taken);
    work += 15 * taken.size();
    return static_cast<double>(std::ranges::unique(taken).size());
}

double ViolationMeasure::of(const flat::Element& element) const {
    return values[element.items[values[element.index]]] == values[element.result] ? 0 : 1;
}

double ViolationMeasure::of(const flat::Function& function) const {
    Value result = values[function.operands[0]];
    work += 5 * function.operands.size();
    if (function.kind == Operator::absolute)
        result = std::abs(result);
    for (const VariableId x : std::span(function.operands).subspan(1))
        result = function.kind == Operator::maximum   ? std::max(result, values[x])
                 : function.kind == Operator::minimum ? std::min(result, values[x])
                                                      : calculate(function.kind, result, values[x]);
    return measure_of(WideValue{result} - values[function.result]);
}

} // namespace nogood
