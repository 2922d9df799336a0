#include "domain_lines.hpp"

#include "common/output.hpp"
#include "formats/names.hpp"

#include <algorithm>
#include <utility>

namespace nogood {
namespace {

/// Numbers first, then symbols by name: an order that no encoding can disturb.
bool comes_before(const Problem& problem, Value a, Value b) {
    if (is_symbol(a) && is_symbol(b))
        return problem.symbol_name(a) < problem.symbol_name(b);
    return std::pair(is_symbol(a), a) < std::pair(is_symbol(b), b);
}

void print_rows(const Problem& problem, VariableId id) {
    const Variable& variable = problem.variable(id);
    std::vector<Value> rows = variable.domain.values();
    std::ranges::sort(rows, [&](Value first, Value second) {
        return std::ranges::lexicographical_compare(
            variable.rows->row(first), variable.rows->row(second),
            [&](Value a, Value b) { return comes_before(problem, a, b); });
    });
    for (const Value row : rows)
        print(" " + value_text(problem, id, row));
}

void print_values(const Problem& problem, const Domain& domain, std::size_t own_symbols) {
    const Domain numbers = domain.intersect(Domain::range(min_integer, max_integer));
    for (const Value number : numbers)
        print(" " + std::to_string(number));
    std::vector<Value> symbols = domain.subtract(numbers).values();
    std::ranges::sort(symbols, [&](Value a, Value b) { return comes_before(problem, a, b); });
    for (const Value symbol : symbols) {
        const bool is_own = std::cmp_less(symbol - first_symbol, own_symbols);
        print(" " + value_text(problem, is_own ? symbol : undefined_value));
    }
}

} // namespace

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
        if (problem.variable(id).rows)
            print_rows(problem, id);
        else
            print_values(problem, problem.variable(id).domain, own_symbols);
        print_edge("\n", false);
    }
}

} // namespace nogood
