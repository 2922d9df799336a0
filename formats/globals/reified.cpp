// The constraints that stand only whole, as formulas that may be false.

#include "formats/globals/decompositions.hpp"

#include <map>

namespace nogood {
namespace {

/// A hidden variable with the expression's value, which keeps a formula that reuses it small.
Expression named_step(const Poster& poster, const Expression& value, const Domain& domain) {
    Problem& problem = poster.problem;
    Expression step = problem.add_variable(
        problem.unused_name("_step" + std::to_string(problem.variable_count())), domain);
    poster.intake.add({step == value, poster.label, poster.place});
    return step;
}

Expression lex_formula(const Expression& lex) {
    const Expressions& left = lex[0].operands();
    const Expressions& right = lex[1].operands();
    check_item_count(WideValue{left.size()} * left.size() / 2);
    Expressions ways;
    Expressions same;
    for (std::size_t at = 0; at < left.size(); ++at) {
        ways.push_back(all_of(same) && left[at] < right[at]);
        same.push_back(left[at] == right[at]);
    }
    if (lex.is(Operator::lex_less_equal))
        ways.push_back(all_of(same));
    return any_of(std::move(ways));
}

/// The load is at its highest when some task starts.
Expression cumulative_formula(const Expression& tasks) {
    const Expressions& starts = tasks[0].operands();
    check_item_count(WideValue{starts.size()} * starts.size());
    Expressions tests{tasks[3] >= 0};
    for (const Expression& time : starts) {
        Expressions loads;
        for (std::size_t task = 0; task < starts.size(); ++task)
            loads.push_back(tasks[2][task] *
                            (starts[task] <= time && time < starts[task] + tasks[1][task]));
        tests.push_back(sum(std::move(loads)) <= tasks[3]);
    }
    return all_of(std::move(tests));
}

Expression regular_formula(const Poster& poster, const Expression& regular) {
    const Relation& transitions = *regular.relation();
    check_item_count(WideValue{transitions.size()} * regular[0].operands().size());
    std::map<Value, Expression> is_reached{{regular[1].constant(), 1}};
    for (const Expression& letter : regular[0].operands()) {
        std::map<Value, Expressions> ways;
        for (std::size_t row = 0; row < transitions.size(); ++row)
            if (const auto from = is_reached.find(transitions.at(row, 0)); from != is_reached.end())
                ways[transitions.at(row, 2)].push_back(from->second &&
                                                       letter == transitions.at(row, 1));
        is_reached.clear();
        for (auto& [state, own] : ways)
            is_reached.emplace(state, named_step(poster, any_of(std::move(own)), {0, 1}));
    }
    Expressions ends;
    for (const Expression& state : regular[2].operands())
        if (const auto last = is_reached.find(state.constant()); last != is_reached.end())
            ends.push_back(last->second);
    return any_of(std::move(ends));
}

/// A walk from the last node that moves must not come back before it has met all that do.
Expression circuit_formula(const Poster& poster, const Expressions& successors) {
    const Value count = std::ssize(successors);
    check_item_count(WideValue{count} * count);
    const Domain nodes = Domain::range(0, count - 1);
    Expressions tests{all_different(successors)};
    Expressions moves;
    Expressions movers;
    Expressions next;
    for (Value node = 0; node < count; ++node) {
        tests.push_back(is_position(successors[node], 0, count));
        next.push_back(if_then_else(tests.back(), successors[node], node));
        moves.push_back(successors[node] != node);
        movers.push_back(node * moves.back());
    }
    const Expression length = named_step(poster, sum(moves), Domain::range(0, count));
    const Expression start = named_step(poster, {Operator::maximum, movers}, nodes);
    tests.push_back(length >= 2);
    Expression at = start;
    for (Value steps = 1; steps < count; ++steps) {
        at = named_step(poster, element(at, next), nodes);
        tests.push_back(length <= steps || at != start);
    }
    return all_of(std::move(tests));
}

} // namespace

Expression as_formula(const Poster& poster, const Expression& constraint) {
    switch (constraint.kind()) {
    case Operator::lex_less:
    case Operator::lex_less_equal:
        return lex_formula(constraint);
    case Operator::cumulative:
        return cumulative_formula(constraint);
    case Operator::regular:
        return regular_formula(poster, constraint);
    case Operator::circuit:
        return circuit_formula(poster, constraint.operands());
    default:
        return constraint;
    }
}

} // namespace nogood
