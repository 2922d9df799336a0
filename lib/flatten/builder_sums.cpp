// Sums, and their comparisons in one normal form.

#include "flatten/builder.hpp"
#include "support/rounding.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::flat {
namespace {

Value narrowed(WideValue number) {
    if (number <= any_value || number > max_integer)
        throw Error("collecting the terms of this sum would overflow 64 bits; narrow the domains");
    return static_cast<Value>(number);
}

Linear negation_of(Linear linear) {
    if (linear.relation == Operator::less_equal) {
        for (Term& term : linear.terms)
            term.coefficient = -term.coefficient;
        linear.constant = narrowed(-WideValue{linear.constant} - 1);
    } else {
        linear.relation =
            linear.relation == Operator::equal ? Operator::not_equal : Operator::equal;
    }
    return linear;
}

std::vector<Value> terms_key(Operator kind, const std::vector<Term>& terms, Value constant) {
    std::vector<Value> key{static_cast<Value>(kind), constant};
    for (const Term& term : terms)
        key.insert(key.end(), {term.coefficient, term.variable});
    return key;
}

/// Whether it compares just `x` with `y`.
bool is_plain_pair(const Linear& linear) {
    return linear.terms.size() == 2 && linear.constant == 0 &&
           linear.relation != Operator::less_equal &&
           linear.terms[0].coefficient == -linear.terms[1].coefficient;
}

/// Symbols have no arithmetic, so their equality is a table.
std::optional<Table> symbol_table(const Builder& builder, const Linear& linear) {
    constexpr std::uint64_t max_rows = 1 << 20;
    if (!is_plain_pair(linear))
        return std::nullopt;
    const Domain& left = builder.domain(linear.terms[0].variable);
    const Domain& right = builder.domain(linear.terms[1].variable);
    if (!left.has_symbols() && !right.has_symbols())
        return std::nullopt;
    const Domain common = left.intersect(right);
    if (common.size() > max_rows)
        return std::nullopt;
    auto pairs = std::make_shared<Relation>(2);
    for (const Value value : common)
        pairs->add_row(std::vector{value, value});
    return Table{{linear.terms[0].variable, linear.terms[1].variable},
                 pairs,
                 linear.relation == Operator::equal};
}

} // namespace

Sum& Sum::operator+=(const Sum& other) {
    terms.insert(terms.end(), other.terms.begin(), other.terms.end());
    constant += other.constant;
    return *this;
}

Sum& Sum::operator-=(const Sum& other) {
    for (const Term& term : other.terms)
        terms.push_back({-term.coefficient, term.variable});
    constant -= other.constant;
    return *this;
}

std::pair<WideValue, WideValue> Builder::bounds_of(const std::vector<Term>& terms) const {
    WideValue least = 0;
    WideValue most = 0;
    for (const auto [coefficient, variable] : terms) {
        const auto [low, high] = bounds(variable);
        least += narrowed(WideValue{coefficient} * (coefficient > 0 ? low : high));
        most += narrowed(WideValue{coefficient} * (coefficient > 0 ? high : low));
    }
    return {least, most};
}

void Builder::simplify(Sum& sum) const {
    std::ranges::sort(sum.terms, {}, &Term::variable);
    auto kept = sum.terms.begin();
    for (auto next = sum.terms.begin(); next != sum.terms.end();) {
        const VariableId variable = next->variable;
        WideValue coefficient = 0;
        for (; next != sum.terms.end() && next->variable == variable; ++next)
            coefficient += next->coefficient;
        if (is_fixed(variable))
            sum.constant += coefficient * domain(variable).min();
        else if (coefficient != 0)
            *kept++ = {narrowed(coefficient), variable};
    }
    sum.terms.erase(kept, sum.terms.end());
}

Sum Builder::scaled(Sum sum, Value factor) {
    simplify(sum);
    const auto fits = [&](WideValue number) {
        return is_integer(number) && is_integer(number * factor) && is_integer(-number * factor);
    };
    const auto term_fits = [&](const Term& term) {
        const auto [least, most] = bounds_of({term});
        return fits(least) && fits(most);
    };
    // The product fits, but multiplied out its parts may not.
    if (!sum.terms.empty() && !(fits(sum.constant) && std::ranges::all_of(sum.terms, term_fits)))
        sum = Sum::of(variable_of(sum));
    for (Term& term : sum.terms)
        term.coefficient *= factor;
    sum.constant *= factor;
    return sum;
}

VariableId Builder::variable_of(Sum sum) {
    simplify(sum);
    if (sum.terms.empty())
        return constant(narrowed(sum.constant));
    if (sum.terms.size() == 1 && sum.terms[0].coefficient == 1 && sum.constant == 0)
        return sum.terms[0].variable;
    return shared(terms_key(Operator::add, sum.terms, narrowed(sum.constant)), [&] {
        const auto [least, most] = bounds_of(sum.terms);
        const VariableId total = new_variable(
            Domain::range(narrowed(least + sum.constant), narrowed(most + sum.constant)));
        require(sum - Sum::of(total), Operator::equal);
        return total;
    });
}

Literal Builder::unary_literal(Term term, Operator relation, WideValue constant) const {
    // The common divisor is gone, so the coefficient is 1 or -1, and the constant is within bounds.
    const auto value = static_cast<Value>(constant * term.coefficient);
    Literal literal{term.variable, relation, value};
    if (relation == Operator::less_equal && term.coefficient < 0)
        literal = {term.variable, Operator::greater, value - 1};
    if (const auto known = decided(literal))
        return truth(*known);
    // One spelling for each literal of a two-valued variable, so that clauses can be compared.
    if (domain(term.variable).size() == 2) {
        const Literal high{term.variable, Operator::equal, domain(term.variable).max()};
        return literal.holds_for(high.value) ? high : !high;
    }
    return literal;
}

std::variant<Linear, Literal> Builder::normalise(Sum sum, Operator comparison) {
    using enum Operator;
    simplify(sum);
    if (comparison == greater || comparison == greater_equal)
        sum = Sum{} - sum;
    WideValue bound = -sum.constant - (comparison == less || comparison == greater ? 1 : 0);
    const Operator relation =
        comparison == equal || comparison == not_equal ? comparison : less_equal;

    Value divisor = 0;
    for (const Term& term : sum.terms)
        divisor = std::gcd(divisor, term.coefficient);
    if (divisor > 1) {
        if (relation != less_equal && bound % divisor != 0)
            return truth(relation == not_equal);
        for (Term& term : sum.terms)
            term.coefficient /= divisor;
        bound = floor_quotient<WideValue>(bound, divisor);
    }

    const auto [least, most] = bounds_of(sum.terms);
    if (bound < least || bound > most)
        return truth(relation == less_equal ? bound > most : relation == not_equal);
    if (least == most || (relation == less_equal && bound == most))
        return truth(relation != not_equal);
    if (sum.terms.size() == 1)
        return unary_literal(sum.terms[0], relation, bound);
    return Linear{std::move(sum.terms), relation, narrowed(bound), std::nullopt};
}

void Builder::require(Sum sum, Operator comparison) {
    auto normal = normalise(std::move(sum), comparison);
    if (const auto* literal = std::get_if<Literal>(&normal))
        return require(*literal);
    auto& linear = std::get<Linear>(normal);
    if (is_plain_pair(linear) && linear.relation == Operator::not_equal)
        add(NotEqual{linear.terms[0].variable, linear.terms[1].variable});
    else if (const auto table = symbol_table(*this, linear))
        require(*table);
    else
        add(std::move(linear));
}

Literal Builder::literal_of(Sum sum, Operator comparison) {
    auto normal = normalise(std::move(sum), comparison);
    if (const auto* literal = std::get_if<Literal>(&normal))
        return *literal;
    auto& linear = std::get<Linear>(normal);

    // A comparison and its negation share one flag.
    const bool flipped = linear.relation == Operator::less_equal
                             ? linear.terms[0].coefficient < 0
                             : linear.relation == Operator::not_equal;
    if (flipped)
        linear = negation_of(std::move(linear));
    const Literal holds =
        is_one(shared(terms_key(linear.relation, linear.terms, linear.constant), [&] {
            if (const auto table = symbol_table(*this, linear))
                return flag_of(literal_of(*table));
            const Literal flag = is_one(new_variable({0, 1}));
            Linear opposite = negation_of(linear);
            linear.condition = flag;
            opposite.condition = !flag;
            add(std::move(linear));
            add(std::move(opposite));
            return flag.variable;
        }));
    return flipped ? !holds : holds;
}

void Builder::require_if(const Literal& condition, Sum sum, Operator comparison) {
    if (const auto known = decided(condition))
        return *known ? require(std::move(sum), comparison) : void();
    auto normal = normalise(sum, comparison);
    auto* linear = std::get_if<Linear>(&normal);
    if (linear == nullptr || symbol_table(*this, *linear) ||
        std::ranges::count(linear->terms, condition.variable, &Term::variable) > 0)
        return require_any({!condition, literal_of(std::move(sum), comparison)});
    linear->condition = condition;
    add(std::move(*linear));
}

void Builder::require_either(const Sum& one, const Sum& other) {
    std::array sides{normalise(one, Operator::less_equal), normalise(other, Operator::less_equal)};
    const auto is_pair = [](const std::variant<Linear, Literal>& side) {
        return std::holds_alternative<Linear>(side) && std::get<Linear>(side).terms.size() == 2;
    };
    if (!std::ranges::all_of(sides, is_pair))
        return require_any(
            {literal_of(one, Operator::less_equal), literal_of(other, Operator::less_equal)});
    // As for two tasks on a machine, one flag picks the side: half the constraints of a flag each.
    Literal picked = is_one(new_variable({0, 1}));
    for (auto& side : sides) {
        std::get<Linear>(side).condition = std::exchange(picked, !picked);
        add(std::get<Linear>(std::move(side)));
    }
}

} // namespace nogood::flat
