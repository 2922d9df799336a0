#include "flatten/globals.hpp"

#include "flatten/flattener.hpp"
#include "model/tuples.hpp"

namespace nogood::flat {

void Flattener::require_global(const Expression& formula) {
    const auto list = [&](std::size_t position) {
        return variables(formula[position].operands(), nullptr);
    };
    if (formula.is(Operator::circuit)) {
        const Scope successors = variables(formula.operands(), nullptr);
        if (successors.size() < 2)
            return builder_.require(Builder::truth(false));
        const Domain nodes = Domain::range(0, std::ssize(successors) - 1);
        Scope confined_successors;
        for (const VariableId successor : successors)
            confined_successors.push_back(confined(successor, nodes, 0, nullptr));
        require_all_different(formula.operands());
        return builder_.add(Circuit{confined_successors});
    }
    const Scope first = list(0);
    if (formula.is(Operator::cumulative))
        return require_cumulative(builder_,
                                  {first, list(1), list(2), variable(formula[3], nullptr)},
                                  options_.keep_globals);
    if (options_.keep_globals && !first.empty()) {
        std::vector<Expression> operands = formula.operands();
        operands[0] = {Operator::list, as_expressions(first)};
        if (!formula.is(Operator::regular))
            operands[1] = {Operator::list, as_expressions(list(1))};
        builder_.result().globals.push_back(formula.with_operands(std::move(operands)));
    } else if (formula.is(Operator::regular)) {
        require_regular(builder_, formula, first);
    } else {
        require_lex(builder_, first, list(1), formula.is(Operator::lex_less));
    }
}

} // namespace nogood::flat
