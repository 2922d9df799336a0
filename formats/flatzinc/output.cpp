#include "formats/flatzinc/output.hpp"

#include "formats/names.hpp"
#include "model/check.hpp"

#include <fmt/core.h>

namespace nogood::flatzinc {

void append_solution(std::string& text, const Problem& problem, const std::vector<Output>& outputs,
                     const Assignment& solution) {
    for (const auto& [name, index_sets, values, is_boolean] : outputs) {
        text.append(name).append(" = ");
        if (!index_sets.empty()) {
            text += fmt::format("array{}d(", index_sets.size());
            for (const auto [low, high] : index_sets)
                text += fmt::format("{}..{}, ", low, high);
            text += '[';
        }
        for (const char* joint = ""; const Expression& item : values) {
            text += std::exchange(joint, ", ");
            const Value value = evaluate(problem, item, solution);
            text += is_boolean                    ? (value != 0 ? "true" : "false")
                    : item.is(Operator::variable) ? value_text(problem, item.variable(), value)
                                                  : value_text(problem, value);
        }
        text += index_sets.empty() ? ";\n" : "]);\n";
    }
    text += "----------\n";
}

} // namespace nogood::flatzinc
