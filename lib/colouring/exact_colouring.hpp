#pragma once

#include "flat/engine.hpp"
#include "support/adjacency.hpp"

namespace nogood::colouring {

/// Backtracking in the manner of Brélaz, "New methods to color the vertices of a graph". The
/// colours that no vertex has yet are interchangeable, so only one of them is ever tried.
class ExactColouring {
public:
    static constexpr int max_colours = 64;

    /// The graph must outlive the search.
    ExactColouring(const Adjacency& graph, int colours, Statistics& statistics);

    Engine::Step advance(std::int64_t work);
    const Colouring& colouring() const { return colouring_; }

private:
    using Colours = std::uint64_t;

    struct Choice {
        int vertex = 0;
        Colours untried = 0;
        Colours used = 0;
        std::size_t trail_size = 0;
        int open_count = 0;
    };
    struct Change {
        int vertex = 0;
        int old_size = 0;
        Colours old_domain = 0;
    };

    int choose_vertex();
    std::int64_t impact_of(int vertex) const;
    void branch_on(int vertex);
    bool assign(int vertex, Colours colour);
    void close(int vertex);
    void undo_to(const Choice& choice);

    const Adjacency& graph_;
    int colours_;
    Statistics::Counter& fails_counter_;
    /// Both are 0 for a vertex that has its colour.
    std::vector<Colours> domain_;
    std::vector<int> size_;
    Colouring colouring_;
    /// The first `open_count_` have no colour yet; `place_` is the inverse.
    Vertices open_;
    std::vector<int> place_;
    int open_count_;
    Colours used_ = 0;
    std::vector<Choice> choices_;
    std::vector<Change> trail_;
    std::size_t trail_size_ = 0;
    Vertices forced_;
    std::vector<std::int64_t> weight_of_size_;
    Vertices first_clique_;
    bool is_consistent_ = true;
    std::int64_t effort_ = 0;
};

} // namespace nogood::colouring
