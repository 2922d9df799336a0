#pragma once

// Each XCSP3 constraint, said with the model's operators. The meanings are those of Boussemart,
// Lecoutre, Audemard and Piette, "XCSP3-core: a format for representing constraint
// satisfaction/optimization problems".

#include "formats/xcsp3/operands.hpp"

#include <map>

namespace nogood::xcsp3 {

struct Automaton {
    RelationPointer transitions;
    std::unordered_map<std::string_view, Value> states;

    Value state(std::string_view name) {
        return states.try_emplace(name, std::ssize(states)).first->second;
    }
};

/// What the constraints are read with, and where they go.
struct Context {
    const Document& document;
    Problem& problem;
    OperandReader read;
    /// Of the constraint at hand.
    Place place;
    std::string label;
    /// Equal tables are read once and share one relation. The keys start with the arity; a group
    /// finds its table by place, without comparing the text again.
    std::map<std::pair<std::size_t, std::string_view>, RelationPointer> tables_by_text;
    std::map<std::pair<std::size_t, std::size_t>, RelationPointer> tables_by_place;
    std::unordered_map<std::string_view, Automaton> automata;

    void post(Expression formula) { problem.add(Constraint{std::move(formula), label, place}); }
    /// For what follows from the rest and only helps propagation: dropped if the model refuses it.
    void post_implied(Expression formula);
};

/// Reads the contents of `<constraints>`.
void lower_constraints(Context& context, const Node& node);
void lower_objectives(Context& context, const Node& node);

// languages.cpp
void lower_extension(Context& context, const Node& node);
void lower_regular(Context& context, const Node& node);
void lower_mdd(Context& context, const Node& node);
void lower_precedence(Context& context, const Node& node);

// comparisons.cpp
void lower_all_different(Context& context, const Node& node);
void lower_all_equal(Context& context, const Node& node);
void lower_ordered(Context& context, const Node& node);
void lower_lex(Context& context, const Node& node);
void lower_instantiation(Context& context, const Node& node);

// counting.cpp
void lower_sum(Context& context, const Node& node);
void lower_count(Context& context, const Node& node);
void lower_n_values(Context& context, const Node& node);
void lower_cardinality(Context& context, const Node& node);
/// Each item times its coefficient.
Expressions weighted(Expressions items, const Expressions& coefficients);
/// For each value outside `except` that an item can take, the tests `item = value`; or nothing, if
/// comparing the items pair by pair takes far fewer tests.
std::optional<Matrix> tests_by_value(const Problem& problem, const Expressions& items,
                                     const Domain& except);
Expression distinct_count(const Problem& problem, const Expressions& items, const Domain& except);
/// The values of the `<except>` child, if there is one.
Domain excepted_values(Context& context, const Node& node);

// connections.cpp
void lower_extremum(Context& context, const Node& node);
void lower_element(Context& context, const Node& node);
void lower_channel(Context& context, const Node& node);
void lower_circuit(Context& context, const Node& node);
/// That `index` is one of `count` positions numbered from `start`.
Expression is_position(const Expression& index, Value start, std::size_t count);

// packing.cpp
void lower_no_overlap(Context& context, const Node& node);
void lower_cumulative(Context& context, const Node& node);
void lower_bin_packing(Context& context, const Node& node);
void lower_knapsack(Context& context, const Node& node);
void lower_flow(Context& context, const Node& node);

inline Expression list_of(Expressions items) {
    return {Operator::list, std::move(items)};
}

inline Matrix transposed(const Matrix& rows) {
    Matrix columns(rows.front().size());
    for (const Expressions& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            columns[column].push_back(row[column]);
    return columns;
}

/// Calls `visit(first, second)` for each two indices below `count`.
template <class Visitor>
void for_each_pair(std::size_t count, Visitor visit) {
    check_item_count(WideValue{count} * count / 2);
    for (std::size_t first = 0; first < count; ++first)
        for (std::size_t second = first + 1; second < count; ++second)
            visit(first, second);
}

} // namespace nogood::xcsp3
