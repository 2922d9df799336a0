#pragma once

#include "linear/linear_guide.hpp"
#include "portfolio/job.hpp"
#include "portfolio/shares.hpp"
#include "presolve/simplification.hpp"
#include "presolve/structure.hpp"
#include "search/mac.hpp"

namespace nogood {

/// Makes the engines of `auto` when their first turn comes, and must outlive them.
class Workshop {
public:
    /// The job and the structure must outlive it.
    Workshop(const Job& job, flat::Problem flat, const Structure& structure, std::uint64_t seed);

    /// Whether the engine has anything to offer on this problem.
    bool suits(Technique engine) const;
    /// `best` is the objective to beat. Null if the engine would cost too much beside the work so
    /// far; it may be asked for again.
    std::unique_ptr<FlatEngine> make(Technique engine, std::optional<Value> best,
                                     double work_so_far);
    /// Makes an engine's solution one of the flat problem.
    void restore(Technique engine, Assignment& solution) const;
    /// Brought up to date with the engines.
    const Shares& shares(std::optional<Value> best);

    /// Those engines share a problem, with other helper variables than the rest have.
    static bool is_on_simplified(Technique engine);
    /// For an engine that has been made.
    VariableId objective_for(Technique engine) const;
    int original_count() const { return flat_.original_count; }

private:
    flat::Problem for_learning() const;
    const flat::Problem& simplified();
    std::unique_ptr<FlatEngine> make_tree();
    std::unique_ptr<FlatEngine> make_sat(std::optional<Value> best, double work_so_far);
    std::unique_ptr<FlatEngine> make_relaxation();
    std::vector<VariableId> advised_variables() const;

    const Job& job_;
    flat::Problem flat_;
    const Structure& structure_;
    std::uint64_t seed_;
    /// Null if it names no variables, or is not to be used.
    const SearchAdvice* advice_;
    Shares shares_{flat_};
    /// For the engines that learn from propagators.
    std::optional<Simplification> simplification_;

    // Within the engines, once they are made.
    const MacEngine* mac_ = nullptr;
    const relaxation::LinearGuide* relaxation_ = nullptr;
    const FlatEngine* relaxer_ = nullptr;
};

} // namespace nogood
