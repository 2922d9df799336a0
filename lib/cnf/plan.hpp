#pragma once

// What is decided before any clause is written: the decompositions, and what is unary or binary.

#include "cnf/clause_encoder.hpp"

#include <deque>

namespace nogood::cnf {

struct Plan {
    /// Throws `TooLarge` if the decompositions alone pass the size limit.
    Plan(const flat::Problem& problem, const EncoderOptions& chosen);
    Plan(const Plan&) = delete;
    Plan& operator=(const Plan&) = delete;

    EncoderOptions options;
    /// The problem's variables, some narrowed, and then those of the decompositions.
    std::vector<Domain> domains;
    /// No cumulative, disjunctive, circuit or test is left, and of the functions only products and
    /// extremes.
    std::vector<const flat::Primitive*> constraints;
    /// Whether some constraint tests the variable's values one by one.
    std::vector<bool> by_value;
    /// For a variable that only arithmetic uses, and for the clauses of one sum.
    std::uint64_t max_ordered_values = 0;
    double max_sum_clauses = 0;
    /// An estimate, in literals.
    double size = 0;

    double count(VariableId variable) const { return static_cast<double>(counts_[variable]); }
    /// A wide variable has only bits.
    bool is_wide(VariableId variable) const;
    bool any_wide(std::span<const VariableId> scope) const;

    VariableId add_variable(Domain domain);
    void add(flat::Primitive primitive);

private:
    void mark_tested_values();
    double estimate() const;

    std::deque<flat::Primitive> added_;
    std::vector<std::uint64_t> counts_;
};

/// Adds the primitive to `plan.constraints`, or simpler ones in its place.
void decompose(Plan& plan, const flat::Primitive& primitive);
void decompose_function(Plan& plan, const flat::Function& function);
void decompose_cumulative(Plan& plan, const flat::Cumulative& tasks);
void decompose_circuit(Plan& plan, const flat::Circuit& circuit);
/// Its decomposition adds at least so many.
double least_primitives_of(const Plan& plan, const flat::Cumulative& tasks);
double least_primitives_of(const Plan& plan, const flat::Circuit& circuit);

/// Keeps one half of `flag <-> comparison` where the clauses need no more.
void drop_unused_directions(Plan& plan, const flat::Problem& problem);

/// Throws `TooLarge` if `size` literals pass the limit.
void check_size(const EncoderOptions& options, double size);

inline flat::Literal is_set(VariableId flag) {
    return {flag, Operator::equal, 1};
}

/// `a - b relation constant`.
inline flat::Linear difference(VariableId a, VariableId b, Operator relation, Value constant,
                               std::optional<flat::Literal> condition = {}) {
    return {{{1, a}, {-1, b}}, relation, constant, condition};
}

} // namespace nogood::cnf
