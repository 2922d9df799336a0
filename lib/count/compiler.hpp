#pragma once

#include "count/component_cache.hpp"
#include "count/splitter.hpp"
#include "count/subject.hpp"
#include "model/statistics.hpp"
#include "propagate/network.hpp"

namespace nogood::count {

/// A search that solves independent components apart, and each only once. Its trace is a decision
/// graph: Huang and Darwiche, "The language of search".
class Compiler {
public:
    enum class Step { finished, paused, out_of_memory };

    /// Unless values are recorded, it never runs out of memory. Past the limit it turns the graph
    /// into numbers, and forgets the components that it has not met for longest.
    Compiler(Subject subject, std::size_t memory_limit, Statistics& statistics);

    /// Work is counted as an `Engine` counts it.
    Step advance(std::uint64_t work);
    /// The logarithm of how many solutions it has found, if all that is still open has one.
    double log_found() const;
    bool has_met_dead_end() const { return has_met_dead_end_; }
    double work_done() const { return static_cast<double>(store_.ticks) / 1000; }
    /// Once it has finished.
    Graph graph() const { return graph_.below(result_); }

private:
    /// A component that is being solved, on one side of a choice or the other.
    struct Frame {
        Component component;
        flat::Literal choice;
        /// The result on the first side, once that is known.
        std::optional<Node> first;
        /// Where this side's entries begin in `components_` and `factors_`.
        std::size_t components_from = 0;
        std::size_t factors_from = 0;
        std::size_t next_component = 0;
    };

    flat::Literal choose(const Component& component) const;
    void enter(const Component& component);
    void open_side(const flat::Literal& literal);
    void split();
    void add_factor(Node node);
    void close_side();
    Node leaf_of(VariableId x);
    void fold();

    Subject subject_;
    std::vector<int> ranks_;
    std::size_t memory_limit_;
    Statistics& statistics_;
    Network network_;
    Store& store_;
    Splitter splitter_;
    Graph graph_;
    ComponentCache cache_;
    /// For each small variable, the domains that have a leaf.
    std::vector<std::vector<std::pair<Word, Node>>> leaves_;

    std::vector<Frame> frames_;
    std::vector<Component> components_;
    std::vector<Node> factors_;
    Node result_ = Graph::none;
    bool has_met_dead_end_ = false;
    std::uint64_t reported_work_ = 0;
    // Since the statistics were last brought up to date.
    std::uint64_t decisions_ = 0;
    std::uint64_t hits_ = 0;
    std::uint64_t dead_ends_ = 0;
};

} // namespace nogood::count
