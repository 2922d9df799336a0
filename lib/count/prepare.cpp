#include "count/prepare.hpp"

#include "count/elimination.hpp"
#include "count/factoring.hpp"
#include "count/implications.hpp"
#include "count/tidy.hpp"
#include "presolve/at_most_one.hpp"
#include "presolve/probed.hpp"

namespace nogood::count {

Subject prepared(Subject subject) {
    flat::Problem& problem = subject.problem;
    std::erase_if(problem.constraints, [](const flat::Primitive& primitive) {
        return std::holds_alternative<flat::Disjunctive>(primitive);
    });
    // Large groups are most of the clauses of many a model, so they go before all that follows.
    constexpr std::size_t large_group = 12;
    presolve::gather_at_most_ones(problem, large_group);
    problem = presolve::probed(std::move(problem));
    tidy_clauses(problem);
    merge_equivalent_literals(problem);
    drop_transitive_implications(problem);
    count_defined_variables(subject);
    eliminate_variables(subject);
    factor_clauses(subject);
    presolve::gather_at_most_ones(problem);
    return subject;
}

} // namespace nogood::count
