#include "portfolio/clause_learner.hpp"

#include "sat/sat_engine.hpp"

#include <algorithm>

namespace nogood {
namespace {

/// Keeps the flat problem alive for the SAT engine.
class ClauseLearner final : public Engine {
public:
    ClauseLearner(const Job& job, std::uint64_t seed, std::shared_ptr<const flat::Problem> flat,
                  bool is_alone)
        : flat_(std::move(flat)), is_alone_(is_alone), statistics_(job.statistics()),
          engine_(make_sat_engine(job.problem(), *flat_, job.task, seed, job.statistics())) {}

    /// CaDiCaL searches best when it is not interrupted.
    Step advance(std::uint64_t work) override {
        return engine_->advance(
            is_alone_ ? statistics_.require_work_left().value_or(UINT64_MAX >> 20) : work);
    }
    const Assignment& solution() const override { return engine_->solution(); }
    void require_better_than(Value objective) override { engine_->require_better_than(objective); }
    double work_done() const override { return engine_->work_done(); }
    bool is_distinct_on_shown() const override { return engine_->is_distinct_on_shown(); }

private:
    std::shared_ptr<const flat::Problem> flat_;
    bool is_alone_;
    const Statistics& statistics_;
    std::unique_ptr<Engine> engine_;
};

} // namespace

std::unique_ptr<Engine> make_clause_learner(const Job& job,
                                            std::shared_ptr<const flat::Problem> flat,
                                            std::uint64_t seed, Company company) {
    return std::make_unique<ClauseLearner>(job, seed, std::move(flat), company == Company::alone);
}

bool is_clausal(const flat::Problem& flat) {
    const auto is_clause = [](auto& one) { return std::holds_alternative<flat::Clause>(one); };
    const auto is_boolean = [](const Domain& domain) {
        return domain.min() >= 0 && domain.max() <= 1;
    };
    return std::ranges::all_of(flat.constraints, is_clause) &&
           std::ranges::all_of(flat.domains, is_boolean);
}

} // namespace nogood
