#pragma once

#include "model/expression.hpp"
#include "support/graph.hpp"
#include "support/random.hpp"

namespace nogood {

/// A random spanning tree, and each other edge with probability `density`: the model of Freuder and
/// Wallace, "Generalizing inconsistency learning for constraint satisfaction".
Graph random_connected_graph(int vertex_count, double density, Random& random);

/// `count` different numbers below `total`, ascending.
std::vector<std::uint64_t> random_subset(std::uint64_t total, std::uint64_t count, Random& random);

/// The numbers below `total` that are not in the ascending `subset`.
std::vector<std::uint64_t> complement_of(const std::vector<std::uint64_t>& subset,
                                         std::uint64_t total);

/// `arity` different variables among the first `variable_count`, in order.
std::vector<Expression> random_scope(int variable_count, int arity, Random& random);

/// Throws `Error` unless there are enough variables for `random_scope`.
void require_arity(int variable_count, int arity);

} // namespace nogood
