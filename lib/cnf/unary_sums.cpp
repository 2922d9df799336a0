// Sums in the order encoding. Partial sums form a balanced tree (Joshi, Martins and Manquinho,
// "Generalized totalizer encoding for pseudo-Boolean constraints") or a chain, which is a decision
// diagram. Either way unit propagation keeps the bounds consistent.

#include "cnf/primitives.hpp"

#include "support/sort_unique.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::cnf {
namespace {

/// A number in unary.
struct Ladder {
    std::vector<WideValue> values{0};
    /// For each value, that the number is at least so much.
    Literals reaches{always};
    /// What the terms behind it can add up to, before any clamping.
    WideValue span = 0;

    /// `origin` less this number.
    Ladder subtracted_from(WideValue origin) const {
        Ladder result{{origin - values.back()}, {always}, span};
        for (std::size_t at = values.size() - 1; at > 0; --at) {
            result.values.push_back(origin - values[at - 1]);
            result.reaches.push_back(-reaches[at]);
        }
        return result;
    }
};

/// What is known of a ladder without making it: its values are `step` apart or more.
struct Outline {
    double count = 1;
    WideValue span = 0;
    Value step = 0;
};

/// The sum with each term moved so that its least value is 0, and arranged for adding up.
struct Layout {
    /// The one with most values is last; it joins no partial sum.
    std::vector<flat::Term> terms;
    WideValue slack = 0;
    WideValue span = 0;
    bool is_equation = false;
    bool is_chain = false;
    double clauses = 0;

    /// Partial sums beyond these ends need not be told apart from the ends.
    std::pair<WideValue, WideValue> window(WideValue part) const {
        const WideValue harmless = slack - (span - part) - (is_equation ? 1 : 0);
        return {std::clamp<WideValue>(harmless, 0, part),
                std::clamp<WideValue>(slack + 1, 0, part)};
    }
};

WideValue span_of(const Plan& plan, const flat::Term& term) {
    const Domain& domain = plan.domains[term.variable];
    return std::abs(term.coefficient) * (WideValue{domain.max()} - domain.min());
}

/// Adds up all parts but the last until three are left.
template <class Part, class Merge>
std::vector<Part> reduced(std::vector<Part> parts, bool is_chain, Merge merge) {
    if (parts.size() < 3)
        parts.insert(parts.begin(), 3 - parts.size(), Part{});
    while (parts.size() > 3) {
        std::vector<Part> fewer;
        std::size_t next = 0;
        if (is_chain)
            for (fewer.push_back(parts[next++]); next + 2 < parts.size(); ++next)
                fewer.back() = merge(fewer.back(), parts[next]);
        else
            for (; next + 2 < parts.size(); next += 2)
                fewer.push_back(merge(parts[next], parts[next + 1]));
        std::move(parts.begin() + next, parts.end(), std::back_inserter(fewer));
        parts = std::move(fewer);
    }
    return parts;
}

double count_clauses(const Plan& plan, const Layout& layout, bool is_chain) {
    std::vector<Outline> parts;
    parts.reserve(layout.terms.size());
    for (const flat::Term& term : layout.terms)
        parts.push_back(
            {plan.count(term.variable), span_of(plan, term), std::abs(term.coefficient)});
    double clauses = 0;
    parts = reduced(std::move(parts), is_chain, [&](const Outline& a, const Outline& b) {
        Outline sum{a.count * b.count, a.span + b.span, std::gcd(a.step, b.step)};
        clauses += sum.count;
        const auto [low, high] = layout.window(sum.span);
        sum.count = std::min(sum.count,
                             static_cast<double>(high - low) / static_cast<double>(sum.step) + 2);
        return sum;
    });
    std::ranges::sort(parts, {}, &Outline::count);
    return (clauses + parts[0].count * parts[1].count) * (layout.is_equation ? 2 : 1);
}

Layout lay_out(const Plan& plan, const GuardedSum& sum) {
    Layout layout{sum.terms, sum.constant, 0, sum.relation == Operator::equal};
    for (const flat::Term& term : sum.terms) {
        const Domain& domain = plan.domains[term.variable];
        layout.slack -=
            WideValue{term.coefficient} * (term.coefficient > 0 ? domain.min() : domain.max());
        layout.span += span_of(plan, term);
    }
    auto& terms = layout.terms;
    if (terms.size() > 3) {
        std::ranges::stable_sort(terms, std::greater{},
                                 [](auto& term) { return std::abs(term.coefficient); });
        const auto count = [&](const flat::Term& term) { return plan.count(term.variable); };
        const auto widest = std::ranges::max_element(terms, {}, count);
        if (count(*widest) > count(terms.back()))
            std::rotate(widest, widest + 1, terms.end());
    }
    layout.clauses = count_clauses(plan, layout, false);
    // A tree has fewer variables and shorter implication chains, which is worth some clauses.
    if (const double chain = count_clauses(plan, layout, true); 2 * chain < layout.clauses) {
        layout.is_chain = true;
        layout.clauses = chain;
    }
    return layout;
}

Ladder ladder_of(const Target& target, const flat::Term& term) {
    const Literals& order = target.variables.order(term.variable);
    const std::vector<Value>& values = target.variables.values(term.variable);
    Ladder ladder{.span = span_of(target.plan, term)};
    for (std::size_t at = 1; at < values.size(); ++at) {
        ladder.values.push_back(std::abs(term.coefficient) * (WideValue{values[at]} - values[0]));
        ladder.reaches.push_back(-order[at - 1]);
    }
    return term.coefficient > 0 ? ladder : ladder.subtracted_from(ladder.span);
}

/// `a + b <= c`. If `c` saturates, its top value stands for anything greater too.
void require_within(Gates& gates, const Ladder& a, const Ladder& b, const Ladder& c, int guard,
                    bool saturates) {
    const auto top = c.values.end() - (saturates ? 1 : 0);
    for (std::size_t i = 0; i < a.values.size(); ++i) {
        auto needed = c.values.begin();
        for (std::size_t j = 0; j < b.values.size() && needed != top; ++j) {
            if (*needed >= a.values[i] + b.values[j])
                continue; // an earlier clause says as much
            needed = std::lower_bound(needed, top, a.values[i] + b.values[j]);
            const int reaches =
                needed == c.values.end() ? never : c.reaches[needed - c.values.begin()];
            gates.add({-guard, -a.reaches[i], -b.reaches[j], reaches});
        }
    }
}

Ladder partial_sum(Gates& gates, const Layout& layout, const Ladder& a, const Ladder& b) {
    Ladder sum{{}, {always}, a.span + b.span};
    const auto [low, high] = layout.window(sum.span);
    for (const WideValue left : a.values)
        for (const WideValue right : b.values)
            sum.values.push_back(std::clamp(left + right, low, high));
    sort_unique(sum.values);
    sum.values.shrink_to_fit();
    while (sum.reaches.size() < sum.values.size()) {
        const int next = -gates.fresh();
        gates.add({-next, sum.reaches.back()});
        sum.reaches.push_back(next);
    }
    require_within(gates, a, b, sum, always, true);
    if (layout.is_equation)
        require_within(gates, a.subtracted_from(0), b.subtracted_from(0), sum.subtracted_from(0),
                       always, true);
    return sum;
}

} // namespace

double unary_sum_clauses(const Plan& plan, const GuardedSum& sum) {
    return lay_out(plan, sum).clauses;
}

void encode_unary_sum(const Target& target, const GuardedSum& sum) {
    const Layout layout = lay_out(target.plan, sum);
    if (layout.slack < 0 || (layout.is_equation && layout.slack > layout.span))
        return target.gates.add({-sum.guard});
    if (!layout.is_equation && layout.slack >= layout.span)
        return;
    std::vector<Ladder> parts;
    parts.reserve(layout.terms.size());
    for (const flat::Term& term : layout.terms)
        parts.push_back(ladder_of(target, term));
    parts = reduced(std::move(parts), layout.is_chain, [&](const Ladder& a, const Ladder& b) {
        return partial_sum(target.gates, layout, a, b);
    });
    std::ranges::stable_sort(parts, {}, [](const Ladder& part) { return part.values.size(); });
    const Ladder room = parts[2].subtracted_from(layout.slack);
    require_within(target.gates, parts[0], parts[1], room, sum.guard, false);
    if (layout.is_equation)
        require_within(target.gates, parts[0].subtracted_from(0), parts[1].subtracted_from(0),
                       room.subtracted_from(0), sum.guard, false);
}

} // namespace nogood::cnf
