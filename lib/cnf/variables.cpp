#include "cnf/variables.hpp"

#include <algorithm>
#include <bit>

namespace nogood::cnf {
namespace {

/// Exact for any two values in order, although their difference may not fit a `Value`.
std::uint64_t distance_up(Value low, Value high) {
    return static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
}

} // namespace

int bit_count(const Domain& domain) {
    return static_cast<int>(std::bit_width(distance_up(domain.min(), domain.max())));
}

const std::vector<Value>& Variables::values(VariableId variable) {
    std::vector<Value>& values = forms_[variable].values;
    if (values.empty())
        values = plan_.domains[variable].values();
    return values;
}

void Variables::bind(VariableId variable, int is_high) {
    values(variable);
    forms_[variable].direct = {-is_high, is_high};
    forms_[variable].order = {-is_high, always};
}

const Literals& Variables::direct(VariableId variable) {
    Forms& forms = forms_[variable];
    if (forms.direct.empty() && values(variable).size() <= 2)
        order(variable);
    if (!forms.direct.empty())
        return forms.direct;
    forms.direct.resize(forms.values.size());
    std::ranges::generate(forms.direct, [&] { return gates_.fresh(); });
    gates_.add(forms.direct);
    if (!forms.order.empty())
        tie(forms);
    else if (closed_)
        gates_.require_at_most_one(forms.direct);
    return forms.direct;
}

/// Tamura, Taga, Kitagawa and Banbara, "Compiling finite linear CSP into SAT".
const Literals& Variables::order(VariableId variable) {
    Forms& forms = forms_[variable];
    if (!forms.order.empty())
        return forms.order;
    const std::size_t count = values(variable).size();
    for (std::size_t at = 0; at + 1 < count; ++at) {
        forms.order.push_back(gates_.fresh());
        if (at > 0)
            gates_.add({-forms.order[at - 1], forms.order[at]});
    }
    forms.order.push_back(always);
    if (count == 1)
        forms.direct = {always};
    else if (count == 2)
        bind(variable, -forms.order.front());
    else if (!forms.direct.empty())
        tie(forms);
    return forms.order;
}

void Variables::tie(const Forms& forms) {
    for (std::size_t at = 0; at < forms.values.size(); ++at) {
        const int below = at == 0 ? never : forms.order[at - 1];
        gates_.add({-forms.direct[at], forms.order[at]});
        gates_.add({-forms.direct[at], -below});
        gates_.add({forms.direct[at], -forms.order[at], below});
    }
}

const Bits& Variables::bits(VariableId variable) {
    Forms& forms = forms_[variable];
    if (!forms.bits.empty())
        return forms.bits;
    const int count = bit_count(plan_.domains[variable]);
    if (plan_.is_wide(variable)) {
        for (int bit = 0; bit < count; ++bit)
            forms.bits.push_back(-gates_.fresh());
        confine_bits(variable);
        return forms.bits;
    }
    // A bit is constant over runs of values, and one clause on the order literals covers a run.
    const Literals& at_most = order(variable);
    for (int bit = 0; bit < count; ++bit) {
        const auto is_one = [&](std::size_t at) {
            return (distance_up(forms.values.front(), forms.values[at]) >> bit & 1) != 0;
        };
        if (forms.values.size() == 2) {
            forms.bits.push_back(is_one(1) ? -at_most.front() : never);
            continue;
        }
        const int literal = forms.bits.emplace_back(-gates_.fresh());
        for (std::size_t first = 0, last = 0; first < at_most.size(); first = ++last) {
            while (last + 1 < at_most.size() && is_one(last + 1) == is_one(first))
                ++last;
            gates_.add({first == 0 ? never : at_most[first - 1], -at_most[last],
                        is_one(first) ? literal : -literal});
        }
    }
    return forms.bits;
}

void Variables::confine_bits(VariableId variable) {
    const Domain& domain = plan_.domains[variable];
    const auto up_to = [&](Value value) {
        return gates_.at_most(forms_[variable].bits, distance_up(domain.min(), value));
    };
    gates_.add({up_to(domain.max())});
    const std::vector<Interval>& parts = domain.intervals();
    for (std::size_t next = 1; next < parts.size(); ++next)
        gates_.add({up_to(parts[next - 1].high), -up_to(parts[next].low - 1)});
}

int Variables::equals(VariableId variable, WideValue value) {
    const Domain& domain = plan_.domains[variable];
    if (value < domain.min() || value > domain.max() || !domain.contains(static_cast<Value>(value)))
        return never;
    if (!plan_.is_wide(variable)) {
        const std::vector<Value>& all = values(variable);
        return direct(variable)[std::ranges::lower_bound(all, value) - all.begin()];
    }
    int& known = wide_literals_[{variable, Operator::equal, static_cast<Value>(value)}];
    if (known == 0)
        known = gates_.equals(bits(variable), value - domain.min());
    return known;
}

int Variables::at_most(VariableId variable, WideValue value) {
    const Domain& domain = plan_.domains[variable];
    if (value < domain.min() || value >= domain.max())
        return value < domain.min() ? never : always;
    if (!plan_.is_wide(variable)) {
        const std::vector<Value>& all = values(variable);
        return order(variable)[std::ranges::upper_bound(all, value) - all.begin() - 1];
    }
    int& known = wide_literals_[{variable, Operator::less_equal, static_cast<Value>(value)}];
    if (known == 0)
        known = gates_.at_most(bits(variable), value - domain.min());
    return known;
}

int Variables::literal(const flat::Literal& literal) {
    switch (literal.relation) {
    case Operator::equal:
        return equals(literal.variable, literal.value);
    case Operator::not_equal:
        return -equals(literal.variable, literal.value);
    case Operator::less_equal:
        return at_most(literal.variable, literal.value);
    default:
        return -at_most(literal.variable, literal.value);
    }
}

bool Variables::has_literals(VariableId variable) const {
    const Forms& forms = forms_[variable];
    return !forms.direct.empty() || !forms.order.empty() || !forms.bits.empty();
}

void Variables::ensure_literals(VariableId variable) {
    if (!has_literals(variable))
        plan_.is_wide(variable) ? bits(variable) : order(variable);
}

void Variables::close() {
    for (const Forms& forms : forms_)
        if (forms.order.empty())
            gates_.require_at_most_one(forms.direct);
    closed_ = true;
}

void Variables::append_difference(VariableId variable, Value value, Literals& clause) {
    const Forms& forms = forms_[variable];
    if (!forms.direct.empty()) {
        clause.push_back(-equals(variable, value));
    } else if (!plan_.is_wide(variable)) {
        clause.push_back(at_most(variable, WideValue{value} - 1));
        clause.push_back(-at_most(variable, value));
    } else {
        const std::uint64_t offset = distance_up(plan_.domains[variable].min(), value);
        for (std::size_t bit = 0; bit < bits(variable).size(); ++bit)
            clause.push_back((offset >> bit & 1) != 0 ? -forms.bits[bit] : forms.bits[bit]);
    }
}

Value Variables::value(VariableId variable, const Model& is_true) const {
    const Forms& forms = forms_[variable];
    const auto is_false = [&](int literal) { return literal != always && !is_true(literal); };
    if (!forms.order.empty())
        return forms
            .values[std::ranges::partition_point(forms.order, is_false) - forms.order.begin()];
    if (!forms.direct.empty())
        return forms.values[std::ranges::find_if(forms.direct, is_true) - forms.direct.begin()];
    WideValue result = plan_.domains[variable].min();
    for (std::size_t bit = 0; bit < forms.bits.size(); ++bit)
        result += is_true(forms.bits[bit]) ? WideValue{1} << bit : 0;
    return static_cast<Value>(result);
}

} // namespace nogood::cnf
