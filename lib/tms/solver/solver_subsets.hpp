#pragma once

#include "assuming_solver.hpp"
#include "explain/all_cores.hpp"
#include "tms/vocabulary.hpp"

namespace nogood::tms {

/// Tests sets of a vocabulary's literals on the solver, together with some that are given.
class SolverSubsets final : public sat::SubsetOracle {
public:
    /// The solver and the vocabulary must outlive it.
    SolverSubsets(AssumingSolver& solver, const Vocabulary& vocabulary, Literals given)
        : solver_(solver), vocabulary_(vocabulary), given_(std::move(given)),
          work_before_(solver.work()) {}

    bool solve(const Literals& set) override {
        AssumingSolver::Assumptions assumptions = vocabulary_.meanings(given_);
        std::ranges::copy(vocabulary_.meanings(set), std::back_inserter(assumptions));
        if (solver_.solve(assumptions))
            return true;
        core_ = set;
        std::erase_if(core_, [&](Literal one) { return !solver_.has_used(meaning(one)); });
        return false;
    }

    const Literals& core() const override { return core_; }

    Literals grow(const Literals& all) override {
        Literals kept;
        Literals rest;
        for (const Literal one : all)
            (meaning(one).holds_for(solver_.solution()[meaning(one).variable]) ? kept : rest)
                .push_back(one);
        std::erase_if(rest, [&](Literal one) {
            kept.push_back(one);
            const bool fits = solve(kept);
            kept.resize(kept.size() - (fits ? 0 : 1));
            return fits;
        });
        return rest;
    }

    std::uint64_t work() const override {
        constexpr double steps_a_unit = 100;
        return static_cast<std::uint64_t>(steps_a_unit * (solver_.work() - work_before_));
    }

private:
    flat::Literal meaning(Literal literal) const { return vocabulary_.comparison(literal).flat(); }

    AssumingSolver& solver_;
    const Vocabulary& vocabulary_;
    Literals given_;
    Literals core_;
    double work_before_;
};

} // namespace nogood::tms
