#pragma once

// The definitions of the paper, worked out by brute force on the constraints themselves.

#include "support/random.hpp"
#include "tms/proof.hpp"

namespace nogood::tms {

using Indices = std::vector<std::size_t>;
using LiteralSet = std::set<Literal>;

class Reference {
public:
    explicit Reference(const Theory& theory) : theory_(theory) {}

    Literals all_literals() const;
    Indices all_constraints() const;

    /// What holds in every model, or nothing if there is none.
    std::optional<LiteralSet> entailed(const Literals& premises, const Indices& constraints) const;
    /// What follows from one constraint at a time, or nothing if a contradiction does.
    std::optional<LiteralSet> propagated(const Literals& premises) const;
    std::optional<LiteralSet> consequences(const Literals& premises, EngineKind kind) const {
        return kind == EngineKind::complete ? entailed(premises, all_constraints())
                                            : propagated(premises);
    }

private:
    const Theory& theory_;
};

/// Whether no step is among its own ancestors.
bool is_well_founded(const Proof& proof);
/// The subsets that pass, though none within them does.
std::multiset<Literals> minimal_subsets(const Literals& all,
                                        const std::function<bool(const Literals&)>& passes);

/// A few atoms, some of them hypotheses, and perhaps variables; no constraint.
Problem random_vocabulary(Random& random);
/// A clause, a rule, a nested formula or a comparison.
Expression random_formula(Random& random, const Problem& problem);

} // namespace nogood::tms
