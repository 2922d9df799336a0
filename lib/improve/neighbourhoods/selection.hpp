#pragma once

#include "flat/problem.hpp"
#include "support/index_lists.hpp"
#include "support/random.hpp"

#include <array>

namespace nogood {

/// Picks the variables that a neighbourhood sets free. The problem must outlive it.
class Selection {
public:
    enum class Kind {
        random,
        graph,  ///< those that constraints link to one of them
        cost,   ///< the same, from a term of the objective that could be lower
        slices, ///< a few runs of consecutive ones, such as the rows of an array
        window, ///< those with neighbouring values, such as the tasks in a span of time
        values, ///< all those with some of the values, such as the items of a few bins
    };
    static constexpr std::array kinds{Kind::random, Kind::graph,  Kind::cost,
                                      Kind::slices, Kind::window, Kind::values};

    Selection(const flat::Problem& problem, Random& random);

    /// About `count` of the `pool`, as a flag for each variable of the problem.
    std::vector<bool> pick(Kind kind, std::vector<VariableId> pool, std::size_t count,
                           const Assignment& solution);

    /// In ticks, since it was last reset.
    std::size_t work = 0;

private:
    std::vector<VariableId> linked(std::span<const VariableId> pool, std::size_t count,
                                   const std::function<VariableId()>& draw_start);
    VariableId costly_term(const Assignment& solution);

    const flat::Problem& problem_;
    Random& random_;
    std::vector<flat::Term> cost_;
    IndexLists scopes_;
    IndexLists constraints_on_;
};

} // namespace nogood
