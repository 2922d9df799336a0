#include "tms/translate/diagram.hpp"

#include "flatten/grid.hpp"
#include "tms/translate/connectives.hpp"

#include <algorithm>

namespace nogood::tms {

Diagram::Diagram(const Vocabulary& vocabulary, std::vector<VariableId> scope, Assignment& values)
    : vocabulary_(&vocabulary), scope_(std::move(scope)), values_(&values) {
    for (const VariableId variable : scope_) {
        levels_.emplace(variable, levels_.size());
        cells_left_ += 8 * static_cast<std::int64_t>(vocabulary.value_count(variable));
    }
}

std::optional<Diagram> Diagram::of(const Vocabulary& vocabulary, const Expression& formula,
                                   Assignment& values) {
    std::vector<VariableId> scope = scope_of(formula);
    if (scope.size() > most_variables)
        return std::nullopt;
    Diagram diagram(vocabulary, std::move(scope), values);
    diagram.root_ = diagram.build(formula);
    if (!diagram.spend(0))
        return std::nullopt;
    return diagram;
}

bool Diagram::spend(std::size_t cells) {
    cells_left_ -= static_cast<std::int64_t>(cells);
    return cells_left_ >= 0;
}

Diagram::Node Diagram::make(std::size_t level, std::vector<Node> children) {
    if (children.empty())
        return falsity;
    if (std::ranges::count(children, children[0]) == std::ssize(children))
        return children[0];
    children.push_back(level);
    const auto [entry, is_new] = made_.try_emplace(std::move(children), nodes_.size());
    if (is_new) {
        nodes_.push_back({level, children_.size()});
        children_.insert(children_.end(), entry->first.begin(), entry->first.end() - 1);
    }
    return entry->second;
}

/// For `logical_and`, `logical_or` and `logical_xor`.
Diagram::Node Diagram::combine(Operator kind, Node a, Node b) {
    if (a > b)
        std::swap(a, b);
    if (a == b)
        return kind == Operator::logical_xor ? falsity : a;
    if (a == falsity)
        return kind == Operator::logical_and ? falsity : b;
    if (a == truth && kind != Operator::logical_xor)
        return kind == Operator::logical_and ? b : truth;
    const std::array<Node, 3> key{static_cast<Node>(kind), a, b};
    if (const auto known = combined_.find(key); known != combined_.end())
        return known->second;
    const std::size_t level = std::min(nodes_[a].level, nodes_[b].level);
    const std::size_t count = vocabulary_->value_count(scope_[level]);
    if (!spend(count))
        return falsity;
    std::vector<Node> children(count);
    for (std::size_t rank = 0; rank < count; ++rank)
        children[rank] = combine(kind, child(a, level, rank), child(b, level, rank));
    return combined_[key] = make(level, std::move(children));
}

Diagram::Node Diagram::enumerate(const Expression& formula, std::span<const std::size_t> levels) {
    Grid grid(vocabulary_->problem(), *values_);
    for (const std::size_t level : levels)
        grid.add(scope_[level], vocabulary_->values(scope_[level]));
    const Grid::Column holds = grid.truths(formula);
    auto next = holds.begin();
    const auto node_below = [&](const auto& self, std::size_t depth) -> Node {
        if (depth == levels.size())
            return *next++ != 0 ? truth : falsity;
        std::vector<Node> children(vocabulary_->value_count(scope_[levels[depth]]));
        std::ranges::generate(children, [&] { return self(self, depth + 1); });
        return make(levels[depth], std::move(children));
    };
    return node_below(node_below, 0);
}

Diagram::Node Diagram::build_condition(const Expression& formula) {
    std::vector<std::size_t> levels;
    for (const VariableId variable : scope_of(formula))
        levels.push_back(levels_[variable]);
    std::ranges::sort(levels);
    double combinations = 1;
    for (const std::size_t level : levels)
        combinations *= std::max<double>(1, vocabulary_->value_count(scope_[level]));
    if (levels.size() > 1 && combinations > (levels.size() == 2 ? most_pairs : most_combinations))
        cells_left_ = -1;
    return spend(0) && spend(static_cast<std::size_t>(combinations)) ? enumerate(formula, levels)
                                                                     : falsity;
}

Diagram::Node Diagram::build(const Expression& formula) {
    if (!is_connective(formula.kind()))
        return build_condition(formula);
    std::vector<Node> parts;
    for (const Expression& operand : formula.operands())
        parts.push_back(build(operand));
    Operator kind = formula.kind();
    if (kind == Operator::implies) {
        parts[0] = combine(Operator::logical_xor, parts[0], truth);
        kind = Operator::logical_or;
    } else if (kind == Operator::logical_not || kind == Operator::equivalent) {
        parts.push_back(truth);
        kind = Operator::logical_xor;
    }
    if (parts.empty())
        return kind == Operator::logical_and ? truth : falsity;
    // Pairing neighbours keeps a long list from being walked once for each of its items.
    for (std::size_t step = 1; step < parts.size(); step *= 2)
        for (std::size_t first = 0; first + step < parts.size(); first += 2 * step)
            parts[first] = combine(kind, parts[first], parts[first + step]);
    return parts[0];
}

} // namespace nogood::tms
