#include "formats/answers/value_list.hpp"

#include <algorithm>
#include <utility>

namespace nogood {

void spell_values(const Problem& problem, VariableId variable, const Domain& values, Runs runs,
                  std::size_t own_symbols, const std::function<void(const std::string&)>& visit,
                  Quoting quoting) {
    const auto comes_before = [&](Value a, Value b) {
        if (is_symbol(a) && is_symbol(b))
            return problem.symbol_name(a) < problem.symbol_name(b);
        return std::pair(is_symbol(a), a) < std::pair(is_symbol(b), b);
    };
    if (const RelationPointer& rows = problem.variable(variable).rows) {
        std::vector<Value> indices = values.values();
        std::ranges::sort(indices, [&](Value a, Value b) {
            return std::ranges::lexicographical_compare(rows->row(a), rows->row(b), comes_before);
        });
        for (const Value index : indices)
            visit(value_text(problem, variable, index));
        return;
    }
    const Domain numbers = values.intersect(Domain::range(min_integer, max_integer));
    for (const auto [low, high] : numbers.intervals()) {
        if (runs == Runs::as_ranges && WideValue{high} - low >= 2)
            visit(std::to_string(low) + ".." + std::to_string(high));
        else
            for (const Value number : Domain::range(low, high))
                visit(std::to_string(number));
    }
    std::vector<Value> symbols = values.subtract(numbers).values();
    std::ranges::sort(symbols, comes_before);
    for (const Value symbol : symbols)
        if (std::cmp_greater_equal(symbol - first_symbol, own_symbols))
            visit(value_text(problem, undefined_value));
        else
            visit(quoting == Quoting::none ? problem.symbol_name(symbol)
                                           : value_text(problem, symbol));
}

} // namespace nogood
