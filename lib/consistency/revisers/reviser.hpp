#pragma once

// One step of generalised arc consistency, with a file for each kind of constraint. Unlike a
// propagator of the solver, a reviser is exact whatever that costs, and is never undone. Stergiou
// and Walsh's theorems compare exact levels, which the solver's store cannot hold: it keeps only
// the bounds of a wide domain. The tests also use these as the independent check on the
// propagators.

#include "encode/size_limit.hpp"

#include <memory>

namespace nogood::consistency {

class ArcMaker;

/// Finds exactly the values that have a support in one constraint.
class Reviser {
public:
    virtual ~Reviser() = default;

    /// Narrows the domains, given in the order of `scope_of`. None is empty, and each lies within
    /// what the last call left. False if nothing is supported.
    virtual bool revise(std::vector<Domain>& domains) = 0;
};

using ReviserPointer = std::unique_ptr<Reviser>;

/// What a reviser is made from. The problem and the limit outlive it.
struct Revised {
    const Problem& problem;
    const Expression& formula;
    const std::vector<VariableId>& scope;
    SizeLimit& limit;
};

/// Each of these gives null for a formula that is not of its kind.
ReviserPointer make_row_pair_reviser(const Revised& revised, ArcMaker& maker);
ReviserPointer make_table_reviser(const Revised& revised);
ReviserPointer make_sum_reviser(const Revised& revised);
ReviserPointer make_all_different_reviser(const Revised& revised);
ReviserPointer make_regular_reviser(const Revised& revised);
/// For any formula: searches for supports.
ReviserPointer make_search_reviser(const Revised& revised);

/// The most values of a variable on which a reviser tries an expression one by one.
inline constexpr std::uint64_t most_listed_values = 1 << 17;

/// What an expression of one variable gives for each value of its declared domain, ascending.
std::vector<Value> images_of(const Problem& problem, const Expression& unary, VariableId variable);

} // namespace nogood::consistency
