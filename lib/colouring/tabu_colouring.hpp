#pragma once

#include "model/statistics.hpp"
#include "support/adjacency.hpp"
#include "support/random.hpp"

namespace nogood::colouring {

/// TabuCol (Hertz and de Werra, "Using tabu search techniques for graph coloring"): recolours a
/// clashing vertex in the best way that does not undo a recent move.
class TabuColouring {
public:
    /// Vertices that have no usable colour in `start` are coloured greedily. The graph
    /// must outlive the search.
    TabuColouring(const Adjacency& graph, int colours, const Colouring& start, std::uint64_t seed,
                  Statistics& statistics);

    /// True once no edge clashes.
    bool advance(std::int64_t work);
    const Colouring& colouring() const { return colouring_; }

private:
    struct Move {
        int vertex = uncoloured;
        int colour = 0;
    };

    std::size_t cell(int vertex, int colour) const {
        return static_cast<std::size_t>(vertex) * colours_ + colour;
    }
    Move choose_move();
    void recolour(int vertex, int colour);
    void update_clashing(int vertex);

    const Adjacency& graph_;
    int colours_;
    Random random_;
    Statistics::Counter& moves_counter_;
    Colouring colouring_;
    /// By vertex and colour.
    std::vector<int> neighbours_with_;
    std::vector<std::int64_t> tabu_until_;
    /// The vertices that share a colour with a neighbour, and the place of each in that list.
    Vertices clashing_;
    std::vector<int> place_;
    std::vector<Move> best_moves_;
    std::int64_t clashes_ = 0;
    std::int64_t fewest_clashes_ = 0;
    std::int64_t moves_ = 0;
    std::int64_t effort_ = 0;
};

} // namespace nogood::colouring
