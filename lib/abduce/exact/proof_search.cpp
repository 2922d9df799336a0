#include "abduce/exact/proof_search.hpp"

#include "support/random.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace nogood::abduce {
namespace {

class ProofSearch : public Search {
public:
    explicit ProofSearch(const Context& context)
        : graph_(context.graph), incumbent_(context.incumbent),
          proofs_(context.statistics["proofs"]), random_(context.seed), closure_(graph_),
          prices_(graph_.node_count()), missing_(graph_.node_count()),
          sources_(graph_.node_count()) {}

    Work step() override {
        set_prices();
        price_gates();
        Hypotheses assumed = prove_goal();
        const Cost best = incumbent_.cost();
        ++failures_;
        ++proofs_;
        if (incumbent_.offer(assumed, closure_)) {
            const Cost cost = graph_.cost_of(assumed);
            if (cost < best)
                failures_ = 0;
            // A slightly dearer explanation is taken too, to get out of local minima.
            const double slack = 0.5 * random_.fraction() / (1 + assumed.size());
            if (current_.empty() || cost <= graph_.cost_of(current_) * (1 + slack))
                current_ = std::move(assumed);
        }
        return 4 * edge_work * graph_.size() + closure_.take_work();
    }

    /// Gives way as improvements dry up.
    double share() const override { return 60.0 / (30 + failures_) + 0.05; }

private:
    /// The hypotheses of the current explanation are free, except for a few that are picked at
    /// random. All others have their costs, with noise.
    void set_prices() {
        const bool is_first = std::exchange(is_first_, false);
        for (int hypothesis = 0; hypothesis < graph_.hypothesis_count(); ++hypothesis)
            prices_[hypothesis] =
                (graph_.costs[hypothesis] + 0.01) * (is_first ? 1 : 1 + random_.fraction());
        random_.shuffle(current_);
        const std::size_t dropped = 1 + random_.below(3);
        for (std::size_t index = 0; index < current_.size(); ++index)
            prices_[current_[index]] *= index < dropped ? 1000 : 0;
    }

    /// Knuth, "A generalization of Dijkstra's algorithm", which is also right on cycles.
    void price_gates() {
        using Entry = std::pair<double, int>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        for (int node = 0; node < graph_.node_count(); ++node) {
            missing_[node] = graph_.is_hypothesis(node) ? 0 : graph_.threshold(node);
            if (!graph_.is_hypothesis(node))
                prices_[node] = 0;
            if (missing_[node] == 0)
                queue.emplace(prices_[node], node);
        }
        while (!queue.empty() && missing_[graph_.goal] > 0) {
            const auto [price, node] = queue.top();
            queue.pop();
            for (const int gate : graph_.outputs[node]) {
                if (missing_[gate] == 0)
                    continue;
                prices_[gate] += price;
                sources_[gate] = node;
                if (--missing_[gate] == 0)
                    queue.emplace(prices_[gate], gate);
            }
        }
    }

    /// Assumes the leaves of the cheapest proof. If nogoods bar some, makes up for them with
    /// others.
    Hypotheses prove_goal() {
        Hypotheses assumed;
        closure_.reset();
        if (missing_[graph_.goal] == 0)
            closure_.extend_to_goal(leaves_of_proof(), assumed);
        if (!closure_.reaches_goal()) {
            Hypotheses by_price(graph_.hypothesis_count());
            std::iota(by_price.begin(), by_price.end(), 0);
            std::ranges::sort(by_price, {}, [&](int hypothesis) { return prices_[hypothesis]; });
            closure_.extend_to_goal(by_price, assumed);
        }
        return assumed;
    }

    Hypotheses leaves_of_proof() const {
        Hypotheses leaves;
        std::vector<bool> seen(graph_.node_count());
        for (std::vector<int> pending{graph_.goal}; !pending.empty();) {
            const int node = pending.back();
            pending.pop_back();
            if (seen[node])
                continue;
            seen[node] = true;
            if (graph_.is_hypothesis(node))
                leaves.push_back(node);
            else if (graph_.gates[node] == Gate::any)
                pending.push_back(sources_[node]);
            else
                std::ranges::copy(graph_.inputs[node], std::back_inserter(pending));
        }
        return leaves;
    }

    const AndOrGraph& graph_;
    Incumbent& incumbent_;
    Statistics::Counter& proofs_;
    Random random_;
    Closure closure_;
    // For each node.
    std::vector<double> prices_;
    std::vector<int> missing_;
    std::vector<int> sources_;
    Hypotheses current_;
    std::uint64_t failures_ = 0;
    bool is_first_ = true;
};

} // namespace

std::unique_ptr<Search> make_proof_search(const Context& context) {
    return std::make_unique<ProofSearch>(context);
}

} // namespace nogood::abduce
