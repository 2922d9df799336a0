#include "flat/problem.hpp"

#include "model/check.hpp"
#include "support/sort_unique.hpp"

#include <algorithm>
#include <array>

namespace nogood::flat {
namespace {

using Scope = std::vector<VariableId>;

Scope joined(std::initializer_list<Scope> parts) {
    Scope result;
    for (const Scope& part : parts)
        result.insert(result.end(), part.begin(), part.end());
    return result;
}

struct Occurrences {
    Scope operator()(const Clause& clause) const {
        Scope result;
        for (const Literal& literal : clause.literals)
            result.push_back(literal.variable);
        return result;
    }
    Scope operator()(const Linear& linear) const {
        Scope result;
        for (const Term& term : linear.terms)
            result.push_back(term.variable);
        if (linear.condition)
            result.push_back(linear.condition->variable);
        return result;
    }
    Scope operator()(const NotEqual& pair) const { return {pair.left, pair.right}; }
    Scope operator()(const Element& element) const {
        return joined({{element.index, element.result}, element.items});
    }
    Scope operator()(const Function& function) const {
        return joined({function.operands, {function.result}});
    }
    Scope operator()(const KeyEquality& keys) const {
        return {keys.left.variable, keys.right.variable};
    }
    Scope operator()(const Cumulative& tasks) const {
        return joined({tasks.starts, tasks.lengths, tasks.heights, {tasks.capacity}});
    }
    Scope operator()(const Disjunctive& tasks) const { return tasks.starts; }
    Scope operator()(const Circuit& circuit) const { return circuit.successors; }
    Scope operator()(const auto& other) const { return other.scope; }
};

} // namespace

Literal Literal::operator!() const {
    switch (relation) {
    case Operator::equal:
        return {variable, Operator::not_equal, value};
    case Operator::not_equal:
        return {variable, Operator::equal, value};
    case Operator::less_equal:
        return {variable, Operator::greater, value};
    default:
        return {variable, Operator::less_equal, value};
    }
}

bool Literal::holds_for(Value candidate) const {
    return compare(relation, candidate, value);
}

std::vector<VariableId> scope_of(const Primitive& primitive) {
    Scope scope = std::visit(Occurrences{}, primitive);
    sort_unique(scope);
    return scope;
}

const Linear* as_long_sum(const Primitive& primitive) {
    const auto* linear = std::get_if<Linear>(&primitive);
    return linear != nullptr && linear->terms.size() > 2 ? linear : nullptr;
}

std::vector<Literal> differences_from(const Table& table, std::size_t row) {
    std::vector<Literal> literals;
    for (int column = 0; column < table.relation->arity(); ++column)
        if (const Value cell = table.relation->at(row, column); cell != any_value)
            literals.push_back({table.scope[column], Operator::not_equal, cell});
    return literals;
}

std::optional<std::pair<Literal, Literal>> equivalence_of(const Primitive& one,
                                                          const Primitive& other) {
    const auto* first = std::get_if<Clause>(&one);
    const auto* second = std::get_if<Clause>(&other);
    if (first == nullptr || second == nullptr || first->literals.size() != 2)
        return std::nullopt;
    const Literal& a = first->literals[0];
    const Literal& b = first->literals[1];
    if (a.variable == b.variable || !std::ranges::equal(second->literals, std::array{!a, !b}))
        return std::nullopt;
    return std::pair(!a, b);
}

} // namespace nogood::flat
