#include "generate/circuit.hpp"

namespace nogood {
namespace {

Expression gate_function(const Netlist::Gate& gate) {
    std::vector<Expression> inputs;
    inputs.reserve(gate.inputs.size());
    for (const int signal : gate.inputs)
        inputs.push_back(Expression::of_variable(signal));
    const Operator kind = gate.function == Netlist::Function::conjunction   ? Operator::logical_and
                          : gate.function == Netlist::Function::disjunction ? Operator::logical_or
                                                                            : Operator::logical_xor;
    const Expression plain = inputs.size() == 1 ? inputs[0] : Expression(kind, inputs);
    return gate.is_inverted ? !plain : plain;
}

} // namespace

Problem circuit_problem(const Netlist& netlist, std::optional<Decimal> reliability) {
    Problem problem;
    for (const std::string& signal : netlist.signals)
        problem.atom(signal);
    for (const Netlist::Gate& gate : netlist.gates) {
        const std::string& signal = netlist.signals[gate.output];
        const Expression healthy = problem.atom(problem.unused_name("ok_" + signal));
        problem.add_hypothesis({.atom = healthy.variable(), .probability = reliability});
        const Expression works(Operator::equivalent,
                               {Expression::of_variable(gate.output), gate_function(gate)});
        problem.add(
            {.formula = implies(healthy, works), .label = "gate_" + signal, .role = Role::axiom});
    }
    return problem;
}

} // namespace nogood
