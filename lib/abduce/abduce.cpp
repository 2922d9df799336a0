#include "abduce/abduce.hpp"

#include "abduce/catalogue.hpp"
#include "abduce/exact/exact_method.hpp"
#include "abduce/network/heuristics.hpp"
#include "abduce/search_schedule.hpp"
#include "model/horn_check.hpp"
#include "support/random.hpp"

namespace nogood::abduce {
namespace {

class Abduction {
public:
    Abduction(const HornTheory& theory, const Options& options, Statistics& statistics,
              const Progress& progress)
        : options_(options), statistics_(statistics), progress_(progress), chainer_(theory),
          graph_(make_graph(theory, chainer_)),
          incumbent_(graph_, {[this](const Hypotheses& found) { on_explanation(found); },
                              [this](Cost bound) { on_bound(bound); }}),
          portfolio_(incumbent_, graph_.size(), &statistics), seeds_(options.seed) {
        statistics["hypotheses"] += graph_.hypothesis_count();
        statistics["gates"] += graph_.node_count() - graph_.hypothesis_count();
        if (options.method == Method::exact)
            add_exact_searches(
                portfolio_, {graph_, incumbent_, statistics}, excluded_,
                [this] { return fresh_context(); }, options.threads);
        else
            add_heuristics();
    }

    Answer solve() {
        portfolio_.run(options_.threads);
        return {best_, bound_, incumbent_.is_settled()};
    }

    /// Searches for one after another, unless the catalogue is ready first.
    void list(const std::function<bool(const Explanation&)>& visit) {
        std::optional<Catalogue> catalogue;
        do {
            if (const Answer answer = solve(); !answer.best || !visit(*answer.best))
                return;
            exclude_best();
            if (!catalogue)
                catalogue.emplace(graph_);
        } while (!catalogue->advance());
        catalogue->for_each(excluded_, [&](const Hypotheses& hypotheses) {
            on_bound(graph_.cost_of(hypotheses));
            statistics_.spend(1);
            return visit(explanation_of(hypotheses));
        });
    }

private:
    /// Rules out the explanation found, and so all that contain it.
    void exclude_best() {
        portfolio_.restart();
        excluded_.add(incumbent_.take());
        restricted_.reset();
        best_.reset();
    }

    void add_heuristics() {
        start_ =
            make_starting_point(graph_, options_.start.value_or(default_start(options_.method)));
        incumbent_.raise_bound(start_ ? start_->bound : infinite_cost);
        for (int thread = 0; thread < options_.threads; ++thread) {
            const HeuristicPlan plan{options_.method, thread > 0 || options_.seed != 0,
                                     options_.restarts};
            portfolio_.add(
                {[this, plan] { return make_heuristic(fresh_context(), *start_, plan); }});
        }
    }

    /// With a seed of its own, and the excluded explanations as nogoods.
    Context fresh_context() {
        const std::scoped_lock lock(mutex_);
        if (!excluded_.empty() && !restricted_)
            restricted_ = graph_.with_nogoods(excluded_);
        return {restricted_ ? *restricted_ : graph_, incumbent_, statistics_, seeds_.next()};
    }

    Explanation explanation_of(const Hypotheses& hypotheses) const {
        Explanation explanation{.cost = graph_.cost_of(hypotheses) * graph_.cost_unit};
        for (const int hypothesis : hypotheses)
            explanation.atoms.push_back(graph_.atoms[hypothesis]);
        return explanation;
    }

    void on_explanation(const Hypotheses& hypotheses) {
        best_ = explanation_of(hypotheses);
        if (!chainer_.explains(best_->atoms) || best_->cost < bound_)
            throw std::logic_error("internal error: an explanation failed its check");
        if (progress_.on_improvement)
            progress_.on_improvement(*best_);
    }

    void on_bound(Cost bound) {
        if (bound > max_total_cost / graph_.cost_unit)
            return; // there is no explanation to bound
        bound_ = bound * graph_.cost_unit;
        if (progress_.on_bound)
            progress_.on_bound(bound_);
    }

    Options options_;
    Statistics& statistics_;
    const Progress& progress_;
    ForwardChainer chainer_;
    AndOrGraph graph_;
    IndexLists excluded_;
    std::optional<AndOrGraph> restricted_;
    std::optional<StartingPoint> start_;
    Incumbent incumbent_;
    SearchSchedule portfolio_;
    std::mutex mutex_; // guards `restricted_` and `seeds_`
    Random seeds_;
    std::optional<Explanation> best_;
    Cost bound_ = 0;
};

} // namespace

Answer find_cheapest(const HornTheory& theory, const Options& options, Statistics& statistics,
                     const Progress& progress) {
    return Abduction(theory, options, statistics, progress).solve();
}

void for_each_explanation(const HornTheory& theory, const Options& options, Statistics& statistics,
                          const std::function<bool(const Explanation&)>& visit,
                          const Progress& progress) {
    Abduction(theory, {.seed = options.seed, .threads = options.threads}, statistics, progress)
        .list(visit);
}

} // namespace nogood::abduce
