#include "colouring/colouring_attempt.hpp"

namespace nogood::colouring {
namespace {

Colouring restricted_to(const Colouring& colouring, const Vertices& vertices) {
    Colouring part(vertices.size(), uncoloured);
    for (std::size_t index = 0; index < vertices.size() && !colouring.empty(); ++index)
        part[index] = colouring[vertices[index]];
    return part;
}

void put_commonest_first(Colouring& colouring, int colours) {
    std::vector<int> uses(colours);
    for (const int colour : colouring)
        ++uses[colour];
    std::vector<int> order = remaining_vertices(colours, {});
    std::ranges::stable_sort(order, std::greater{}, [&](int colour) { return uses[colour]; });
    std::vector<int> rank(colours);
    for (int place = 0; place < colours; ++place)
        rank[order[place]] = place;
    for (int& colour : colouring)
        colour = rank[colour];
}

} // namespace

ColouringAttempt::ColouringAttempt(const Adjacency& graph, int colours, const Colouring& hint,
                                   std::uint64_t seed, Statistics& statistics)
    : graph_(graph), colours_(colours),
      last_(colourable_last(graph, std::vector(graph.size(), colours),
                            [](int, int) { return true; })),
      core_vertices_(remaining_vertices(graph.size(), last_)),
      core_(induced_subgraph(graph, core_vertices_)),
      tabu_(core_, colours, restricted_to(hint, core_vertices_), seed, statistics) {
    if (colours <= ExactColouring::max_colours)
        exact_.emplace(core_, colours, statistics);
}

Engine::Step ColouringAttempt::advance(std::int64_t tabu_work, std::int64_t exact_work) {
    if (tabu_.advance(exact_ ? tabu_work : tabu_work + exact_work)) {
        core_colouring_ = tabu_.colouring();
        return Engine::Step::solution;
    }
    const Engine::Step step = exact_ ? exact_->advance(exact_work) : Engine::Step::paused;
    if (step == Engine::Step::solution)
        core_colouring_ = exact_->colouring();
    return step;
}

Colouring ColouringAttempt::colouring() const {
    Colouring colouring(graph_.size(), uncoloured);
    for (std::size_t index = 0; index < core_vertices_.size(); ++index)
        colouring[core_vertices_[index]] = core_colouring_[index];
    std::vector<int> barred_for(colours_, -1);
    for (auto vertex = last_.rbegin(); vertex != last_.rend(); ++vertex) {
        for (const int neighbour : graph_[*vertex])
            if (colouring[neighbour] != uncoloured)
                barred_for[colouring[neighbour]] = *vertex;
        int colour = 0;
        while (barred_for[colour] == *vertex)
            ++colour;
        colouring[*vertex] = colour;
    }
    put_commonest_first(colouring, colours_);
    return colouring;
}

} // namespace nogood::colouring
