#include "encode/boxes/box_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nogood {
namespace {

/// The least bounds on the domain's values within `bounds`; there must be one.
Interval tightened(const Domain& domain, Interval bounds) {
    const auto& intervals = domain.intervals();
    const auto first = std::ranges::lower_bound(intervals, bounds.low, {}, &Interval::high);
    const auto last = std::ranges::upper_bound(intervals, bounds.high, {}, &Interval::low) - 1;
    return {std::max(first->low, bounds.low), std::min(last->high, bounds.high)};
}

/// Tests whether unbiased estimates have a mean above a limit, by staking a share of its wealth on
/// each being above it. If the mean is within the limit the game is at best fair, and the wealth
/// ever grows a millionfold less than once in a million (Ville's inequality), however skewed they
/// are.
class ExcessBet {
public:
    explicit ExcessBet(double limit) : limit_(std::max(limit, 1.0)) {}

    void observe(double estimate) {
        constexpr double stake = 0.25;
        if (!is_won())
            wealth_ *= 1 - stake + stake * estimate / limit_;
    }
    bool is_won() const { return wealth_ > 1e6; }
    bool is_hopeless() const { return wealth_ < 1e-2; }

private:
    double limit_;
    double wealth_ = 1;
};

} // namespace

BoxSearch::BoxSearch(const Problem& problem, const Expression& formula, const SizeLimit& limit)
    : check_(problem, formula), limit_(limit), box_(scope().size()) {
    std::vector<const Domain*> domains;
    for (const VariableId variable : scope())
        domains.push_back(&problem.variable(variable).domain);
    restart(std::move(domains));
}

void BoxSearch::restart(std::vector<const Domain*> domains, std::optional<std::size_t> first) {
    domains_ = std::move(domains);
    std::vector<std::uint64_t> sizes(domains_.size());
    for (std::size_t position = 0; position < domains_.size(); ++position) {
        set(position, {domains_[position]->min(), domains_[position]->max()});
        sizes[position] = position == first ? 0 : domains_[position]->size();
    }
    order_.resize(domains_.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](std::size_t position) { return sizes[position]; });
    splits_.clear();
    started_ = false;
    steps_at_start_ = check_.steps();
}

void BoxSearch::set(std::size_t position, Interval bounds) {
    box_[position] = bounds;
    check_.set(position, bounds);
}

void BoxSearch::split() {
    std::size_t depth = splits_.empty() ? 0 : splits_.back().depth;
    while (box_[order_[depth]].low == box_[order_[depth]].high)
        ++depth;
    const std::size_t position = order_[depth];
    const Interval whole = box_[position];
    const Value middle = std::midpoint(whole.low, whole.high);
    splits_.push_back({depth, whole, tightened(*domains_[position], {middle + 1, whole.high})});
    set(position, tightened(*domains_[position], {whole.low, middle}));
}

bool BoxSearch::backtrack() {
    for (; !splits_.empty(); splits_.pop_back()) {
        Split& last = splits_.back();
        if (last.untried) {
            set(order_[last.depth], *last.untried);
            last.untried.reset();
            return true;
        }
        if (splits_.size() == 1 || splits_[splits_.size() - 2].depth != last.depth)
            set(order_[last.depth], last.whole);
    }
    return false;
}

void BoxSearch::unwind(std::size_t depth) {
    for (; !splits_.empty() && splits_.back().depth >= depth; splits_.pop_back())
        set(order_[splits_.back().depth], splits_.back().whole);
}

void BoxSearch::leave_first_value() {
    unwind(1);
}

bool BoxSearch::next(Verdict wanted) {
    if (started_ && !backtrack())
        return false;
    started_ = true;
    for (Verdict verdict; (verdict = check_.verdict()) != wanted;) {
        if (steps_taken() > limit_.steps())
            limit_.refuse("a search of " + count_text(combinations()) + " combinations");
        if (verdict == Verdict::maybe)
            split();
        else if (!backtrack())
            return false;
    }
    return true;
}

Domain BoxSearch::values_at(std::size_t position) const {
    const auto [low, high] = box_[position];
    const auto& all = domains_[position]->intervals();
    std::vector<Interval> inside(std::ranges::lower_bound(all, low, {}, &Interval::high),
                                 std::ranges::upper_bound(all, high, {}, &Interval::low));
    inside.front().low = low;
    inside.back().high = high;
    return Domain::of_intervals(std::move(inside));
}

double BoxSearch::combinations() const {
    double product = 1;
    for (const Domain* domain : domains_)
        product *= static_cast<double>(domain->size());
    return product;
}

/// One random path, which gives an unbiased estimate of the whole tree (Knuth, "Estimating the
/// efficiency of backtrack programs").
BoxSearch::Forecast BoxSearch::probe(Verdict wanted, Random& random) {
    Forecast forecast;
    double paths = 1;
    const auto count_box = [&] {
        double size = 1;
        for (std::size_t position = 0; position < box_.size() && wanted == Verdict::yes; ++position)
            if (box_[position].low != box_[position].high)
                size *= static_cast<double>(values_at(position).size());
        forecast.found += paths * size;
    };
    const auto is_open = [&] {
        if (check_.verdict() == wanted)
            count_box();
        return check_.verdict() == Verdict::maybe;
    };
    // A path so long, so unlikely or so rich has already said all that is needed.
    for (bool open = is_open(); open && paths < 1e30 && forecast.found < 1e100;) {
        const std::uint64_t before = check_.steps();
        split();
        const std::size_t position = order_[splits_.back().depth];
        const Interval lower = box_[position];
        const bool lower_open = is_open();
        set(position, *splits_.back().untried);
        const bool upper_open = is_open();
        forecast.steps += paths * static_cast<double>(check_.steps() - before);
        if (lower_open && (!upper_open || random.chance(0.5)))
            set(position, lower);
        paths *= lower_open && upper_open ? 2 : 1;
        open = (lower_open || upper_open) && forecast.steps < 1e6 * limit_.steps();
    }
    unwind(0);
    return forecast;
}

void BoxSearch::refuse_if_vast(Verdict wanted) {
    constexpr int fewest_probes = 16; // for a figure that is worth printing
    constexpr int most_probes = 1000;
    const double room = limit_.room(wanted == Verdict::yes ? box_.size() : 1);
    if (combinations() <= room)
        return;
    Random random(1);
    ExcessBet too_many(room);
    ExcessBet too_long(limit_.steps());
    double found = 0;
    int probes = 0;
    for (; probes < fewest_probes || !(too_many.is_won() || too_long.is_won()); ++probes) {
        const bool is_costly = steps_taken() > limit_.steps() / 20;
        if (probes >= fewest_probes && (is_costly || probes == most_probes ||
                                        (too_many.is_hopeless() && too_long.is_hopeless()))) {
            steps_at_start_ = check_.steps();
            return;
        }
        const Forecast forecast = probe(wanted, random);
        too_many.observe(forecast.found);
        too_long.observe(forecast.steps);
        found += forecast.found;
    }
    found /= probes;
    const std::string all = count_text(combinations()) + " combinations";
    if (!too_many.is_won() || found <= room || !std::isfinite(found))
        limit_.refuse("a search of " + all);
    limit_.refuse(fmt::format("roughly {:.1e} {}, from {}", found,
                              wanted == Verdict::yes ? "rows" : "clauses", all));
}

} // namespace nogood
