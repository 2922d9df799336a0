#include "search/reposting_mac.hpp"

#include "presolve/narrowed.hpp"
#include "support/bits.hpp"

#include <algorithm>

namespace nogood {
namespace {

std::int64_t count_wide_domains(const flat::Problem& problem) {
    return std::ranges::count_if(problem.domains,
                                 [](const Domain& domain) { return domain.size() > word_bits; });
}

class RepostingMac final : public MacEngine {
public:
    RepostingMac(const flat::Problem& problem, Task task, std::uint64_t seed,
                 Statistics& statistics)
        : problem_(problem), task_(task), seed_(seed), statistics_(statistics) {
        start(problem);
    }

    Step advance(std::uint64_t work) override {
        if (best_)
            repost_if_narrower(work);
        return mac_->advance(work);
    }

    const Assignment& solution() const override { return mac_->solution(); }
    bool is_distinct_on_shown() const override { return mac_->is_distinct_on_shown(); }
    double work_left() const override { return mac_->work_left(); }
    double work_done() const override { return earlier_work_ + mac_->work_done(); }
    void search_near(const Assignment& solution) override { mac_->search_near(solution); }
    void add_facts(std::span<const flat::Literal> facts) override { mac_->add_facts(facts); }
    std::optional<Value> bound() const override { return mac_->bound(); }

    void require_better_than(Value objective) override {
        best_ = objective;
        mac_->require_better_than(objective);
    }

private:
    void start(const flat::Problem& problem) {
        mac_ = make_mac(problem, task_, VariableOrder::automatic, seed_, statistics_);
        wide_count_ = count_wide_domains(problem);
    }

    /// Looks at each doubling of the work.
    void repost_if_narrower(std::uint64_t work) {
        work_with_bound_ += work;
        if (wide_count_ == 0 || work_with_bound_ < next_look_ || best_ == best_at_look_)
            return;
        next_look_ = 2 * work_with_bound_;
        best_at_look_ = best_;
        const flat::Problem smaller = presolve::narrowed(problem_, best_);
        if (4 * count_wide_domains(smaller) > wide_count_)
            return;
        earlier_work_ = work_done();
        start(smaller);
        mac_->require_better_than(*best_);
    }

    const flat::Problem& problem_;
    Task task_;
    std::uint64_t seed_;
    Statistics& statistics_;
    std::unique_ptr<MacEngine> mac_;
    std::int64_t wide_count_ = 0; // of the domains that `mac_` was given
    double earlier_work_ = 0;
    std::optional<Value> best_;
    std::optional<Value> best_at_look_;
    std::uint64_t work_with_bound_ = 0;
    std::uint64_t next_look_ = 50'000;
};

} // namespace

std::unique_ptr<MacEngine> make_reposting_mac(const flat::Problem& problem, Task task,
                                              std::uint64_t seed, Statistics& statistics) {
    if (task != Task::optimise)
        return make_mac(problem, task, VariableOrder::automatic, seed, statistics);
    return std::make_unique<RepostingMac>(problem, task, seed, statistics);
}

} // namespace nogood
