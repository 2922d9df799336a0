#include "flatten/shape.hpp"

#include "model/tuples.hpp"

#include <bit>

namespace nogood {
namespace {

struct ShapeWriter {
    const Problem& problem;
    std::span<const Domain> narrowed;
    ScopePositions positions;
    std::vector<Value> shape;

    void append_address(const void* address) {
        shape.push_back(std::bit_cast<std::intptr_t>(address));
    }

    void append_domain(const Domain& domain) {
        shape.push_back(std::ssize(domain.intervals()));
        for (const auto& [low, high] : domain.intervals())
            shape.insert(shape.end(), {low, high});
    }

    void append_leaf(const Expression& leaf) {
        const VariableId id = leaf.variable();
        const auto [entry, is_new] = positions.try_emplace(id, positions.size());
        shape.insert(shape.end(), {entry->second, leaf.column()});
        if (is_new) {
            append_domain(narrowed.empty() ? problem.variable(id).domain : narrowed[id]);
            append_address(problem.variable(id).rows.get());
        }
    }

    void append(const Expression& part) {
        shape.push_back(static_cast<Value>(part.kind()));
        if (part.is(Operator::constant))
            return shape.push_back(part.constant());
        if (part.is(Operator::variable) || part.is(Operator::column))
            return append_leaf(part);
        shape.push_back(std::ssize(part.operands()));
        if (part.is(Operator::member))
            append_domain(part.set());
        else if (part.is(Operator::predicate))
            append_address(&part.test());
        else
            append_address(part.relation().get());
        for (const Expression& operand : part.operands())
            append(operand);
    }
};

} // namespace

std::vector<Value> shape_of(const Problem& problem, const Expression& formula,
                            std::span<const Domain> narrowed) {
    ShapeWriter writer{problem, narrowed};
    writer.append(formula);
    return std::move(writer.shape);
}

} // namespace nogood
