#include "generate/circuit.hpp"
#include "family.hpp"
#include "formats/decimal_text.hpp"
#include "formats/families/netlist_reader.hpp"
#include "formats/input/source.hpp"
#include "model/probability.hpp"

namespace nogood {
namespace {

Problem make_circuit(Request& request) {
    std::optional<std::string> file;
    request.text("bench", "FILE", file, "a netlist in the ISCAS format");
    std::optional<Decimal> reliability;
    request.option(
        "prob", "P",
        [&](const std::string& text) {
            reliability = to_decimal(text);
            if (!reliability || !is_probability(*reliability))
                throw Error("'" + text + "' is not a probability, such as 0.99");
        },
        "the chance that a gate works");
    request.read();
    return circuit_problem(read_netlist(read_source(request.need(file, "bench"))), reliability);
}

const Registration circuit({.name = "circuit",
                            .summary = "a netlist as a theory for diagnosis",
                            .usages = {"--bench FILE [--prob P]"},
                            .example = "--bench adder.bench > adder.tms",
                            .make = make_circuit});

} // namespace
} // namespace nogood
