#include "sat/sat_engine.hpp"

#include "sat/sat_solver.hpp"

#include <algorithm>
#include <cmath>

namespace nogood {
namespace {

// Costs in units of work, and the bounds on one call to the solver.
constexpr double work_per_literal = 0.1;
constexpr double least_slice_conflicts = 100;
constexpr double leap_conflicts = 300;
constexpr double most_slice_conflicts = 1e9;
constexpr double most_overdraft = 3e6;

class SolverSink final : public cnf::ClauseSink {
public:
    SolverSink(SatSolver& solver, Statistics& statistics)
        : solver_(solver), clauses_(statistics["sat-clauses"]) {}

    int new_variable() override { return solver_.new_variable(); }
    void add_clause(std::span<const int> literals) override {
        solver_.add_clause(literals);
        clauses_.fetch_add(1, std::memory_order_relaxed);
    }

private:
    SatSolver& solver_;
    Statistics::Counter& clauses_;
};

/// The objective as a cost: the values that are still wanted, and the next one to ask for.
struct CostSearch {
    WideValue least = 0;
    WideValue most = 0;
    /// How far below `most` to aim. It doubles while that succeeds, since improving by one at a
    /// time could take as many steps as there are values.
    WideValue leap = 0;

    WideValue aim() const { return most - std::min(leap, (most - least) / 2); }
};

class SatEngine final : public Engine {
public:
    SatEngine(const Problem& problem, const flat::Problem& flat, Task task, std::uint64_t seed,
              Statistics& statistics, const cnf::EncoderOptions& options)
        : flat_(flat), task_(task), sink_(solver_, statistics), encoder_(flat, sink_, options),
          conflicts_(statistics["dead-ends"]), solution_(problem.variable_count()) {
        solver_.set_option("seed", static_cast<int>(seed % 1'000'000'000));
        if (task != Task::first)
            solver_.set_option("lucky", 0); // it would be tried afresh for every solution
        if (task == Task::optimise && flat.objective) {
            const Domain& values = flat.domains[*flat.objective];
            costs_ = CostSearch{cost_of(flat.maximize ? values.max() : values.min()),
                                cost_of(flat.maximize ? values.min() : values.max())};
        }
    }

    Step advance(std::uint64_t work) override {
        credit_ = std::min(credit_, 0.0) + static_cast<double>(work);
        while (!is_exhausted_ && credit_ > 0) {
            if (!is_encoded_) {
                encode();
            } else if (search()) {
                // The caller cannot tell what a solution cost, so later calls pay for it.
                credit_ -= static_cast<double>(work);
                return Step::solution;
            }
        }
        return is_exhausted_ ? Step::exhausted : Step::paused;
    }

    const Assignment& solution() const override { return solution_; }

    void require_better_than(Value objective) override {
        if (costs_)
            costs_->most = std::min(costs_->most, cost_of(objective) - 1);
    }

    bool is_distinct_on_shown() const override { return task_ == Task::enumerate; }
    double work_done() const override { return spent_; }

private:
    void spend(double work) {
        credit_ -= work;
        spent_ += work;
    }

    WideValue cost_of(Value objective) const {
        return flat_.maximize ? -WideValue{objective} : objective;
    }

    int cost_at_most(WideValue cost) {
        return encoder_.literal(
            flat_.maximize
                ? flat::Literal{*flat_.objective, Operator::greater, static_cast<Value>(-cost - 1)}
                : flat::Literal{*flat_.objective, Operator::less_equal, static_cast<Value>(cost)});
    }

    void encode() {
        const std::uint64_t before = encoder_.size();
        is_encoded_ =
            encoder_.write(static_cast<std::uint64_t>(std::min(credit_ / work_per_literal, 1e18)));
        spend(work_per_literal * static_cast<double>(encoder_.size() - before));
    }

    /// CaDiCaL does not tell its propagations, so a conflict is priced by the size of the formula.
    double work_per_conflict() const {
        return 5 + solver_.variable_count() / 150.0 +
               std::sqrt(static_cast<double>(encoder_.size())) / 5;
    }

    SatSolver::Result solve(std::span<const int> assumptions) {
        const double slice = std::max(credit_, std::min(searched_ / 2, most_overdraft));
        // A leap gets only a short try.
        const double limit = assumptions.empty()
                                 ? std::clamp(slice / work_per_conflict(), least_slice_conflicts,
                                              most_slice_conflicts)
                                 : leap_conflicts;
        const std::uint64_t before = solver_.conflicts();
        const SatSolver::Result result = solver_.solve(assumptions, static_cast<int>(limit));
        const std::uint64_t conflicts = solver_.conflicts() - before;
        conflicts_ += conflicts;
        const double spent = static_cast<double>(conflicts + 1) * work_per_conflict();
        spend(spent);
        searched_ += spent;
        return result;
    }

    /// One call to the solver; true if it found a solution.
    bool search() {
        std::vector<int> assumptions;
        if (costs_) {
            is_exhausted_ = costs_->most < costs_->least;
            if (is_exhausted_)
                return false;
            solver_.add_clause({cost_at_most(costs_->most)});
            if (costs_->aim() < costs_->most)
                assumptions.push_back(cost_at_most(costs_->aim()));
        }
        switch (solve(assumptions)) {
        case SatSolver::Result::satisfiable:
            take_solution();
            return true;
        case SatSolver::Result::unsatisfiable:
            is_exhausted_ = assumptions.empty();
            if (!is_exhausted_) {
                solver_.add_clause({-assumptions.front()});
                costs_->least = costs_->aim() + 1;
            }
            return false;
        default:
            if (costs_)
                costs_->leap = 0;
            return false;
        }
    }

    void take_solution() {
        const cnf::Model is_true = [&](int literal) { return solver_.is_true(literal); };
        for (VariableId variable = 0; variable < std::ssize(solution_); ++variable)
            solution_[variable] = encoder_.value(variable, is_true);
        if (costs_) {
            require_better_than(encoder_.value(*flat_.objective, is_true));
            costs_->leap = std::min(2 * costs_->leap + 1, costs_->most - costs_->least + 1);
        } else if (task_ == Task::enumerate) {
            std::vector<int> clause;
            for (const VariableId variable : flat_.shown)
                encoder_.append_difference(variable, encoder_.value(variable, is_true), clause);
            solver_.add_clause(clause);
        } else {
            is_exhausted_ = true;
        }
    }

    const flat::Problem& flat_;
    Task task_;
    SatSolver solver_;
    SolverSink sink_;
    cnf::ClauseEncoder encoder_;
    Statistics::Counter& conflicts_;
    Assignment solution_;
    std::optional<CostSearch> costs_;
    double credit_ = 0;
    double spent_ = 0;
    double searched_ = 0;
    bool is_encoded_ = false;
    bool is_exhausted_ = false;
};

} // namespace

std::unique_ptr<Engine> make_sat_engine(const Problem& problem, const flat::Problem& flat,
                                        Task task, std::uint64_t seed, Statistics& statistics,
                                        const cnf::EncoderOptions& options) {
    return std::make_unique<SatEngine>(problem, flat, task, seed, statistics, options);
}

} // namespace nogood
