#pragma once

#include "linear/linear_guide.hpp"
#include "search/mac.hpp"

namespace nogood {

/// Branch and bound on the linear relaxation, which takes turns with a plain search. It gets little
/// work while that seems nearer to its end; otherwise the more, the more the relaxation tightens
/// the bound on the objective.
class RelaxedSearch final : public Engine {
public:
    static bool suits(const flat::Problem& problem, Task task);

    /// The problem must outlive it. It does nothing before its first turn.
    RelaxedSearch(const flat::Problem& problem, Task task, Statistics& statistics);

    /// `work_left` is that search's own estimate.
    void note_plain_search(std::uint64_t work, double work_left);
    bool is_due() const { return owed_ > 0; }

    Step advance(std::uint64_t work) override;
    const Assignment& solution() const override { return mac_->solution(); }
    void require_better_than(Value objective) override;

private:
    double ratio(double plain_left) const;

    const flat::Problem& problem_;
    Task task_;
    Statistics& statistics_;
    std::optional<relaxation::LinearGuide> guide_;
    std::unique_ptr<MacEngine> mac_;
    std::optional<Value> best_;
    double owed_;
    double spent_ = 0;
};

} // namespace nogood
