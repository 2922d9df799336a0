#pragma once

#include "model/value.hpp"
#include "totalizer.hpp"

namespace nogood::sat {

/// Core-guided search for a cheapest model, heaviest literals first (Morgado, Dodaro and
/// Marques-Silva, "Core-guided MaxSAT with soft cardinality constraints"). It leaves the solving to
/// its caller, who asks for a model of `assumptions()` and answers with `pay_for` or `advance`.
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

    /// Starts with the heaviest stratum of the literals that still have weight.
    void start();
    /// The literals of this stratum and those above it.
    Literals assumptions() const;
    bool is_assumption(Literal literal) const;
    /// Takes one or more assumptions that cannot all hold, and raises the bound.
    void pay_for(Literals core);
    /// Call it when the assumptions hold together. It relaxes the cores paid for, or else takes in
    /// the next stratum. False if neither is left: a model of the assumptions meets the bound.
    bool advance();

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
    WideValue stratum_below(WideValue weight) const;
    void add_weight(const Soft& soft, WideValue weight);
    void relax(const Core& core);

    ClauseSet& clauses_;
    WideValue bound_ = 0;
    WideValue stratum_ = 1; // the least weight of an assumption
    std::vector<Soft> softs_;
    std::vector<std::uint32_t> positions_; // of each literal in `softs_`, from 1
    std::vector<Core> paid_;
    std::vector<Totalizer> sums_;
};

} // namespace nogood::sat
