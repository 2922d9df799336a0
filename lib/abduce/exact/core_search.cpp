#include "abduce/exact/core_search.hpp"

#include "abduce/exact/model_finder.hpp"
#include "explain/soft_literals.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

class CoreSearch : public Search {
public:
    CoreSearch(const Context& context, const IndexLists& excluded)
        : incumbent_(context.incumbent), cores_(context.statistics["cores"]), excluded_(excluded),
          finder_(context.graph), softs_(finder_.clauses()) {
        const AndOrGraph& graph = context.graph;
        finder_.clauses().add({!literal_of(graph.contradiction)});
        for (int hypothesis = 0; hypothesis < graph.hypothesis_count(); ++hypothesis)
            if (graph.costs[hypothesis] > 0)
                softs_.add(!literal_of(hypothesis), graph.costs[hypothesis]);
        softs_.start();
    }

    Work step() override {
        constexpr int conflicts_per_step = 300;
        for (; excluded_count_ < excluded_.size(); ++excluded_count_) {
            sat::Literals clause;
            for (const int hypothesis : excluded_[excluded_count_])
                clause.push_back(!literal_of(hypothesis));
            finder_.clauses().add(clause);
        }
        const SatSolver::Result result = finder_.solve(softs_.assumptions(), conflicts_per_step);
        if (result == SatSolver::Result::satisfiable)
            take_model();
        else if (result == SatSolver::Result::unsatisfiable)
            take_core();
        return finder_.take_work();
    }

private:
    void take_model() {
        incumbent_.offer(finder_.assumed(), finder_.closure());
        softs_.advance();
    }

    void take_core() {
        const sat::Literals core = shrunk(finder_.core());
        if (core.empty())
            return incumbent_.raise_bound(infinite_cost);
        ++cores_;
        softs_.pay_for(core);
        // Past the total of all costs, the bound says that nothing is left.
        incumbent_.raise_bound(softs_.bound() > max_total_cost ? infinite_cost
                                                               : static_cast<Cost>(softs_.bound()));
    }

    /// Asking again, in the other order, often gives a smaller core for little.
    sat::Literals shrunk(sat::Literals core) {
        for (std::size_t before = core.size() + 1; core.size() > 1 && core.size() < before;) {
            before = core.size();
            std::ranges::reverse(core);
            if (finder_.solve(core, 50) == SatSolver::Result::unsatisfiable)
                core = finder_.core();
        }
        return core;
    }

    Incumbent& incumbent_;
    Statistics::Counter& cores_;
    const IndexLists& excluded_;
    int excluded_count_ = 0;
    ModelFinder finder_;
    sat::SoftLiterals softs_;
};

} // namespace

std::unique_ptr<Search> make_core_search(const Context& context, const IndexLists& excluded) {
    return std::make_unique<CoreSearch>(context, excluded);
}

} // namespace nogood::abduce
