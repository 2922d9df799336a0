#include "formats/families/orlib_reader.hpp"

#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"

namespace nogood {

Problem read_orlib_cover(const SourcePointer& source) {
    constexpr std::int64_t most_items = 1'000'000'000;
    LineScanner scanner(source);
    const auto next = [&](const std::string& what, std::int64_t least, std::int64_t most) {
        scanner.seek_word();
        return scanner.integer(what, least, most);
    };
    const std::int64_t row_count = next("the number of rows", 1, most_items);
    const std::int64_t column_count = next("the number of columns", 0, most_items);
    Problem problem;
    for (std::int64_t column = 1; column <= column_count; ++column) {
        const std::string number = std::to_string(column);
        if (!scanner.seek_word())
            scanner.fail_expecting("the cost of column " + number);
        const Place place = scanner.place();
        const Decimal cost = read_cost(scanner.word(), place);
        problem.add_hypothesis({problem.atom("c" + number).variable(), cost});
    }
    for (std::int64_t row = 1; row <= row_count; ++row) {
        const std::string number = std::to_string(row);
        const std::string member = "a column that covers row " + number;
        const Expression goal = problem.atom("r" + number);
        std::vector<Expression> columns;
        for (auto left = next("how many columns cover row " + number, 0, most_items); left > 0;
             --left)
            columns.push_back(Expression::of_variable(
                static_cast<VariableId>(next(member, 1, column_count) - 1)));
        if (!columns.empty())
            problem.add(Constraint{.formula = implies(any_of(std::move(columns)), goal),
                                   .role = Role::rule});
        problem.add(Constraint{.formula = goal, .role = Role::goal});
    }
    if (scanner.seek_word())
        scanner.fail_expecting("the end of the file after the last row");
    return problem;
}

} // namespace nogood
