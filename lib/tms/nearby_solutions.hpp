#pragma once

#include "trial_solution.hpp"

#include <functional>
#include <map>

namespace nogood::tms {

/// Finds solutions that differ from the oracle's model in a few variables: it moves one, and then
/// others to mend the constraints that broke. It may miss a solution, but what it finds is one.
class NearbySolutions {
public:
    using LiteralTest = std::function<bool(Literal)>;
    using ChangeVisitor = std::function<void(Literal)>;

    enum class Manner {
        alone,   ///< no other variable moves
        mending, ///< others may, and each value is tried from the same solution
        walking, ///< each from the last one found, so that the others need only small steps
    };

    /// Both must outlive it, and the theory may not grow.
    NearbySolutions(const Theory& theory, sat::Oracle& oracle);

    /// Call when the oracle has a new model.
    void reset() { trial_.reset(); }
    /// Whether the variable is in a long sum, and in no other constraint that is slow to evaluate.
    bool is_summand(VariableId variable) const;
    /// Looks for a solution with each value of the variable whose literal is wanted, within what
    /// the oracle's network holds. Visits the literals that differ between the solutions.
    void sweep(VariableId variable, Manner manner, const LiteralTest& is_wanted,
               const ChangeVisitor& visit);

private:
    using Formula = TrialSolution::Formula;
    using Rank = TrialSolution::Rank;

    /// Where in a long sum to look for a term that makes up for a move, and how far to look.
    struct Cursor {
        std::size_t term = 0;
        std::size_t credit = 0;
    };

    bool reach(VariableId variable, Rank rank, bool may_mend);
    bool mend(const Formula& constraint);
    bool mend_by_term(const Formula& constraint, std::size_t sum);
    bool mend_by_any(const Formula& constraint, const std::vector<VariableId>& variables);
    bool mend_by_value(const Formula& constraint, VariableId variable, Rank rank);
    bool mend_by_crossing(const Formula& constraint, const Expression& part, VariableId variable);
    std::optional<Rank> find_crossing(const Formula& constraint, const Expression& comparison,
                                      VariableId variable, Rank direction);
    bool mend_by_row(const Formula& table);
    std::span<const std::uint32_t> rows_with(const Relation& relation, int column, Value value);

    const Vocabulary& vocabulary_;
    TrialSolution trial_;
    std::vector<Cursor> cursors_;
    std::map<std::pair<const Relation*, int>, std::vector<std::uint32_t>> rows_by_column_;
};

} // namespace nogood::tms
