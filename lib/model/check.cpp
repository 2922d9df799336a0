#include "model/check.hpp"

#include "model/closed_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace nogood {
namespace {

using Values = std::vector<Value>;

bool is_one_circuit(const Values& next) {
    const Value count = std::ssize(next);
    Value moving = 0;
    Value start = 0;
    for (Value node = 0; node < count; ++node) {
        if (next[node] < 0 || next[node] >= count)
            return false;
        if (next[node] != node) {
            ++moving;
            start = node;
        }
    }
    Value node = start;
    for (Value steps = 1; steps <= moving; ++steps) {
        node = next[node];
        if (node == start)
            return steps == moving;
    }
    return false;
}

bool accepts(const Relation& transitions, const Values& word, Value start, const Values& finals) {
    std::set<Value> states{start};
    for (const Value letter : word) {
        std::set<Value> next;
        for (std::size_t row = 0; row < transitions.size(); ++row)
            if (transitions.at(row, 1) == letter && states.contains(transitions.at(row, 0)))
                next.insert(transitions.at(row, 2));
        states = std::move(next);
    }
    return std::ranges::any_of(finals, [&](Value state) { return states.contains(state); });
}

bool fits_capacity(const Values& starts, const Values& lengths, const Values& heights,
                   Value capacity) {
    std::map<Value, Value> changes;
    for (std::size_t task = 0; task < starts.size(); ++task) {
        changes[starts[task]] += heights[task];
        changes[starts[task] + lengths[task]] -= heights[task];
    }
    Value load = 0;
    for (const auto& [time, change] : changes) {
        load += change;
        if (load > capacity)
            return false;
    }
    return capacity >= 0;
}

class Evaluator {
public:
    Evaluator(const Problem& problem, const Assignment& assignment)
        : problem_(problem), assignment_(assignment) {}

    Value value(const Expression& expression) const {
        using enum Operator;
        switch (expression.kind()) {
        case constant:
            return expression.constant();
        case variable:
            return assignment_[expression.variable()];
        case column:
            return problem_.variable(expression.variable())
                .rows->at(assignment_[expression.variable()], expression.column());
        case if_then_else:
            return value(expression[truth(expression[0]) ? 1 : 2]);
        case element: {
            const Value index = value(expression[0]);
            const bool inside = index >= 0 && index < std::ssize(expression.operands()) - 1;
            return inside ? value(expression[index + 1]) : undefined_value;
        }
        default:
            return is_truth_valued(expression.kind()) ? truth(expression) : arithmetic(expression);
        }
    }

    bool truth(const Expression& formula) const {
        using enum Operator;
        const auto is_true = [&](const Expression& operand) { return truth(operand); };
        switch (formula.kind()) {
        case logical_not:
            return !truth(formula[0]);
        case logical_and:
            return std::ranges::all_of(formula.operands(), is_true);
        case logical_or:
            return std::ranges::any_of(formula.operands(), is_true);
        case logical_xor:
            return std::ranges::count_if(formula.operands(), is_true) % 2 == 1;
        case implies:
            return !truth(formula[0]) || truth(formula[1]);
        case equivalent:
            return truth(formula[0]) == truth(formula[1]);
        default:
            break;
        }
        if (is_comparison(formula.kind())) {
            const Value a = value(formula[0]);
            const Value b = value(formula[1]);
            return a != undefined_value && b != undefined_value && compare(formula.kind(), a, b);
        }
        if (is_truth_valued(formula.kind()))
            return condition(formula);
        const Value number = value(formula);
        return number != 0 && number != undefined_value;
    }

private:
    Value arithmetic(const Expression& expression) const {
        const auto& operands = expression.operands();
        if (operands.empty())
            return expression.is(Operator::multiply) ? 1 : 0;
        Value result = value(operands[0]);
        if (result != undefined_value && expression.is(Operator::negate))
            return -result;
        if (result != undefined_value && expression.is(Operator::absolute))
            return std::abs(result);
        for (std::size_t next = 1; next < operands.size() && result != undefined_value; ++next) {
            const Value right = value(operands[next]);
            result = right == undefined_value ? right : calculate(expression.kind(), result, right);
        }
        return result;
    }

    Values values(const Expression& parent, bool& undefined) const {
        Values result;
        result.reserve(parent.operands().size());
        for (const Expression& operand : parent.operands()) {
            result.push_back(value(operand));
            undefined |= result.back() == undefined_value;
        }
        return result;
    }

    bool condition(const Expression& formula) const {
        using enum Operator;
        bool undefined = false;
        if (is_global(formula.kind()) && !formula.is(circuit)) {
            std::vector<Values> lists;
            for (const Expression& operand : formula.operands())
                lists.push_back(values(operand.is(list) ? operand : sum({operand}), undefined));
            if (undefined)
                return false;
            if (formula.is(regular))
                return accepts(*formula.relation(), lists[0], lists[1][0], lists[2]);
            if (formula.is(cumulative))
                return fits_capacity(lists[0], lists[1], lists[2], lists[3][0]);
            return formula.is(lex_less) ? lists[0] < lists[1] : lists[0] <= lists[1];
        }
        Values tuple = values(formula, undefined);
        if (undefined)
            return false;
        switch (formula.kind()) {
        case member:
            return formula.set().contains(tuple[0]);
        case in_table:
            return formula.relation()->matches(tuple);
        case not_in_table:
            return !formula.relation()->matches(tuple);
        case all_different:
            std::ranges::sort(tuple);
            return std::ranges::adjacent_find(tuple) == tuple.end();
        case predicate:
            return formula.test()(tuple);
        default:
            return is_one_circuit(tuple);
        }
    }

    const Problem& problem_;
    const Assignment& assignment_;
};

Value integer_power(Value base, Value exponent) {
    Value result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            result *= base;
        if (exponent > 1)
            base *= base;
    }
    return result;
}

/// Forward chaining, a component at a time, with all other variables as the assignment has them.
void find_underived_atoms(const Problem& problem, const Assignment& assignment,
                          std::vector<Violation>& found) {
    const ClosedRules rules(problem);
    const IndexLists users = rules.dependencies.transposed(rules.size());
    Assignment derived = assignment;
    for (int component = 0; component < rules.components.size(); ++component) {
        const auto members = rules.components[component];
        for (const int member : members)
            derived[rules.atoms[member].id] = 0;
        for (std::vector pending(members.begin(), members.end()); !pending.empty();) {
            const int next = pending.back();
            const ClosedRules::Atom& atom = rules.atoms[next];
            pending.pop_back();
            const auto fires = [&](const Expression& body) {
                return holds(problem, body, derived);
            };
            if (derived[atom.id] != 0 || std::ranges::none_of(atom.bodies, fires))
                continue;
            derived[atom.id] = 1;
            for (const int user : users[next])
                if (rules.component_of[user] == component)
                    pending.push_back(user);
        }
        for (const int member : members) {
            const VariableId id = rules.atoms[member].id;
            if (assignment[id] > derived[id])
                found.push_back({Violation::Kind::underived_atom, static_cast<std::size_t>(id)});
            derived[id] = assignment[id];
        }
    }
}

std::string name_of_statement(const Constraint& constraint, const char* kind, std::size_t index) {
    const Place& place = constraint.place;
    if (!constraint.label.empty())
        return constraint.label;
    if (!place.source)
        return fmt::format("{} {}", kind, index + 1);
    const std::string bindings = place.bindings("=", ",");
    return fmt::format("{}:{}{}", place.source->name(), place.line(),
                       bindings.empty() ? "" : "[" + bindings + "]");
}

} // namespace

Value calculate(Operator kind, Value a, Value b) {
    using enum Operator;
    switch (kind) {
    case add:
        return a + b;
    case subtract:
        return a - b;
    case multiply:
        return a * b;
    case divide:
        return b == 0 ? undefined_value : a / b;
    case remainder:
        return b == 0 ? undefined_value : a % b;
    case power:
        return b < 0 ? undefined_value : integer_power(a, b);
    case minimum:
        return std::min(a, b);
    default:
        return std::max(a, b);
    }
}

bool compare(Operator kind, Value a, Value b) {
    using enum Operator;
    switch (kind) {
    case equal:
        return a == b;
    case not_equal:
        return a != b;
    case less:
        return a < b;
    case less_equal:
        return a <= b;
    case greater:
        return a > b;
    default:
        return a >= b;
    }
}

Value evaluate(const Problem& problem, const Expression& expression, const Assignment& assignment) {
    return Evaluator(problem, assignment).value(expression);
}

bool holds(const Problem& problem, const Expression& formula, const Assignment& assignment) {
    return Evaluator(problem, assignment).truth(formula);
}

std::vector<Value> project(const Problem& problem, const std::vector<Shown>& shown,
                           const Assignment& assignment) {
    std::vector<Value> result;
    result.reserve(shown.size());
    for (const Shown& item : shown)
        result.push_back(evaluate(problem, item.value, assignment));
    return result;
}

std::vector<Violation> find_violations(const Problem& problem, const Assignment& assignment) {
    std::vector<Violation> found;
    for (std::size_t id = 0; id < problem.variables().size(); ++id)
        if (id >= assignment.size() || !problem.variables()[id].domain.contains(assignment[id]))
            found.push_back({Violation::Kind::outside_domain, id});
    if (!found.empty())
        return found;
    for (std::size_t index = 0; index < problem.constraints().size(); ++index)
        if (!holds(problem, problem.constraints()[index].formula, assignment))
            found.push_back({Violation::Kind::constraint, index});
    const auto& objective = problem.objective();
    if (objective && evaluate(problem, objective->value, assignment) == undefined_value)
        found.push_back({Violation::Kind::undefined_objective});
    if (!problem.closed_names().empty())
        find_underived_atoms(problem, assignment, found);
    return found;
}

std::string constraint_name(const Problem& problem, std::size_t index) {
    return name_of_statement(problem.constraints()[index], "constraint", index);
}

std::string soft_constraint_name(const Problem& problem, std::size_t index) {
    return name_of_statement(problem.soft_constraints()[index].constraint, "soft constraint",
                             index);
}

} // namespace nogood
