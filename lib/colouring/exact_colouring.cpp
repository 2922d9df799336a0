#include "colouring/exact_colouring.hpp"

#include "support/bits.hpp"
#include "support/cliques.hpp"

#include <bit>

namespace nogood::colouring {

ExactColouring::ExactColouring(const Adjacency& graph, int colours, Statistics& statistics)
    : graph_(graph), colours_(colours), fails_counter_(statistics["dead-ends"]),
      domain_(graph.size(), ~Colours{0} >> (max_colours - colours)), size_(graph.size(), colours),
      colouring_(graph.size(), uncoloured), open_(remaining_vertices(graph.size(), {})),
      place_(open_), open_count_(graph.size()),
      trail_(static_cast<std::size_t>(graph.size()) * (colours + 1) + 1), forced_(graph.size() + 1),
      weight_of_size_(colours + 1), first_clique_(large_clique(graph)) {
    for (int size = 1; size <= colours; ++size)
        weight_of_size_[size] = (1 << 30) / (size * size * size);
    std::ranges::reverse(first_clique_);
}

/// The colours that the vertex could take from its neighbours (Sewell, "An improved algorithm for
/// exact graph coloring"), weighted toward neighbours that have few.
NOGOOD_INLINE std::int64_t ExactColouring::impact_of(int vertex) const {
    std::int64_t impact = 0;
    for (const int neighbour : graph_[vertex])
        impact +=
            weight_of_size_[size_[neighbour]] * count_bits(domain_[vertex] & domain_[neighbour]);
    return impact;
}

/// A large clique first, then a vertex with the fewest colours left.
NOGOOD_HOT int ExactColouring::choose_vertex() {
    for (; !first_clique_.empty(); first_clique_.pop_back())
        if (size_[first_clique_.back()] > 0)
            return first_clique_.back();
    const std::span open = std::span(open_).first(open_count_);
    int least = colours_;
    for (const int vertex : open)
        least = std::min(least, size_[vertex]);
    effort_ -= open_count_;
    int best = open.front();
    std::int64_t best_impact = -1;
    for (const int vertex : open) {
        if (size_[vertex] > least)
            continue;
        effort_ -= degree(graph_, vertex);
        const std::int64_t impact = impact_of(vertex);
        if (impact > best_impact) {
            best_impact = impact;
            best = vertex;
        }
    }
    return best;
}

Engine::Step ExactColouring::advance(std::int64_t work) {
    constexpr std::int64_t effort_per_unit = 400;
    std::uint64_t fails = 0;
    Engine::Step step = Engine::Step::paused;
    for (effort_ += work * effort_per_unit; effort_ > 0;) {
        if (is_consistent_ && open_count_ == 0) {
            step = Engine::Step::solution;
            break;
        }
        if (is_consistent_)
            branch_on(choose_vertex());
        while (!choices_.empty() && choices_.back().untried == 0)
            choices_.pop_back();
        if (choices_.empty()) {
            step = Engine::Step::exhausted;
            break;
        }
        Choice& choice = choices_.back();
        undo_to(choice);
        const Colours colour = choice.untried & -choice.untried;
        choice.untried ^= colour;
        is_consistent_ = assign(choice.vertex, colour);
        fails += is_consistent_ ? 0 : 1;
    }
    fails_counter_ += fails;
    return step;
}

void ExactColouring::branch_on(int vertex) {
    // With every colour still open, nothing coloured touches what is left: that is a new problem.
    if (size_[vertex] == colours_) {
        choices_.clear();
        used_ = 0;
    }
    const Colours unused = domain_[vertex] & ~used_;
    choices_.push_back(
        {vertex, (domain_[vertex] & used_) | (unused & -unused), used_, trail_size_, open_count_});
}

bool ExactColouring::assign(int vertex, Colours colour) {
    trail_[trail_size_++] = {vertex, size_[vertex], domain_[vertex]};
    domain_[vertex] = colour;
    size_[vertex] = 1;
    forced_[0] = vertex;
    for (std::size_t next = 0, count = 1; next < count; ++next) {
        const int current = forced_[next];
        const Colours taken = domain_[current];
        close(current);
        effort_ -= 10 + 2 * degree(graph_, current);
        for (const int neighbour : graph_[current]) {
            if ((domain_[neighbour] & taken) == 0)
                continue;
            if (size_[neighbour] == 1)
                return false;
            trail_[trail_size_++] = {neighbour, size_[neighbour], domain_[neighbour]};
            domain_[neighbour] ^= taken;
            if (--size_[neighbour] == 1)
                forced_[count++] = neighbour;
        }
    }
    return true;
}

void ExactColouring::close(int vertex) {
    trail_[trail_size_++] = {vertex, 1, domain_[vertex]};
    colouring_[vertex] = std::countr_zero(domain_[vertex]);
    used_ |= std::exchange(domain_[vertex], 0);
    size_[vertex] = 0;
    const int last = open_[--open_count_];
    std::swap(open_[place_[vertex]], open_[open_count_]);
    std::swap(place_[vertex], place_[last]);
}

void ExactColouring::undo_to(const Choice& choice) {
    while (trail_size_ > choice.trail_size) {
        const Change& change = trail_[--trail_size_];
        domain_[change.vertex] = change.old_domain;
        size_[change.vertex] = change.old_size;
    }
    used_ = choice.used;
    open_count_ = choice.open_count;
}

} // namespace nogood::colouring
