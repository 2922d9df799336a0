#pragma once

#include "model/value.hpp"
#include "totalizer.hpp"

namespace nogood::sat {

/// The books of a core-guided search for a cheapest model (Morgado, Dodaro and Marques-Silva,
/// "Core-guided MaxSAT with soft cardinality constraints").
///
/// No model costs less than `bound()`. Once every core is relaxed, those that cost just that are
/// the ones in which all literals that still have weight hold.
class SoftLiterals {
public:
    /// Relaxing adds to the clauses, which must outlive this.
    explicit SoftLiterals(ClauseSet& clauses) : clauses_(clauses) {}

    /// A model in which the literal is false costs this much more.
    void add(Literal literal, WideValue weight) { add_weight({literal}, weight); }

    WideValue bound() const { return bound_; }
    /// What is left of it.
    WideValue weight(Literal literal) const;
    /// The literals that weigh at least this much, which is 1 or more.
    Literals from(WideValue least_weight) const;
    /// The weight from which the next stratum of lighter literals starts, or 0 if there is none.
    WideValue stratum_below(WideValue weight) const;
    WideValue top_stratum() const { return stratum_below(WideValue{1} << 126); }

    /// Takes one or more literals with weight that cannot all hold, and raises the bound.
    void pay_for(Literals core);
    /// Lets one member of each core paid for be false for nothing. False if there was no such core.
    bool relax_paid();
    /// `Totalizer::bisection` of the false members of each relaxed core. The smallest cores come
    /// last, where a search changes its decisions most often.
    Literals bisection();

private:
    /// A given literal, or else "fewer than `count` members of the core `sum` are false".
    struct Soft {
        Literal literal;
        std::size_t sum = 0;
        std::size_t count = 0;
        WideValue weight = 0;
    };
    struct Core {
        Literals members;
        WideValue weight = 0;
    };

    Soft& soft_of(Literal literal) { return softs_[positions_[literal.code] - 1]; }
    void add_weight(const Soft& soft, WideValue weight);
    void relax(const Core& core);

    ClauseSet& clauses_;
    WideValue bound_ = 0;
    std::vector<Soft> softs_;
    std::vector<std::uint32_t> positions_; // of each literal in `softs_`, from 1
    std::vector<Core> paid_;
    std::vector<Totalizer> sums_;
};

} // namespace nogood::sat
