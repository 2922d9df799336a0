#include "formats/bounded_parts.hpp"

#include "model/validate.hpp"

namespace nogood {
namespace {

class PartNamer {
public:
    PartNamer(BoundFinder& finder, Problem& problem) : finder_(finder), problem_(problem) {}

    Expression restated(const Expression& formula) {
        Expression whole = condition(formula);
        if (definitions_.empty())
            return whole;
        definitions_.push_back(std::move(whole));
        return all_of(std::move(definitions_));
    }

private:
    bool overflows(const Expression& expression) const {
        try {
            range_of(problem_, expression);
        } catch (const Error& error) {
            return dynamic_cast<const Overflow*>(&error) != nullptr;
        }
        return false;
    }

    Expression condition(const Expression& formula) {
        const bool is_conjunction = formula.is(Operator::logical_and);
        if ((!is_conjunction && !is_comparison(formula.kind())) || !overflows(formula))
            return formula;
        std::vector<Expression> parts;
        if (is_conjunction)
            for (const Expression& part : formula.operands())
                parts.push_back(condition(part));
        else
            for (const Bounds allowed : finder_.sides_of(formula))
                parts.push_back(number(formula[parts.size()], allowed));
        return formula.with_operands(std::move(parts));
    }

    static Expression in_halves(const Expression& chain) {
        const std::vector<Expression>& operands = chain.operands();
        const auto middle = operands.begin() + std::ssize(operands) / 2;
        const auto part = [&](auto first, auto end) {
            return end - first == 1 ? *first : chain.with_operands({first, end});
        };
        return chain.with_operands({part(operands.begin(), middle), part(middle, operands.end())});
    }

    /// In every solution it is defined, and lies within `allowed`.
    Expression number(const Expression& given, Bounds allowed) {
        if (given.kind() >= Operator::if_then_else || !overflows(given))
            return given;
        const Expression operation = given.operands().size() > 2 ? in_halves(given) : given;
        std::vector<Bounds> bounds = finder_.of_operands(operation);
        const std::vector<Bounds> before = bounds;
        narrow_operands(operation, allowed, bounds);
        std::vector<Expression> operands;
        for (std::size_t at = 0; at < bounds.size(); ++at) {
            operands.push_back(number(operation[at], bounds[at]));
            if (bounds[at] != before[at] && bounds[at].is_finite() &&
                bounds[at].low >= min_integer) {
                const Expression name =
                    problem_.add_variable(problem_.unused_name("_part"), bounds[at].values());
                definitions_.push_back(name == std::exchange(operands.back(), name));
            }
        }
        return operation.with_operands(std::move(operands));
    }

    BoundFinder& finder_;
    Problem& problem_;
    std::vector<Expression> definitions_;
};

} // namespace

Expression with_bounded_parts(const Expression& formula, BoundFinder& finder, Problem& problem) {
    return PartNamer(finder, problem).restated(formula);
}

} // namespace nogood
