#include "support/cliques.hpp"

#include "support/bits.hpp"

#include <array>
#include <cstdint>

namespace nogood {
namespace {

/// Branch and bound with a greedy colouring as the bound, on bit sets (San Segundo,
/// Rodríguez-Losada and Jiménez, "An exact bit-parallel algorithm for the maximum clique problem").
class CliqueSearch {
public:
    static constexpr std::size_t max_vertices = 1024;

    CliqueSearch(const Adjacency& graph, Vertices vertices)
        : vertices_(std::move(vertices)), words_(words_for(vertices_.size())),
          rows_(vertices_.size()),
          budget_(std::min<std::int64_t>(200 * graph.item_count(), 20'000'000)) {
        std::vector<int> position(graph.size(), -1);
        for (int index = 0; index < std::ssize(vertices_); ++index)
            position[vertices_[index]] = index;
        for (int index = 0; index < std::ssize(vertices_); ++index)
            for (const int neighbour : graph[vertices_[index]])
                if (position[neighbour] >= 0)
                    flip(rows_[index], position[neighbour]);
    }

    void improve(Vertices& best) {
        Set all{};
        for (int index = 0; index < std::ssize(vertices_); ++index)
            flip(all, index);
        expand(all, best);
    }

private:
    using Set = std::array<Word, words_for(max_vertices)>;

    static void flip(Set& set, int index) { set[index / word_bits] ^= bit(index); }

    void expand(Set candidates, Vertices& best) {
        const auto coloured = colour(candidates);
        if (coloured.empty() && current_.size() > best.size())
            best = current_;
        for (auto next = coloured.rbegin(); next != coloured.rend(); ++next) {
            const auto [index, colours] = *next;
            if (current_.size() + colours <= best.size())
                return;
            Set inner{};
            for (std::size_t word = 0; word < words_; ++word)
                inner[word] = candidates[word] & rows_[index][word];
            current_.push_back(vertices_[index]);
            expand(inner, best);
            current_.pop_back();
            flip(candidates, index);
            if (budget_ < 0)
                return;
        }
    }

    /// Each candidate with its colour, from 1, in the order of the colours.
    std::vector<std::pair<int, int>> colour(Set uncoloured) {
        std::vector<std::pair<int, int>> coloured;
        for (int colour = 1; uncoloured != Set{}; ++colour) {
            Set free = uncoloured;
            for (std::size_t word = 0; word < words_; ++word)
                while (free[word] != 0) {
                    const int index = static_cast<int>(word_bits * word) + lowest_bit(free[word]);
                    flip(free, index);
                    flip(uncoloured, index);
                    for (std::size_t rest = word; rest < words_; ++rest)
                        free[rest] &= ~rows_[index][rest];
                    coloured.emplace_back(index, colour);
                }
        }
        budget_ -= static_cast<std::int64_t>(coloured.size() * (words_ + 2));
        return coloured;
    }

    Vertices vertices_;
    std::size_t words_;
    std::vector<Set> rows_;
    Vertices current_;
    std::int64_t budget_;
};

Vertices by_falling_degree(const Adjacency& graph, Vertices vertices) {
    std::ranges::stable_sort(vertices, std::greater{},
                             [&](int vertex) { return degree(graph, vertex); });
    return vertices;
}

/// The vertex, then its neighbours, busiest first.
Vertices neighbourhood(const Adjacency& graph, int vertex) {
    Vertices around = by_falling_degree(graph, {graph[vertex].begin(), graph[vertex].end()});
    around.insert(around.begin(), vertex);
    return around;
}

std::int64_t linear_budget(const Adjacency& graph) {
    return 10'000 + 10 * static_cast<std::int64_t>(graph.item_count());
}

std::pair<std::size_t, std::size_t> merit_of(const Adjacency& graph, const Vertices& clique) {
    std::size_t edges = 0;
    for (const int vertex : clique)
        edges += graph[vertex].size();
    return {clique.size(), edges};
}

/// Which edges lie in a clique that has been chosen.
class EdgeCover {
public:
    explicit EdgeCover(const Adjacency& graph) : graph_(graph), is_covered_(graph.item_count()) {}

    bool has(int from, int to) const { return is_covered_[position(from, to)]; }

    bool is_mostly_new(const Vertices& clique) const {
        std::size_t known = 0;
        for (const int from : clique)
            known +=
                std::ranges::count_if(clique, [&](int to) { return to != from && has(from, to); });
        return 2 * known <= clique.size() * (clique.size() - 1);
    }

    void add(const Vertices& clique) {
        for (const int from : clique)
            for (const int to : clique)
                if (to != from)
                    is_covered_[position(from, to)] = true;
    }

private:
    std::size_t position(int from, int to) const {
        return &*std::ranges::lower_bound(graph_[from], to) - graph_[0].data();
    }

    const Adjacency& graph_;
    std::vector<bool> is_covered_;
};

} // namespace

Vertices greedy_clique(const Adjacency& graph, std::span<const int> candidates) {
    Vertices clique;
    for (const int candidate : candidates)
        if (std::all_of(clique.rbegin(), clique.rend(),
                        [&](int member) { return are_adjacent(graph, member, candidate); }))
            clique.push_back(candidate);
    return clique;
}

Vertices large_clique(const Adjacency& graph) {
    Vertices order = smallest_last_order(graph);
    Vertices best;
    std::int64_t budget = linear_budget(graph);
    for (const int vertex : order) {
        if (budget < 0 || degree(graph, vertex) + 1 < std::ssize(best))
            continue;
        Vertices clique = greedy_clique(graph, neighbourhood(graph, vertex));
        budget -= degree(graph, vertex) * std::ssize(clique);
        if (merit_of(graph, clique) > merit_of(graph, best))
            best = std::move(clique);
    }
    order.resize(std::min(order.size(), CliqueSearch::max_vertices));
    CliqueSearch(graph, std::move(order)).improve(best);
    return best;
}

std::vector<Vertices> covering_cliques(const Adjacency& graph,
                                       const std::function<bool(const Vertices&)>& is_wanted) {
    std::vector<Vertices> cliques;
    EdgeCover cover(graph);
    std::int64_t budget = linear_budget(graph);
    const auto offer = [&](Vertices clique) {
        budget -= std::ssize(clique) * std::ssize(clique);
        if (!is_wanted(clique) || !cover.is_mostly_new(clique))
            return;
        cover.add(clique);
        cliques.push_back(std::move(clique));
    };
    offer(large_clique(graph));
    // One clique a vertex, through its edges that are still uncovered.
    for (const int vertex : by_falling_degree(graph, remaining_vertices(graph.size(), {}))) {
        if (budget < 0)
            break;
        Vertices around = neighbourhood(graph, vertex);
        const auto covered = std::stable_partition(
            around.begin() + 1, around.end(), [&](int other) { return !cover.has(vertex, other); });
        if (covered != around.begin() + 1)
            offer(greedy_clique(graph, around));
    }
    return cliques;
}

} // namespace nogood
