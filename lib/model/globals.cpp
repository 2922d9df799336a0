#include "model/globals.hpp"

#include "model/validate.hpp"

#include <algorithm>

namespace nogood {
namespace {

void check_lex(const Problem& /*problem*/, const Expression& lex) {
    if (lex[0].operands().size() != lex[1].operands().size())
        throw Error("lex compares two lists of one length");
}

void check_regular(const Problem& /*problem*/, const Expression& regular) {
    const RelationPointer& moves = regular.relation();
    if (!moves || (moves->arity() != 3 && moves->size() > 0) || moves->has_stars())
        throw Error("each transition of regular is a state, a value and a next state, without *");
    const auto is_state = [](const Expression& state) { return state.is(Operator::constant); };
    if (!is_state(regular[1]) || !std::ranges::all_of(regular[2].operands(), is_state))
        throw Error("the states of regular must be constants");
}

void check_cumulative(const Problem& problem, const Expression& tasks) {
    const std::size_t count = tasks[0].operands().size();
    if (tasks[1].operands().size() != count || tasks[2].operands().size() != count)
        throw Error("cumulative needs as many lengths and heights as starts");
    for (std::size_t task = 0; task < count; ++task) {
        range_of(problem, {Operator::add, {tasks[0][task], tasks[1][task]}}); // the end must fit
        if (range_of(problem, tasks[1][task]).bounds.low < 0 ||
            range_of(problem, tasks[2][task]).bounds.low < 0)
            throw Error("the lengths and heights of cumulative cannot be negative");
    }
    range_of(problem, sum(tasks[2].operands())); // and so must the load
}

} // namespace

std::span<const Global> all_globals() {
    using enum Parameter;
    static const std::vector<Global> table{
        {Operator::lex_less, "lex", {numbers, numbers}, "lex([a, b] <= [c, d])", check_lex},
        {Operator::lex_less_equal, "lex", {numbers, numbers}, "lex([a, b] <= [c, d])", check_lex},
        {Operator::regular,
         "regular",
         {values, value, values},
         "regular([x, y], moves, start, [finals])",
         check_regular},
        {Operator::cumulative,
         "cumulative",
         {numbers, numbers, numbers, number},
         "cumulative([starts], [lengths], [heights], capacity)",
         check_cumulative},
        {Operator::circuit, "circuit", {}, "circuit(successors)"},
    };
    return table;
}

const Global& global_of(Operator kind) {
    return *std::ranges::find(all_globals(), kind, &Global::kind);
}

} // namespace nogood
