// Variables, literals and clauses.

#include "flatten/builder.hpp"

#include "support/sort_unique.hpp"

#include <algorithm>

namespace nogood::flat {
namespace {

constexpr VariableId no_variable = -1; // of the literals that are always true or always false

std::vector<Value> literals_key(Operator kind, const std::vector<Literal>& literals) {
    std::vector<Value> key = Builder::key_of(kind);
    for (const Literal& literal : literals)
        key.insert(key.end(),
                   {literal.variable, static_cast<Value>(literal.relation), literal.value});
    return key;
}

} // namespace

Domain values_where(const Literal& literal) {
    const Domain all = Domain::range(any_value, max_integer);
    if (literal.relation == Operator::not_equal || literal.relation == Operator::greater)
        return all.subtract(values_where(!literal));
    return Domain::range(literal.relation == Operator::equal ? literal.value : any_value,
                         literal.value);
}

Builder::Builder(std::vector<Domain> domains) {
    result_.original_count = static_cast<int>(domains.size());
    for (Domain& values : domains)
        new_variable(std::move(values));
}

Interval Builder::bounds(VariableId variable) const {
    return {domain(variable).min(), domain(variable).max()};
}

bool Builder::is_fixed(VariableId variable) const {
    return domain(variable).min() == domain(variable).max();
}

VariableId Builder::new_variable(Domain values) {
    if (values.empty()) {
        add(Clause{});
        values = {0};
    }
    result_.domains.push_back(std::move(values));
    return static_cast<VariableId>(result_.domains.size()) - 1;
}

VariableId Builder::constant(Value value) {
    return shared({static_cast<Value>(Operator::constant), value},
                  [&] { return new_variable({value}); });
}

void Builder::restrict(VariableId variable, const Domain& allowed) {
    Domain left = domain(variable).intersect(allowed);
    if (left.empty())
        add(Clause{});
    else
        result_.domains[variable] = std::move(left);
}

std::vector<Value> Builder::key_of(Operator kind, const std::vector<VariableId>& operands) {
    std::vector<Value> key{static_cast<Value>(kind)};
    std::ranges::copy(operands, std::back_inserter(key));
    return key;
}

Literal Builder::truth(bool value) {
    return {no_variable, value ? Operator::equal : Operator::not_equal, 0};
}

std::optional<bool> Builder::decided(const Literal& literal) const {
    if (literal.variable == no_variable)
        return literal.relation == Operator::equal;
    const auto [low, high] = bounds(literal.variable);
    const bool is_bound =
        literal.relation == Operator::less_equal || literal.relation == Operator::greater;
    const bool open = is_bound ? literal.holds_for(low) != literal.holds_for(high)
                               : low != high && domain(literal.variable).contains(literal.value);
    return open ? std::nullopt : std::optional(literal.holds_for(low));
}

bool Builder::prune(std::vector<Literal>& literals) const {
    bool satisfied = false;
    std::erase_if(literals, [&](const Literal& literal) {
        const auto known = decided(literal);
        satisfied |= known.value_or(false);
        return known.has_value();
    });
    sort_unique(literals);
    return !satisfied && std::ranges::none_of(literals, [&](const Literal& literal) {
        return std::ranges::binary_search(literals, !literal);
    });
}

void Builder::require(const Literal& literal) {
    require_any({literal});
}

void Builder::require_any(std::vector<Literal> literals) {
    if (!prune(literals))
        return;
    if (literals.size() == 1)
        restrict(literals[0].variable, values_where(literals[0]));
    else
        add(Clause{std::move(literals)});
}

Literal Builder::any_of(std::vector<Literal> literals) {
    if (!prune(literals))
        return truth(true);
    if (literals.size() <= 1)
        return literals.empty() ? truth(false) : literals[0];
    return is_one(shared(literals_key(Operator::logical_or, literals), [&] {
        const Literal some = is_one(new_variable({0, 1}));
        for (const Literal& literal : literals)
            require_any({!literal, some});
        literals.push_back(!some);
        require_any(literals);
        return some.variable;
    }));
}

Literal Builder::all_of(std::vector<Literal> literals) {
    for (Literal& literal : literals)
        literal = !literal;
    return !any_of(std::move(literals));
}

Literal Builder::same_truth(const Literal& a, const Literal& b) {
    if (const auto known = decided(a))
        return *known ? b : !b;
    if (const auto known = decided(b))
        return *known ? a : !a;
    return is_one(shared(literals_key(Operator::equivalent, {a, b}), [&] {
        const Literal same = is_one(new_variable({0, 1}));
        require_any({!same, !a, b});
        require_any({!same, a, !b});
        require_any({same, a, b});
        require_any({same, !a, !b});
        return same.variable;
    }));
}

Literal Builder::member(VariableId variable, const Domain& set) {
    const Domain inside = domain(variable).intersect(set);
    const Domain outside = domain(variable).subtract(set);
    if (inside.empty() || outside.empty())
        return truth(outside.empty());
    if (inside.size() == 1)
        return {variable, Operator::equal, inside.min()};
    if (outside.size() == 1)
        return {variable, Operator::not_equal, outside.min()};
    if (inside.max() < outside.min())
        return {variable, Operator::less_equal, inside.max()};
    if (outside.max() < inside.min())
        return {variable, Operator::greater, outside.max()};

    // Values are tested one by one where there are few, since the domain keeps their holes.
    constexpr std::uint64_t few = 64;
    std::vector<Literal> parts;
    if (inside.size() <= few) {
        for (const Value value : inside)
            parts.push_back({variable, Operator::equal, value});
    } else {
        for (const auto [low, high] : inside.intervals())
            parts.push_back(all_of(
                {{variable, Operator::greater, low - 1}, {variable, Operator::less_equal, high}}));
    }
    return any_of(std::move(parts));
}

VariableId Builder::flag_of(const Literal& literal) {
    if (const auto known = decided(literal))
        return constant(*known ? 1 : 0);
    if (bounds(literal.variable) == Interval{0, 1} && literal.holds_for(1))
        return literal.variable;
    return shared(literals_key(Operator::variable, {literal}), [&] {
        const Literal flag = is_one(new_variable({0, 1}));
        require_any({!flag, literal});
        require_any({flag, !literal});
        return flag.variable;
    });
}

} // namespace nogood::flat
