#include "generate/circuit.hpp"
#include "family.hpp"
#include "formats/families/netlist_reader.hpp"
#include "formats/input/source.hpp"

namespace nogood {
namespace {

Problem make_circuit(Request& request) {
    std::optional<std::string> file;
    request.text("bench", "FILE", file, "a netlist in the ISCAS format");
    request.read();
    return circuit_problem(read_netlist(read_source(request.need(file, "bench"))));
}

const Registration circuit({.name = "circuit",
                            .summary = "a netlist as a theory for diagnosis",
                            .usages = {"--bench FILE"},
                            .example = "--bench adder.bench > adder.tms",
                            .make = make_circuit});

} // namespace
} // namespace nogood
