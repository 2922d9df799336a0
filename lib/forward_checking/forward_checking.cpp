#include "forward_checking/forward_checking.hpp"

#include "forward_checking/search_loop.hpp"
#include "model/check.hpp"

#include <algorithm>

namespace nogood {
namespace {

class ForwardCheckingEngine : public Engine {
public:
    ForwardCheckingEngine(const Problem& problem, ForwardCheckingOptions options,
                          Statistics& statistics)
        : problem_(problem), options_(std::move(options)), backtracks_(statistics["dead-ends"]),
          checks_(statistics["checks"]), nogood_checks_(statistics["nogood-checks"]),
          nogoods_(statistics["nogoods"]) {
        start({});
    }

    Step advance(std::uint64_t work) override {
        if (!bound_.empty())
            start(std::exchange(bound_, {}));
        std::int64_t effort = checks_per_unit * std::clamp<std::uint64_t>(work, 1, UINT32_MAX);
        spent_ += effort;
        Step step = loop_->advance(effort);
        while (step == Step::solution && !has_defined_objective())
            step = loop_->advance(effort);
        spent_ -= effort;
        const forward_checking::Counts counts = loop_->take_counts();
        backtracks_ += counts.backtracks;
        checks_ += counts.checks;
        nogood_checks_ += counts.nogood_checks;
        nogoods_ += counts.nogoods;
        return step;
    }

    const Assignment& solution() const override { return loop_->solution(); }
    double work_done() const override { return static_cast<double>(spent_) / checks_per_unit; }

    /// A bound that splits into binary constraints starts the search again, with them added.
    /// Under any other, the search just goes on listing solutions.
    void require_better_than(Value objective) override {
        const Objective& goal = *problem_.objective();
        if (to_beat_ && !goal.prefers(objective, *to_beat_))
            return;
        to_beat_ = objective;
        if (forward_checking::split_into_pairs(
                goal.maximize ? goal.value > objective : goal.value < objective, bound_))
            bound_.clear();
    }

private:
    static constexpr std::int64_t checks_per_unit = 100;

    void start(const std::vector<forward_checking::BinaryPart>& bound) {
        std::vector<forward_checking::BinaryPart> parts = forward_checking::binary_parts(problem_);
        parts.insert(parts.end(), bound.begin(), bound.end());
        loop_.emplace(forward_checking::make_network(problem_, std::move(parts)), options_);
    }

    bool has_defined_objective() const {
        const auto& goal = problem_.objective();
        return !goal || evaluate(problem_, goal->value, solution()) != undefined_value;
    }

    const Problem& problem_;
    ForwardCheckingOptions options_;
    Statistics::Counter& backtracks_;
    Statistics::Counter& checks_;
    Statistics::Counter& nogood_checks_;
    Statistics::Counter& nogoods_;
    std::int64_t spent_ = 0;
    std::optional<forward_checking::SearchLoop> loop_;
    std::optional<Value> to_beat_;
    /// A bound that the search does not know of yet.
    std::vector<forward_checking::BinaryPart> bound_;
};

} // namespace

std::unique_ptr<Engine> make_forward_checking(const Problem& problem,
                                              ForwardCheckingOptions options,
                                              Statistics& statistics) {
    if (options.order == VariableOrder::dom_wdeg)
        throw Error("forward checking orders its variables by lex, degree or dom, not dom-wdeg");
    if (options.match_and_store && options.algorithm < ForwardChecking::generalised_adjacency)
        throw Error("match and store needs an algorithm with generalised nogoods, such as "
                    "gen-precl");
    return std::make_unique<ForwardCheckingEngine>(problem, std::move(options), statistics);
}

} // namespace nogood
