// The methods of Matsuo and Ishizuka, "Fast hypothetical reasoning by parallel processing". They
// are one loop, and differ in their processors and in what they do when the network comes to rest.

#include "abduce/network/heuristics.hpp"

#include "abduce/network/processors.hpp"
#include "abduce/partial_model.hpp"
#include "support/random.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

enum class AtRest { go_on, hold_a_variable, fix_a_variable, install_eq };

struct Design {
    Wiring wiring;
    AtRest at_rest = AtRest::go_on;
};

Design design_of(Method method) {
    switch (method) {
    case Method::breakout:
        return {{.penalty_term = false}};
    case Method::gu:
        return {{.multiplier_term = false}, AtRest::hold_a_variable};
    case Method::sl:
        return {{.multiplier_term = false}, AtRest::fix_a_variable};
    case Method::li_eq:
        return {{.li = true}};
    case Method::least_eq:
        return {{.eq = false, .li = true}, AtRest::install_eq};
    default:
        return {};
    }
}

class Heuristic : public Search {
public:
    Heuristic(const Context& context, const StartingPoint& start, HeuristicPlan plan)
        : graph_(context.graph), incumbent_(context.incumbent), runs_(context.statistics["runs"]),
          iterations_(context.statistics["iterations"]), rests_(context.statistics["convergences"]),
          start_(start), plan_(plan), design_(design_of(plan.method)), random_(context.seed),
          closure_(graph_), clauses_(start.clauses) {}

    Work step() override {
        if (!network_)
            begin_run();
        const bool goes_on = iterate();
        const Work work = network_->take_work() + closure_.take_work() + 50;
        spent_ += work;
        if (!goes_on || spent_ > patience()) {
            network_.reset();
            finished_ = !plan_.restarts;
        }
        return work;
    }

    double share() const override { return finished_ ? 0 : 1; }

private:
    /// How long a run may take. Small theories get more for their size, since that costs little.
    Work patience() const {
        const Work size = start_.clauses.literal_count();
        return 100'000 * std::min<Work>(size, 5000) + 10'000 * size;
    }

    /// Weights are in units of the mean cost, so that one schedule of penalties fits every theory.
    void begin_run() {
        const double scale = graph_.mean_cost();
        std::vector<double> weights(graph_.node_count());
        std::vector<double> values(graph_.node_count());
        std::ranges::transform(graph_.costs, weights.begin(),
                               [&](Cost cost) { return cost / scale; });
        if (start_.relaxation)
            values = start_.relaxation->values;
        if (std::exchange(plan_.perturbed, true))
            perturb(weights, values);
        network_.emplace(clauses_, design_.wiring, std::move(weights), std::move(values));
        for (const sat::Literal literal : start_.forced)
            network_->fix(literal);
        if (start_.relaxation && design_.wiring.li)
            for (int clause = 0; clause < std::ssize(start_.relaxation->duals); ++clause)
                network_->set_li_multiplier(clause, start_.relaxation->duals[clause] / scale);
        penalty_ = 0.1;
        held_.reset();
        spent_ = 0;
        restless_ = 0;
        ++runs_;
    }

    void perturb(std::vector<double>& weights, std::vector<double>& values) {
        const double strength = random_.fraction();
        for (double& weight : weights)
            weight *= 1 + strength * (random_.fraction() - 0.5);
        for (double& value : values)
            if (random_.chance(strength * strength / 2))
                value = random_.fraction();
    }

    /// Returns whether the run goes on.
    bool iterate() {
        if (network_->is_feasible() && !check_proof())
            return false;
        ++iterations_;
        const double moved = network_->update_variables(penalty_, random_);
        const double change = std::max(moved, network_->update_constraints(penalty_));
        const bool may_rest = raise_penalty() && !network_->is_feasible();
        constexpr double tolerance = 0.01;
        constexpr int most_restless = 30;
        if (!may_rest || (change > tolerance && ++restless_ < most_restless))
            return true;
        restless_ = 0;
        return handle_rest();
    }

    /// The schedule of `c(t)`. A slow rise gives cheaper explanations, which a large theory cannot
    /// wait for. Without multipliers only the penalty enforces the clauses, so it returns false
    /// until that is at its height.
    bool raise_penalty() {
        if (design_.wiring.multiplier_term) {
            const double size = static_cast<double>(clauses_.literal_count());
            penalty_ = std::min(1e12, penalty_ * std::min(1.1, 1.01 + size / 5e6));
            return true;
        }
        constexpr double height = 1e4;
        penalty_ = std::min(height, penalty_ * 1.1);
        return penalty_ == height;
    }

    bool handle_rest() {
        if (design_.at_rest == AtRest::go_on)
            return true;
        ++rests_;
        if (design_.at_rest == AtRest::install_eq) {
            if (const int clause = network_->most_violated(true); clause >= 0)
                network_->install_eq(clause);
            return true;
        }
        return leave_local_minimum();
    }

    /// The local handlers. In the most violated clause, SL fixes a free literal: a positive one if
    /// it can, then the nearest to true, then the cheapest. It never backtracks, so it fails if
    /// none is free. Gu's method holds a literal only until the next minimum.
    bool leave_local_minimum() {
        if (held_)
            network_->release(*held_);
        const auto clause = clauses_[network_->most_violated(false)];
        sat::Literals free;
        std::ranges::copy_if(clause, std::back_inserter(free), [&](sat::Literal literal) {
            return !network_->is_fixed(node_of(literal));
        });
        if (free.empty())
            return false;
        const sat::Literal chosen = std::ranges::min(free, {}, [&](sat::Literal literal) {
            return std::tuple(!literal.is_positive(), network_->falsity(literal),
                              network_->weight(node_of(literal)));
        });
        network_->fix(chosen);
        if (design_.at_rest == AtRest::hold_a_variable)
            held_ = chosen;
        return true;
    }

    /// Offers the rounded values or, if their proof is circular, adds clauses and returns true.
    bool check_proof() {
        const auto is_true = [&](int node) { return network_->rounds_to_true(node); };
        Hypotheses assumed;
        if (check_model(graph_, is_true, assumed, closure_, clauses_)) {
            incumbent_.offer(assumed, closure_);
            return false;
        }
        network_->connect();
        return true;
    }

    const AndOrGraph& graph_;
    Incumbent& incumbent_;
    Statistics::Counter& runs_;
    Statistics::Counter& iterations_;
    Statistics::Counter& rests_;
    const StartingPoint& start_;
    HeuristicPlan plan_;
    Design design_;
    Random random_;
    Closure closure_;
    sat::ClauseSet clauses_;
    std::optional<ProcessorNetwork> network_;
    std::optional<sat::Literal> held_;
    double penalty_ = 0;
    Work spent_ = 0;
    int restless_ = 0; // iterations since the network last counted as at rest
    bool finished_ = false;
};

} // namespace

std::optional<StartingPoint> make_starting_point(const AndOrGraph& graph, Start start) {
    PartialModel model(graph);
    if (!model.propagate())
        return std::nullopt;
    StartingPoint result{.clauses = completion_of(graph), .bound = model.cost()};
    result.clauses.add({!literal_of(graph.contradiction)});
    for (const int node : model.trail())
        result.forced.push_back(model.is_true(node) ? literal_of(node) : !literal_of(node));
    if (start == Start::lp) {
        result.relaxation = solve_relaxation(graph, result.clauses, model);
        if (!result.relaxation)
            return std::nullopt;
        result.bound = result.relaxation->bound;
    }
    return result;
}

std::unique_ptr<Search> make_heuristic(const Context& context, const StartingPoint& start,
                                       HeuristicPlan plan) {
    return std::make_unique<Heuristic>(context, start, plan);
}

} // namespace nogood::abduce
