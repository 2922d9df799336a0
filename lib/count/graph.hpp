#pragma once

#include "model/domain.hpp"
#include "support/index_lists.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <map>

namespace nogood::count {

using Natural = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

/// Nodes are numbered so that each comes after its children.
using Node = int;

/// The values that some variables are confined to.
using Restriction = std::map<VariableId, Domain>;

/// The logarithm of a sum, from those of its terms.
double log_of_sum(double left, double right);

/// A set of solutions as a decision graph, or smooth d-DNNF: Darwiche and Marquis, "A knowledge
/// compilation map". The children of a product have no variable in common. The two children of a
/// sum have the same variables, and no solution in common.
class Graph {
public:
    enum class Kind : std::uint8_t { constant, leaf, product, sum };
    /// The variable takes any of these values.
    struct Leaf {
        VariableId variable = 0;
        Domain values;

        Domain values_within(const Restriction& restriction) const;
    };

    /// The constants 0 and 1. No other node is without a solution.
    static constexpr Node none = 0;
    static constexpr Node unit = 1;

    Graph();

    /// So many solutions, whose values are not recorded.
    Node add_constant(Natural count);
    Node add_leaf(VariableId variable, const Domain& values);
    Node add_product(std::span<const Node> factors);
    Node add_sum(Node left, Node right);

    int size() const { return static_cast<int>(nodes_.size()); }
    Kind kind(Node node) const { return nodes_[node].kind; }
    std::span<const Node> children(Node node) const { return children_[node]; }
    const Leaf& leaf(Node node) const { return leaves_[nodes_[node].place]; }
    const Natural& constant(Node node) const { return constants_[nodes_[node].place]; }
    /// The natural logarithm of its number of solutions, roughly.
    double log_count(Node node) const { return nodes_[node].log_count; }
    /// About what it takes, together with a number for each node.
    std::size_t bytes() const { return bytes_; }

    /// Only the nodes that this one leads to. It becomes the root.
    Graph below(Node top) const;
    Node root() const { return root_; }

private:
    struct Header {
        Kind kind;
        int place; // among the leaves or the constants
        float log_count;
    };

    Node add(Kind kind, std::size_t place, double log_count, std::span<const Node> children = {});

    std::vector<Header> nodes_;
    IndexLists children_;
    std::vector<Leaf> leaves_;
    std::vector<Natural> constants_;
    std::map<std::pair<VariableId, Domain>, Node> leaf_nodes_;
    std::size_t bytes_ = 0;
    Node root_ = none;
};

} // namespace nogood::count
