#include "search/advised_search.hpp"

#include "search/luby.hpp"
#include "support/random.hpp"

#include <cmath>
#include <numeric>

namespace nogood {
namespace {

using Pick = SearchAdvice::Pick;
using Choice = SearchAdvice::Choice;

class AdviceGuide final : public Guide {
public:
    AdviceGuide(const flat::Problem& problem, const SearchAdvice& advice, std::uint64_t seed)
        : advice_(advice), random_(seed), first_open_(advice.phases.size()),
          degrees_(problem.domains.size()), first_values_(warm_start_of(advice, problem)) {
        for (const flat::Primitive& primitive : problem.constraints)
            for (const VariableId x : flat::scope_of(primitive))
                ++degrees_[x];
        weights_ = degrees_;
    }

    void forget_warm_start() { first_values_.clear(); }

    std::optional<flat::Literal> choose(Store& store) override {
        for (std::size_t phase = 0; phase < advice_.phases.size(); ++phase) {
            const auto& [variables, pick, choice] = advice_.phases[phase];
            std::size_t first = first_open_[phase];
            while (first < variables.size() && store.is_fixed(variables[first]))
                ++first;
            if (first != first_open_[phase])
                store.trail.set(first_open_[phase], first);
            if (first < variables.size())
                return branch(store, best_of(store, std::span(variables).subspan(first), pick),
                              choice);
        }
        store.ticks += advice_.phases.size();
        return std::nullopt;
    }

    void note_dead_end(const std::vector<VariableId>& conflict) override {
        for (const VariableId x : conflict)
            if (x < std::ssize(weights_))
                ++weights_[x];
    }

    std::optional<std::uint64_t> next_run() override {
        using enum SearchAdvice::Restarts;
        const auto run = static_cast<double>(++runs_);
        const SearchAdvice::Restarts kind = advice_.restarts;
        const double factor = kind == none       ? HUGE_VAL
                              : kind == constant ? 1
                              : kind == linear   ? run
                              : kind == luby     ? static_cast<double>(luby_length(runs_))
                                                 : std::pow(advice_.restart_base, run - 1);
        const double length = std::max(1.0, factor * advice_.restart_scale);
        return length < static_cast<double>(endless) ? static_cast<std::uint64_t>(length) : endless;
    }

private:
    /// The first is open.
    VariableId best_of(Store& store, std::span<const VariableId> variables, Pick pick) const {
        VariableId best = variables.front();
        if (pick == Pick::input_order)
            return best;
        store.ticks += 3 * variables.size();
        auto least = score(store, best, pick);
        for (const VariableId x : variables) {
            if (store.is_fixed(x))
                continue;
            if (const auto own = score(store, x, pick); own < least) {
                least = own;
                best = x;
            }
        }
        return best;
    }

    /// The least is the best.
    std::pair<double, double> score(const Store& store, VariableId x, Pick pick) const {
        const auto size = static_cast<double>(store.size(x));
        switch (pick) {
        case Pick::anti_first_fail:
            return {-size, 0};
        case Pick::smallest:
            return {store.min(x), 0};
        case Pick::largest:
            return {-store.max(x), 0};
        case Pick::occurrence:
            return {-degrees_[x], 0};
        case Pick::most_constrained:
            return {size, -degrees_[x]};
        case Pick::max_regret:
            return {store.min(x) - WideValue{value_of_rank(store, x, 1)}, 0};
        case Pick::dom_w_deg:
            return {size / (1 + weights_[x]), 0};
        default:
            return {size, 0};
        }
    }

    static Value value_of_rank(const Store& store, VariableId x, std::int64_t rank) {
        if (store.has_bits(x))
            for (const int index : store.indices(x))
                if (rank-- == 0)
                    return store.value_at(x, index);
        return store.min(x) + rank;
    }

    static Value nearest_to_middle(const Store& store, VariableId x) {
        if (!store.has_bits(x))
            return std::midpoint(store.min(x), store.max(x));
        const WideValue twice_mean = WideValue{store.min(x)} + store.max(x);
        const auto distance = [&](Value value) {
            return std::max(2 * WideValue{value} - twice_mean, twice_mean - 2 * WideValue{value});
        };
        return std::ranges::min(store.domain(x).values(), {}, distance);
    }

    /// A domain without bits cannot lose an inner value, so it is cut there instead.
    static flat::Literal takes(const Store& store, VariableId x, Value value) {
        if (store.has_bits(x))
            return {x, Operator::equal, value};
        return value < store.max(x) ? flat::Literal{x, Operator::less_equal, value}
                                    : flat::Literal{x, Operator::greater, value - 1};
    }

    flat::Literal branch(const Store& store, VariableId x, Choice choice) {
        if (!first_values_.empty() && store.contains(x, first_values_[x]))
            return takes(store, x, first_values_[x]);
        const Value middle = std::midpoint(store.min(x), store.max(x));
        const flat::Literal lower_half{x, Operator::less_equal, middle};
        // Shaving one end of a wide domain leads to the other end, as halving does far sooner.
        if (!store.has_bits(x) && (choice == Choice::not_min || choice == Choice::not_max))
            return choice == Choice::not_max ? lower_half : !lower_half;
        flat::Literal literal = lower_half;
        switch (choice) {
        case Choice::min:
        case Choice::not_min:
            literal = takes(store, x, store.min(x));
            break;
        case Choice::max:
        case Choice::not_max:
            literal = takes(store, x, store.max(x));
            break;
        case Choice::median:
        case Choice::not_median:
            literal = takes(store, x, value_of_rank(store, x, (store.size(x) - 1) / 2));
            break;
        case Choice::random:
        case Choice::not_random:
            literal =
                takes(store, x, value_of_rank(store, x, random_.between(0, store.size(x) - 1)));
            break;
        case Choice::middle:
            return takes(store, x, nearest_to_middle(store, x));
        case Choice::reverse_split:
            return !lower_half;
        case Choice::split_random:
            return random_.chance(0.5) ? lower_half : !lower_half;
        case Choice::interval:
            if (const Domain domain = store.domain(x); domain.intervals().size() > 1)
                return {x, Operator::less_equal, domain.intervals().front().high};
            break;
        case Choice::split:
            break;
        }
        return choice >= Choice::not_min ? !literal : literal;
    }

    const SearchAdvice& advice_;
    Random random_;
    std::vector<std::size_t> first_open_; // in each phase; kept on the trail
    std::vector<double> degrees_;
    std::vector<double> weights_;
    Assignment first_values_;
    std::uint64_t runs_ = 0;
};

class AdvisedSearch final : public FlatEngine {
public:
    AdvisedSearch(const flat::Problem& problem, Task task, const SearchAdvice& advice,
                  std::uint64_t seed, Statistics& statistics)
        : guide_(problem, advice, seed), mac_(make_guided_mac(problem, task, guide_, statistics)) {
        mac_->search_near(warm_start_of(advice, problem));
        std::vector<bool> is_shown(problem.domains.size());
        for (const VariableId x : problem.shown)
            is_shown[x] = true;
        for (const SearchAdvice::Phase& phase : advice.phases)
            for (const VariableId x : phase.variables)
                branches_on_hidden_ |= !is_shown[x];
    }

    Step advance(std::uint64_t work) override { return mac_->advance(work); }
    const Assignment& solution() const override { return mac_->solution(); }
    double work_done() const override { return mac_->work_done(); }
    std::optional<Value> bound() const override { return mac_->bound(); }
    bool is_distinct_on_shown() const override {
        return !branches_on_hidden_ && mac_->is_distinct_on_shown();
    }

    void require_better_than(Value objective) override {
        guide_.forget_warm_start();
        mac_->require_better_than(objective);
    }

private:
    AdviceGuide guide_;
    std::unique_ptr<MacEngine> mac_;
    bool branches_on_hidden_ = false;
};

} // namespace

std::unique_ptr<FlatEngine> make_advised_search(const flat::Problem& problem, Task task,
                                                const SearchAdvice& advice, std::uint64_t seed,
                                                Statistics& statistics) {
    return std::make_unique<AdvisedSearch>(problem, task, advice, seed, statistics);
}

std::unique_ptr<Guide> make_advice_guide(const flat::Problem& problem, const SearchAdvice& advice,
                                         std::uint64_t seed) {
    auto guide = std::make_unique<AdviceGuide>(problem, advice, seed);
    guide->forget_warm_start();
    return guide;
}

Assignment warm_start_of(const SearchAdvice& advice, const flat::Problem& problem) {
    Assignment values(advice.warm_start.empty() ? 0 : problem.original_count, undefined_value);
    for (const auto& [x, value] : advice.warm_start)
        values[x] = value;
    return values;
}

} // namespace nogood
