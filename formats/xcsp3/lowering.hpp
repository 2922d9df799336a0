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
    /// Whether a transition has a condition, which stands for values of the word's variables.
    bool depends_on_word = false;

    Value state(std::string_view name) {
        return states.try_emplace(name, std::ssize(states)).first->second;
    }
};

/// What the constraints are read with, and where they go.
struct Context : Poster {
    const Document& document;
    OperandReader read;
    /// Equal tables are read once and share one relation. The keys start with the arity; a group
    /// finds its table by place, without comparing the text again.
    std::map<std::pair<std::size_t, std::string_view>, RelationPointer> tables_by_text;
    std::map<std::pair<std::size_t, std::size_t>, RelationPointer> tables_by_place;
    std::unordered_map<std::string_view, Automaton> automata;
};

/// Reads the contents of `<constraints>`.
void lower_constraints(Context& context, const Node& node);
/// What the note on `<objectives>` says of its unit.
int objective_places(const Node& node);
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
/// The values of the `<except>` child, if there is one.
Domain excepted_values(Context& context, const Node& node);

// connections.cpp
void lower_extremum(Context& context, const Node& node);
void lower_element(Context& context, const Node& node);
void lower_channel(Context& context, const Node& node);
void lower_circuit(Context& context, const Node& node);

// packing.cpp
void lower_no_overlap(Context& context, const Node& node);
void lower_cumulative(Context& context, const Node& node);
void lower_bin_packing(Context& context, const Node& node);
void lower_knapsack(Context& context, const Node& node);
void lower_flow(Context& context, const Node& node);

} // namespace nogood::xcsp3
