#include "abduce/exact/part_search.hpp"

#include "abduce/exact/exact_method.hpp"
#include "abduce/exact/parts.hpp"

#include <optional>

namespace nogood::abduce {
namespace {

/// The exact method at work on one part.
struct PartRun {
    PartRun(AndOrGraph part, const Context& whole)
        : graph(std::move(part)), incumbent(graph, {}), portfolio(incumbent, graph.size()) {
        const Context context{graph, incumbent, whole.statistics, whole.seed};
        add_exact_searches(
            portfolio, context, none_excluded, [context] { return context; }, 1);
    }

    AndOrGraph graph;
    IndexLists none_excluded;
    Incumbent incumbent;
    SearchSchedule portfolio;
};

class PartSearch : public Search {
public:
    explicit PartSearch(const Context& context) : context_(context), parts_(context.graph) {
        const std::size_t nodes = context.graph.node_count();
        is_worthwhile_ = parts_.count() > 1;
        for (int part = 0; part < parts_.count(); ++part)
            if (5 * parts_.node_count(part) > 4 * nodes)
                is_worthwhile_ = false;
    }

    Work step() override {
        Work work = 0;
        if (!run_) {
            run_.emplace(parts_.graph_of(solved_), context_);
            work = 10'000 + 10 * run_->graph.size();
        }
        work += run_->portfolio.take_turn();
        const Cost bound = run_->incumbent.bound();
        context_.incumbent.raise_bound(bound == infinite_cost ? bound : cost_ + bound);
        if (run_->incumbent.is_settled() && run_->incumbent.exists())
            finish_part();
        return work;
    }

    double share() const override { return is_worthwhile_ && solved_ < parts_.count() ? 30 : 0; }

private:
    void finish_part() {
        cost_ += run_->incumbent.cost();
        for (const int hypothesis : run_->incumbent.take())
            assumed_.push_back(run_->graph.atoms[hypothesis]);
        run_.reset();
        if (++solved_ < parts_.count())
            return;
        Closure closure(context_.graph);
        closure.reset(assumed_);
        context_.incumbent.offer(assumed_, closure);
    }

    Context context_;
    Parts parts_;
    bool is_worthwhile_ = false;
    std::optional<PartRun> run_;
    /// How many parts are solved, and their explanations together.
    int solved_ = 0;
    Hypotheses assumed_;
    Cost cost_ = 0;
};

} // namespace

std::unique_ptr<Search> make_part_search(const Context& context) {
    return std::make_unique<PartSearch>(context);
}

} // namespace nogood::abduce
