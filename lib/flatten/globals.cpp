// Circuit, cumulative, lex and regular, which stand only as whole constraints.

#include "flatten/flattener.hpp"

#include "flatten/tuples.hpp"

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
        if (options_.keep_globals || !require_in_turns(tasks))
            builder_.add(std::move(tasks));
        return;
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

/// Where no two tasks fit side by side, a choice of order for each pair gives the search something
/// to branch on, and clauses that do not grow with the square of the horizon.
bool Flattener::require_in_turns(const Cumulative& tasks) {
    constexpr std::size_t most_tasks = 100;
    std::vector<std::size_t> real;
    for (std::size_t task = 0; task < tasks.starts.size(); ++task) {
        const Interval length = builder_.bounds(tasks.lengths[task]);
        const Interval height = builder_.bounds(tasks.heights[task]);
        if (length.high == 0 || height.high == 0)
            continue;
        if (length.low != length.high || height.low <= builder_.bounds(tasks.capacity).high / 2)
            return false;
        real.push_back(task);
    }
    if (real.size() > most_tasks)
        return false;
    const auto overrun = [&](std::size_t first, std::size_t second) {
        return Sum{
            {{1, tasks.starts[first]}, {1, tasks.lengths[first]}, {-1, tasks.starts[second]}}};
    };
    for (std::size_t at = 0; at < real.size(); ++at) {
        builder_.require(Sum::of(tasks.heights[real[at]]) - Sum::of(tasks.capacity),
                         Operator::less_equal);
        for (const std::size_t other : std::span(real).first(at))
            builder_.require_either(overrun(other, real[at]), overrun(real[at], other));
    }
    return true;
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
