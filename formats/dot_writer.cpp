#include "formats/dot_writer.hpp"

#include "formats/escape.hpp"
#include "formats/names.hpp"
#include "formats/text/writer.hpp"
#include "model/check.hpp"

#include <fmt/core.h>

#include <ostream>

namespace nogood {
namespace {

/// A longer formula would hide the graph.
constexpr std::size_t longest_dot_label = 60;

std::string dot_label(const Problem& problem, std::size_t index) {
    const Constraint& constraint = problem.constraints()[index];
    const std::string text =
        constraint.label.empty() ? expression_text(problem, constraint.formula) : constraint.label;
    return text.size() <= longest_dot_label ? text : constraint_name(problem, index);
}

void write_dot_box(std::ostream& out, const std::string& node, const std::string& label,
                   const std::vector<VariableId>& scope) {
    out << fmt::format("  {} [shape=box, label={}];\n", node, graphviz_string(label));
    for (const VariableId variable : scope)
        out << fmt::format("  {} -- v{};\n", node, variable + 1);
}

} // namespace

void write_dot(std::ostream& out, const Problem& problem) {
    out << "graph constraints {\n";
    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        const Variable& variable = problem.variable(id);
        const std::string name = variable.atom_value ? variable_text(problem, id) : variable.name;
        out << fmt::format("  v{} [{}label={}];\n", id + 1,
                           variable.rows ? "shape=box, style=rounded, " : "",
                           graphviz_string(name));
    }
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        const std::vector<VariableId> scope = scope_of(problem.constraints()[index].formula);
        const std::string label = dot_label(problem, index);
        if (scope.size() == 2)
            out << fmt::format("  v{} -- v{} [label={}];\n", scope[0] + 1, scope[1] + 1,
                               graphviz_string(label));
        else
            write_dot_box(out, fmt::format("c{}", index + 1), label, scope);
    }
    if (const auto& objective = problem.objective())
        write_dot_box(out, "objective", objective->maximize ? "maximize" : "minimize",
                      scope_of(objective->value));
    out << "}\n";
}

} // namespace nogood
