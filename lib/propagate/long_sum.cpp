#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// `sum <= constant`, perhaps under a condition, which keeps its slack up to date as terms change.
/// Terms are in order of initial width, so a run stops at the first that is too narrow to be cut.
class LongSum final : public Propagator {
public:
    LongSum(const Store& store, const flat::Linear& linear)
        : Propagator({}, {.wakes_on = on_bounds, .idempotent = true, .incremental = true}),
          condition_(linear.condition), constant_(linear.constant), slack_(linear.constant) {
        for (const flat::Term& term : linear.terms) {
            const Value width = store.max(term.variable) - store.min(term.variable);
            parts_.push_back({term, least_of(store, term), std::abs(term.coefficient) * width});
            slack_ -= parts_.back().least;
        }
        std::ranges::stable_sort(parts_, std::greater{}, &Part::width);
        for (const Part& part : parts_) {
            scope.push_back(part.term.variable);
            terms_.push_back(part.term);
        }
        if (condition_)
            scope.push_back(condition_->variable);
    }

    bool notice(Store& store, int position) override {
        if (position == std::ssize(parts_))
            return true;
        Part& part = parts_[position];
        const Value least = least_of(store, part.term);
        store.ticks += 8;
        if (least == part.least)
            return false;
        store.trail.set(slack_, slack_ - (least - part.least));
        store.trail.set(part.least, least);
        return slack_ < 0 || (slack_ < parts_[first_open_].width && is_required(store));
    }

    bool propagate(Store& store) override {
        if (condition_ && store.is_false(*condition_))
            return retire(store);
        if (slack_ < 0)
            return condition_ && store.make_true(!*condition_);
        if (!is_required(store))
            return true;
        std::size_t position = first_open_;
        while (position + 1 < parts_.size() && store.is_fixed(scope[position]))
            ++position;
        if (position != first_open_)
            store.trail.set(first_open_, position);
        for (; position < parts_.size() && parts_[position].width > slack_; ++position) {
            const auto [coefficient, x] = parts_[position].term;
            store.ticks += 3;
            if (store.is_fixed(x))
                continue;
            const Value low = store.min(x);
            const Value high = store.max(x);
            if (std::abs(coefficient) * (high - low) <= slack_)
                continue;
            if (coefficient > 0)
                store.set_max(x, low + slack_ / coefficient);
            else
                store.set_min(x, high + slack_ / coefficient);
        }
        return true;
    }

    void explain(Reason& reason) const override {
        if (condition_ && condition_->variable != reason.goal.variable)
            reason.holds(*condition_);
        explain_sum(reason, terms_, constant_);
    }

    Event logged_event(int position) const override {
        return position == std::ssize(terms_)     ? event_of(*condition_)
               : terms_[position].coefficient > 0 ? on_min
                                                  : on_max;
    }

    void add_inequalities(const Store& store, std::vector<Inequality>& to) const override {
        if (is_required(store))
            to.push_back({terms_, constant_});
    }

private:
    struct Part {
        flat::Term term;
        Value least;
        Value width;
    };

    bool is_required(const Store& store) const { return !condition_ || store.is_true(*condition_); }

    static Value least_of(const Store& store, const flat::Term& term) {
        return term.coefficient *
               (term.coefficient > 0 ? store.min(term.variable) : store.max(term.variable));
    }

    std::vector<Part> parts_;
    std::vector<flat::Term> terms_; // in the same order
    std::optional<flat::Literal> condition_;
    Value constant_;
    Value slack_;
    std::size_t first_open_ = 0; // the terms before it are fixed
};

} // namespace

PropagatorPointer make_long_sum(const Store& store, const flat::Linear& linear) {
    return std::make_unique<LongSum>(store, linear);
}

} // namespace nogood
