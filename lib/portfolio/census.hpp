#pragma once

#include "count/counts.hpp"
#include "search/solve.hpp"

#include <cmath>

namespace nogood {

using AssignmentVisitor = std::function<void(const Assignment&)>;

/// All the solutions of a problem in one graph, from which a pass counts, weighs or draws them.
class Census {
public:
    /// The problem is a `countable_problem`. The graph records the shown variables, but may leave
    /// out one with many values that the others define, such as a total price, unless it is
    /// `needed`. Null past `most_work`, which is as an `Engine` counts it. Throws `TooLarge`.
    static std::unique_ptr<Census> take(Problem problem, const SolveOptions& options,
                                        std::vector<VariableId> needed = {},
                                        double most_work = HUGE_VAL);
    Census(Problem problem, count::Graph graph);

    const count::Graph& graph() const { return graph_; }
    /// Whether a restriction may name it.
    bool records(VariableId x) const;

    /// Visits solutions within the restriction that are drawn uniformly and independently, on what
    /// is shown. Returns false instead if there is none. Each draw is a unit of the `meter`'s work.
    bool sample(count::Restriction restriction, std::uint64_t count, Random& random,
                const AssignmentVisitor& visit, Statistics* meter = nullptr) const;

private:
    Problem problem_;
    count::Graph graph_;
    /// Ascending. Helpers of the flat problem may be among them.
    std::vector<VariableId> recorded_;
};

} // namespace nogood
