#include "consistency/revisers/separable_sum.hpp"

#include "flatten/connectives.hpp"
#include "model/check.hpp"
#include "model/tuples.hpp"
#include "model/validate.hpp"
#include "support/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nogood::consistency {
namespace {

/// The magnitudes of all terms add up to less than this.
constexpr Value safe_total = Value{1} << 61;

class SumCollector {
public:
    explicit SumCollector(const Revised& revised)
        : problem_(revised.problem), positions_(positions_in(revised.scope)) {
        sum_.terms.resize(revised.scope.size());
    }

    /// Adds `scale * part`; false if it has no place in a separable sum.
    bool collect(const Expression& part, WideValue scale) {
        using enum Operator;
        if (scale > safe_total || scale < -safe_total)
            return false;
        if (part.is(Operator::add))
            return std::ranges::all_of(part.operands(),
                                       [&](auto& term) { return collect(term, scale); });
        if (part.is(subtract))
            return collect(part[0], scale) && collect(part[1], -scale);
        if (part.is(negate))
            return collect(part[0], -scale);
        if (part.is(multiply) && part.operands().size() == 2)
            for (const int side : {0, 1})
                if (part[side].is(constant))
                    return collect(part[1 - side], scale * part[side].constant());
        return add_unary(part, static_cast<Value>(scale));
    }

    /// `allowed` is for the total with its constant.
    SeparableSum finish(const Domain& allowed) {
        std::vector<Interval> totals =
            allowed.intersect(Domain::range(-safe_total, safe_total)).intervals();
        for (auto& [low, high] : totals) {
            low -= constant_;
            high -= constant_;
        }
        sum_.totals = Domain::of_intervals(std::move(totals));
        Value divisor = 0;
        for (SeparableSum::Term& term : sum_.terms) {
            for (std::size_t index = 0; index < term.values.size(); ++index)
                if (term.coefficient != 0 && term.images[index] != undefined_value)
                    term.images[index] += term.coefficient * term.values[index];
            divisor = std::gcd(divisor, term.values.empty() ? term.coefficient : 1);
        }
        if (divisor > 1) {
            for (SeparableSum::Term& term : sum_.terms)
                term.coefficient /= divisor;
            sum_.totals = divided(sum_.totals, divisor);
        }
        return std::move(sum_);
    }

private:
    bool add_unary(const Expression& part, Value scale) {
        const std::vector<VariableId> own = scope_of(part);
        const auto [low, high] = range_of(problem_, part).bounds;
        magnitude_ += std::abs(static_cast<double>(scale)) *
                      std::max({1.0, -static_cast<double>(low), static_cast<double>(high)});
        if (own.size() > 1 || magnitude_ > static_cast<double>(safe_total) / 2)
            return false;
        if (own.empty()) {
            const Value value = evaluate(problem_, part, {});
            constant_ += value == undefined_value ? 0 : scale * value;
            return value != undefined_value;
        }
        SeparableSum::Term& term = sum_.terms[positions_.at(own[0])];
        if (part.is(Operator::variable)) {
            term.coefficient += scale;
            return true;
        }
        const Domain& domain = problem_.variable(own[0]).domain;
        if (domain.size() > most_listed_values)
            return false;
        if (term.values.empty()) {
            term.values = domain.values();
            term.images.resize(term.values.size());
        }
        const std::vector<Value> images = images_of(problem_, part, own[0]);
        for (std::size_t index = 0; index < images.size(); ++index) {
            Value& total = term.images[index];
            const bool is_defined = total != undefined_value && images[index] != undefined_value;
            total = is_defined ? total + scale * images[index] : undefined_value;
        }
        return true;
    }

    const Problem& problem_;
    ScopePositions positions_;
    SeparableSum sum_;
    Value constant_ = 0;
    double magnitude_ = 0;
};

/// What `left - right` may be.
Domain allowed_differences(Operator comparison) {
    std::vector<Interval> allowed;
    if (compare(comparison, -1, 0))
        allowed.push_back({-safe_total, -1});
    if (compare(comparison, 0, 0))
        allowed.push_back({0, 0});
    if (compare(comparison, 1, 0))
        allowed.push_back({1, safe_total});
    return Domain::of_intervals(std::move(allowed));
}

} // namespace

std::optional<SeparableSum> as_separable_sum(const Revised& revised) {
    const Expression& formula = revised.formula;
    SumCollector collector(revised);
    if (is_comparison(formula.kind())) {
        if (!collector.collect(formula[0], 1) || !collector.collect(formula[1], -1))
            return std::nullopt;
        return collector.finish(allowed_differences(formula.kind()));
    }
    if (formula.is(Operator::member))
        return collector.collect(formula[0], 1) ? std::optional(collector.finish(formula.set()))
                                                : std::nullopt;
    const std::vector<SignedFormula> alternatives = alternatives_of({formula});
    if (alternatives.size() < 2)
        return std::nullopt;
    for (const auto& [condition, sign] : alternatives) {
        const bool is_atom = condition.is(Operator::variable) &&
                             revised.problem.variable(condition.variable()).is_atom;
        const Expression truth = is_atom ? condition : !!condition;
        if (!collector.collect(truth, sign ? 1 : -1) || !collector.collect(sign ? 0 : 1, 1))
            return std::nullopt;
    }
    return collector.finish(allowed_differences(Operator::greater));
}

Domain divided(const Domain& multiples, Value coefficient) {
    const Value step = std::abs(coefficient);
    std::vector<Interval> result;
    for (const auto& [low, high] : multiples.intervals()) {
        const Interval found{-floor_quotient(-low, step), floor_quotient(high, step)};
        result.push_back(coefficient > 0 ? found : Interval{-found.high, -found.low});
    }
    return Domain::of_intervals(std::move(result));
}

} // namespace nogood::consistency
