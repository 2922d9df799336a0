#include "abduce/exact/lockstep/lockstep_search.hpp"

#include "abduce/exact/lockstep/ascent.hpp"
#include "abduce/exact/lockstep/lane_brancher.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

/// What the graph leaves open before any choice.
struct LockstepRoot {
    explicit LockstepRoot(const AndOrGraph& graph)
        : model(graph), blank(graph), goals(graph, model), nogoods(graph, blank) {
        if (!model.propagate())
            return;
        forced = model.assumed();
        goals.update();
        std::vector<int> open = model.trail();
        std::erase_if(open, [&](int node) { return !goals.needs_proof(node); });
        goals.compile(open);
        nogoods.update();
        nogoods.compile({graph.contradiction});
        columns = goals.hypotheses();
        std::ranges::stable_sort(columns, {}, [&](int column) { return graph.costs[column]; });
    }

    PartialModel model;
    /// Never propagated, since a residual leaves out false nodes, and the nogoods are just those.
    PartialModel blank;
    Residual goals;
    Residual nogoods;
    Hypotheses forced;
    /// The free hypotheses that the goals depend on, cheapest first.
    Hypotheses columns;
};

class LockstepSearch : public Search {
public:
    explicit LockstepSearch(const Context& context)
        : incumbent_(context.incumbent), nodes_(context.statistics["nodes"]),
          landmarks_(context.statistics["landmarks"]), root_(context.graph),
          goals_(root_.goals, root_.columns, root_.forced, true),
          nogoods_(root_.nogoods, root_.columns, root_.forced, false), ascent_(costs_, goals_),
          brancher_(root_.goals, root_.columns, costs_), closure_(context.graph),
          has_nogoods_(context.graph.has_nogoods()), lanes_(Trials::lane_count) {
        OpenNode whole{.cost = root_.model.cost(), .bound = root_.model.cost()};
        for (const int hypothesis : root_.columns) {
            whole.free.insert(costs_.size());
            costs_.push_back(context.graph.costs[hypothesis]);
        }
        if (!root_.model.has_conflict())
            open_.push_back(whole);
    }

    Work step() override {
        fill_lanes();
        if (has_nogoods_)
            respect_nogoods();
        const Cost best = incumbent_.cost();
        landmarks_ += ascent_.run(live_, best);
        std::erase_if(live_, [&](Lane* lane) { return lane->ascent >= best; });
        offer_paid_columns();
        std::erase_if(live_, [&](Lane* lane) { return !narrow(*lane); });
        branch();
        incumbent_.raise_bound(open_.empty() ? infinite_cost
                                             : std::ranges::min(open_, {}, &OpenNode::bound).bound);
        return std::exchange(work_, 0) + open_.size() + goals_.take_work() + nogoods_.take_work() +
               ascent_.take_work() + brancher_.take_work() + closure_.take_work();
    }

    /// Until there is an explanation, nogoods may be the difficulty, which suits clause learning.
    double share() const override { return incumbent_.exists() ? 30 : 1; }

private:
    /// Takes the newest nodes and keeps their order, so that the search is nearly depth first.
    void fill_lanes() {
        live_.clear();
        for (; !open_.empty() && live_.size() < lanes_.size(); open_.pop_back()) {
            if (open_.back().bound >= incumbent_.cost())
                continue;
            Lane& lane = lanes_[live_.size()];
            lane.index = static_cast<int>(live_.size());
            lane.node = open_.back();
            live_.push_back(&lane);
        }
        std::ranges::reverse(live_);
        nodes_ += live_.size();
        work_ += 10 * costs_.size() * live_.size();
    }

    /// Drops the nodes that break a nogood, and refuses each column that would.
    void respect_nogoods() {
        nogoods_.clear();
        for (const Lane* lane : live_) {
            lane->node.assumed.for_each([&](int column) { nogoods_.assume(lane->index, column); });
            int step = 0;
            lane->node.free.for_each(
                [&](int column) { nogoods_.plan_flip(lane->index, step++, column); });
        }
        nogoods_.run(Trials::Keep::none);
        std::erase_if(live_, [&](Lane* lane) { return nogoods_.start_proves(lane->index); });
        for (Lane* lane : live_) {
            int step = 0;
            ColumnSet(lane->node.free).for_each([&](int column) {
                if (nogoods_.flip_proves(lane->index, step++))
                    lane->node.free.erase(column);
            });
        }
    }

    /// The paid columns prove the goals. Drops the redundant ones, dearest first, and offers the
    /// rest.
    void offer_paid_columns() {
        const auto for_each_dearest_first = [&](const Lane& lane, auto visit) {
            int step = 0;
            lane.paid.for_each([&](int) { ++step; });
            lane.paid.for_each([&](int column) { visit(--step, column); });
        };
        for (const Lane* lane : live_)
            for_each_dearest_first(
                *lane, [&](int step, int column) { goals_.plan_flip(lane->index, step, column); });
        goals_.run(Trials::Keep::proving);
        nogoods_.clear();
        std::vector<std::pair<int, OpenNode>> promising; // by lane
        for (const Lane* lane : live_) {
            OpenNode leaf{.cost = root_.model.cost()};
            for_each_dearest_first(*lane, [&](int step, int column) {
                if (goals_.flip_proves(lane->index, step))
                    return;
                leaf.assumed.insert(column);
                leaf.cost += costs_[column];
                nogoods_.assume(lane->index, column);
            });
            if (leaf.cost < incumbent_.cost())
                promising.emplace_back(lane->index, leaf);
        }
        nogoods_.run(Trials::Keep::none);
        for (const auto& [index, leaf] : promising)
            if (!nogoods_.start_proves(index))
                offer(leaf);
    }

    void offer(const OpenNode& leaf) {
        if (leaf.cost >= incumbent_.cost())
            return;
        Hypotheses assumed = root_.forced;
        leaf.assumed.for_each([&](int column) { assumed.push_back(root_.columns[column]); });
        closure_.reset(assumed);
        incumbent_.offer(assumed, closure_);
    }

    /// Refuses the columns that cost too much. Returns whether there is still a choice to make.
    bool narrow(Lane& lane) {
        OpenNode& node = lane.node;
        node.bound = std::max(node.bound, lane.ascent);
        for (;
             !lane.unpaid.empty() && lane.ascent + lane.unpaid.back().reduced >= incumbent_.cost();
             lane.unpaid.pop_back())
            node.free.erase(lane.unpaid.back().column);
        if (node.free.empty())
            offer(node);
        return node.bound < incumbent_.cost() && !node.free.empty();
    }

    void branch() {
        for (std::span<Lane* const> rest = live_; !rest.empty();) {
            const auto lanes = rest.first(std::min(LaneBrancher::width, rest.size()));
            const auto columns = brancher_.choose(lanes, incumbent_.cost());
            for (std::size_t place = 0; place < lanes.size(); ++place)
                push_children(lanes[place]->node, columns[place]);
            rest = rest.subspan(lanes.size());
        }
    }

    void push_children(OpenNode node, int column) {
        node.free.erase(column);
        open_.push_back(node);
        node.assumed.insert(column);
        node.cost += costs_[column];
        node.bound = std::max(node.bound, node.cost);
        open_.push_back(node);
    }

    Incumbent& incumbent_;
    Statistics::Counter& nodes_;
    Statistics::Counter& landmarks_;
    LockstepRoot root_;
    std::vector<Cost> costs_; // for each column
    Trials goals_;
    Trials nogoods_;
    Ascent ascent_;
    LaneBrancher brancher_;
    Closure closure_;
    bool has_nogoods_;
    std::vector<OpenNode> open_;
    std::vector<Lane> lanes_;
    /// The lanes whose nodes are not finished.
    std::vector<Lane*> live_;
    Work work_ = 0;
};

} // namespace

bool suits_lockstep_search(const AndOrGraph& graph) {
    constexpr std::size_t largest_graph = 100'000; // so that a step stays short
    if (graph.hypothesis_count() > most_columns || graph.size() > largest_graph)
        return false;
    // A goal's own rules do not count: one layer alone is nearly a cover, and has a strong bound.
    const LockstepRoot root(graph);
    const auto inner = std::ranges::count_if(root.goals.program(), [&](const auto& instruction) {
        return root.model.is_free(instruction.target);
    });
    return 2 * inner > 5 * std::ssize(root.columns);
}

std::unique_ptr<Search> make_lockstep_search(const Context& context) {
    return std::make_unique<LockstepSearch>(context);
}

} // namespace nogood::abduce
