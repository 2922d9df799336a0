// Circuit, cumulative, lex and regular, which stand only as whole constraints.

#include "encode/flatten/flattener.hpp"

#include "encode/tuples.hpp"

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
    if (formula.is(Operator::cumulative)) {
        Cumulative tasks{first, list(1), list(2), variable(formula[3], nullptr)};
        builder_.require(Sum::of(tasks.capacity), Operator::greater_equal);
        return builder_.add(std::move(tasks));
    }
    if (options_.keep_globals && !first.empty()) {
        std::vector<Expression> operands = formula.operands();
        operands[0] = {Operator::list, as_expressions(first)};
        if (!formula.is(Operator::regular))
            operands[1] = {Operator::list, as_expressions(list(1))};
        builder_.result().globals.push_back(formula.with_operands(std::move(operands)));
    } else if (formula.is(Operator::regular)) {
        require_regular(formula, first);
    } else {
        require_lex(first, list(1), formula.is(Operator::lex_less));
    }
}

/// From the last position back: the rest is in order if this pair is, and is strictly so or is
/// followed by a rest in order.
void Flattener::require_lex(const Scope& left, const Scope& right, bool strict) {
    Literal in_order = Builder::truth(!strict);
    for (std::size_t position = left.size(); position-- > 0;) {
        const Sum difference = Sum::of(left[position]) - Sum::of(right[position]);
        const Literal at_most = builder_.literal_of(difference, Operator::less_equal);
        const Literal below = builder_.literal_of(difference, Operator::less);
        in_order = builder_.all_of({at_most, builder_.any_of({below, in_order})});
    }
    builder_.require(in_order);
}

/// One state variable between letters and one table a step (Quimper and Walsh, "Global grammar
/// constraints"), which is as strong as a propagator for the whole.
void Flattener::require_regular(const Expression& formula, const Scope& letters) {
    const RelationPointer& transitions = formula.relation();
    VariableId state = builder_.constant(formula[1].constant());
    for (const VariableId letter : letters) {
        std::vector<Value> reached;
        for (std::size_t row = 0; row < transitions->size(); ++row)
            if (builder_.domain(state).contains(transitions->at(row, 0)) &&
                builder_.domain(letter).contains(transitions->at(row, 1)))
                reached.push_back(transitions->at(row, 2));
        const VariableId next = builder_.new_variable(Domain::of_values(reached));
        builder_.require(Table{{state, letter, next}, transitions, true});
        state = next;
    }
    std::vector<Value> finals;
    for (const Expression& final_state : formula[2].operands())
        finals.push_back(final_state.constant());
    builder_.restrict(state, Domain::of_values(finals));
}

} // namespace nogood::flat
