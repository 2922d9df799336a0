#include "count/ladders.hpp"

#include <algorithm>

namespace nogood::counting {

std::vector<int> cut_into_ladder(std::size_t clause, const Decomposition& tree, Subject& subject) {
    constexpr int min_subtree = 3;
    flat::Problem& problem = subject.problem;
    std::vector<flat::Literal> literals =
        std::get<flat::Clause>(problem.constraints[clause]).literals;
    const auto position_of = [&](const flat::Literal& one) { return tree[one.variable].position; };
    std::ranges::stable_sort(literals, {}, position_of);

    std::vector<int> subtrees;
    flat::Clause piece{{literals.front()}};
    for (const flat::Literal& next : std::span(literals).subspan(1)) {
        int ended = -1; // the largest subtree that ends before the next literal
        for (int v = piece.literals.back().variable;
             v >= 0 && tree[v].position + tree[v].size <= position_of(next); v = tree[v].parent)
            ended = v;
        if (ended >= 0 && tree[ended].size >= min_subtree) {
            subtrees.push_back(ended);
            const flat::Literal some = subject.add_flag(Interest::counted);
            for (const flat::Literal& literal : piece.literals)
                problem.constraints.emplace_back(flat::Clause{{!literal, some}});
            piece.literals.push_back(!some);
            problem.constraints.emplace_back(std::exchange(piece, {{some}}));
        }
        piece.literals.push_back(next);
    }
    problem.constraints[clause] = std::move(piece);
    return subtrees;
}

} // namespace nogood::counting
