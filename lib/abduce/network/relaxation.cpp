#include "abduce/network/relaxation.hpp"

#include "linear/simplex.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::abduce {
namespace {

int coefficient_of(sat::Literal literal) {
    return literal.is_positive() ? 1 : -1;
}

/// Each pivot of the simplex method takes time in the size of its whole problem. So what is decided
/// is left out, and clauses that share no node are solved in separate batches.
class RelaxationSolver {
public:
    RelaxationSolver(const AndOrGraph& graph, const sat::ClauseSet& clauses,
                     const PartialModel& model)
        : graph_(graph), clauses_(clauses), model_(model), scale_(graph.mean_cost()),
          column_of_(graph.node_count(), -1) {
        for (int node = 0; node < graph.node_count(); ++node)
            result_.values.push_back(model.is_true(node) ? 1 : 0);
        result_.duals.resize(clauses.size());
    }

    std::optional<Relaxation> solve() && {
        constexpr std::size_t least_batch = 300;
        const IndexLists groups = independent_groups();
        std::vector<int> batch;
        for (int group = 0; group < groups.size(); ++group) {
            batch.insert(batch.end(), groups[group].begin(), groups[group].end());
            const bool is_due = batch.size() >= least_batch || group + 1 == groups.size();
            if (is_due && !batch.empty() && !solve_batch(std::exchange(batch, {})))
                return std::nullopt;
        }
        result_.bound = model_.cost() + bound_from_duals();
        return std::move(result_);
    }

private:
    bool is_free(sat::Literal literal) const { return model_.is_free(node_of(literal)); }

    /// The clauses that the model leaves open, grouped by the free nodes that join them.
    IndexLists independent_groups() const {
        const int clause_count = static_cast<int>(clauses_.size());
        const auto is_met = [&](sat::Literal literal) {
            return literal.is_positive() ? model_.is_true(node_of(literal))
                                         : model_.is_false(node_of(literal));
        };
        std::vector<bool> is_open(clause_count);
        IndexLists edges; // from the clauses to the nodes, which are numbered after them, and back
        for (int clause = 0; clause < clause_count; ++clause) {
            is_open[clause] = std::ranges::none_of(clauses_[clause], is_met);
            for (const sat::Literal literal : clauses_[clause])
                if (is_open[clause] && is_free(literal))
                    edges.push(clause_count + node_of(literal));
            edges.close();
        }
        const IndexLists back = edges.transposed(clause_count + graph_.node_count());
        for (int vertex = clause_count; vertex < back.size(); ++vertex)
            edges.add(back[vertex]);
        const std::vector<int> components = strong_components(edges);
        return group_by(std::span(components).first(clause_count), edges.size(), is_open);
    }

    Value right_side_of(int clause) const {
        return 1 - std::ranges::count_if(clauses_[clause], [&](sat::Literal literal) {
                   return is_free(literal) && !literal.is_positive();
               });
    }

    /// Returns false if the inequalities have no solution.
    bool solve_batch(const std::vector<int>& batch) {
        std::vector<int> nodes; // by column
        std::vector<double> costs;
        std::vector<flat::Linear> rows;
        for (const int clause : batch) {
            rows.push_back({{}, Operator::greater_equal, right_side_of(clause)});
            for (const sat::Literal literal : clauses_[clause]) {
                const int node = node_of(literal);
                if (!is_free(literal))
                    continue;
                if (column_of_[node] < 0) {
                    column_of_[node] = static_cast<int>(nodes.size());
                    nodes.push_back(node);
                    costs.push_back(graph_.is_hypothesis(node) ? graph_.costs[node] / scale_ : 0);
                }
                rows.back().terms.push_back({coefficient_of(literal), column_of_[node]});
            }
        }
        linear::Simplex simplex(costs);
        simplex.add_rows(rows);
        for (int column = 0; column < std::ssize(nodes); ++column)
            simplex.set_bounds(column, {0, 1});
        if (simplex.solve() == linear::Simplex::Status::hopeless)
            return false;
        for (std::size_t column = 0; column < nodes.size(); ++column)
            result_.values[nodes[column]] = std::clamp(simplex.values()[column], 0.0, 1.0);
        for (std::size_t row = 0; const double multiplier : simplex.dual_multipliers())
            result_.duals[batch[row++]] = std::max(0.0, -multiplier * scale_);
        return true;
    }

    /// The Lagrangian bound on the free hypotheses, less an allowance for its own rounding errors.
    Cost bound_from_duals() const {
        std::vector<long double> reduced(graph_.costs.begin(), graph_.costs.end());
        reduced.resize(graph_.node_count());
        long double bound = 0;
        long double magnitude = 0;
        for (int clause = 0; clause < std::ssize(result_.duals); ++clause) {
            const long double dual = result_.duals[clause];
            bound += dual * right_side_of(clause);
            magnitude += dual * clauses_[clause].size();
            for (const sat::Literal literal : clauses_[clause])
                if (is_free(literal))
                    reduced[node_of(literal)] -= dual * coefficient_of(literal);
        }
        for (const long double cost : reduced)
            bound += std::min(0.0L, cost);
        return static_cast<Cost>(std::clamp<long double>(std::ceil(bound - 1e-11 * magnitude), 0,
                                                         max_total_cost - model_.cost()));
    }

    const AndOrGraph& graph_;
    const sat::ClauseSet& clauses_;
    const PartialModel& model_;
    double scale_;
    std::vector<int> column_of_; // for each node, in its batch
    Relaxation result_;
};

} // namespace

std::optional<Relaxation> solve_relaxation(const AndOrGraph& graph, const sat::ClauseSet& clauses,
                                           const PartialModel& model) {
    return RelaxationSolver(graph, clauses, model).solve();
}

} // namespace nogood::abduce
