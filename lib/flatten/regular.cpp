#include "flatten/globals.hpp"

namespace nogood::flat {

/// One state variable between letters and one table a step (Quimper and Walsh, "Global grammar
/// constraints"), which is as strong as a propagator for the whole.
void require_regular(Builder& builder, const Expression& formula, const Scope& letters) {
    const RelationPointer& transitions = formula.relation();
    VariableId state = builder.constant(formula[1].constant());
    for (const VariableId letter : letters) {
        std::vector<Value> reached;
        for (std::size_t row = 0; row < transitions->size(); ++row)
            if (builder.domain(state).contains(transitions->at(row, 0)) &&
                builder.domain(letter).contains(transitions->at(row, 1)))
                reached.push_back(transitions->at(row, 2));
        const VariableId next = builder.new_variable(Domain::of_values(reached));
        builder.require(Table{{state, letter, next}, transitions, true});
        state = next;
    }
    std::vector<Value> finals;
    for (const Expression& final_state : formula[2].operands())
        finals.push_back(final_state.constant());
    builder.restrict(state, Domain::of_values(finals));
}

} // namespace nogood::flat
