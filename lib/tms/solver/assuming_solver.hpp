#pragma once

#include "excerpt.hpp"
#include "model/statistics.hpp"

#include <array>

namespace nogood::tms {

/// The problem's objective, unless it could be undefined and so rule solutions out. A question
/// often puts a bound on it, which `auto` refutes sooner if it optimises.
std::optional<Objective> guiding_objective(const Problem& problem);

/// Answers one question after another about a problem, each under other assumptions.
///
/// Three engines take turns. Two keep what they learn and say which assumptions they used: the
/// search that learns from propagators, and the same led by the linear relaxation. The third is
/// `auto`, which starts afresh on each question, so nothing that it can refute is out of reach.
class AssumingSolver {
public:
    using Assumptions = std::vector<flat::Literal>;

    /// The problem's constraints always hold, and each of the `groups` holds if its selector does.
    /// The problem is plain. If it has an objective, that is a `guiding_objective`. The `meter`, if
    /// any, hears of the work and may limit it.
    explicit AssumingSolver(Problem problem, Statistics* meter = nullptr,
                            std::vector<Formulas> groups = {});
    ~AssumingSolver();

    const Problem& problem() const { return problem_; }
    const std::vector<Formulas>& groups() const { return groups_; }
    flat::Literal selector(int group) const {
        return {problem_.variable_count() + group, Operator::equal, 1};
    }
    /// Switches a group on or off for good.
    void settle(int group, bool is_on);

    /// Whether there is a solution. It is quickest if only the last assumptions have changed.
    bool solve(const Assumptions& assumptions);
    /// The last one found.
    const Assignment& solution() const { return solution_; }
    /// After a failure: whether the refutation may have used this assumption.
    bool has_used(const flat::Literal& assumption) const;

    /// Later solutions are looked for near these values. An undefined one is no preference.
    void aim_at(const Assignment& values);
    /// Holds every value of the variable that is in a solution.
    const Domain& domain(VariableId variable) const { return flat_.domains[variable]; }
    /// In the units of `Engine::advance`.
    double work() const { return work_; }

private:
    class Learner;
    class FreshSearch;
    enum Member : std::uint8_t { learning, relaxation, fresh };

    std::optional<bool> advance(Member member, const Assumptions& assumptions);
    Problem restated(const Assumptions& assumptions) const;

    Problem problem_;
    Statistics* meter_;
    std::vector<Formulas> groups_;
    flat::Problem flat_;
    bool has_long_sums_;
    Assumptions settled_;
    Statistics statistics_;
    std::array<std::unique_ptr<Learner>, 2> learners_;
    std::unique_ptr<FreshSearch> fresh_;
    /// For each member, how many of the recent hard questions it has answered, out of 1.
    std::array<double, 3> credits_{0.45, 0.25, 0.3};
    Assignment solution_;
    /// Sorted. Nothing if the refutation was one of `auto`.
    std::optional<Assumptions> core_;
    double work_ = 0;
};

} // namespace nogood::tms
