#pragma once

#include "assuming_solver.hpp"
#include "explain/deletion.hpp"

namespace nogood::tms {

/// Model rotation, as in `explain/model_rotation.hpp`, on the formulas themselves. From values that
/// break just one group, it moves a variable to mend that group. If just one other breaks, every
/// core needs that one too.
class FormulaRotation {
public:
    /// `groups` has the number among the `statuses` of each of the solver's. All must outlive it.
    FormulaRotation(const AssumingSolver& solver, const std::vector<int>& groups,
                    std::vector<sat::GroupStatus>& statuses);

    /// Starts from a solution of all but some undecided groups, and marks groups as needed.
    void rotate(Assignment values);

private:
    /// A constraint that always holds counts as a group of its own, with a negative number.
    struct Part {
        Expression formula;
        int group;
        std::vector<VariableId> scope;
    };
    struct Move {
        VariableId variable;
        Value value;
    };
    /// Some broken parts of one group, the moves still to try, and how to undo the one made.
    struct Visit {
        std::vector<int> broken;
        std::vector<Move> moves;
        std::optional<Move> undo;
    };

    void add(const Expression& formula, int group);
    bool is_broken(int part);
    std::vector<Move> moves_for(const Part& part) const;
    std::vector<int> broken_after(const Visit& visit, VariableId moved);
    void enter(std::vector<int> broken, std::optional<Move> undo);

    const Problem& problem_;
    std::vector<sat::GroupStatus>& statuses_;
    std::vector<Part> parts_;
    std::vector<std::vector<int>> parts_on_;
    std::int64_t size_ = 0;

    Assignment values_;
    std::vector<Visit> path_;
    std::vector<bool> is_visited_;
    std::int64_t credit_ = 0;
};

} // namespace nogood::tms
