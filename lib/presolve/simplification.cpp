#include "presolve/simplification.hpp"

#include "presolve/at_most_one.hpp"

namespace nogood {

void Simplification::simplify(std::span<const VariableId> kept, Statistics& statistics) {
    std::vector<bool> is_kept(problem_.domains.size());
    for (const VariableId x : kept)
        is_kept[x] = true;
    if (problem_.objective)
        is_kept[*problem_.objective] = true;
    replacements_ = structure::substitute(problem_, is_kept);
    halves_ = structure::drop_unneeded_halves(problem_, is_kept);
    statistics["substituted"] += replacements_.size();
    statistics["halves-dropped"] += halves_.size();
    statistics["at-most-ones"] += structure::gather_at_most_ones(problem_);
}

void Simplification::restore(Assignment& solution) const {
    for (auto half = halves_.rbegin(); half != halves_.rend(); ++half)
        half->restore(solution);
    for (const structure::Replacement& replacement : replacements_)
        replacement.restore(solution);
}

} // namespace nogood
