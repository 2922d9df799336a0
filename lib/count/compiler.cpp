#include "count/compiler.hpp"

#include "count/counts.hpp"
#include "count/order.hpp"
#include "propagate/post.hpp"

#include <cmath>
#include <numeric>

namespace nogood::count {

Compiler::Compiler(Subject subject, std::size_t memory_limit, Statistics& statistics)
    : subject_(std::move(subject)), ranks_(branching_ranks(subject_)), memory_limit_(memory_limit),
      statistics_(statistics), store_(post(network_, subject_.problem, false)),
      splitter_(subject_.problem, store_), leaves_(ranks_.size()) {
    // The root is like the second side of a choice whose first had no solution.
    frames_.push_back({splitter_.whole(), {}, Graph::none});
    const bool is_consistent = network_.propagate();
    store_.trail.push_level();
    if (is_consistent)
        split();
    else
        add_factor(Graph::none);
}

Compiler::Step Compiler::advance(std::uint64_t work) {
    statistics_.require_work_left();
    const std::uint64_t deadline = store_.ticks + 1000 * work;
    while (!frames_.empty() && store_.ticks < deadline) {
        if (frames_.back().next_component == components_.size())
            close_side();
        else
            enter(components_[frames_.back().next_component++]);
    }
    statistics_["branches"] += std::exchange(decisions_, 0);
    statistics_["cache-hits"] += std::exchange(hits_, 0);
    statistics_["dead-ends"] += std::exchange(dead_ends_, 0);
    statistics_.add_work(store_.ticks / 1000 - std::exchange(reported_work_, store_.ticks / 1000));
    if (frames_.empty())
        return Step::finished;
    if (graph_.bytes() + cache_.bytes() > memory_limit_) {
        if (subject_.is_recorded)
            return Step::out_of_memory;
        fold();
    }
    return Step::paused;
}

/// Halves the domain of the variable with the least rank. A tie goes to the one in most
/// constraints.
flat::Literal Compiler::choose(const Component& component) const {
    const VariableId x = std::ranges::min(component.variables, {}, [&](VariableId y) {
        return std::tuple(ranks_[y], -splitter_.degree(y), y);
    });
    return {x, Operator::less_equal, std::midpoint(store_.min(x), store_.max(x))};
}

void Compiler::enter(const Component& component) {
    store_.ticks += 50;
    if (const auto known = cache_.find(component.key)) {
        ++hits_;
        return add_factor(*known);
    }
    ++decisions_;
    frames_.push_back({component, choose(component), {}, components_.size(), factors_.size()});
    open_side(frames_.back().choice);
}

void Compiler::open_side(const flat::Literal& literal) {
    frames_.back().next_component = components_.size();
    store_.trail.push_level();
    if (network_.apply(literal))
        return split();
    ++dead_ends_;
    add_factor(Graph::none);
}

void Compiler::split() {
    for (const VariableId x : splitter_.split(frames_.back().component, components_))
        if (!subject_.is_hidden(x) && (subject_.is_recorded || !store_.is_fixed(x)))
            factors_.push_back(leaf_of(x));
}

void Compiler::add_factor(Node node) {
    if (node != Graph::unit)
        factors_.push_back(node);
    if (node == Graph::none) {
        frames_.back().next_component = components_.size();
        has_met_dead_end_ = true;
    }
}

void Compiler::close_side() {
    Frame& frame = frames_.back();
    const Node side = graph_.add_product(std::span(factors_).subspan(frame.factors_from));
    factors_.resize(frame.factors_from);
    components_.resize(frame.components_from);
    store_.trail.pop_level();
    // Hidden variables come last, so a component that branches on one needs just one solution.
    if (!frame.first && (side == Graph::none || !subject_.is_hidden(frame.choice.variable))) {
        frame.first = side;
        return open_side(!frame.choice);
    }
    result_ = graph_.add_sum(frame.first.value_or(Graph::none), side);
    const Fingerprint key = frame.component.key;
    frames_.pop_back();
    if (!frames_.empty()) {
        cache_.add(key, result_);
        add_factor(result_);
    }
}

Node Compiler::leaf_of(VariableId x) {
    constexpr std::size_t max_remembered = 16;
    if (store_.is_small(x))
        for (const auto& [word, leaf] : leaves_[x])
            if (word == store_.word(x))
                return leaf;
    store_.ticks += 200;
    const Node leaf = graph_.add_leaf(x, store_.domain(x));
    if (store_.is_small(x) && leaves_[x].size() < max_remembered)
        leaves_[x].emplace_back(store_.word(x), leaf);
    return leaf;
}

void Compiler::fold() {
    ++statistics_["cache-trims"];
    const Graph old = std::exchange(graph_, {});
    const Counts counts(old);
    const auto folded = [&](Node node) { return graph_.add_constant(counts.of(node)); };
    std::ranges::transform(factors_, factors_.begin(), folded);
    for (Frame& frame : frames_)
        if (frame.first)
            frame.first = folded(*frame.first);
    std::size_t entry_count = 0;
    cache_.trim([&](Node node) {
        constexpr std::size_t bytes_of_entry = 96; // at most, in a table with room to grow
        const bool fits = graph_.bytes() + bytes_of_entry * ++entry_count < memory_limit_ / 2;
        return fits ? std::optional(folded(node)) : std::nullopt;
    });
    std::ranges::for_each(leaves_, [](auto& remembered) { remembered.clear(); });
}

double Compiler::log_found() const {
    double found = frames_.empty() ? graph_.log_count(result_) : 0;
    std::size_t place = factors_.size();
    for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
        for (; place > frame->factors_from; --place)
            found += graph_.log_count(factors_[place - 1]);
        found = log_of_sum(found, graph_.log_count(frame->first.value_or(Graph::none)));
    }
    return found;
}

} // namespace nogood::count
