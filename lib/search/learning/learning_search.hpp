#pragma once

#include "model/statistics.hpp"
#include "search/guide.hpp"
#include "search/learning/analysis.hpp"
#include "search/learning/brancher.hpp"

#include <cmath>

namespace nogood {

/// Lazy clause generation: a search that learns a nogood from each dead end, and jumps back to
/// where that prunes. It takes assumptions and returns cores. It keeps no reference to the problem.
class LearningSearch {
public:
    enum class Outcome { solution, refuted, paused };
    struct Limit {
        /// As totals, like `work_done` and `conflicts`.
        double work = HUGE_VAL;
        std::uint64_t conflicts = UINT64_MAX;
    };

    LearningSearch(const flat::Problem& problem, std::uint64_t seed, Statistics& statistics);

    /// These go back to the root.
    VariableId add_variable(const Domain& domain);
    void add(const flat::Linear& linear);
    void add_clause(std::vector<flat::Literal> literals);
    /// Also propagates. False if there is no solution.
    bool settle_root();
    /// Sets the assumptions of all later searches. The first `kept` are the same as before, and
    /// need not be propagated again. A variable without bits cannot be assumed to lack an inner
    /// value.
    void assume(std::vector<flat::Literal> assumptions, std::size_t kept = 0);

    /// As `FlatEngine` has them. Facts that are added wait for the next restart.
    std::vector<flat::Literal> take_facts() { return std::exchange(new_facts_, {}); }
    void add_facts(std::span<const flat::Literal> facts);

    /// Searches only where these hold, until `release` forgets them and all that was learned from
    /// them. That is quicker than assuming them, and gives no core.
    void confine(std::span<const flat::Literal> literals, std::span<const flat::Linear> sums);
    /// Confines it further.
    void confine(const flat::Literal& literal);
    void release();

    Outcome run(Limit limit);
    /// After `Outcome::solution`: the values of the first variables.
    Assignment values(int count) const;
    /// After `Outcome::refuted`: assumptions that cannot all hold. It is empty if nothing can.
    const std::vector<flat::Literal>& core() const { return core_; }

    const Store& store() const { return store_; }
    double work_done() const { return static_cast<double>(store_.ticks) / ticks_per_unit; }
    void charge(double work) { store_.ticks += static_cast<std::uint64_t>(ticks_per_unit * work); }
    std::uint64_t conflicts() const { return conflicts_; }
    Brancher& brancher() { return brancher_; }

    /// Hears the end of each run between restarts.
    std::function<void()> on_restart;
    /// Prunes at each node, if set.
    Guide* guide = nullptr;
    /// Whether it also decides, wherever it has a choice.
    bool follows_guide = false;
    /// Whether a nogood's glue leaves out the assumptions, as suits a long list of them: Audemard,
    /// Lagniez and Simon, "Improving Glucose for incremental SAT solving with assumptions".
    bool discounts_assumptions = false;
    /// Hears each nogood, with the confinement that it depends on left out.
    std::function<void(std::span<const StoreLiteral>)> on_nogood;

private:
    static constexpr double ticks_per_unit = 1000;

    Outcome search(Limit limit);
    void backtrack(int depth);
    void decide(StoreLiteral literal);
    bool assume_next();
    void learn();
    bool is_restart_due() const;
    void restart();
    void note_root();

    Network network_{true};
    Store& store_;
    Analysis analysis_{network_};
    Brancher brancher_;

    /// 1 while it is confined.
    int base_level_ = 0;
    std::size_t lasting_propagators_ = 0;
    bool is_consistent_ = true;
    bool needs_propagation_ = true;
    bool is_insoluble_ = false;

    std::vector<flat::Literal> assumptions_;
    std::size_t next_assumption_ = 0; // on the trail
    /// For each level from the base that an assumption opened, which one did.
    std::vector<std::size_t> assumption_of_level_;
    std::vector<flat::Literal> core_;

    std::vector<Interval> told_bounds_;
    std::vector<flat::Literal> new_facts_;
    std::vector<flat::Literal> waiting_facts_;
    std::uint64_t next_look_for_facts_ = 0;

    std::uint64_t conflicts_ = 0;
    std::uint64_t decisions_ = 0;
    std::uint64_t restarts_ = 0;
    std::uint64_t conflicts_at_restart_ = 0;
    std::uint64_t next_reduction_ = 0;
    std::uint64_t reductions_ = 0;
    double recent_glue_ = 0;
    double usual_glue_ = 0;
    Statistics& statistics_;
    Statistics::Counter& conflict_count_;
    Statistics::Counter& decision_count_;
    Statistics::Counter& restart_count_;
};

} // namespace nogood
