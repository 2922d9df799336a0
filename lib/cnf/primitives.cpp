// The primitives that come down to a few clauses or sums, and the dispatch to the others.

#include "cnf/primitives.hpp"

#include <algorithm>

namespace nogood::cnf {
namespace {

GuardedSum difference_of(VariableId a, VariableId b, Operator relation, WideValue constant = 0,
                         int guard = always) {
    return {{{1, a}, {-1, b}}, relation, constant, guard};
}

/// `result >= operand` for a maximum, and the reverse for a minimum; `attained` swaps the two.
GuardedSum bounding(const flat::Function& extreme, VariableId operand, bool attained,
                    int guard = always) {
    const bool operand_first = (extreme.kind == Operator::maximum) != attained;
    return difference_of(operand_first ? operand : extreme.result,
                         operand_first ? extreme.result : operand, Operator::less_equal, 0, guard);
}

std::vector<Value> key_of(const flat::Key& key, Value value) {
    if (!key.rows)
        return {value};
    std::vector<Value> cells;
    cells.reserve(key.columns.size());
    for (const int column : key.columns)
        cells.push_back(key.rows->at(value, column));
    return cells;
}

struct PrimitiveEncoder : Target {
    void operator()(const flat::Clause& clause) const {
        Literals literals;
        for (const flat::Literal& literal : clause.literals)
            literals.push_back(variables.literal(literal));
        gates.add(literals);
    }

    void operator()(const flat::Linear& linear) const {
        encode_sum(*this, {linear.terms, linear.relation, linear.constant,
                           linear.condition ? variables.literal(*linear.condition) : always});
    }

    void operator()(const flat::Table& table) const { encode_table(*this, table); }

    void operator()(const flat::NotEqual& pair) const {
        encode_sum(*this, difference_of(pair.left, pair.right, Operator::not_equal));
    }

    void operator()(const flat::AllDifferent& different) const {
        const auto& [scope, offsets] = different;
        std::map<WideValue, Literals> takers;
        for (std::size_t at = 0; at < scope.size(); ++at) {
            if (!plan.is_wide(scope[at])) {
                for (const Value value : plan.domains[scope[at]])
                    takers[WideValue{value} + offsets[at]].push_back(
                        variables.equals(scope[at], value));
                continue;
            }
            for (std::size_t other = 0; other < scope.size(); ++other)
                if (other < at || !plan.is_wide(scope[other]))
                    encode_sum(*this, difference_of(scope[at], scope[other], Operator::not_equal,
                                                    WideValue{offsets[other]} - offsets[at]));
        }
        // In a permutation every value is taken, which resolution cannot find out in good time.
        const bool is_tight = !plan.any_wide(scope) && takers.size() <= scope.size();
        if (is_tight && takers.size() < scope.size())
            return gates.add({});
        for (const auto& [value, literals] : takers) {
            gates.require_at_most_one(literals);
            if (is_tight)
                gates.add(literals);
        }
    }

    void operator()(const flat::Element& element) const {
        const auto& [index, items, result] = element;
        for (const Value at : plan.domains[index])
            encode_sum(*this, difference_of(items[at], result, Operator::equal, 0,
                                            variables.equals(index, at)));
    }

    void operator()(const flat::Function& function) const {
        if (function.kind == Operator::multiply)
            return encode_product(*this, function);
        for (const VariableId operand : function.operands)
            encode_sum(*this, bounding(function, operand, false));
        if (plan.is_wide(function.result) || plan.any_wide(function.operands))
            return attain_by_choice(function);
        for (const Value value : plan.domains[function.result]) {
            const auto reaches = [&](VariableId variable) {
                return function.kind == Operator::maximum
                           ? -variables.at_most(variable, WideValue{value} - 1)
                           : variables.at_most(variable, value);
            };
            Literals clause{-reaches(function.result)};
            for (const VariableId operand : function.operands)
                clause.push_back(reaches(operand));
            gates.add(clause);
        }
    }

    void attain_by_choice(const flat::Function& extreme) const {
        Literals choices;
        for (const VariableId operand : extreme.operands)
            encode_sum(*this,
                       bounding(extreme, operand, true, choices.emplace_back(gates.fresh())));
        gates.add(choices);
    }

    /// One literal for each key stands between the rows that have it on the two sides.
    void operator()(const flat::KeyEquality& keys) const {
        const bool swapped = !keys.left.rows;
        const flat::Key& first = swapped ? keys.right : keys.left;
        const flat::Key& second = swapped ? keys.left : keys.right;
        std::map<std::vector<Value>, std::pair<std::vector<Value>, std::vector<Value>>> groups;
        for (const Value value : plan.domains[first.variable])
            groups[key_of(first, value)].first.push_back(value);
        if (second.rows || !plan.is_wide(second.variable))
            for (const Value value : plan.domains[second.variable])
                groups[key_of(second, value)].second.push_back(value);
        else
            for (auto& [key, sides] : groups)
                sides.second = key;
        for (const auto& [key, sides] : groups) {
            const int shared = gates.any_of(value_literals(second.variable, sides.second));
            Literals rows = value_literals(first.variable, sides.first);
            for (const int row : rows)
                gates.add({-row, shared});
            rows.push_back(-shared);
            gates.add(rows);
        }
    }

    Literals value_literals(VariableId variable, const std::vector<Value>& values) const {
        Literals literals;
        for (const Value value : values)
            literals.push_back(variables.equals(variable, value));
        return literals;
    }

    void operator()(const auto& /*decomposed*/) const {
        throw std::logic_error("a primitive was left out of the plan's decompositions");
    }
};

struct PrimitiveSize {
    const Plan& plan;

    double operator()(const flat::Clause& clause) const {
        return static_cast<double>(clause.literals.size());
    }

    double operator()(const flat::Linear& linear) const {
        return sum_size(plan, {linear.terms, linear.relation, linear.constant});
    }

    double operator()(const flat::Table& table) const { return table_size(plan, table); }

    double operator()(const flat::NotEqual& pair) const {
        return sum_size(plan, difference_of(pair.left, pair.right, Operator::not_equal));
    }

    double operator()(const flat::AllDifferent& different) const {
        const auto count = static_cast<double>(different.scope.size());
        double total = 0;
        for (const VariableId variable : different.scope)
            total +=
                plan.is_wide(variable)
                    ? count * sum_size(plan, difference_of(variable, variable, Operator::not_equal))
                    : plan.count(variable) * (1 + at_most_one_size(count) / count);
        return total;
    }

    double operator()(const flat::Element& element) const {
        double total = 0;
        for (const Value at : plan.domains[element.index])
            total +=
                sum_size(plan, difference_of(element.items[at], element.result, Operator::equal));
        return total;
    }

    double operator()(const flat::Function& function) const {
        if (function.kind == Operator::multiply)
            return product_size(plan, function);
        double total = 0;
        for (const VariableId operand : function.operands)
            total += 2 * sum_size(plan, bounding(function, operand, false));
        return total;
    }

    double operator()(const flat::KeyEquality& keys) const {
        const auto side = [&](const flat::Key& key) {
            return plan.is_wide(key.variable) && !key.rows ? 0 : 3 * plan.count(key.variable);
        };
        return side(keys.left) + side(keys.right);
    }

    double operator()(const auto& /*decomposed*/) const { return 0; }
};

} // namespace

void encode(const Target& target, const flat::Primitive& primitive) {
    std::visit(PrimitiveEncoder{target}, primitive);
}

double size_of(const Plan& plan, const flat::Primitive& primitive) {
    return std::visit(PrimitiveSize{plan}, primitive);
}

} // namespace nogood::cnf
