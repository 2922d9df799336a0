#pragma once

// One maker for each propagator, with the consistency it reaches on variables that have bits.

#include "propagate/bit_matrix.hpp"
#include "propagate/propagator.hpp"

namespace nogood {

class TableMasks;

/// Arc consistency, for a pair of variables that are not both small.
PropagatorPointer make_binary_table(std::vector<VariableId> pair,
                                    std::shared_ptr<const BitMatrix> matrix);
/// Generalised arc consistency on allowed rows.
PropagatorPointer make_compact_table(const Store& store, std::vector<VariableId> scope,
                                     std::shared_ptr<const TableMasks> masks);
/// Generalised arc consistency on forbidden rows, which must be distinct and without stars.
PropagatorPointer make_forbidden_table(const Store& store, std::vector<VariableId> scope,
                                       std::shared_ptr<const TableMasks> masks);

/// Generalised arc consistency for an inequality; bounds for an equation.
PropagatorPointer make_linear(const Store& store, const flat::Linear& linear);
/// The same for an inequality that `fits_64_bits`, in constant time a change.
PropagatorPointer make_long_sum(const Store& store, const flat::Linear& linear);
bool fits_64_bits(const Store& store, const flat::Linear& linear);
/// Generalised arc consistency.
PropagatorPointer make_linear_not_equal(const Store& store, const flat::Linear& linear);
/// Generalised arc consistency on `left = right + offset`, where the condition holds.
PropagatorPointer make_equal(VariableId left, VariableId right, Value offset,
                             std::optional<flat::Literal> condition);

/// Generalised arc consistency, together with `Network::add_exclusion`. If `adaptive`, it skips
/// more and more runs while it prunes nothing. With over 1024 values it gives `make_hall_intervals`
/// instead.
PropagatorPointer make_all_different(const Store& store, const flat::AllDifferent& different,
                                     bool adaptive);
/// Prunes nothing, but now and then checks that the bounds leave room for distinct values.
PropagatorPointer make_hall_intervals(const flat::AllDifferent& different);
/// Generalised arc consistency for a small result and distinct variables; else bounds on it. Among
/// over 1024 choices, it heeds only some of the changes to the items.
PropagatorPointer make_element(const flat::Element& element);
/// Bounds.
PropagatorPointer make_extremum(const flat::Function& function);
PropagatorPointer make_arithmetic(const flat::Function& function);
/// Arc consistency, in time linear in the rows unless there is a further test.
PropagatorPointer make_key_equality(const Store& store, const flat::KeyEquality& keys);
/// Time-tabling.
PropagatorPointer make_cumulative(const flat::Cumulative& tasks);
/// These two take quadratic time, and only add to other propagators. If `adaptive`, they skip runs
/// while they prune nothing. The numbers of an overload check must be within
/// `Disjunctive::max_time`.
PropagatorPointer make_overload(const flat::Cumulative& tasks, bool adaptive);
PropagatorPointer make_edge_finding(const flat::Disjunctive& disjunctive, bool adaptive);
/// No cycle that leaves out a node which must be visited.
PropagatorPointer make_circuit(const flat::Circuit& circuit);
/// Forward checking.
PropagatorPointer make_test(const flat::Test& test);

} // namespace nogood
