#include "abduce/exact/model_finder.hpp"

#include <algorithm>

namespace nogood::abduce {

ModelFinder::ModelFinder(const AndOrGraph& graph)
    : graph_(graph), clauses_(completion_of(graph)), closure_(graph) {
    solver_.set_option("phase", 0); // so that models assume little
    solver_.set_option("elim", 0);  // any node may turn up in a later clause
}

SatSolver::Result ModelFinder::solve(const sat::Literals& assumptions, int conflict_limit) {
    solver_.catch_up(clauses_);
    work_ += 100 * (clauses_.literal_count() - loaded_);
    loaded_ = clauses_.literal_count();
    std::vector<int> literals(assumptions.size());
    std::ranges::transform(assumptions, literals.begin(), &sat::Literal::dimacs);
    const std::uint64_t conflicts = solver_.conflicts();
    const SatSolver::Result result = solver_.solve(literals, conflict_limit);
    work_ += 5000 + 60 * assumptions.size() + 5 * clauses_.atom_count() +
             (solver_.conflicts() - conflicts) * (10'000 + 5 * clauses_.atom_count());
    if (result == SatSolver::Result::satisfiable && !read_model())
        return SatSolver::Result::unknown;
    if (result == SatSolver::Result::unsatisfiable) {
        core_ = assumptions;
        std::erase_if(core_,
                      [&](sat::Literal literal) { return !solver_.is_in_core(literal.dimacs()); });
    }
    return result;
}

bool ModelFinder::read_model() {
    const auto is_true = [&](int node) { return solver_.is_true(literal_of(node).dimacs()); };
    work_ += 20 * graph_.size();
    return check_model(graph_, is_true, assumed_, closure_, clauses_);
}

} // namespace nogood::abduce
