#include "generate/sampling.hpp"

#include "generate/size_limit.hpp"
#include "model/error.hpp"
#include "support/sort_unique.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace nogood {
namespace {

/// The number of failed trials before a success. Skipping them makes a sparse graph cost only its
/// edges. It takes no logarithm, whose last bit differs between platforms.
class GapSampler {
public:
    explicit GapSampler(double success) {
        double failure = 1 - success;
        for (double& run : runs_) {
            run = failure;
            failure *= failure;
        }
    }

    std::int64_t draw(Random& random) const {
        const double threshold = random.fraction();
        std::int64_t gap = 0;
        double chance = 1;
        for (int bit = std::ssize(runs_) - 1; bit >= 0; --bit)
            if (chance * runs_[bit] > threshold) {
                chance *= runs_[bit];
                gap += std::int64_t{1} << bit;
            }
        return gap;
    }

private:
    std::array<double, 50> runs_{}; // the chance of 2^index failures in a row
};

std::vector<Graph::Edge> random_spanning_tree(int vertex_count, Random& random) {
    std::vector<int> order(vertex_count);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::vector<Graph::Edge> edges;
    for (int joined = 1; joined < vertex_count; ++joined)
        edges.emplace_back(std::minmax(order[joined], order[random.below(joined)]));
    return edges;
}

} // namespace

Graph random_connected_graph(int vertex_count, double density, Random& random) {
    const double tree_edges = vertex_count - 1.0;
    require_size(vertex_count, "variables");
    require_size(tree_edges + density * tree_edges * (vertex_count - 2.0) / 2, "constraints");
    Graph graph{vertex_count, random_spanning_tree(vertex_count, random)};
    const GapSampler gaps(density);
    std::int64_t low = gaps.draw(random);
    for (int high = 1; high < vertex_count; low -= high++)
        for (; low < high; low += 1 + gaps.draw(random))
            graph.edges.emplace_back(low, high);
    sort_unique(graph.edges);
    return graph;
}

std::vector<std::uint64_t> random_subset(std::uint64_t total, std::uint64_t count, Random& random) {
    if (count > total - count)
        return complement_of(random_subset(total, total - count, random), total);
    std::vector<std::uint64_t> subset;
    while (subset.size() < count) {
        const auto sorted = std::ssize(subset);
        while (subset.size() < count)
            subset.push_back(random.below(total));
        std::sort(subset.begin() + sorted, subset.end());
        std::inplace_merge(subset.begin(), subset.begin() + sorted, subset.end());
        subset.erase(std::unique(subset.begin(), subset.end()), subset.end());
    }
    return subset;
}

std::vector<std::uint64_t> complement_of(const std::vector<std::uint64_t>& subset,
                                         std::uint64_t total) {
    std::vector<std::uint64_t> others;
    auto next = subset.begin();
    for (std::uint64_t number = 0; number < total; ++number)
        if (next != subset.end() && *next == number)
            ++next;
        else
            others.push_back(number);
    return others;
}

std::vector<Expression> random_scope(int variable_count, int arity, Random& random) {
    std::vector<Expression> scope;
    for (const std::uint64_t variable : random_subset(variable_count, arity, random))
        scope.push_back(Expression::of_variable(static_cast<VariableId>(variable)));
    return scope;
}

void require_arity(int variable_count, int arity) {
    if (arity < 1 || arity > variable_count)
        throw Error(fmt::format("the arity must be from 1 to the number of variables, {}, not {}",
                                variable_count, arity));
}

} // namespace nogood
