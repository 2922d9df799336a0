#pragma once

#include "colouring/exact_colouring.hpp"
#include "colouring/tabu_colouring.hpp"

#include <memory>
#include <optional>

namespace nogood::colouring {

/// Decides whether so many colours are enough for a graph, which must outlive it.
class ColouringAttempt {
public:
    /// `hint` is empty, or a colouring with more colours.
    ColouringAttempt(const Adjacency& graph, int colours, const Colouring& hint, std::uint64_t seed,
                     Statistics& statistics);

    int colours() const { return colours_; }
    Engine::Step advance(std::int64_t tabu_work, std::int64_t exact_work);
    /// After a solution: it uses the lowest colours, the commonest first.
    Colouring colouring() const;

private:
    const Adjacency& graph_;
    int colours_;
    Vertices last_;
    Vertices core_vertices_;
    Adjacency core_;
    TabuColouring tabu_;
    /// Absent if there are too many colours for it.
    std::optional<ExactColouring> exact_;
    Colouring core_colouring_;
};

} // namespace nogood::colouring
