#pragma once

#include "model/netlist.hpp"
#include "model/problem.hpp"

namespace nogood {

/// A theory for diagnosis (de Kleer and Williams, "Diagnosing multiple faults"). Each signal is an
/// atom. The gate that drives `s` has the hypothesis `ok_s`, under which the axiom `gate_s` makes
/// it compute its function; a faulty gate may do anything. Each gate works with the chance
/// `reliability`, if that is given.
Problem circuit_problem(const Netlist& netlist, std::optional<Decimal> reliability = {});

} // namespace nogood
