#include "improve/feasibility_jump.hpp"

#include "flat/cost.hpp"
#include "improve/violations.hpp"
#include "support/random.hpp"
#include "support/sort_unique.hpp"

#include <algorithm>

namespace nogood {
namespace {

/// The value of the domain that is nearest from above, or else its greatest.
Value value_near(const Domain& domain, WideValue wanted) {
    const auto& intervals = domain.intervals();
    const auto above =
        std::ranges::partition_point(intervals, [&](Interval one) { return one.high < wanted; });
    return above == intervals.end() ? domain.max()
                                    : static_cast<Value>(std::max<WideValue>(above->low, wanted));
}

class FeasibilityJump final : public FlatEngine {
public:
    FeasibilityJump(const flat::Problem& problem, std::uint64_t seed, Statistics& statistics)
        : problem_(problem), random_(seed), uses_(problem.domains.size()),
          states_(problem.constraints.size()), jump_count_(statistics["jumps"]) {
        for (const Domain& domain : problem.domains)
            values_.push_back(value_near(domain, 0));
        for (int index = 0; index < std::ssize(states_); ++index) {
            State& state = states_[index];
            state.linear = std::get_if<flat::Linear>(&problem.constraints[index]);
            for (const VariableId x : flat::scope_of(problem.constraints[index])) {
                uses_[x].push_back({index, 0});
                if (problem.domains[x].size() > 1)
                    state.open.push_back(x);
            }
            for (const auto [coefficient, x] : state.linear != nullptr
                                                   ? std::span(state.linear->terms)
                                                   : std::span<const flat::Term>{}) {
                uses_[x].back().coefficient = coefficient;
                state.sum += WideValue{coefficient} * values_[x];
            }
            update(index);
        }
    }

    Step advance(std::uint64_t work) override {
        const std::uint64_t deadline = ticks_ + 1000 * work;
        while (!violated_.empty() && ticks_ < deadline)
            step();
        if (!violated_.empty() || std::exchange(has_reported_, true)) {
            ticks_ = std::max(ticks_, deadline);
            return Step::paused;
        }
        return Step::solution;
    }

    const Assignment& solution() const override { return values_; }
    double work_done() const override { return static_cast<double>(ticks_) / 1000; }

private:
    struct Use {
        int constraint;
        Value coefficient;
    };
    struct State {
        const flat::Linear* linear = nullptr;
        std::vector<VariableId> open;
        WideValue sum = 0;
        double violation = 0;
        double weight = 1;
        int place = -1; // among the violated
    };
    struct Jump {
        double gain = 0;
        VariableId variable = -1;
        Value value = 0;
    };

    double violation_of(int index, WideValue sum) {
        const ViolationMeasure measure{values_, ticks_};
        return states_[index].linear != nullptr ? measure(*states_[index].linear, sum)
                                                : measure(problem_.constraints[index]);
    }

    void update(int index) {
        State& state = states_[index];
        state.violation = violation_of(index, state.sum);
        if (state.violation > 0 && state.place < 0) {
            state.place = static_cast<int>(violated_.size());
            violated_.push_back(index);
        } else if (state.violation == 0 && state.place >= 0) {
            violated_[state.place] = violated_.back();
            states_[violated_.back()].place = state.place;
            violated_.pop_back();
            state.place = -1;
        }
    }

    /// All of a small domain. Of a large one, the values at which some sums become tight.
    void list_candidates(VariableId x) {
        constexpr std::size_t most = 16;
        const Domain& domain = problem_.domains[x];
        candidates_.clear();
        if (domain.size() <= most)
            return candidates_.assign(domain.begin(), domain.end());
        for (std::size_t tries = 0; tries < most; ++tries) {
            const auto [index, coefficient] = uses_[x][random_.below(uses_[x].size())];
            const State& state = states_[index];
            const WideValue span = WideValue{domain.max()} - domain.min() + 1;
            WideValue wanted = domain.min() + static_cast<WideValue>(random_.next()) % span;
            if (coefficient != 0) {
                const WideValue room = state.linear->constant - state.sum;
                wanted = values_[x] + room / coefficient -
                         (room % coefficient >= 0 ? 0
                          : coefficient > 0       ? 1
                                                  : -1);
            } else if (const auto* element =
                           std::get_if<flat::Element>(&problem_.constraints[index]);
                       element != nullptr && x != element->index) {
                wanted = values_[x == element->result ? element->items[values_[element->index]]
                                                      : element->result];
            }
            candidates_.push_back(value_near(domain, wanted));
        }
        sort_unique(candidates_);
        ticks_ += 40 * most;
    }

    void consider(VariableId x, Jump& best) {
        list_candidates(x);
        const Value before = values_[x];
        for (const Value value : candidates_) {
            if (value == before)
                continue;
            values_[x] = value;
            double gain = 1e-9 * (random_.fraction() - 1); // breaks ties
            for (const auto [index, coefficient] : uses_[x]) {
                const State& state = states_[index];
                gain +=
                    state.weight *
                    (state.violation -
                     violation_of(index, state.sum + coefficient * (WideValue{value} - before)));
            }
            if (gain > best.gain)
                best = {gain, x, value};
        }
        values_[x] = before;
    }

    /// The best jump among a few variables of one violated constraint, if that gains anything.
    void step() {
        constexpr std::size_t sample = 12;
        State& chosen = states_[violated_[random_.below(violated_.size())]];
        const std::size_t count = chosen.open.size();
        Jump best;
        for (std::size_t at = 0; at < std::min(sample, count); ++at)
            consider(chosen.open[count <= sample ? at : random_.below(count)], best);
        ticks_ += 50;
        if (best.variable < 0) {
            ++chosen.weight;
            return;
        }
        ++jump_count_;
        const WideValue change =
            WideValue{best.value} - std::exchange(values_[best.variable], best.value);
        for (const auto [index, coefficient] : uses_[best.variable]) {
            states_[index].sum += coefficient * change;
            update(index);
        }
    }

    const flat::Problem& problem_;
    Random random_;
    Assignment values_;
    std::vector<std::vector<Use>> uses_;
    std::vector<State> states_;
    std::vector<int> violated_;
    std::vector<Value> candidates_;
    std::uint64_t ticks_ = 0;
    bool has_reported_ = false;
    Statistics::Counter& jump_count_;
};

} // namespace

bool suits_feasibility_jump(const flat::Problem& problem) {
    return std::ranges::all_of(problem.constraints, ViolationMeasure::is_defined_for);
}

std::unique_ptr<FlatEngine> make_feasibility_jump(const flat::Problem& problem, std::uint64_t seed,
                                                  Statistics& statistics) {
    return std::make_unique<FeasibilityJump>(problem, seed, statistics);
}

} // namespace nogood
