#include "sat/sat_solver.hpp"

#include <cadical.hpp>

#include <algorithm>
#include <cstdlib>

namespace nogood {

struct SatSolver::LearnedCount : CaDiCaL::Learner {
    bool learning(int /*size*/) override {
        ++count;
        return false;
    }
    void learn(int /*literal*/) override {}

    std::uint64_t count = 0;
};

SatSolver::SatSolver()
    : learned_(std::make_unique<LearnedCount>()), solver_(std::make_unique<CaDiCaL::Solver>()) {
    solver_->connect_learner(learned_.get());
    solver_->set("quiet", 1);
}

SatSolver::~SatSolver() = default;

void SatSolver::set_option(const char* name, int value) {
    solver_->set(name, value);
}

void SatSolver::add_clause(std::span<const int> literals) {
    for (const int literal : literals) {
        variable_count_ = std::max(variable_count_, std::abs(literal));
        solver_->add(literal);
    }
    solver_->add(0);
}

void SatSolver::catch_up(const sat::ClauseSet& clauses) {
    variable_count_ = std::max(variable_count_, static_cast<int>(clauses.atom_count()));
    if (solver_->vars() < variable_count_)
        solver_->reserve(variable_count_);
    for (; caught_up_ < clauses.size(); ++caught_up_) {
        for (const sat::Literal literal : clauses[caught_up_])
            solver_->add(literal.dimacs());
        solver_->add(0);
    }
}

void SatSolver::constrain(std::span<const int> literals) {
    for (const int literal : literals)
        solver_->constrain(literal);
    solver_->constrain(0);
}

SatSolver::Result SatSolver::solve(std::span<const int> assumptions,
                                   std::optional<int> conflict_limit) {
    if (solver_->vars() < variable_count_)
        solver_->reserve(variable_count_); // so that a variable in no clause has a value too
    for (const int literal : assumptions)
        solver_->assume(literal);
    if (conflict_limit)
        solver_->limit("conflicts", *conflict_limit);
    switch (solver_->solve()) {
    case 10:
        return Result::satisfiable;
    case 20:
        return Result::unsatisfiable;
    default:
        return Result::unknown;
    }
}

bool SatSolver::is_true(int literal) const {
    return (solver_->val(std::abs(literal)) > 0) == (literal > 0);
}

bool SatSolver::is_in_core(int assumption) const {
    return solver_->failed(assumption);
}

std::uint64_t SatSolver::conflicts() const {
    return learned_->count;
}

} // namespace nogood
