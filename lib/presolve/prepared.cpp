#include "presolve/prepared.hpp"

namespace nogood::presolve {
namespace {

class RestoringEngine final : public Engine {
public:
    RestoringEngine(std::unique_ptr<Engine> inner, std::shared_ptr<const Prepared> prepared,
                    bool expands)
        : prepared_(std::move(prepared)), inner_(std::move(inner)),
          renamer_(prepared_->symmetry.cliques), expands_(expands) {}

    Step advance(std::uint64_t work) override {
        is_renaming_ = is_renaming_ && renamer_.next();
        if (!is_renaming_) {
            if (const Step step = inner_->advance(work); step != Step::solution)
                return step;
            is_renaming_ = expands_;
        }
        solution_ = inner_->solution();
        prepared_->restore(solution_);
        if (is_renaming_) {
            renamer_.apply(solution_);
            ++renamed_;
        }
        return Step::solution;
    }

    const Assignment& solution() const override { return solution_; }
    void require_better_than(Value objective) override { inner_->require_better_than(objective); }
    std::optional<Value> bound() const override { return inner_->bound(); }
    double work_done() const override {
        return inner_->work_done() + static_cast<double>(renamed_);
    }
    bool is_distinct_on_shown() const override { return inner_->is_distinct_on_shown(); }

private:
    std::shared_ptr<const Prepared> prepared_;
    std::unique_ptr<Engine> inner_;
    Renamer renamer_;
    bool expands_;
    bool is_renaming_ = false;
    std::uint64_t renamed_ = 0; // each takes about a unit of work
    Assignment solution_;
};

} // namespace

void Prepared::restore(Assignment& solution) const {
    for (auto step = way_back.rbegin(); step != way_back.rend(); ++step)
        (*step)(solution);
}

std::unique_ptr<Engine> restoring(std::unique_ptr<Engine> inner,
                                  std::shared_ptr<const Prepared> prepared, Renamings renamings) {
    const bool expands = renamings == Renamings::listed;
    if (prepared->way_back.empty() && (!expands || prepared->symmetry.renamings == 1))
        return inner;
    return std::make_unique<RestoringEngine>(std::move(inner), std::move(prepared), expands);
}

} // namespace nogood::presolve
