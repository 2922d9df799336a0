#pragma once

#include "model/problem.hpp"

#include <map>

namespace nogood::tms {

/// Adds constraints to a problem that hold only if a selector does, and that then propagate as
/// they would alone.
///
/// A table gains a column for the selector. `alldiff` and the global constraints stand on copies of
/// their operands. Without the selector, each copy is *parked* at a value of one known solution.
class Selection {
public:
    /// It must outlive the selection.
    explicit Selection(Problem& problem) : problem_(problem) {}

    Expression new_selector();
    void add_if(const Expression& selector, const Expression& formula);

private:
    Expression new_variable(Domain values);
    Expression parked(const Expression& selector, const Expression& operand, Value park);
    Expression parked_list(const Expression& selector, const Expression& list,
                           const std::function<Value(std::size_t)>& park);
    Value least(const Expression& operand) const;

    Expression selected_table(const Expression& selector, const Expression& table);
    Expression selected_permutation(const Expression& selector, const Expression& formula);
    Expression selected_lex(const Expression& selector, const Expression& lex);
    Expression selected_regular(const Expression& selector, const Expression& regular);
    Expression selected_cumulative(const Expression& selector, const Expression& tasks);

    Problem& problem_;
    std::map<std::pair<RelationPointer, Operator>, RelationPointer> widened_;
};

} // namespace nogood::tms
