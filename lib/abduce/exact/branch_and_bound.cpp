#include "abduce/exact/branch_and_bound.hpp"

#include "abduce/exact/brancher.hpp"
#include "abduce/exact/subproblem.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::abduce {
namespace {

/// How hard a node works on its bound: in rounds of subgradient steps, landmarks and fixing.
struct BoundEffort {
    int rounds;
    int iterations;
    double boldness;
    /// The fraction of a cost that is not worth another landmark.
    double slack;
};

constexpr BoundEffort root_effort{15, 30, 0.5, 0};
constexpr BoundEffort flat_effort{5, 25, 0.35, 0};
constexpr BoundEffort deep_effort{3, 15, 0.3, 0.02};

class BranchAndBound : public Search {
public:
    explicit BranchAndBound(const Context& context)
        : graph_(context.graph), incumbent_(context.incumbent), nodes_(context.statistics["nodes"]),
          landmarks_(context.statistics["landmarks"]), subproblem_(graph_),
          model_(subproblem_.model()), cover_(subproblem_.cover()), brancher_(graph_, subproblem_),
          closure_(graph_), alive_(subproblem_.reload()) {}

    Work step() override {
        alive_ = alive_ ? work_on_node() : backtrack();
        landmarks_ += subproblem_.take_landmark_count();
        return subproblem_.take_work() + brancher_.take_work() + closure_.take_work() + 200;
    }

    /// Claims most of the effort once it has finished a noticeable part of its tree.
    double share() const override {
        constexpr std::size_t noticeable_depth = 16;
        const bool is_small = cover_.columns().size() <= 100 || subproblem_.is_flat();
        const bool is_promising = depth_ == 0 ? is_small : shallowest_finished_ <= noticeable_depth;
        return incumbent_.exists() && is_promising ? 10 : 1;
    }

private:
    /// A node of the tree, whose children make one node of the graph true and then false.
    struct Choice {
        int node = 0;
        bool refused = false;
        std::size_t trail_size = 0;
        Cost bound = 0;
        /// The depth of the snapshot to load: this one's own, unless memory is short.
        std::size_t source = 0;
        std::size_t stored = 0;
        Subproblem::Snapshot snapshot;
    };

    /// The most that the undecided hypotheses may cost in a better explanation, rounded up.
    double room() const {
        return static_cast<double>(incumbent_.cost() - 1 - model_.cost()) * (1 + 1e-15);
    }
    double target() const { return cover_.target_below(room() + 1); }
    Cost node_bound() const {
        const double rest = std::clamp(std::ceil(cover_.value()), 0.0, 1.0 * max_total_cost - 1024);
        return model_.cost() + static_cast<Cost>(rest);
    }

    /// One round. Like all that follow, returns false if the node is finished.
    bool work_on_node() {
        if (cover_.columns().empty() || !incumbent_.exists())
            round_off();
        if (cover_.columns().empty())
            return false;
        const BoundEffort effort = depth_ == 0             ? root_effort
                                   : subproblem_.is_flat() ? flat_effort
                                                           : deep_effort;
        const double before = cover_.value();
        if (!improve_bound(effort))
            return false;
        if (depth_ == 0) {
            incumbent_.raise_bound(node_bound());
            round_off();
        }
        const double gain = cover_.value() - before;
        if (subproblem_.fix_columns(room()) && !subproblem_.reload())
            return false;
        if (cover_.value() > room())
            return false;
        if (++round_ == effort.rounds - 1 && depth_ == 0) {
            subproblem_.refuse_dominated();
            return subproblem_.reload();
        }
        return deserves_another_round(effort, gain) || branch();
    }

    bool deserves_another_round(const BoundEffort& effort, double gain) const {
        constexpr int most_root_rounds = 200;
        const double gap = target() - cover_.value();
        if (cover_.columns().empty())
            return true;
        if (depth_ == 0)
            return round_ < effort.rounds || (round_ < most_root_rounds && gain > gap / 200);
        return round_ < effort.rounds && gain > gap / 2;
    }

    bool improve_bound(const BoundEffort& effort) {
        if (round_ == 0)
            boldness_ = effort.boldness;
        if (!subproblem_.add_landmarks(room(), effort.slack) || cover_.value() > room())
            return false;
        boldness_ = cover_.optimise(effort.iterations, target(), room(), boldness_);
        return subproblem_.add_landmarks(room(), effort.slack) && cover_.value() <= room();
    }

    bool branch() {
        constexpr int rounding_period = 16;
        if (++branches_ % rounding_period == 0)
            round_off();
        if (depth_ == choices_.size())
            choices_.emplace_back();
        Choice& choice = choices_[depth_];
        choice.node = brancher_.choose(room() + 1);
        choice.refused = false;
        choice.trail_size = model_.trail().size();
        choice.bound = node_bound();
        choice.stored = depth_ == 0 ? 0 : choices_[depth_ - 1].stored;
        constexpr std::size_t most_stored = 1 << 24;
        if (choice.stored < most_stored) {
            subproblem_.save(choice.snapshot);
            choice.stored += choice.snapshot.size();
            choice.source = depth_;
        } else {
            choice.source = choices_[depth_ - 1].source;
        }
        ++depth_;
        return descend(choice);
    }

    bool descend(const Choice& choice) {
        ++nodes_;
        round_ = 0;
        model_.assign(choice.node, !choice.refused);
        // Landmarks that kept all they had would leave no cost for those that the choice opens up.
        constexpr double landmark_scale = 0.8;
        return subproblem_.load(choices_[choice.source].snapshot, landmark_scale);
    }

    bool backtrack() {
        while (depth_ > 0 &&
               (choices_[depth_ - 1].refused || choices_[depth_ - 1].bound >= incumbent_.cost()))
            --depth_;
        if (depth_ == 0) {
            incumbent_.raise_bound(infinite_cost);
            return false;
        }
        shallowest_finished_ = std::min(shallowest_finished_, depth_);
        Choice& choice = choices_[depth_ - 1];
        model_.undo(choice.trail_size);
        choice.refused = true;
        report_bound();
        return descend(choice);
    }

    /// All that is still open lies under the first choice that has a child to come.
    void report_bound() {
        std::size_t depth = 0;
        while (depth + 1 < depth_ && choices_[depth].refused)
            ++depth;
        if (choices_[depth].bound > incumbent_.bound())
            incumbent_.raise_bound(choices_[depth].bound);
    }

    /// Completes the assumed hypotheses with the columns that the bound favours.
    void round_off() {
        Hypotheses chosen = model_.assumed();
        closure_.reset(chosen);
        order_ = cover_.columns();
        std::ranges::sort(order_, {}, [&](int column) {
            return cover_.reduced_cost(column) - 0.5 * cover_.usage(column) * graph_.costs[column];
        });
        closure_.extend_to_goal(order_, chosen);
        incumbent_.offer(chosen, closure_);
    }

    const AndOrGraph& graph_;
    Incumbent& incumbent_;
    Statistics::Counter& nodes_;
    Statistics::Counter& landmarks_;
    Subproblem subproblem_;
    PartialModel& model_;
    CoverBound& cover_;
    Brancher brancher_;
    Closure closure_;
    bool alive_;
    std::vector<Choice> choices_; // kept beyond `depth_` for their memory
    std::size_t depth_ = 0;
    std::size_t shallowest_finished_ = std::numeric_limits<std::size_t>::max();
    std::uint64_t branches_ = 0;
    int round_ = 0;
    double boldness_ = 0;
    std::vector<int> order_;
};

} // namespace

std::unique_ptr<Search> make_branch_and_bound(const Context& context) {
    return std::make_unique<BranchAndBound>(context);
}

} // namespace nogood::abduce
