#pragma once

#include "model/problem.hpp"

namespace nogood {

enum class Verdict { no, yes, maybe };

/// What an expression can evaluate to while its variables lie within some bounds. One that is
/// certainly undefined has `undefined_value` as both bounds.
struct Estimate {
    Interval bounds;
    bool may_be_undefined = false;

    bool is_undefined() const { return bounds.low == undefined_value; }
    bool is_fixed() const { return bounds.low == bounds.high && !may_be_undefined; }
    Verdict truth() const;

    friend bool operator==(const Estimate&, const Estimate&) = default;
};

/// Judges a formula by interval arithmetic while its variables are narrowed and widened. The
/// verdict is never `maybe` once all are fixed. A change costs only the paths from that variable
/// to the root, and constant time in a sum, conjunction or disjunction of any length.
class PartialCheck {
public:
    /// The problem must outlive it, and no domain of the scope may be empty.
    PartialCheck(const Problem& problem, const Expression& formula);

    const std::vector<VariableId>& scope() const { return scope_; }
    /// `position` is in the scope, and the bounds lie within the declared domain.
    void set(std::size_t position, Interval bounds);
    const Estimate& estimate() const { return nodes_.front().estimate; }
    Verdict verdict() const { return estimate().truth(); }
    /// The work done so far, in elementary steps.
    std::uint64_t steps() const { return steps_; }

private:
    struct Node {
        Expression expression;
        int parent = -1;
        int first_child = 0;
        Estimate estimate;
        // Running totals over the operands.
        WideValue low = 0;
        WideValue high = 0;
        int doubtful = 0;
        int undefined = 0;
    };

    Estimate of_leaf(const Expression& leaf, Interval bounds) const;
    Estimate of_operator(const Node& node);
    static void tally(Node& parent, const Estimate& operand, int sign);
    void gather(const Node& node);

    const Problem& problem_;
    std::vector<VariableId> scope_;
    std::vector<Node> nodes_;              // breadth first, so that siblings are adjacent
    std::vector<std::vector<int>> leaves_; // by position
    std::vector<Interval> operands_;
    std::vector<Value> scratch_;
    std::uint64_t steps_ = 0;
};

/// The verdict on a condition from `member` to `circuit`, given the bounds of its operands with
/// the lists spread out. Adds its work to `steps`.
Verdict judge_condition(const Expression& condition, std::span<const Interval> operands,
                        std::vector<Value>& scratch, std::uint64_t& steps);

} // namespace nogood
