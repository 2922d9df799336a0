// Sums and products too large for unary, as networks of adders (Eén and Sörensson, "Translating
// pseudo-Boolean constraints into SAT").

#include "cnf/primitives.hpp"

#include <bit>

namespace nogood::cnf {
namespace {

constexpr double clauses_per_adder = 14;

/// A sum of weighted literals and a constant. It wraps at 2^128, which no two sides differ by.
class AdderNetwork {
public:
    explicit AdderNetwork(const Target& target) : target_(target), gates_(target.gates) {}

    void add_constant(WideValue value) { constant_ += value; }

    void add_literal(int literal, WideNatural weight) {
        if (static_cast<WideValue>(weight) < 0) {
            constant_ += weight;
            literal = -literal;
            weight = -weight;
        }
        for (std::size_t column = 0; weight != 0 && literal != never; ++column, weight >>= 1)
            if ((weight & 1) != 0)
                columns_[column].push_back(literal);
    }

    /// Adds `factor` times how far the variable is above its least value.
    void add_offset(VariableId variable, WideValue factor) {
        const Bits& bits = target_.variables.bits(variable);
        for (std::size_t bit = 0; bit < bits.size(); ++bit)
            add_literal(bits[bit], static_cast<WideNatural>(factor) << bit);
    }

    void add_term(const flat::Term& term) {
        add_constant(WideValue{term.coefficient} * target_.plan.domains[term.variable].min());
        add_offset(term.variable, term.coefficient);
    }

    /// The sum is at most 0, or equal to it.
    void require(Operator relation, int guard) {
        const WideNatural bound = -constant_;
        if (relation == Operator::equal)
            gates_.add({-guard, gates_.equals(total(), bound)});
        else
            gates_.add({-guard, static_cast<WideValue>(bound) < 0
                                    ? never
                                    : gates_.at_most(total(), bound)});
    }

private:
    static constexpr std::size_t width = 128;

    Bits total() {
        Bits bits;
        for (std::size_t column = 0; column < width; ++column) {
            Literals& pending = columns_[column];
            for (std::size_t next = 0; next + 1 < pending.size(); next += 3) {
                if (next + 2 == pending.size())
                    pending.push_back(never);
                const auto [sum, carry] =
                    full_adder(pending[next], pending[next + 1], pending[next + 2]);
                pending.push_back(sum);
                columns_[column + 1].push_back(carry);
            }
            bits.push_back(pending.empty() ? never : pending.back());
        }
        return bits;
    }

    std::pair<int, int> full_adder(int a, int b, int c) {
        const int sum = -gates_.fresh();
        const int carry = -gates_.fresh();
        for (const int sign : {1, -1}) {
            gates_.add({-sign * a, -sign * b, sign * carry});
            gates_.add({-sign * a, -sign * c, sign * carry});
            gates_.add({-sign * b, -sign * c, sign * carry});
            for (const int other : {1, -1})
                for (const int third : {1, -1})
                    gates_.add({sign * a, other * b, third * c, -sign * other * third * sum});
        }
        return {sum, carry};
    }

    const Target& target_;
    Gates& gates_;
    std::vector<Literals> columns_{width + 1};
    WideNatural constant_ = 0;
};

} // namespace

void encode_binary_sum(const Target& target, const GuardedSum& sum) {
    AdderNetwork network(target);
    for (const flat::Term& term : sum.terms)
        network.add_term(term);
    network.add_constant(-sum.constant);
    network.require(sum.relation, sum.guard);
}

double binary_sum_clauses(const Plan& plan, const GuardedSum& sum) {
    double inputs = 0;
    for (const auto [coefficient, variable] : sum.terms)
        inputs += std::popcount(static_cast<std::uint64_t>(std::abs(coefficient))) *
                  bit_count(plan.domains[variable]);
    return clauses_per_adder * inputs;
}

void encode_product(const Target& target, const flat::Function& product) {
    const VariableId left = product.operands[0];
    const VariableId right = product.operands[1];
    const Value left_least = target.plan.domains[left].min();
    AdderNetwork network(target);
    network.add_term({-1, product.result});
    network.add_term({left_least, right});
    network.add_offset(left, target.plan.domains[right].min());
    const Bits& rows = target.variables.bits(left);
    const Bits& columns = target.variables.bits(right);
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (std::size_t column = 0; column < columns.size(); ++column)
            network.add_literal(target.gates.all_of({rows[row], columns[column]}),
                                WideNatural{1} << (row + column));
    network.require(Operator::equal, always);
}

double product_size(const Plan& plan, const flat::Function& product) {
    return 5 * clauses_per_adder * (1 + bit_count(plan.domains[product.operands[0]])) *
           (1 + bit_count(plan.domains[product.operands[1]]));
}

} // namespace nogood::cnf
