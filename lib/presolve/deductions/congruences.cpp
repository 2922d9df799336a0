#include "presolve/deductions/deductions.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace nogood::presolve {
namespace {

/// `x = residue` modulo `modulus`. A modulus of 0 is for a constant.
struct Congruence {
    Value modulus = 1;
    Value residue = 0;
};

Value modulo(WideValue number, Value modulus) {
    return static_cast<Value>((number % modulus + modulus) % modulus);
}

/// Of a number that is coprime to the modulus, by Euclid's algorithm.
Value inverse_of(Value number, Value modulus) {
    std::pair<Value, WideValue> earlier{modulus, 0};
    std::pair<Value, WideValue> later{number, 1};
    while (later.first != 0) {
        const Value quotient = earlier.first / later.first;
        earlier = std::exchange(
            later, {earlier.first % later.first, earlier.second - quotient * later.second});
    }
    return modulo(earlier.second, modulus);
}

class Congruences {
public:
    explicit Congruences(flat::Problem& problem) : problem_(problem) {
        for (const Domain& domain : problem.domains)
            known_.push_back(domain.size() == 1 ? Congruence{0, domain.min()} : Congruence{});
    }

    void deduce() {
        constexpr int most_rounds = 8;
        for (int round = 0; round < most_rounds && std::exchange(has_changed_, false); ++round) {
            for (const flat::Primitive& primitive : problem_.constraints) {
                if (const auto* linear = std::get_if<flat::Linear>(&primitive))
                    use(*linear);
                else if (const auto* function = std::get_if<flat::Function>(&primitive))
                    use(*function);
            }
        }
        if (is_refuted_)
            problem_.constraints.emplace_back(flat::Clause{});
        for (const VariableId x : joined_)
            if (is_wide(problem_.domains[x]))
                impose(x);
    }

    static bool is_wide(const Domain& domain) { return domain.size() > few_values; }

private:
    static constexpr std::uint64_t few_values = 4096;
    static constexpr WideValue max_modulus = WideValue{1} << 62;

    /// `factor * x = rest` modulo a positive number.
    void learn(VariableId x, Value factor, WideValue rest, Value modulus) {
        // With x = residue + old * k, this is a congruence for k.
        const auto [old, residue] = known_[x];
        const Value step = modulo(WideValue{factor} * old, modulus);
        const Value wanted = modulo(rest - WideValue{modulo(factor, modulus)} * residue, modulus);
        const Value common = std::gcd(step, modulus);
        const Value period = modulus / common;
        is_refuted_ |= wanted % common != 0;
        if (is_refuted_ || period == 1 || WideValue{old} * period > max_modulus)
            return;
        const Value k =
            modulo(WideValue{wanted / common} * inverse_of(step / common, period), period);
        if (old > 1)
            joined_.insert(x);
        known_[x] = {old * period, residue + old * k};
        has_changed_ = true;
    }

    void use(const flat::Function& function) {
        if (function.kind != Operator::remainder || known_[function.operands[1]].modulus != 0)
            return;
        const Congruence result = known_[function.result];
        learn(function.operands[0], 1, result.residue,
              std::gcd(known_[function.operands[1]].residue, result.modulus));
    }

    /// Each term is congruent to the rest, modulo what divides all steps of the others.
    void use(const flat::Linear& equation) {
        const auto& terms = equation.terms;
        if (equation.relation != Operator::equal || equation.condition)
            return;
        std::vector<Value> steps;
        WideValue rest = equation.constant;
        for (const auto [coefficient, x] : terms) {
            const WideValue step = WideValue{std::abs(coefficient)} * known_[x].modulus;
            if (step > max_modulus)
                return;
            steps.push_back(static_cast<Value>(step));
            rest -= WideValue{coefficient} * known_[x].residue;
        }
        std::vector<Value> later(terms.size() + 1);
        for (std::size_t at = terms.size(); at-- > 0;)
            later[at] = std::gcd(later[at + 1], steps[at]);
        Value earlier = 0;
        for (std::size_t at = 0; at < terms.size(); earlier = std::gcd(earlier, steps[at++]))
            if (const auto [coefficient, x] = terms[at]; std::gcd(earlier, later[at + 1]) > 1)
                learn(x, coefficient, rest + WideValue{coefficient} * known_[x].residue,
                      std::gcd(earlier, later[at + 1]));
    }

    void impose(VariableId x) {
        const auto [modulus, residue] = known_[x];
        const Domain domain = problem_.domains[x];
        const WideValue first =
            WideValue{domain.min()} + modulo(WideValue{residue} - domain.min(), modulus);
        const WideValue span = domain.max() - first;
        if (span > max_modulus)
            return;
        if (span / modulus >= few_values) {
            const auto steps = static_cast<VariableId>(problem_.domains.size());
            problem_.domains.push_back(Domain::range(0, static_cast<Value>(span / modulus)));
            problem_.constraints.emplace_back(flat::Linear{
                {{1, x}, {-modulus, steps}}, Operator::equal, static_cast<Value>(first)});
            return;
        }
        std::vector<Value> values;
        for (WideValue value = first; value <= domain.max(); value += modulus)
            if (domain.contains(static_cast<Value>(value)))
                values.push_back(static_cast<Value>(value));
        if (values.empty())
            problem_.constraints.emplace_back(flat::Clause{});
        else
            problem_.domains[x] = Domain::of_values(values);
    }

    flat::Problem& problem_;
    std::vector<Congruence> known_;
    /// Those with more than one congruence. One alone says no more than its constraint.
    std::set<VariableId> joined_;
    bool has_changed_ = true;
    bool is_refuted_ = false;
};

} // namespace

void deduce_congruences(flat::Problem& problem) {
    if (std::ranges::any_of(problem.domains, Congruences::is_wide))
        Congruences(problem).deduce();
}

} // namespace nogood::presolve
