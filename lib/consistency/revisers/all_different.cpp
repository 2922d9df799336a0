// `all_different` on operands that are each a function of a variable of their own, or constant.

#include "consistency/revisers/reviser.hpp"
#include "model/check.hpp"
#include "model/distinct_members.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

/// The `c` of `x + c`, `c + x` or `x - c`.
std::optional<Value> offset_of(const Expression& operand) {
    if (operand.is(Operator::variable))
        return 0;
    if (operand.is(Operator::subtract) && operand[0].is(Operator::variable) &&
        operand[1].is(Operator::constant))
        return -operand[1].constant();
    if (operand.is(Operator::add) && operand.operands().size() == 2)
        for (const int side : {0, 1})
            if (operand[side].is(Operator::variable) && operand[1 - side].is(Operator::constant))
                return operand[1 - side].constant();
    return std::nullopt;
}

Domain shifted_set(const Domain& set, Value offset) {
    std::vector<Interval> intervals = set.intervals();
    for (Interval& interval : intervals)
        interval = {interval.low + offset, interval.high + offset};
    return Domain::of_intervals(std::move(intervals));
}

class AllDifferentReviser : public Reviser {
public:
    /// `variable + offset`; or, if `values` is not empty, `images[i]` for `values[i]`.
    struct Operand {
        Value offset = 0;
        std::vector<Value> values;
        std::vector<Value> images;
    };

    AllDifferentReviser(std::vector<Operand> operands, std::vector<Value> constants)
        : operands_(std::move(operands)), constants_(std::move(constants)) {}

    bool revise(std::vector<Domain>& domains) override {
        std::vector<Domain> sets;
        for (std::size_t index = 0; index < operands_.size(); ++index) {
            const auto& [offset, values, images] = operands_[index];
            sets.push_back(values.empty() ? shifted_set(domains[index], offset)
                                          : mapped(values, images, domains[index]));
        }
        for (const Value constant : constants_)
            sets.push_back({constant});
        for (Domain& set : sets) {
            set = set.subtract({undefined_value});
            if (set.empty())
                return false;
        }
        if (!keep_distinct_members(sets))
            return false;
        for (std::size_t index = 0; index < operands_.size(); ++index) {
            const auto& [offset, values, images] = operands_[index];
            domains[index] =
                domains[index].intersect(values.empty() ? shifted_set(sets[index], -offset)
                                                        : mapped(images, values, sets[index]));
        }
        return true;
    }

private:
    static Domain mapped(const std::vector<Value>& from, const std::vector<Value>& to,
                         const Domain& chosen) {
        std::vector<Value> result;
        for (std::size_t index = 0; index < from.size(); ++index)
            if (chosen.contains(from[index]))
                result.push_back(to[index]);
        return Domain::of_values(result);
    }

    std::vector<Operand> operands_;
    std::vector<Value> constants_;
};

} // namespace

ReviserPointer make_all_different_reviser(const Revised& revised) {
    const auto& [problem, formula, scope, limit] = revised;
    if (!formula.is(Operator::all_different))
        return nullptr;
    std::vector<VariableId> plain;
    for (const Expression& operand : formula.operands())
        if (operand.is(Operator::variable))
            plain.push_back(operand.variable());
    std::ranges::sort(plain);
    if (std::ranges::adjacent_find(plain) != plain.end()) // as insoluble as two equal constants
        return std::make_unique<AllDifferentReviser>(std::vector<AllDifferentReviser::Operand>(),
                                                     std::vector<Value>{0, 0});

    std::vector<AllDifferentReviser::Operand> operands;
    std::vector<Value> constants;
    for (const Expression& operand : formula.operands()) {
        const std::vector<VariableId> own = scope_of(operand);
        if (own.empty()) {
            constants.push_back(evaluate(problem, operand, {}));
            continue;
        }
        if (own.size() > 1 || operands.size() == scope.size() || own[0] != scope[operands.size()])
            return nullptr;
        const Domain& domain = problem.variable(own[0]).domain;
        if (const std::optional<Value> offset = offset_of(operand)) {
            operands.push_back({*offset});
            continue;
        }
        if (domain.size() > most_listed_values)
            return nullptr;
        limit.spend(2 * static_cast<double>(domain.size()) / SizeLimit::row_width,
                    "rows of values");
        operands.push_back({0, domain.values(), images_of(problem, operand, own[0])});
    }
    return std::make_unique<AllDifferentReviser>(std::move(operands), std::move(constants));
}

} // namespace nogood::consistency
