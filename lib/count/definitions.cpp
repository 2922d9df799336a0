#include "count/definitions.hpp"

#include <algorithm>

namespace nogood::count {
namespace {

using Formula = std::vector<std::vector<flat::Literal>>;

/// Davis, Logemann and Loveland's search, for a few clauses. Each literal is taken as a proposition
/// that only its own negation excludes.
bool is_refuted(const Formula& clauses, int& steps_left) {
    steps_left -= static_cast<int>(clauses.size());
    if (clauses.empty() || steps_left < 0)
        return false;
    const auto& shortest = *std::ranges::min_element(clauses, {}, std::ranges::size);
    const auto is_refuted_given = [&](const flat::Literal& literal) {
        Formula rest;
        for (const auto& clause : clauses)
            if (std::ranges::count(clause, literal) == 0)
                std::erase(rest.emplace_back(clause), !literal);
        return is_refuted(rest, steps_left);
    };
    return std::ranges::all_of(shortest, is_refuted_given);
}

bool is_key_without(const Relation& relation, int column) {
    std::vector<std::vector<Value>> keys;
    for (const std::uint32_t row : relation.distinct_rows())
        keys.emplace_back(relation.row(row))[column] = 0;
    std::ranges::sort(keys);
    return std::ranges::adjacent_find(keys) == keys.end();
}

/// Whether the others in its scope leave `x` at most one value.
struct IsFunction {
    VariableId x;

    bool operator()(const flat::Linear& linear) const {
        return linear.relation == Operator::equal && !linear.condition;
    }
    bool operator()(const flat::Table& table) const {
        constexpr std::size_t max_rows = 1 << 12;
        const auto column = std::ranges::find(table.scope, x) - table.scope.begin();
        return table.allowed && !table.relation->has_stars() &&
               table.relation->size() <= max_rows &&
               is_key_without(*table.relation, static_cast<int>(column));
    }
    bool operator()(const flat::Element& element) const {
        return element.result == x && element.index != x &&
               std::ranges::count(element.items, x) == 0;
    }
    bool operator()(const flat::Function& function) const {
        return function.result == x && std::ranges::count(function.operands, x) == 0;
    }
    bool operator()(const auto& /*other*/) const { return false; }
};

} // namespace

bool is_defined(VariableId x, std::span<const flat::Primitive* const> constraints,
                const Subject& subject) {
    const auto is_unknown = [&](VariableId y) { return y != x && subject.is_hidden(y); };
    // Both values are possible only where all its clauses hold without it: Padoa's theorem.
    Formula without_it;
    for (const flat::Primitive* const primitive : constraints) {
        const auto* clause = std::get_if<flat::Clause>(primitive);
        if (clause == nullptr) {
            if (std::ranges::none_of(flat::scope_of(*primitive), is_unknown) &&
                std::visit(IsFunction{x}, *primitive))
                return true;
        } else if (subject.problem.domains[x].size() == 2 &&
                   std::ranges::none_of(clause->literals, is_unknown, &flat::Literal::variable)) {
            std::erase_if(without_it.emplace_back(clause->literals),
                          [&](const flat::Literal& literal) { return literal.variable == x; });
        }
    }
    int steps_left = 2000;
    return is_refuted(without_it, steps_left);
}

} // namespace nogood::count
