#pragma once

#include "count/graph.hpp"
#include "model/probability.hpp"

namespace nogood::count {

/// The total weight of each node's solutions within a restriction. They are kept as logarithms,
/// which no product of probabilities can underflow. The graph and the weights must outlive it.
class Masses {
public:
    Masses(const Graph& graph, const Weights& weights, Restriction restriction);

    /// The natural logarithm of the root's, which is minus infinity if no solution has any weight.
    double log_total() const { return logs_[graph_.root()]; }
    /// In bits, for each recorded variable that has several possible values. Some solution must
    /// have weight.
    std::map<VariableId, double> entropies() const;

private:
    /// A leaf's values that have weight, with what each of them weighs.
    std::vector<std::pair<Interval, double>> weighed_values(Node leaf) const;
    std::vector<double> flows() const;

    const Graph& graph_;
    const Weights& weights_;
    Restriction restriction_;
    std::vector<double> logs_;
};

} // namespace nogood::count
