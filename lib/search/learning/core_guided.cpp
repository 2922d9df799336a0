#include "search/learning/core_guided.hpp"

#include "search/learning/learning_engine.hpp"

#include <map>

namespace nogood {
namespace {

class CoreGuided final : public LearningEngine {
public:
    CoreGuided(const flat::Problem& problem, std::uint64_t seed, Statistics& statistics)
        : LearningEngine(problem, seed, statistics), core_count_(statistics["cores"]) {
        flat::Cost cost = flat::cost_of(problem);
        double magnitude = 0;
        for (const auto [weight, x] : cost.terms)
            magnitude += std::abs(static_cast<double>(weight)) *
                         (std::abs(static_cast<double>(problem.domains[x].min())) +
                          std::abs(static_cast<double>(problem.domains[x].max())));
        if (magnitude > 0x1p60) // then a sum of terms might not fit a variable
            cost = {{{maximize_ ? -1 : 1, *objective_}}};
        constant_ = cost.constant;
        for (const auto [weight, x] : cost.terms) {
            parts_[x] = {weight > 0 ? 1 : -1, std::abs(weight)};
            stratum_ = std::max(stratum_, std::abs(weight) / 2 + 1);
        }
    }

    Step advance(std::uint64_t work) override {
        const double deadline = work_done() + static_cast<double>(work);
        while (work_done() < deadline) {
            if (std::exchange(is_stale_, false) && !assume_least())
                return Step::exhausted;
            const auto outcome = search_.run({deadline});
            is_stale_ = outcome != LearningSearch::Outcome::paused;
            if (outcome == LearningSearch::Outcome::solution) {
                require_better_than(take_solution()[*objective_]);
                widen();
                return Step::solution;
            }
            if (outcome == LearningSearch::Outcome::refuted && search_.core().empty())
                return Step::exhausted;
            if (outcome == LearningSearch::Outcome::refuted)
                pay_for(shrunk(search_.core()));
        }
        return Step::paused;
    }

    void require_better_than(Value objective) override {
        is_stale_ |= is_better(objective);
        LearningEngine::require_better_than(objective);
    }

private:
    /// The cost has `weight * sign * variable`.
    struct Part {
        Value sign;
        Value weight;
        /// How far above its least it is assumed to stay. This grows while it fails alone.
        WideValue allowance = 0;
        /// A new sum is not assumed until the old parts hold together, so that cores stay apart.
        bool is_new = false;
    };

    Interval range_of(VariableId x, const Part& part) const {
        const Store& store = search_.store();
        return part.sign > 0 ? Interval{store.min(x), store.max(x)}
                             : Interval{-store.max(x), -store.min(x)};
    }
    static flat::Literal at_most(VariableId x, const Part& part, WideValue most) {
        return flat::better_than(x, part.sign < 0, 0, -most);
    }

    /// Also tightens the objective by the parts, and the parts by the best solution.
    bool assume_least() {
        if (!search_.settle_root())
            return false;
        WideValue least = constant_;
        std::vector<std::tuple<Value, VariableId, Interval>> open;
        for (const auto& [x, part] : parts_) {
            const Interval range = range_of(x, part);
            least += WideValue{part.weight} * range.low;
            if (range.low < range.high)
                open.emplace_back(part.weight, x, range);
        }
        const Part whole{maximize_ ? -1 : 1};
        const WideValue slack = range_of(*objective_, whole).high - least;
        search_.add_clause({!at_most(*objective_, whole, least - 1)});
        std::ranges::stable_sort(open, std::greater{}, [](auto& one) { return std::get<0>(one); });
        std::vector<flat::Literal> assumptions;
        for (const auto& [weight, x, range] : open) {
            Part& part = parts_[x];
            if (slack >= 0 && slack / weight < WideValue{range.high} - range.low)
                search_.add_clause({at_most(x, part, range.low + slack / weight)});
            part.allowance = std::min(part.allowance, (WideValue{range.high} - range.low) / 2);
            if (weight >= stratum_ && !part.is_new)
                assumptions.push_back(at_most(x, part, range.low + part.allowance));
        }
        search_.charge(0.1 * static_cast<double>(parts_.size()));
        search_.assume(std::move(assumptions));
        return true;
    }

    /// The assumptions held together, so there have to be more or tighter ones.
    void widen() {
        bool has_changed = false;
        Value lighter = 0;
        for (auto& [x, part] : parts_) {
            has_changed |= std::exchange(part.is_new, false) && part.weight >= stratum_;
            has_changed |= part.allowance > 0;
            part.allowance /= 4;
            lighter = part.weight < stratum_ ? std::max(lighter, part.weight) : lighter;
        }
        if (!has_changed)
            stratum_ = lighter / 2 + 1;
    }

    /// Tries to do without each member, but not for long.
    std::vector<flat::Literal> shrunk(std::vector<flat::Literal> core) {
        constexpr std::uint64_t conflicts_a_try = 20;
        const double deadline = work_done() + 2000 + work_done() / 20;
        std::vector<flat::Literal> needed;
        while (!core.empty() && core.size() + needed.size() > 1 && work_done() < deadline) {
            const flat::Literal doubted = core.back();
            core.pop_back();
            std::vector<flat::Literal> rest = needed;
            rest.insert(rest.end(), core.begin(), core.end());
            search_.assume(std::move(rest));
            if (search_.run({deadline, search_.conflicts() + conflicts_a_try}) !=
                LearningSearch::Outcome::refuted) {
                needed.push_back(doubted);
                continue;
            }
            std::vector<flat::Literal> blamed = search_.core();
            std::ranges::sort(blamed);
            for (auto* const list : {&needed, &core})
                std::erase_if(*list,
                              [&](auto& one) { return !std::ranges::binary_search(blamed, one); });
        }
        core.insert(core.end(), needed.begin(), needed.end());
        return core;
    }

    /// Moves the weight that the members share to a new part, their sum, which is above its least.
    void pay_for(const std::vector<flat::Literal>& core) {
        ++core_count_;
        std::vector<flat::Literal> broken(core.size());
        std::ranges::transform(core, broken.begin(), std::logical_not{});
        search_.add_clause(broken);
        if (core.size() == 1)
            parts_[core[0].variable].allowance += parts_[core[0].variable].allowance + 1;
        if (!search_.settle_root() || core.size() <= 1)
            return;
        flat::Linear sum;
        Interval range;
        Value weight = max_integer;
        WideValue rise = max_integer;
        for (const flat::Literal& member : core) {
            const Part& part = parts_[member.variable];
            const Interval own = range_of(member.variable, part);
            const WideValue most =
                part.sign > 0 ? WideValue{member.value} : -WideValue{member.value} - 1;
            rise = std::min(rise, most + 1 - own.low);
            range = {range.low + own.low, range.high + own.high};
            weight = std::min(weight, part.weight);
            sum.terms.push_back({part.sign, member.variable});
        }
        if (rise <= 0) // a member has been refuted alone since
            return;
        for (const flat::Literal& member : core) {
            Part& part = parts_[member.variable];
            part.allowance = 0;
            part.weight -= weight;
            if (part.weight == 0)
                parts_.erase(member.variable);
        }
        const VariableId total =
            search_.add_variable(Domain::range(range.low + static_cast<Value>(rise), range.high));
        sum.terms.push_back({-1, total});
        search_.add(sum);
        parts_[total] = {1, weight, 0, true};
    }

    std::map<VariableId, Part> parts_;
    WideValue constant_ = 0;
    Value stratum_ = 1; // the least weight that is assumed
    bool is_stale_ = true;
    Statistics::Counter& core_count_;
};

} // namespace

std::unique_ptr<FlatEngine> make_core_guided(const flat::Problem& problem, std::uint64_t seed,
                                             Statistics& statistics) {
    return std::make_unique<CoreGuided>(problem, seed, statistics);
}

} // namespace nogood
