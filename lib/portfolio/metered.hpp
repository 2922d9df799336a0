#pragma once

#include "flat/flat_engine.hpp"

namespace nogood {

/// Estimates the work of an engine that does not tell it: all of a slice, unless that ends early.
class Metered final : public FlatEngine {
public:
    explicit Metered(std::unique_ptr<Engine> inner) : inner_(std::move(inner)) {}

    Step advance(std::uint64_t work) override {
        const Step step = inner_->advance(work);
        work_ += static_cast<double>(work) / (step == Step::paused ? 1 : 16);
        return step;
    }
    const Assignment& solution() const override { return inner_->solution(); }
    void require_better_than(Value objective) override { inner_->require_better_than(objective); }
    double work_done() const override { return work_; }

private:
    std::unique_ptr<Engine> inner_;
    double work_ = 0;
};

} // namespace nogood
