#include "colouring/tabu_colouring.hpp"

#include <climits>

namespace nogood::colouring {

TabuColouring::TabuColouring(const Adjacency& graph, int colours, const Colouring& start,
                             std::uint64_t seed, Statistics& statistics)
    : graph_(graph), colours_(colours), random_(seed), moves_counter_(statistics["tabu-moves"]),
      colouring_(graph.size(), uncoloured), neighbours_with_(cell(graph.size(), 0)),
      tabu_until_(cell(graph.size(), 0)), place_(graph.size(), -1) {
    for (int vertex = 0; vertex < graph.size(); ++vertex)
        if (start[vertex] != uncoloured && start[vertex] < colours)
            recolour(vertex, start[vertex]);
    for (const int vertex : smallest_last_order(graph))
        if (colouring_[vertex] == uncoloured) {
            const int* counts = &neighbours_with_[cell(vertex, 0)];
            recolour(vertex, static_cast<int>(std::min_element(counts, counts + colours) - counts));
        }
    fewest_clashes_ = clashes_;
}

bool TabuColouring::advance(std::int64_t work) {
    constexpr std::int64_t effort_per_unit = 500;
    const std::int64_t moves_before = moves_;
    for (effort_ += work * effort_per_unit; effort_ > 0 && clashes_ > 0; ++moves_) {
        effort_ -= 20 + std::ssize(clashing_) * (colours_ + 2);
        const auto [vertex, colour] = choose_move();
        if (vertex == uncoloured)
            continue;
        // The tenure of Galinier and Hao, with an occasional long one to leave a plateau.
        const bool is_long = moves_ % 1024 < 32;
        tabu_until_[cell(vertex, colouring_[vertex])] =
            moves_ + random_.between(1, is_long ? 200 : 10) + std::ssize(clashing_) * 3 / 5;
        recolour(vertex, colour);
        effort_ -= 2 * degree(graph_, vertex);
        fewest_clashes_ = std::min(fewest_clashes_, clashes_);
    }
    moves_counter_ += moves_ - moves_before;
    return clashes_ == 0;
}

TabuColouring::Move TabuColouring::choose_move() {
    best_moves_.clear();
    int best_change = INT_MAX;
    for (const int vertex : clashing_) {
        const int* counts = &neighbours_with_[cell(vertex, 0)];
        const int own = colouring_[vertex];
        for (int colour = 0; colour < colours_; ++colour) {
            const int change = counts[colour] - counts[own];
            if (change > best_change || colour == own ||
                (tabu_until_[cell(vertex, colour)] > moves_ &&
                 clashes_ + change >= fewest_clashes_))
                continue;
            if (change < std::exchange(best_change, change))
                best_moves_.clear();
            best_moves_.push_back({vertex, colour});
        }
    }
    return best_moves_.empty() ? Move{} : best_moves_[random_.below(best_moves_.size())];
}

void TabuColouring::recolour(int vertex, int colour) {
    const int old = std::exchange(colouring_[vertex], colour);
    clashes_ += neighbours_with_[cell(vertex, colour)];
    if (old != uncoloured)
        clashes_ -= neighbours_with_[cell(vertex, old)];
    for (const int neighbour : graph_[vertex]) {
        ++neighbours_with_[cell(neighbour, colour)];
        if (old != uncoloured)
            --neighbours_with_[cell(neighbour, old)];
        const int theirs = colouring_[neighbour];
        if (theirs == colour || (theirs == old && old != uncoloured))
            update_clashing(neighbour);
    }
    update_clashing(vertex);
}

void TabuColouring::update_clashing(int vertex) {
    const bool clashes = neighbours_with_[cell(vertex, colouring_[vertex])] > 0;
    if (clashes && place_[vertex] < 0) {
        place_[vertex] = static_cast<int>(clashing_.size());
        clashing_.push_back(vertex);
    } else if (!clashes && place_[vertex] >= 0) {
        place_[clashing_.back()] = place_[vertex];
        clashing_[place_[vertex]] = clashing_.back();
        clashing_.pop_back();
        place_[vertex] = -1;
    }
}

} // namespace nogood::colouring
