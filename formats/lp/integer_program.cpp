// Each variable is a column. All else rests on a column of 0 and 1 for `x <= v`, which is made when
// a constraint first needs it. Williams, "Model building in mathematical programming".

#include "formats/lp/integer_program.hpp"

#include "formats/lp/row_writer.hpp"
#include "formats/lp/rows.hpp"
#include "formats/names.hpp"

#include <algorithm>
#include <ostream>

namespace nogood::lp {
namespace {

class Lineariser {
public:
    Lineariser(const Problem& problem, const flat::Problem& flat) : problem_(problem), flat_(flat) {
        for (const Domain& domain : flat.domains)
            if (const Domain numbers = domain.intersect(Domain::range(min_integer, 0));
                !numbers.empty())
                first_code_ = std::min(first_code_, numbers.min());
        first_code_ -= std::ssize(problem.symbols());
        for (const Domain& domain : flat.domains)
            numbers_.push_back(rows_.add_column({code(domain.min()), code(domain.max())}));
    }

    void write(std::ostream& output) {
        if (!flat_.globals.empty())
            refuse("lex or regular");
        for (VariableId x = 0; x < std::ssize(flat_.domains); ++x)
            close_gaps(x);
        for (const flat::Primitive& primitive : flat_.constraints)
            std::visit([&](const auto& constraint) { state(constraint); }, primitive);
        const Affine objective =
            flat_.objective ? numbers_[*flat_.objective] : rows_.add_column({0, 0});

        for (VariableId x = 0; x < problem_.variable_count(); ++x)
            output << "\\ x" << x + 1 << ' ' << variable_text(problem_, x) << '\n';
        for (Value symbol = first_symbol; symbol < first_symbol + std::ssize(problem_.symbols());
             ++symbol)
            output << "\\ " << code(symbol) << " is " << value_text(problem_, symbol) << '\n';
        rows_.write(output, objective.terms.begin()->first,
                    problem_.objective().value_or(Objective{}).decimal(1), flat_.maximize);
    }

private:
    /// A product or a quotient is stated once for each value of an operand, up to this many.
    static constexpr std::uint64_t most_cases = 1000;

    [[noreturn]] static void refuse(const std::string& what) {
        throw Error("an integer program has no form here for " + what +
                    "; if the constraint is small, --to table restates it");
    }

    /// Symbols keep their order, just below the least integer.
    Value code(Value value) const {
        return is_symbol(value) ? first_code_ + (value - first_symbol) : value;
    }

    Affine is_at_most(VariableId x, Value value) {
        const Domain& domain = flat_.domains[x];
        if (value < domain.min() || value >= domain.max())
            return value < domain.min() ? 0 : 1;
        const Value below = domain.intersect(Domain::range(domain.min(), value)).max();
        if (code(domain.max()) - code(domain.min()) == 1)
            return code(domain.max()) - numbers_[x];
        const auto [entry, is_new] = bounds_.try_emplace({x, below});
        if (is_new) {
            const Value above = domain.intersect(Domain::range(value + 1, domain.max())).min();
            entry->second = rows_.add_binary();
            rows_.require_at_most_zero(numbers_[x] - code(below), entry->second);
            rows_.require_at_most_zero(code(above) - numbers_[x], 1 - entry->second);
        }
        return entry->second;
    }

    Affine is_equal(VariableId x, Value value) {
        const Affine up_to_it = is_at_most(x, value);
        return flat_.domains[x].contains(value) ? up_to_it - is_at_most(x, value - 1) : 0;
    }

    Affine truth(const flat::Literal& literal) {
        const auto [x, relation, value] = literal;
        if (relation == Operator::not_equal || relation == Operator::greater)
            return 1 - truth(!literal);
        return relation == Operator::equal ? is_equal(x, value) : is_at_most(x, value);
    }

    /// The rows for `x <= v` leave out whatever lies between `v` and the next value.
    void close_gaps(VariableId x) {
        for (const Interval& interval : flat_.domains[x].intervals())
            is_at_most(x, interval.high);
    }

    void state(const flat::Clause& clause) {
        Affine count;
        for (const flat::Literal& literal : clause.literals)
            count = std::move(count) + truth(literal);
        rows_.require_at_most_zero(1 - count);
    }

    void state(const flat::Linear& linear) {
        Affine sum = -WideValue{linear.constant};
        for (const auto& [coefficient, x] : linear.terms)
            sum = std::move(sum) + coefficient * numbers_[x];
        const Affine condition = linear.condition ? truth(*linear.condition) : 1;
        if (linear.relation == Operator::less_equal)
            rows_.require_at_most_zero(sum, condition);
        else if (linear.relation == Operator::equal)
            rows_.require_zero(sum, condition);
        else
            rows_.require_nonzero(sum, condition);
    }

    void state(const flat::Table& table) {
        Affine chosen;
        for (std::size_t row = 0; row < table.relation->size(); ++row) {
            const flat::Clause differs{differences_from(table, row)};
            if (!table.allowed) {
                state(differs);
                continue;
            }
            const Affine is_chosen = rows_.add_binary();
            for (const flat::Literal& literal : differs.literals)
                rows_.require_at_most_zero(truth(literal) + is_chosen - 1);
            chosen = std::move(chosen) + is_chosen;
        }
        if (table.allowed)
            rows_.require_zero(chosen - 1);
    }

    void state(const flat::NotEqual& pair) {
        rows_.require_nonzero(numbers_[pair.left] - numbers_[pair.right]);
    }

    void state(const flat::AllDifferent& all) {
        const auto is_wide = [&](VariableId x) { return flat_.domains[x].size() > most_cases; };
        if (std::ranges::any_of(all.scope, is_wide)) {
            for (std::size_t a = 0; a < all.scope.size(); ++a)
                for (std::size_t b = 0; b < a; ++b)
                    rows_.require_nonzero(numbers_[all.scope[a]] + all.offsets[a] -
                                          numbers_[all.scope[b]] - all.offsets[b]);
            return;
        }
        std::map<WideValue, Affine> takers;
        for (std::size_t at = 0; at < all.scope.size(); ++at) {
            for (const Value value : flat_.domains[all.scope[at]]) {
                Affine& count = takers[WideValue{value} + all.offsets[at]];
                count = std::move(count) + is_equal(all.scope[at], value);
            }
        }
        for (const auto& [value, count] : takers)
            rows_.require_at_most_zero(count - 1);
    }

    void state(const flat::Element& element) {
        for (const Value index : flat_.domains[element.index])
            rows_.require_zero(numbers_[element.items[index]] - numbers_[element.result],
                               is_equal(element.index, index));
    }

    void state(const flat::Function& function) {
        const Affine& result = numbers_[function.result];
        if (function.kind == Operator::multiply)
            return state_product(function.operands[0], function.operands[1], result);
        if (function.kind == Operator::divide || function.kind == Operator::remainder)
            return state_division(function);
        const int sign = function.kind == Operator::minimum ? -1 : 1;
        std::vector<Affine> excesses;
        excesses.reserve(function.operands.size() + 1);
        for (const VariableId x : function.operands)
            excesses.push_back(sign * (numbers_[x] - result));
        if (function.kind == Operator::absolute)
            excesses.push_back(-1 * numbers_[function.operands[0]] - result);
        Affine reached;
        for (const Affine& excess : excesses) {
            const Affine is_reached = rows_.add_binary();
            rows_.require_at_most_zero(excess);
            rows_.require_at_most_zero(-1 * excess, is_reached);
            reached = std::move(reached) + is_reached;
        }
        rows_.require_zero(reached - 1);
    }

    const Domain& cases_of(VariableId x) const {
        if (flat_.domains[x].size() > most_cases)
            refuse("a product or a quotient of two variables with many values");
        return flat_.domains[x];
    }

    void state_product(VariableId a, VariableId b, const Affine& result) {
        if (flat_.domains[a].size() > flat_.domains[b].size())
            std::swap(a, b);
        for (const Value factor : cases_of(a))
            rows_.require_zero(factor * numbers_[b] - result, is_equal(a, factor));
    }

    /// The remainder is smaller than the divisor, and has the sign of the dividend.
    void state_division(const flat::Function& function) {
        const VariableId dividend = function.operands[0];
        const Domain& values = flat_.domains[dividend];
        const Value reach = std::max(-values.min(), values.max());
        const Affine other = rows_.add_column({-reach, reach});
        const bool is_quotient = function.kind == Operator::divide;
        const Affine& quotient = is_quotient ? numbers_[function.result] : other;
        const Affine& remainder = is_quotient ? other : numbers_[function.result];
        const Affine is_negative = is_at_most(dividend, -1);
        rows_.require_at_most_zero(remainder, is_negative);
        rows_.require_at_most_zero(-1 * remainder, 1 - is_negative);
        for (const Value divisor : cases_of(function.operands[1])) {
            const Affine is_divisor = is_equal(function.operands[1], divisor);
            rows_.require_zero(divisor * quotient + remainder - numbers_[dividend], is_divisor);
            for (const int sign : {1, -1})
                rows_.require_at_most_zero(sign * remainder + 1 - std::abs(divisor), is_divisor);
        }
    }

    void state(const flat::Disjunctive& /*implied by the rest*/) {}
    static void state(const flat::Cumulative& /*tasks*/) { refuse("cumulative"); }
    static void state(const flat::Circuit& /*nodes*/) { refuse("circuit"); }
    static void state(const auto& /*primitive*/) {
        throw std::logic_error("internal error: the problem is not elementary");
    }

    const Problem& problem_;
    const flat::Problem& flat_;
    Value first_code_ = 0;
    Rows rows_;
    std::vector<Affine> numbers_;
    std::map<std::pair<VariableId, Value>, Affine> bounds_;
};

} // namespace
} // namespace nogood::lp

namespace nogood {

void write_integer_program(std::ostream& output, const Problem& problem,
                           const flat::Problem& flat) {
    if (problem.objective() && is_lost_on_solvers(problem.objective()->decimal(1)))
        throw Error("solvers of integer programs take a gain under 0.00001 for none; to count in "
                    "whole units, give --leave-out unit");
    lp::Lineariser(problem, flat).write(output);
}

} // namespace nogood
