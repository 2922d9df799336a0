#include "abduce/exact/brancher.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::abduce {

int Brancher::choose(double budget) {
    const CoverBound& cover = subproblem_.cover();
    find_culprits();
    constexpr double flat_urgency = 1000; // of a culprit
    if (subproblem_.is_flat())
        return std::ranges::max(cover.columns(), {}, [&](int column) {
            const double usage = std::clamp(cover.usage(column), 0.02, 0.98);
            return (is_culprit_[column] != 0 ? flat_urgency : 1) * price(column) * usage *
                   (1 - usage);
        });

    // A hypothesis is likely if the relaxation uses it, or if it takes little of the budget.
    for (const int column : cover.columns())
        influence_.set_chance(column, 0.05 + 0.3 * cover.usage(column) +
                                          0.6 * std::exp(-4 * price(column) / budget));
    influence_.estimate();
    for (int row = 0; row < subproblem_.goal_rows(); ++row)
        influence_.add_row(cover.rows().members[row]);
    int best =
        std::ranges::max(cover.columns(), {}, [&](int column) { return column_score(column); });

    // Where rules share few hypotheses, choosing between rules decides more than a hypothesis does.
    const auto& program = subproblem_.residual().program();
    if (!is_sparse_)
        is_sparse_ = program.size() <= 4 * cover.columns().size();
    if (!*is_sparse_)
        return best;
    double best_score = column_score(best);
    for (const Residual::Instruction& instruction : program) {
        const int gate = instruction.target;
        if (const double score = subproblem_.model().is_free(gate) ? gate_score(gate) : 0;
            score > best_score) {
            best_score = score;
            best = gate;
        }
    }
    return best;
}

/// The bound knows nothing of nogoods, so it stays too low until those that its columns break are
/// decided.
void Brancher::find_culprits() {
    for (const int node : culprits_)
        is_culprit_[node] = 0;
    culprits_.clear();
    if (!graph_.has_nogoods())
        return;
    const CoverBound& cover = subproblem_.cover();
    Hypotheses favoured = subproblem_.model().assumed();
    for (const int column : cover.columns())
        if (cover.usage(column) > 0.3)
            favoured.push_back(column);
    closure_.reset(favoured);
    const auto blame = [&](int node) {
        if (closure_.holds(node) && std::exchange(is_culprit_[node], 1) == 0)
            culprits_.push_back(node);
    };
    blame(graph_.contradiction);
    for (std::size_t next = 0; next < culprits_.size(); ++next)
        for (const int input : graph_.inputs[culprits_[next]])
            blame(input);
}

/// Refusing an influential hypothesis raises the bound, and so does assuming a dear one.
double Brancher::column_score(int column) const {
    constexpr double least_influence = 1e-100;
    const double urgency = is_culprit_[column] != 0 ? 5 : 1;
    const double chance = influence_.chance(column);
    return urgency * price(column) * (influence_.of(column) + least_influence) * chance *
           (1 - chance / 2);
}

/// The same for a gate, which is the dearer the less likely it is.
double Brancher::gate_score(int gate) const {
    const double chance = std::clamp(influence_.chance(gate), 1e-200, 1.0);
    const double reliance = std::min(1.0, influence_.of_gate(gate) * chance);
    const double gate_price = -5 * subproblem_.cover().typical_cost() * std::log(chance);
    return gate_price * reliance * (1 - 0.3 * reliance);
}

} // namespace nogood::abduce
