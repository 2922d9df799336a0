#include "count/masses.hpp"

#include <cmath>

namespace nogood::count {
namespace {

/// A distribution as a sum of uniform ones: at each value, how the chance of a value changes, and
/// how many more of them cover it.
using Steps = std::map<WideValue, std::pair<long double, int>>;

/// Nothing if only one value is possible.
std::optional<double> entropy_of(const Steps& steps) {
    long double chance = 0;
    long double entropy = 0;
    int covering = 0;
    WideValue possible = 0;
    WideValue from = 0;
    for (const auto& [to, change] : steps) {
        possible += covering > 0 ? to - from : 0;
        if (chance > 0)
            entropy -= static_cast<long double>(to - from) * chance * std::log2(chance);
        covering += change.second;
        chance = covering > 0 ? chance + change.first : 0;
        from = to;
    }
    return possible > 1 ? std::optional(std::max(0.0, static_cast<double>(entropy))) : std::nullopt;
}

} // namespace

Masses::Masses(const Graph& graph, const Weights& weights, Restriction restriction)
    : graph_(graph), weights_(weights), restriction_(std::move(restriction)), logs_(graph.size()) {
    for (Node node = 0; node < graph.size(); ++node) {
        const std::span<const Node> children = graph.children(node);
        double& mass = logs_[node];
        switch (graph.kind(node)) {
        case Graph::Kind::constant:
            mass = std::log(graph.constant(node).convert_to<double>());
            break;
        case Graph::Kind::leaf:
            mass = -HUGE_VAL;
            for (const auto& [values, each] : weighed_values(node)) {
                const auto size = static_cast<double>(WideValue{values.high} - values.low + 1);
                mass = log_of_sum(mass, std::log(each * size));
            }
            break;
        case Graph::Kind::product:
            for (const Node factor : children)
                mass += logs_[factor];
            break;
        case Graph::Kind::sum:
            mass = log_of_sum(logs_[children[0]], logs_[children[1]]);
        }
    }
}

std::vector<std::pair<Interval, double>> Masses::weighed_values(Node leaf) const {
    const Domain values = graph_.leaf(leaf).values_within(restriction_);
    const auto weight = weights_.find(graph_.leaf(leaf).variable);
    std::vector<std::pair<Interval, double>> result;
    if (weight == weights_.end()) {
        for (const Interval& interval : values.intervals())
            result.emplace_back(interval, 1);
        return result;
    }
    for (const Value value : values)
        if (const double each = value == 0 ? weight->second.if_false : weight->second.if_true;
            each > 0)
            result.emplace_back(Interval{value, value}, each);
    return result;
}

/// For each node, the chance that a solution goes through it. It is 0 only if none does.
std::vector<double> Masses::flows() const {
    std::vector<double> flows(graph_.size());
    flows[graph_.root()] = 1;
    for (Node node = graph_.root(); node >= 0; --node) {
        if (flows[node] == 0)
            continue;
        for (const Node child : graph_.children(node)) {
            if (graph_.kind(node) == Graph::Kind::product)
                flows[child] += flows[node];
            else if (logs_[child] > -HUGE_VAL)
                flows[child] += std::max(flows[node] * std::exp(logs_[child] - logs_[node]),
                                         std::numeric_limits<double>::min());
        }
    }
    return flows;
}

std::map<VariableId, double> Masses::entropies() const {
    const std::vector<double> flow = flows();
    std::map<VariableId, Steps> distributions;
    for (Node node = 0; node < graph_.size(); ++node) {
        if (graph_.kind(node) != Graph::Kind::leaf || flow[node] == 0)
            continue;
        Steps& steps = distributions[graph_.leaf(node).variable];
        for (const auto& [values, each] : weighed_values(node)) {
            const long double chance = flow[node] * each / std::exp(logs_[node]);
            for (const auto& [at, sign] :
                 {std::pair(WideValue{values.low}, 1), std::pair(WideValue{values.high} + 1, -1)}) {
                steps[at].first += sign * chance;
                steps[at].second += sign;
            }
        }
    }
    std::map<VariableId, double> result;
    for (const auto& [x, steps] : distributions)
        if (const auto entropy = entropy_of(steps))
            result.emplace(x, *entropy);
    return result;
}

} // namespace nogood::count
