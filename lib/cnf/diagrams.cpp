// Allowed rows as a decision diagram with a literal for each node and edge, on which unit
// propagation is arc consistency (Abío, Gange, Mayer-Eichberger and Stuckey, "On CNF encodings of
// decision diagrams"). Parallel edges share a literal, and so does a path without branches.

#include "cnf/primitives.hpp"
#include "support/random.hpp"
#include "support/sort_unique.hpp"

#include <algorithm>

namespace nogood::cnf {
namespace {

/// A node's edges, sorted: the child in the high half of each, the cell's literal in the low half.
using DiagramNode = std::vector<std::uint64_t>;
using DiagramLayer = std::vector<DiagramNode>;

std::size_t child_of(std::uint64_t edge) {
    return edge >> 32;
}

int label_of(std::uint64_t edge) {
    return static_cast<int>(static_cast<std::uint32_t>(edge));
}

/// Makes the trie of the rows from its leaves up, merging equal nodes. Empty without a row.
std::vector<DiagramLayer> build_diagram(const Target& target, const flat::Table& table) {
    const Relation& relation = *table.relation;
    const int arity = static_cast<int>(table.scope.size());
    CellLiterals cell(target, table);
    const auto shared_prefix = [&](std::size_t a, std::size_t b) {
        int column = 0;
        while (column < arity && relation.code(a, column) == relation.code(b, column))
            ++column;
        return column;
    };
    struct Branch {
        std::uint32_t row;
        int shared = 0; ///< columns in common with the branch before
        std::uint64_t node = 0;
    };
    std::vector<Branch> branches;
    for (std::uint32_t row = 0; row < relation.size(); ++row)
        if (cell.is_possible(row))
            branches.push_back({row});
    std::ranges::sort(branches, [&](const Branch& a, const Branch& b) {
        const int column = shared_prefix(a.row, b.row);
        return column < arity && relation.code(a.row, column) < relation.code(b.row, column);
    });
    for (std::size_t at = 1; at < branches.size(); ++at)
        branches[at].shared = shared_prefix(branches[at - 1].row, branches[at].row);

    std::vector<DiagramLayer> layers(branches.empty() ? 0 : arity);
    for (int column = static_cast<int>(layers.size()) - 1; column >= 0; --column) {
        std::unordered_map<DiagramNode, std::uint64_t, SequenceHash> numbers;
        std::vector<Branch> parents;
        for (std::size_t at = 0; at < branches.size();) {
            parents.push_back(branches[at]);
            DiagramNode node;
            do
                node.push_back(branches[at].node << 32 |
                               static_cast<std::uint32_t>(cell(branches[at].row, column)));
            while (++at < branches.size() && branches[at].shared >= column);
            sort_unique(node);
            const auto [entry, is_new] = numbers.try_emplace(node, numbers.size());
            if (is_new)
                layers[column].push_back(std::move(node));
            parents.back().node = entry->second;
        }
        branches = std::move(parents);
    }
    return layers;
}

class LayerWriter {
public:
    /// Without stars a solution takes one path, so the values also decide the edges.
    LayerWriter(const Target& target, bool is_deterministic, std::size_t child_count)
        : target_(target), gates_(target.gates), is_deterministic_(is_deterministic),
          entering_(child_count) {}

    void write_node(const DiagramNode& node, int literal) {
        Literals leaving{-literal};
        for (std::size_t at = 0; at < node.size();) {
            const std::size_t child = child_of(node[at]);
            Literals labels;
            for (; at < node.size() && child_of(node[at]) == child; ++at)
                labels.push_back(label_of(node[at]));
            const bool is_only = labels.size() == node.size();
            const int edge = is_only ? literal : new_edge(literal, labels);
            leaving.push_back(edge);
            entering_[child].push_back(edge);
            for (const int label : labels)
                supports_[label].push_back(edge);
            if (edge != labels.front()) {
                labels.push_back(-edge);
                gates_.add(labels);
            }
        }
        if (leaving.size() > 2)
            gates_.add(leaving);
    }

    void write_supports(VariableId variable) {
        if (target_.plan.is_wide(variable))
            return;
        const Literals starred =
            target_.plan.count(variable) == 1 ? Literals{always} : supports_[always];
        const int any_starred = gates_.any_of(starred);
        for (const int value : target_.variables.direct(variable)) {
            Literals& clause = supports_[value];
            if (clause != Literals{value}) {
                clause.insert(clause.end(), {-value, any_starred});
                gates_.add(clause);
            }
        }
    }

    Literals child_literals() const {
        Literals literals;
        for (const Literals& edges : entering_)
            literals.push_back(gates_.any_of(edges));
        return literals;
    }

private:
    int new_edge(int from, const Literals& labels) {
        if (is_deterministic_ && from == always && labels.size() == 1)
            return labels.front();
        const int edge = -gates_.fresh();
        gates_.add({-edge, from});
        if (is_deterministic_ && labels.size() == 1)
            gates_.add({-from, -labels.front(), edge});
        return edge;
    }

    const Target& target_;
    Gates& gates_;
    bool is_deterministic_;
    std::vector<Literals> entering_;
    std::unordered_map<int, Literals> supports_;
};

} // namespace

void encode_diagram(const Target& target, const flat::Table& table) {
    if (table.scope.empty() && table.relation->size() > 0)
        return;
    const std::vector<DiagramLayer> layers = build_diagram(target, table);
    if (layers.empty())
        return target.gates.add({});
    Literals nodes{always};
    for (std::size_t column = 0; column < layers.size(); ++column) {
        const bool is_last = column + 1 == layers.size();
        LayerWriter writer(target, !table.relation->has_stars(),
                           is_last ? 1 : layers[column + 1].size());
        for (std::size_t node = 0; node < nodes.size(); ++node)
            writer.write_node(layers[column][node], nodes[node]);
        writer.write_supports(table.scope[column]);
        if (!is_last)
            nodes = writer.child_literals();
        if (nodes.size() == 1)
            nodes = {always}; // every path passes through it
    }
}

} // namespace nogood::cnf
