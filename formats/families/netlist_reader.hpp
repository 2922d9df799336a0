#pragma once

#include "model/error.hpp"
#include "model/netlist.hpp"

namespace nogood {

/// Reads the ISCAS format: lines `INPUT(a)`, `OUTPUT(z)` and `z = NAND(a, b)` in any order and
/// case, with `#` comments. The gates are AND, NAND, OR, NOR, XOR, XNOR, NOT or INV, and BUF or
/// BUFF. Every signal must be an input or the output of exactly one gate.
Netlist read_netlist(const SourcePointer& source);

} // namespace nogood
