#pragma once

#include "flat/cost.hpp"
#include "flat/flat_engine.hpp"
#include "search/learning/learning_search.hpp"

namespace nogood {

/// What the engines on a `LearningSearch` share.
class LearningEngine : public FlatEngine {
public:
    LearningEngine(const flat::Problem& problem, std::uint64_t seed, Statistics& statistics)
        : search_(problem, seed, statistics), objective_(problem.objective),
          maximize_(problem.maximize), variable_count_(static_cast<int>(problem.domains.size())) {}

    const Assignment& solution() const override { return solution_; }
    double work_done() const override { return search_.work_done(); }
    void search_near(const Assignment& solution) override { search_.brancher().aim_at(solution); }
    std::vector<flat::Literal> take_facts() override { return search_.take_facts(); }
    void add_facts(std::span<const flat::Literal> facts) override { search_.add_facts(facts); }

    void require_better_than(Value objective) override {
        if (!is_better(objective))
            return;
        best_ = objective;
        search_.add_clause({better_by(1)});
    }

    std::optional<Value> bound() const override {
        if (!objective_)
            return std::nullopt;
        const Past root = Past::root(search_.store());
        return maximize_ ? root.max(*objective_) : root.min(*objective_);
    }

protected:
    bool is_better(Value objective) const { return !best_ || better_by(1).holds_for(objective); }
    WideValue gain_of(Value objective, Value over) const {
        return maximize_ ? WideValue{objective} - over : WideValue{over} - objective;
    }
    flat::Literal better_by(WideValue gain) const {
        return flat::better_than(*objective_, maximize_, *best_, gain);
    }

    /// Keeps the solution that the search has reached.
    const Assignment& take_solution() {
        solution_ = search_.values(variable_count_);
        search_.brancher().aim_at(solution_);
        return solution_;
    }

    LearningSearch search_;
    std::optional<VariableId> objective_;
    bool maximize_;
    std::optional<Value> best_;

private:
    int variable_count_;
    Assignment solution_;
};

} // namespace nogood
