#pragma once

// The clauses of each primitive that a plan holds, each beside an estimate of their literals.

#include "cnf/variables.hpp"

namespace nogood::cnf {

/// What the clauses are written with.
struct Target {
    const Plan& plan;
    Gates& gates;
    Variables& variables;
};

void encode(const Target& target, const flat::Primitive& primitive);
double size_of(const Plan& plan, const flat::Primitive& primitive);

/// `terms relation constant`, wherever `guard` is true. A variable may occur more than once.
struct GuardedSum {
    std::vector<flat::Term> terms;
    Operator relation = Operator::less_equal;
    WideValue constant = 0;
    int guard = always;
};

// sums.cpp chooses among the following.
void encode_sum(const Target& target, const GuardedSum& sum);
double sum_size(const Plan& plan, const GuardedSum& sum);

// unary_sums.cpp and binary_sums.cpp take `less_equal` and `equal`.
void encode_unary_sum(const Target& target, const GuardedSum& sum);
double unary_sum_clauses(const Plan& plan, const GuardedSum& sum);
void encode_binary_sum(const Target& target, const GuardedSum& sum);
double binary_sum_clauses(const Plan& plan, const GuardedSum& sum);
void encode_product(const Target& target, const flat::Function& product);
double product_size(const Plan& plan, const flat::Function& product);

// tables.cpp, and diagrams.cpp for allowed rows of any length.
void encode_table(const Target& target, const flat::Table& table);
double table_size(const Plan& plan, const flat::Table& table);
void encode_diagram(const Target& target, const flat::Table& table);
/// The literal of each cell of a table: `always` for a star, `never` outside the domain.
class CellLiterals {
public:
    CellLiterals(const Target& target, const flat::Table& table);
    int operator()(std::size_t row, int column);
    /// Whether each cell is within its domain; asking makes no literal.
    bool is_possible(std::size_t row) const;

private:
    const Target& target_;
    const flat::Table& table_;
    std::vector<Literals> by_code_;
};

} // namespace nogood::cnf
