#include "domain_lines.hpp"

#include "common/output.hpp"
#include "formats/answers/value_list.hpp"
#include "formats/names.hpp"

namespace nogood {

void DomainPrinter::print_edge(const std::string& text, bool opens_line) {
    const auto lock = lock_output();
    print(text);
    is_within_line_ = opens_line;
}

void DomainPrinter::cut_short() const {
    if (is_within_line_)
        print(" ...\n");
}

void DomainPrinter::print_lines(const Problem& problem, std::size_t own_symbols) {
    for (const Shown& item : problem.shown()) {
        const VariableId id = item.value.variable();
        print_edge(variable_text(problem, id), true);
        spell_values(problem, id, problem.variable(id).domain, Runs::value_by_value, own_symbols,
                     [](const std::string& value) { print(" " + value); });
        print_edge("\n", false);
    }
}

} // namespace nogood
