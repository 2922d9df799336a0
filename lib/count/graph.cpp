#include "count/graph.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace nogood::count {

double log_of_sum(double left, double right) {
    const auto [low, high] = std::minmax(left, right);
    return low == -HUGE_VAL ? high : high + std::log1p(std::exp(low - high));
}

Domain Graph::Leaf::values_within(const Restriction& restriction) const {
    const auto allowed = restriction.find(variable);
    return allowed == restriction.end() ? values : values.intersect(allowed->second);
}

Graph::Graph() : constants_{0, 1} {
    add(Kind::constant, 0, -HUGE_VAL);
    add(Kind::constant, 1, 0);
}

Node Graph::add(Kind kind, std::size_t place, double log_count, std::span<const Node> children) {
    constexpr std::size_t bytes_of_inner_node = 64;
    constexpr std::size_t bytes_of_leaf = 256;
    nodes_.push_back({kind, static_cast<int>(place), static_cast<float>(log_count)});
    children_.add(children);
    bytes_ += (kind == Kind::leaf ? bytes_of_leaf : bytes_of_inner_node) + children.size_bytes() +
              static_cast<std::size_t>(std::max(log_count, 0.0) / std::numbers::ln2 / 8);
    return size() - 1;
}

Node Graph::add_constant(Natural count) {
    if (count <= 1)
        return count == 0 ? none : unit;
    const double log_count = std::numbers::ln2 * msb(count);
    constants_.push_back(std::move(count));
    return add(Kind::constant, constants_.size() - 1, log_count);
}

Node Graph::add_leaf(VariableId variable, const Domain& values) {
    const auto [place, is_new] = leaf_nodes_.try_emplace({variable, values}, size());
    if (is_new) {
        leaves_.push_back({variable, values});
        add(Kind::leaf, leaves_.size() - 1, std::log(static_cast<double>(values.size())));
    }
    return place->second;
}

Node Graph::add_product(std::span<const Node> factors) {
    if (factors.size() <= 1)
        return factors.empty() ? unit : factors.front();
    double total = 0;
    for (const Node factor : factors)
        total += log_count(factor);
    return total == -HUGE_VAL ? none : add(Kind::product, 0, total, factors);
}

Node Graph::add_sum(Node left, Node right) {
    if (left == none || right == none)
        return left == none ? right : left;
    return add(Kind::sum, 0, log_of_sum(log_count(left), log_count(right)),
               std::array{left, right});
}

Graph Graph::below(Node top) const {
    const std::vector<bool> is_reached = reachable_from(children_, top);
    Graph result;
    std::vector<Node> renamed{none, unit};
    renamed.resize(size());
    std::vector<Node> new_children;
    for (Node node = unit + 1; node <= top; ++node) {
        if (!is_reached[node])
            continue;
        new_children.clear();
        for (const Node child : children(node))
            new_children.push_back(renamed[child]);
        renamed[node] = kind(node) == Kind::constant ? result.add_constant(constant(node))
                        : kind(node) == Kind::leaf
                            ? result.add_leaf(leaf(node).variable, leaf(node).values)
                            : result.add(kind(node), 0, log_count(node), new_children);
    }
    result.root_ = renamed[top];
    return result;
}

} // namespace nogood::count
