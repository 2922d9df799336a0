#include "explain/totalizer.hpp"

#include <algorithm>

namespace nogood::sat {

Totalizer::Totalizer(ClauseSet& clauses, std::span<const Literal> inputs) : clauses_(clauses) {
    build(inputs);
}

void Totalizer::build(std::span<const Literal> inputs) {
    const std::size_t node = nodes_.size();
    nodes_.push_back({.size = inputs.size()});
    if (inputs.size() <= 1) {
        nodes_[node].outputs.assign(inputs.begin(), inputs.end());
        return;
    }
    build(inputs.first(inputs.size() / 2));
    nodes_[node].right = nodes_.size();
    build(inputs.subspan(inputs.size() / 2));
}

Literal Totalizer::output(std::size_t node, std::size_t count) const {
    if (count == 0)
        return !contradiction;
    return count > nodes_[node].size ? contradiction : nodes_[node].outputs[count - 1];
}

void Totalizer::extend(std::size_t node, std::size_t count) {
    count = std::min(count, nodes_[node].size);
    Literals& outputs = nodes_[node].outputs;
    if (outputs.size() >= count)
        return;
    const std::size_t left = node + 1;
    const std::size_t right = nodes_[node].right;
    extend(left, count);
    extend(right, count);
    while (outputs.size() < count) {
        const Literal reached = outputs.emplace_back(clauses_.new_atom());
        const std::size_t total = outputs.size();
        for (std::size_t part = 0; part <= std::min(total, nodes_[left].size); ++part) {
            const Literal rest = output(right, total - part);
            clauses_.add({!output(left, part), !rest, reached});
            if (part < total && total - part <= nodes_[right].size + 1)
                clauses_.add({output(left, part + 1), rest, !reached});
        }
    }
}

Literal Totalizer::at_least(std::size_t count) {
    extend(0, count);
    return output(0, count);
}

Literals Totalizer::bisection() {
    extend(0, 1);
    Literals result;
    for (std::size_t node = 0; node < nodes_.size(); ++node)
        result.push_back(output(node, 1));
    return result;
}

} // namespace nogood::sat
