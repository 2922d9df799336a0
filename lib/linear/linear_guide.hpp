#pragma once

#include "linear/combination.hpp"
#include "linear/cut_rounds.hpp"
#include "linear/pseudo_costs.hpp"
#include "linear/simplex.hpp"
#include "model/statistics.hpp"
#include "search/guide.hpp"

namespace nogood::linear {

/// Turns a search into branch and bound: it narrows the domains by the linear relaxation, and
/// branches where that is fractional. The problem must outlive it.
class LinearGuide final : public Guide {
public:
    LinearGuide(const flat::Problem& problem, Statistics& statistics, bool with_cuts = true);

    bool has_work(Store& store) override;
    bool work(Store& store) override;
    std::optional<flat::Literal> choose(Store& store) override;
    bool leads() const override { return true; }

    /// The part, from 0 to 1, that the relaxation closes of the gap between propagation's bound on
    /// the objective and the `best` so far. Nothing until that has been solved once.
    std::optional<double> closed_gap(std::optional<Value> best) const;

private:
    struct Branch {
        int column;
        double value;
        double cost;
    };

    void start(const Store& store);
    Interval cost_bounds(const Store& store) const;
    bool is_cut_off(int column, const Store& store) const;
    void update_bounds(const Store& store);
    bool add_cuts(Store& store);
    void learn_from_branch(Store& store, double cost);
    std::optional<int> best_fractional(const Store& store) const;
    std::optional<flat::Literal> follow_whole_solution(Store& store);

    const flat::Problem& problem_;
    int sign_; // the cost is this times the objective
    LinearModel model_;
    Combiner combiner_{model_};
    std::optional<Simplex> simplex_;
    std::optional<CutRounds> cut_rounds_;
    std::vector<Interval> bounds_; // of the columns, at the last solve
    Simplex::Status status_ = Simplex::Status::unfinished;
    PseudoCosts pseudo_costs_{0};

    std::vector<Branch> branches_; // by depth
    std::int64_t solves_ = 0;
    // On the trail.
    std::int64_t last_solve_ = 0;
    std::int64_t solves_at_node_ = 0;
    std::int64_t unlearned_branch_ = -1;
    std::int64_t followed_ = 0; // steps through a whole solution

    Interval first_costs_;
    std::optional<double> root_cost_;
    Statistics::Counter& pivot_count_;
};

} // namespace nogood::linear
