#include "count/min_fill.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <queue>
#include <tuple>

namespace nogood::count {
namespace {

class MinFill {
public:
    explicit MinFill(const CliqueGraph& graph)
        : graph_(graph), vertices_(graph.bits.size()),
          steps_left_(20'000'000 + 100 * std::int64_t(graph.cliques.item_count())) {
        for (int clique = 0; clique < graph.cliques.size(); ++clique)
            connect_all(graph.cliques[clique]);
        for (int v = 0; v < std::ssize(vertices_); ++v)
            touch(v);
    }

    Decomposition run() {
        while (steps_left_ > 0 && order_.size() < vertices_.size()) {
            for (const int v : std::exchange(touched_, {})) {
                vertices_[v].is_touched = false;
                queue_.push(priority_of(v));
            }
            const Priority next = queue_.top();
            queue_.pop();
            if (const int v = -std::get<3>(next); is_left(v) && next == priority_of(v))
                eliminate(v);
        }
        bag_the_rest();
        return {lay_out_tree(), cost_};
    }

private:
    /// Whether it has to wait, the edges it adds, a tie-break, and the vertex negated.
    using Priority = std::tuple<bool, std::int64_t, double, int>;

    struct Vertex {
        /// Ascending. Until it is eliminated itself, some may have been.
        std::vector<int> neighbours;
        std::int64_t degree = 0;
        std::int64_t edges_among_neighbours = 0;
        double neighbour_bits = 0;
        int height = 0;
        int position = -1; // in the order
        bool is_touched = false;
    };

    bool is_left(int v) const { return vertices_[v].position < 0; }
    bool are_adjacent(int v, int w) const {
        return std::ranges::binary_search(vertices_[v].neighbours, w);
    }

    void touch(int v) {
        if (!std::exchange(vertices_[v].is_touched, true))
            touched_.push_back(v);
    }

    /// The links of a chain go lowest first, which halves it again and again. A search that ate it
    /// from one end would take quadratic time.
    Priority priority_of(int v) const {
        constexpr double few_bits = 12;
        const Vertex& vertex = vertices_[v];
        if (vertex.degree <= 2 && vertex.neighbour_bits + graph_.bits[v] <= few_bits)
            return {!graph_.is_early[v], -1, vertex.height, -v};
        return {!graph_.is_early[v],
                vertex.degree * (vertex.degree - 1) / 2 - vertex.edges_among_neighbours,
                vertex.neighbour_bits, -v};
    }

    void connect(int v, int w) {
        if (vertices_[v].neighbours.size() > vertices_[w].neighbours.size())
            std::swap(v, w);
        --steps_left_;
        if (are_adjacent(v, w))
            return;
        steps_left_ -= std::ssize(vertices_[v].neighbours);
        for (const int common : vertices_[v].neighbours) {
            if (steps_left_ > 0 && is_left(common) && are_adjacent(w, common)) {
                for (const int corner : {v, w, common})
                    ++vertices_[corner].edges_among_neighbours;
                touch(common);
            }
        }
        for (const auto& [from, to] : {std::pair(v, w), std::pair(w, v)}) {
            Vertex& vertex = vertices_[from];
            vertex.neighbours.insert(std::ranges::upper_bound(vertex.neighbours, to), to);
            ++vertex.degree;
            vertex.neighbour_bits += graph_.bits[to];
        }
    }

    void connect_all(std::span<const int> clique) {
        for (std::size_t place = 0; place < clique.size(); ++place)
            for (const int earlier : clique.first(place))
                connect(earlier, clique[place]);
    }

    void place(int v) {
        vertices_[v].position = static_cast<int>(order_.size());
        order_.push_back(v);
    }

    void eliminate(int v) {
        Vertex& vertex = vertices_[v];
        std::erase_if(vertex.neighbours, [&](int w) { return !is_left(w); });
        if (vertex.edges_among_neighbours < vertex.degree * (vertex.degree - 1) / 2)
            connect_all(vertex.neighbours);
        cost_ += std::exp2(vertex.neighbour_bits + graph_.bits[v]);
        place(v);
        for (const int w : vertex.neighbours) {
            Vertex& neighbour = vertices_[w];
            --neighbour.degree;
            neighbour.edges_among_neighbours -= vertex.degree - 1;
            neighbour.neighbour_bits -= graph_.bits[v];
            neighbour.height = std::max(neighbour.height, vertex.height + 1);
            touch(w);
        }
    }

    /// They form a path in the tree, with the highest degree on top.
    void bag_the_rest() {
        std::vector<int> rest;
        double bits = 0;
        for (int v = 0; v < std::ssize(vertices_); ++v) {
            if (is_left(v)) {
                rest.push_back(v);
                bits += graph_.bits[v];
            }
        }
        std::ranges::stable_sort(rest, {}, [&](int v) { return vertices_[v].degree; });
        cost_ += std::exp2(bits);
        for (std::size_t index = 0; index < rest.size(); ++index) {
            place(rest[index]);
            vertices_[rest[index]].neighbours.clear();
            if (index > 0)
                vertices_[rest[index - 1]].neighbours = {rest[index]};
        }
    }

    std::vector<Decomposition::Place> lay_out_tree() const {
        std::vector<Decomposition::Place> places(order_.size());
        for (const int v : order_) {
            if (const auto& above = vertices_[v].neighbours; !above.empty()) {
                places[v].parent =
                    std::ranges::min(above, {}, [&](int w) { return vertices_[w].position; });
                places[places[v].parent].size += places[v].size;
            }
        }
        // Each subtree is filled from its end. So the largest child goes last, when nothing else
        // depends on what is above it.
        std::vector<int> largest_first = order_;
        std::ranges::stable_sort(largest_first, std::greater(),
                                 [&](int v) { return places[v].size; });
        std::vector<int> ends(order_.size());
        int end_of_roots = static_cast<int>(order_.size());
        for (const int v : largest_first) {
            Decomposition::Place& place = places[v];
            int& end = place.parent < 0 ? end_of_roots : ends[place.parent];
            ends[v] = end;
            place.position = end -= place.size;
            const bool shares_bag =
                place.parent >= 0 && 2 * place.size >= places[place.parent].size &&
                vertices_[v].neighbours.size() > vertices_[place.parent].neighbours.size();
            place.bag = shares_bag ? places[place.parent].bag : place.position;
        }
        return places;
    }

    const CliqueGraph& graph_;
    std::vector<Vertex> vertices_;
    std::int64_t steps_left_;
    std::vector<int> touched_;
    std::priority_queue<Priority, std::vector<Priority>, std::greater<>> queue_;
    std::vector<int> order_;
    double cost_ = 0;
};

} // namespace

Decomposition decompose(const CliqueGraph& graph) {
    return MinFill(graph).run();
}

} // namespace nogood::count
