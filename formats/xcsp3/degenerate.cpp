#include "formats/xcsp3/degenerate.hpp"

#include "formats/possible_values.hpp"
#include "model/check.hpp"
#include "model/tuples.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace nogood::xcsp3 {
namespace {

constexpr double few_combinations = 4096;
/// A larger constraint keeps its form if it only repeats a variable or has a negative factor.
constexpr double very_few_combinations = 256;

class Settler {
public:
    explicit Settler(const Problem& core)
        : core_(core), result_(core.without_constraints()), values_(core.variable_count()) {}

    Problem run() {
        for (const Constraint& constraint : core_.constraints())
            add(constraint);
        return std::move(result_);
    }

private:
    void add(const Constraint& constraint) {
        const Expression& formula = constraint.formula;
        const std::vector<VariableId> scope = scope_of(formula);
        const double combinations = combinations_of(core_, scope);
        if (combinations > few_combinations)
            return result_.add(constraint);
        std::set<VariableId> seen;
        const bool is_tabulated =
            scope.size() == 1 || is_odd(formula) ||
            (combinations <= very_few_combinations && is_redundant(formula, seen));
        auto rows = std::make_shared<Relation>(static_cast<int>(scope.size()));
        bool may_fail = false;
        std::vector<Value> row;
        visit(scope, row, [&] {
            if (holds(core_, formula, values_))
                rows->add_row(row);
            else
                may_fail = true;
            return is_tabulated || !may_fail || rows->size() == 0;
        });
        if (rows->size() == 0 || (scope.size() == 1 && !narrow(scope[0], *rows)))
            return add_clash(constraint.label);
        if (!may_fail)
            return;
        std::vector<Expression> variables = as_expressions(scope);
        result_.add(!is_tabulated ? formula
                    : scope.size() == 1
                        ? Expression::of_member(variables[0], Domain::of_values(rows->dictionary()))
                        : in_table(std::move(variables), std::move(rows)),
                    constraint.label);
    }

    /// Sets each combination in ascending order, for as long as `look` says to go on.
    template <class Look>
    bool visit(std::span<const VariableId> scope, std::vector<Value>& row, const Look& look) {
        if (scope.empty())
            return look();
        row.emplace_back();
        bool goes_on = true;
        const Domain& domain = core_.variable(scope[0]).domain;
        for (auto value = domain.begin(); goes_on && value != domain.end(); ++value) {
            values_[scope[0]] = row.back() = *value;
            goes_on = visit(scope.subspan(1), row, look);
        }
        row.pop_back();
        return goes_on;
    }

    /// Whether the constraints on this variable alone still leave it a value.
    bool narrow(VariableId x, const Relation& rows) {
        Domain& left = left_.try_emplace(x, core_.variable(x).domain).first->second;
        left = left.intersect(Domain::of_values(rows.dictionary()));
        return !left.empty();
    }

    void add_clash(const std::string& label) {
        const auto flag = [&] {
            return result_.add_variable(result_.unused_name("never"), {0, 1});
        };
        const Expression one = flag();
        const Expression other = flag();
        result_.add(one == other, label);
        result_.add(one != other, label);
    }

    /// Whether a solver's rules for simplifying might leave less of it than they expect.
    bool is_redundant(const Expression& part, std::set<VariableId>& seen) const {
        if (part.is(Operator::variable))
            return core_.variable(part.variable()).domain.size() == 1 ||
                   !seen.insert(part.variable()).second;
        return (part.is(Operator::multiply) && has_negative_operand(part)) ||
               std::ranges::any_of(part.operands(), [&](const Expression& operand) {
                   return is_redundant(operand, seen);
               });
    }

    bool has_negative_operand(const Expression& part) const {
        return possible_values(core_, part.operands()).min() < 0;
    }

    bool is_odd(const Expression& part) const {
        using enum Operator;
        const auto is_zero = [](const Expression& one) {
            return one.is(constant) && one.constant() == 0;
        };
        const bool divides = part.is(divide) || part.is(remainder);
        return part.is(power) || part.is(regular) || (divides && has_negative_operand(part)) ||
               ((divides || part.is(multiply)) && std::ranges::any_of(part.operands(), is_zero)) ||
               (part.is(Operator::not_in_table) && part.relation()->has_stars()) ||
               std::ranges::any_of(part.operands(),
                                   [&](const Expression& one) { return is_odd(one); });
    }

    const Problem& core_;
    Problem result_;
    Assignment values_;
    std::map<VariableId, Domain> left_;
};

} // namespace

Problem without_degenerate_constraints(const Problem& core) {
    return Settler(core).run();
}

} // namespace nogood::xcsp3
