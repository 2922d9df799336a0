#include "linear/subtours.hpp"

#include "support/index_lists.hpp"

namespace nogood::linear {
namespace {

double value_of(const flat::Sum& sum, std::span<const double> values) {
    auto total = static_cast<double>(sum.constant);
    for (const auto [coefficient, column] : sum.terms)
        total += static_cast<double>(coefficient) * values[column];
    return total;
}

} // namespace

std::vector<flat::Linear> broken_subtour_rows(const Tour& tour, std::span<const double> values) {
    const int node_count = static_cast<int>(tour.arcs_from.size());
    const auto required_count = std::ranges::count(tour.is_required, true);
    std::vector<flat::Linear> rows;
    for (const double well_used : {0.01, 0.3, 0.55}) {
        IndexLists edges;
        for (const std::vector<Tour::Arc>& arcs : tour.arcs_from) {
            for (const Tour::Arc& arc : arcs)
                if (value_of(arc.is_taken, values) > well_used)
                    edges.push(arc.target);
            edges.close();
        }
        const std::vector<int> component_of = strong_components(edges);
        const IndexLists components = group_by(component_of, node_count);
        for (int component = 0; component < node_count; ++component) {
            const auto nodes = components[component];
            const auto required =
                std::ranges::count_if(nodes, [&](int node) { return tour.is_required[node]; });
            if (required == 0 || required == required_count || 2 * std::ssize(nodes) > node_count)
                continue;
            flat::Sum inside{{}, 1 - std::ssize(nodes)};
            for (const int node : nodes)
                for (const Tour::Arc& arc : tour.arcs_from[node])
                    if (component_of[arc.target] == component)
                        inside += arc.is_taken;
            if (value_of(inside, values) > 0.05)
                rows.push_back(row_of(inside, Operator::less_equal));
        }
        if (!rows.empty())
            break;
    }
    return rows;
}

} // namespace nogood::linear
