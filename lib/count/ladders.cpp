#include "count/ladders.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::count {

std::vector<int> cut_into_ladder(std::size_t clause, const Decomposition& tree, Subject& subject) {
    constexpr int min_subtree = 3;
    flat::Problem& problem = subject.problem;
    std::vector<flat::Literal> literals =
        std::get<flat::Clause>(problem.constraints[clause]).literals;
    const auto position_of = [&](const flat::Literal& one) { return tree[one.variable].position; };
    std::ranges::stable_sort(literals, {}, position_of);

    // A search takes quadratic time in the length of a piece, and also in their number.
    const auto long_piece = static_cast<std::size_t>(std::max(32.0, std::sqrt(literals.size())));
    std::vector<int> positions;
    flat::Clause piece{{literals.front()}};
    for (const flat::Literal& next : std::span(literals).subspan(1)) {
        int ended = -1; // the largest subtree that ends before the next literal
        for (int v = piece.literals.back().variable;
             v >= 0 && tree[v].position + tree[v].size <= position_of(next); v = tree[v].parent)
            ended = v;
        if (ended >= 0 &&
            (tree[ended].size >= min_subtree || piece.literals.size() >= long_piece)) {
            positions.push_back(tree[ended].size >= min_subtree ? tree[ended].position
                                                                : position_of(piece.literals[1]));
            const flat::Literal some = subject.add_flag(Interest::counted);
            for (const flat::Literal& literal : piece.literals)
                problem.constraints.emplace_back(flat::Clause{{!literal, some}});
            piece.literals.push_back(!some);
            problem.constraints.emplace_back(std::exchange(piece, {{some}}));
        }
        piece.literals.push_back(next);
    }
    problem.constraints[clause] = std::move(piece);
    return positions;
}

} // namespace nogood::count
