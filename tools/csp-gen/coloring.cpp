#include "generate/coloring.hpp"
#include "common/tool.hpp"
#include "family.hpp"
#include "formats/families/graph_reader.hpp"
#include "formats/input/source.hpp"
#include "generate/sampling.hpp"
#include "generate/size_limit.hpp"

namespace nogood {
namespace {

Problem make_coloring(Request& request) {
    std::optional<int> variables;
    std::optional<int> colors;
    std::optional<double> density;
    std::optional<std::string> file;
    request.integer("vars", "N", variables, 1, max_generated_items, "vertices of a random graph");
    request.real("density", "P", density, 0, 1, "chance of each edge beyond a spanning tree");
    request.text("graph", "FILE", file, "a DIMACS graph, instead of a random one");
    request.integer("colors", "K", colors, 1, max_generated_items,
                    "how many colours; without it, their number is minimised");
    request.read();
    if (file ? variables || density : !variables || !density)
        request.refuse("needs either --graph, or --vars and --density");
    return coloring_problem(file ? read_graph(read_source(*file), report_warning)
                                 : random_connected_graph(*variables, *density, request.random()),
                            colors);
}

const Registration
    coloring({.name = "coloring",
              .summary = "colouring a random graph or a DIMACS graph",
              .usages = {"--vars N --density P [--colors K]", "--graph FILE [--colors K]"},
              .example = "--vars 70 --colors 4 --density 0.09 | csp-solve",
              .make = make_coloring});

} // namespace
} // namespace nogood
