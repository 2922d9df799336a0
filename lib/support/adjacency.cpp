#include "support/adjacency.hpp"

#include <numeric>

namespace nogood {
namespace {

class Peeler {
public:
    Peeler(const Adjacency& graph, const std::vector<int>& choices)
        : graph_(graph), choices_(choices), degree_(graph.size()), is_removed_(graph.size()),
          budget_(100'000 + 20 * static_cast<std::int64_t>(graph.item_count())) {
        for (int vertex = 0; vertex < graph.size(); ++vertex)
            degree_[vertex] = degree(graph, vertex);
    }

    Vertices run(const std::function<bool(int, int)>& may_copy) {
        for (int vertex = 0; vertex < graph_.size(); ++vertex)
            if (!is_removed_[vertex] && degree_[vertex] < choices_[vertex])
                remove(vertex);
        for (bool changed = true; changed && budget_ > 0; budget_ -= graph_.size()) {
            changed = false;
            for (int vertex = 0; vertex < graph_.size() && budget_ > 0; ++vertex)
                if (!is_removed_[vertex] && choices_[vertex] > 0 && has_model(vertex, may_copy)) {
                    remove(vertex);
                    changed = true;
                }
        }
        return std::move(removed_);
    }

private:
    /// Also removes whatever that leaves with few enough neighbours.
    void remove(int vertex) {
        std::size_t next = removed_.size();
        is_removed_[vertex] = true;
        for (removed_.push_back(vertex); next < removed_.size(); ++next)
            for (const int neighbour : graph_[removed_[next]])
                if (--degree_[neighbour] < choices_[neighbour] && !is_removed_[neighbour]) {
                    is_removed_[neighbour] = true;
                    removed_.push_back(neighbour);
                }
    }

    bool has_model(int vertex, const std::function<bool(int, int)>& may_copy) {
        around_.clear();
        for (const int neighbour : graph_[vertex])
            if (!is_removed_[neighbour])
                around_.push_back(neighbour);
        budget_ -= degree(graph_, vertex);
        const int quietest = std::ranges::min(around_, {}, [&](int one) { return degree_[one]; });
        return std::ranges::any_of(graph_[quietest], [&](int model) {
            --budget_;
            const auto touches_model = [&](int neighbour) {
                --budget_;
                return are_adjacent(graph_, model, neighbour);
            };
            return model != vertex && !is_removed_[model] && degree_[model] >= degree_[vertex] &&
                   !are_adjacent(graph_, vertex, model) &&
                   std::ranges::all_of(around_, touches_model) && may_copy(vertex, model);
        });
    }

    const Adjacency& graph_;
    const std::vector<int>& choices_;
    std::vector<int> degree_;
    std::vector<bool> is_removed_;
    Vertices removed_;
    Vertices around_;
    /// Keeps the search for models linear in the size of the graph.
    std::int64_t budget_;
};

} // namespace

Adjacency union_of_cliques(const IndexLists& cliques, int vertex_count) {
    const IndexLists cliques_of = cliques.transposed(vertex_count);
    Adjacency unsorted;
    std::vector<int> last_listed_by(vertex_count, -1);
    for (int vertex = 0; vertex < vertex_count; ++vertex) {
        for (const int clique : cliques_of[vertex])
            for (const int other : cliques[clique])
                if (other != vertex && std::exchange(last_listed_by[other], vertex) != vertex)
                    unsorted.push(other);
        unsorted.close();
    }
    return unsorted.transposed(vertex_count);
}

Adjacency induced_subgraph(const Adjacency& graph, const Vertices& vertices) {
    std::vector<int> renumbered(graph.size(), -1);
    for (int number = 0; number < std::ssize(vertices); ++number)
        renumbered[vertices[number]] = number;
    Adjacency subgraph;
    for (const int vertex : vertices) {
        for (const int neighbour : graph[vertex])
            if (renumbered[neighbour] >= 0)
                subgraph.push(renumbered[neighbour]);
        subgraph.close();
    }
    return subgraph;
}

Vertices remaining_vertices(int vertex_count, const Vertices& removed) {
    Vertices vertices(vertex_count);
    std::iota(vertices.begin(), vertices.end(), 0);
    for (const int vertex : removed)
        vertices[vertex] = -1;
    std::erase(vertices, -1);
    return vertices;
}

Vertices smallest_last_order(const Adjacency& graph) {
    std::vector<int> degrees(graph.size());
    std::vector<Vertices> by_degree(1); // a vertex stays behind in the lists that it has left
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
        degrees[vertex] = degree(graph, vertex);
        by_degree.resize(std::max<std::size_t>(by_degree.size(), degrees[vertex] + 1));
        by_degree[degrees[vertex]].push_back(vertex);
    }
    Vertices order;
    for (int least = 0; std::ssize(order) < graph.size();) {
        if (by_degree[least].empty()) {
            ++least;
            continue;
        }
        const int vertex = by_degree[least].back();
        by_degree[least].pop_back();
        if (degrees[vertex] != least)
            continue;
        degrees[vertex] = -1;
        order.push_back(vertex);
        for (const int neighbour : graph[vertex])
            if (degrees[neighbour] > 0)
                by_degree[--degrees[neighbour]].push_back(neighbour);
        least = std::max(least - 1, 0);
    }
    std::ranges::reverse(order);
    return order;
}

Vertices colourable_last(const Adjacency& graph, const std::vector<int>& choices,
                         const std::function<bool(int, int)>& may_copy) {
    return Peeler(graph, choices).run(may_copy);
}

} // namespace nogood
