#pragma once

#include "model/statistics.hpp"
#include "sat/sat_solver.hpp"
#include "support/random.hpp"
#include "unit_propagation.hpp"

namespace nogood::sat {

/// Decides whether clauses have a model under a network's premises, by the cheapest means that
/// works: propagation, then a local repair of the last model, then two cases where that got stuck,
/// then one pass of decisions, then CaDiCaL.
///
/// Callers ask long runs of similar questions. The first two means cost only as much as changes
/// from one to the next, and CaDiCaL is not even loaded until that pass has failed.
class Oracle {
public:
    /// The clauses must outlive the oracle, and may grow between calls. The statistics, if any,
    /// hear of its work and may limit it.
    explicit Oracle(const ClauseSet& clauses, Statistics* statistics = nullptr)
        : clauses_(clauses), network_(clauses), statistics_(statistics) {}

    /// Premises are assumed, pushed and retracted here; levels are closed by `close_levels`.
    UnitPropagation& network() { return network_; }
    void close_levels(std::size_t kept);

    bool solve() { return *settle(true); }
    /// With these as further premises, for this call.
    bool solve(std::span<const Literal> assumptions) { return *settle(assumptions, true); }
    /// The same without cases or CaDiCaL, so there may be no answer.
    std::optional<bool> solve_quickly(std::span<const Literal> assumptions) {
        return settle(assumptions, false);
    }
    /// Solves with one more clause, which lasts only for this call. It goes straight to CaDiCaL.
    /// Call it only after a model was found under the same clauses and premises.
    bool solve_with_clause(std::span<const Literal> clause);

    /// In the last model found.
    bool is_true(Literal literal) const { return model_[literal.atom()] == literal.is_positive(); }
    /// The literals of that model that were false in the one before.
    const Literals& changed() const { return changed_; }
    /// After a failure: premises that have no model together.
    const Literals& core() const { return core_; }
    /// In about the time of a visit to a clause.
    std::uint64_t work() const { return network_.work() + work_; }

private:
    std::optional<bool> settle(bool may_search);
    std::optional<bool> settle(std::span<const Literal> assumptions, bool may_search);
    bool repair();
    bool decide(Literal literal);
    bool mend(ClauseId clause, bool at_random = false);
    bool refute_by_cases();
    bool dive();
    bool search(std::span<const Literal> clause = {});
    std::optional<std::uint64_t> report_work();
    void adopt(Literal literal);

    const ClauseSet& clauses_;
    UnitPropagation network_;
    Statistics* statistics_;
    std::uint64_t reported_ = 0;
    std::optional<SatSolver> solver_;
    std::vector<bool> model_;
    ClauseId satisfied_ = 0; // the model satisfies the clauses before this one
    std::size_t agreed_ = 0; // and agrees with this much of the trail
    std::vector<ClauseId> suspects_;
    std::vector<bool> is_suspect_;
    std::optional<Literal> impasse_; // the last repair could make it neither true nor false
    Random random_{1};
    Literals changed_;
    Literals core_;
    std::uint64_t work_ = 0; // besides the network's
};

} // namespace nogood::sat
