#pragma once

#include "flat/engine.hpp"
#include "flat/problem.hpp"
#include "portfolio/job.hpp"

namespace nogood {

/// Whether an engine shares its thread, or must look up for the bounds of other threads.
enum class Company { alone, shared };

/// Clause learning on `flat`, which stands for the job's problem.
std::unique_ptr<Engine> make_clause_learner(const Job& job,
                                            std::shared_ptr<const flat::Problem> flat,
                                            std::uint64_t seed, Company company);

/// Whether it is only clauses on 0/1 variables, to which propagation has nothing to add.
bool is_clausal(const flat::Problem& flat);

} // namespace nogood
