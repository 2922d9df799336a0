#include "model/closed_rules.hpp"

#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

/// How an expression can move as more atoms of one component become true: a set of two bits.
enum Trend : std::uint8_t { steady = 0, rising = 1, falling = 2, either = 3 };

Trend joined(Trend a, Trend b) {
    return static_cast<Trend>(a | b);
}

Trend reversed(Trend trend) {
    return trend == rising ? falling : trend == falling ? rising : trend;
}

class TrendFinder {
public:
    TrendFinder(const Problem& problem, const ClosedRules& rules, int component)
        : problem_(problem), rules_(rules), component_(component) {}

    /// Of a number that is taken as true or false.
    Trend truth(const Expression& formula) const {
        const Trend trend = number(formula);
        return trend == steady || !may_be_negative(formula) ? trend : either;
    }

private:
    bool may_be_negative(const Expression& number) const {
        return !is_truth_valued(number.kind()) && range_of(problem_, number).bounds.low < 0;
    }

    Trend all(std::span<const Expression> operands, bool as_truths = false) const {
        Trend trend = steady;
        for (const Expression& operand : operands)
            trend = joined(trend, as_truths ? truth(operand) : number(operand));
        return trend;
    }

    Trend unless_steady(std::span<const Expression> operands) const {
        return all(operands) == steady ? steady : either;
    }

    Trend number(const Expression& expression) const {
        using enum Operator;
        const std::span operands = expression.operands();
        switch (expression.kind()) {
        case variable:
            return rules_.is_member(expression, component_) ? rising : steady;
        case logical_and:
        case logical_or:
            return all(operands, true);
        case implies:
            return joined(unless_steady(operands.first(1)), truth(operands[1]));
        case add:
        case minimum:
        case maximum:
            return all(operands);
        case multiply:
            return std::ranges::any_of(operands, [&](auto& one) { return may_be_negative(one); })
                       ? unless_steady(operands)
                       : all(operands);
        case negate:
            return reversed(number(operands[0]));
        case subtract:
        case greater:
        case greater_equal:
            return joined(number(operands[0]), reversed(number(operands[1])));
        case less:
        case less_equal:
            return joined(reversed(number(operands[0])), number(operands[1]));
        case if_then_else:
        case element:
            return joined(unless_steady(operands.first(1)), all(operands.subspan(1)));
        case equal: // as `count` tests an atom
            return rules_.is_member(operands[0], component_) && identical(operands[1], 1)
                       ? rising
                       : unless_steady(operands);
        default:
            return unless_steady(operands);
        }
    }

    const Problem& problem_;
    const ClosedRules& rules_;
    int component_;
};

void find_closed_atoms(const Problem& problem, ClosedRules& rules) {
    const std::vector<ClosedName>& names = problem.closed_names();
    std::unordered_multimap<std::string_view, std::size_t> indices;
    for (std::size_t index = 0; index < names.size(); ++index)
        indices.emplace(names[index].name, index);
    std::vector<bool> is_hypothesis(problem.variable_count());
    for (const Hypothesis& hypothesis : problem.hypotheses())
        is_hypothesis[hypothesis.atom] = true;

    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        const std::string_view name = problem.variable(id).name;
        std::size_t closer = names.size();
        for (std::size_t end = 0; end != std::string_view::npos;) {
            end = name.find('[', end + 1);
            for (auto [next, last] = indices.equal_range(name.substr(0, end)); next != last;
                 ++next) {
                rules.is_name_used[next->second] = true;
                closer = std::min(closer, next->second);
            }
        }
        if (closer == names.size() || is_hypothesis[id])
            continue;
        if (!problem.variable(id).is_atom)
            throw Error(fmt::format("'{}' is a variable, and only atoms can be closed", name),
                        names[closer].place);
        rules.positions[id] = rules.size();
        rules.atoms.push_back({id, closer});
    }
}

/// The position of the closed atom that a fact or a rule derives, or -1.
int closed_head(const ClosedRules& rules, const Constraint& constraint) {
    const Expression& formula = constraint.formula;
    const bool is_rule = constraint.role == Role::rule && formula.is(Operator::implies);
    if (!is_rule && constraint.role != Role::fact)
        return -1;
    const Expression& head = is_rule ? formula[1] : formula;
    return head.is(Operator::variable) ? rules.positions[head.variable()] : -1;
}

void refuse_negative_cycles(const Problem& problem, const ClosedRules& rules) {
    for (const Constraint& constraint : problem.constraints()) {
        const int head = constraint.role == Role::rule ? closed_head(rules, constraint) : -1;
        if (head < 0)
            continue;
        const TrendFinder trends(problem, rules, rules.component_of[head]);
        if ((trends.truth(constraint.formula[0]) & falling) != 0)
            throw Error(fmt::format("this rule is on a cycle through a negation: deriving the "
                                    "closed atom '{}' could make its own body false",
                                    problem.variable(rules.atoms[head].id).name),
                        constraint.place);
    }
}

} // namespace

ClosedRules::ClosedRules(const Problem& problem)
    : positions(problem.variable_count(), -1), is_name_used(problem.closed_names().size()) {
    find_closed_atoms(problem, *this);
    for (const Constraint& constraint : problem.constraints())
        if (const int head = closed_head(*this, constraint); head >= 0)
            atoms[head].bodies.push_back(constraint.role == Role::rule ? constraint.formula[0] : 1);
    for (const Atom& atom : atoms) {
        for (const VariableId id : scope_of(any_of(atom.bodies)))
            if (positions[id] >= 0)
                dependencies.push(positions[id]);
        dependencies.close();
    }
    component_of = strong_components(dependencies);
    components = group_by(component_of, atoms.empty() ? 0 : std::ranges::max(component_of) + 1);
    refuse_negative_cycles(problem, *this);
}

bool ClosedRules::is_cyclic(int component) const {
    const auto members = components[component];
    return members.size() > 1 || std::ranges::count(dependencies[members[0]], members[0]) > 0;
}

bool ClosedRules::is_member(const Expression& leaf, int component) const {
    const int position = leaf.is(Operator::variable) ? positions[leaf.variable()] : -1;
    return position >= 0 && component_of[position] == component;
}

} // namespace nogood
