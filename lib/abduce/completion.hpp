#pragma once

#include "abduce/closure.hpp"
#include "sat/clause_set.hpp"

#include <functional>

namespace nogood::abduce {

constexpr sat::Literal literal_of(int node) {
    return sat::Literal::of(node + 1);
}
constexpr int node_of(sat::Literal literal) {
    return static_cast<int>(literal.atom()) - 1;
}

/// The graph as clauses, with the goal true; the contradiction is left for the caller to deny.
///
/// From the goal down, a true gate needs its inputs. That is all that Matsuo and Ishizuka have.
/// From the hypotheses up to the nogoods, inputs also force their gates, so no side effect is
/// overlooked.
sat::ClauseSet completion_of(const AndOrGraph& graph);

/// Puts the hypotheses of a model of the completion in `assumed`, and their consequences in
/// `closure`. Returns whether they reach the goal, for on a cycle nodes can still prove each other
/// from nothing. If not, adds clauses that the model violates and every closure satisfies (Lin and
/// Zhao, "ASSAT: computing answer sets of a logic program by SAT solvers").
bool check_model(const AndOrGraph& graph, const std::function<bool(int node)>& is_true,
                 Hypotheses& assumed, Closure& closure, sat::ClauseSet& clauses);

} // namespace nogood::abduce
