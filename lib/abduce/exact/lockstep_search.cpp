#include "abduce/exact/lockstep_search.hpp"

#include "abduce/exact/influence.hpp"
#include "abduce/exact/trials.hpp"

#include <algorithm>
#include <bit>

namespace nogood::abduction {
namespace {

class ColumnSet {
public:
    void insert(unsigned column) { words_[column / 64] |= std::uint64_t{1} << column % 64; }
    void erase(unsigned column) { words_[column / 64] &= ~(std::uint64_t{1} << column % 64); }
    bool empty() const { return words_ == decltype(words_){}; }

    /// In ascending order.
    template <class Visit>
    void for_each(Visit visit) const {
        for (std::size_t index = 0; index < words_.size(); ++index)
            for (std::uint64_t rest = words_[index]; rest != 0; rest &= rest - 1)
                visit(static_cast<int>(64 * index) + std::countr_zero(rest));
    }

private:
    std::array<std::uint64_t, most_lockstep_hypotheses / 64> words_{};
};

/// A node of the tree. The columns in neither set are refused.
struct OpenNode {
    ColumnSet assumed;
    ColumnSet free;
    /// Of the assumed columns and the forced hypotheses.
    Cost cost = 0;
    Cost bound = 0;
};

struct PricedColumn {
    /// What is left of its cost after the landmarks found so far.
    Cost reduced;
    int column;
};

/// A node while it is worked on.
struct Lane {
    int index = 0;
    OpenNode node;
    /// The node's cost, and what its landmarks add. The parent's bound may be higher.
    Cost ascent = 0;
    /// The assumed columns, and the free ones whose cost is used up.
    ColumnSet paid;
    /// The other free columns, by rising reduced cost.
    std::vector<PricedColumn> unpaid;
};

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
          nogoods_(root_.nogoods, root_.columns, root_.forced, false),
          influence_(root_.goals, Reals{} + 1e-30F), closure_(context.graph),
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
        raise_bounds();
        offer_paid_columns();
        std::erase_if(live_, [&](Lane* lane) { return !narrow(*lane); });
        for (std::size_t first = 0; first < live_.size(); first += reals_count)
            branch(std::span(live_).subspan(first, std::min(reals_count, live_.size() - first)));
        incumbent_.raise_bound(open_.empty() ? infinite_cost
                                             : std::ranges::min(open_, {}, &OpenNode::bound).bound);
        return std::exchange(work_, 0) + open_.size() + goals_.take_work() + nogoods_.take_work() +
               influence_.take_work() + closure_.take_work();
    }

    /// Until there is an explanation, nogoods may be the difficulty, which suits clause learning.
    double share() const override { return incumbent_.exists() ? 30 : 1; }

private:
    static constexpr std::size_t reals_count = 4;
    using Reals = float __attribute__((vector_size(reals_count * sizeof(float))));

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

    /// Dual ascent. A lane adds its unpaid columns, cheapest first, unless they would prove the
    /// goals. Those left out are a minimal landmark, so the bound rises by the cheapest of them.
    /// That goes on until the paid columns prove the goals, or the node is finished.
    ///
    /// Starting afresh in each node gives better bounds than keeping its parent's landmarks.
    void raise_bounds() {
        goals_.clear();
        for (Lane* lane : live_)
            begin_ascent(*lane);
        for (rising_ = live_; !rising_.empty();) {
            for (const Lane* lane : rising_) {
                int step = 0;
                for (const PricedColumn& unpaid : lane->unpaid)
                    goals_.plan_flip(lane->index, step++, unpaid.column);
                work_ += 10 * lane->unpaid.size();
            }
            goals_.run(Trials::Keep::failing);
            std::erase_if(rising_, [&](Lane* lane) { return goals_.start_proves(lane->index); });
            landmarks_ += rising_.size();
            std::erase_if(rising_, [&](Lane* lane) { return !pay_for_landmark(*lane); });
        }
        std::erase_if(live_, [&](Lane* lane) { return lane->ascent >= incumbent_.cost(); });
    }

    void begin_ascent(Lane& lane) {
        lane.ascent = lane.node.cost;
        lane.paid = lane.node.assumed;
        lane.paid.for_each([&](int column) { goals_.assume(lane.index, column); });
        lane.unpaid.clear();
        lane.node.free.for_each([&](int column) {
            if (costs_[column] == 0)
                mark_paid(lane, column);
            else
                lane.unpaid.push_back({costs_[column], column});
        });
    }

    void mark_paid(Lane& lane, int column) {
        lane.paid.insert(column);
        goals_.assume(lane.index, column);
    }

    /// Returns false if that finishes the node.
    bool pay_for_landmark(Lane& lane) {
        // Splits the columns, and below merges them again, with no branch to mispredict.
        std::size_t member_count = 0;
        std::size_t other_count = 0;
        for (int step = 0; step < std::ssize(lane.unpaid); ++step) {
            members_[member_count] = others_[other_count] = lane.unpaid[step];
            const std::size_t is_member = goals_.flip_proves(lane.index, step) ? 1 : 0;
            member_count += is_member;
            other_count += 1 - is_member;
        }
        const Cost price = members_[0].reduced;
        lane.ascent = member_count == 0 ? infinite_cost : lane.ascent + price;
        if (lane.ascent >= incumbent_.cost())
            return false;
        std::size_t member = 0;
        for (PricedColumn& priced : std::span(members_).first(member_count))
            priced.reduced -= price;
        members_[member_count].reduced = others_[other_count].reduced = infinite_cost;
        while (members_[member].reduced == 0)
            mark_paid(lane, members_[member++].column);
        lane.unpaid.resize(lane.unpaid.size() - member);
        const PricedColumn* left = &members_[member];
        const PricedColumn* right = others_.data();
        for (PricedColumn& next : lane.unpaid) {
            const bool is_left = left->reduced < right->reduced;
            next = *(is_left ? left : right);
            left += is_left ? 1 : 0;
            right += is_left ? 0 : 1;
        }
        return true;
    }

    /// The paid columns prove the goals, and still do without the redundant ones.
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
        promising_.clear();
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
                promising_.emplace_back(lane->index, leaf);
        }
        nogoods_.run(Trials::Keep::none);
        for (const auto& [index, leaf] : promising_)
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

    /// Refusing an influential column raises the bound, and so does assuming a dear one.
    void branch(std::span<Lane* const> lanes) {
        chances_.assign(costs_.size(), Reals{});
        for (std::size_t place = 0; place < lanes.size(); ++place)
            guess_chances(*lanes[place], place);
        for (std::size_t column = 0; column < costs_.size(); ++column)
            influence_.set_chance(root_.columns[column], chances_[column]);
        influence_.estimate();
        for (std::size_t place = 0; place < lanes.size(); ++place) {
            const OpenNode& node = lanes[place]->node;
            int best = -1;
            float best_score = 0;
            node.free.for_each([&](int column) {
                const float chance = chances_[column][place];
                const float influence = influence_.of(root_.columns[column])[place] + 1e-20F;
                const float score = price(column) * influence * chance * (1 - 0.3F * chance);
                if (best < 0 || score > best_score) {
                    best = column;
                    best_score = score;
                }
            });
            push_children(node, best);
        }
    }

    /// A column is likely if it takes little of the budget, or if the landmarks pay for it.
    void guess_chances(const Lane& lane, std::size_t place) {
        const auto budget =
            static_cast<float>(std::max<Cost>(1, incumbent_.cost() - lane.node.cost));
        lane.node.assumed.for_each([&](int column) { chances_[column][place] = 1; });
        lane.node.free.for_each([&](int column) {
            const float ease = 1 / (1 + 0.75F * price(column) / budget);
            chances_[column][place] = 0.45F + 0.5F * (ease * ease) * (ease * ease);
        });
        for (const auto& [reduced, column] : lane.unpaid)
            chances_[column][place] -= 0.3F * static_cast<float>(reduced) / price(column);
    }

    /// So that free hypotheses can still be told apart.
    float price(int column) const { return static_cast<float>(costs_[column]) + 0.01F; }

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
    Influence<Reals> influence_;
    Closure closure_;
    bool has_nogoods_;
    std::vector<OpenNode> open_;
    std::vector<Lane> lanes_;
    /// The lanes whose nodes are not finished, and those of them whose bounds are still rising.
    std::vector<Lane*> live_;
    std::vector<Lane*> rising_;
    // Scratch space.
    std::array<PricedColumn, most_lockstep_hypotheses + 1> members_{};
    std::array<PricedColumn, most_lockstep_hypotheses + 1> others_{};
    std::vector<std::pair<int, OpenNode>> promising_;
    std::vector<Reals> chances_;
    Work work_ = 0;
};

} // namespace

bool suits_lockstep_search(const AndOrGraph& graph) {
    constexpr std::size_t largest_graph = 100'000; // so that a step stays short
    if (graph.hypothesis_count() > most_lockstep_hypotheses || graph.size() > largest_graph)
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

} // namespace nogood::abduction
