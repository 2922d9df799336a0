#include "encode/boxes/box_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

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
    has_first_ = first.has_value();
    is_probed_ = false;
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

/// Goes to the next half that is untried, in a split after the first `kept`.
bool BoxSearch::backtrack(std::size_t kept) {
    for (; splits_.size() > kept; splits_.pop_back()) {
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

/// Goes on to a box with that verdict, or until `steps_taken` passes `most_steps`. False if it has
/// tried all that lies under the first `kept` splits.
bool BoxSearch::descend(Verdict wanted, std::size_t kept, double most_steps) {
    for (Verdict verdict; (verdict = check_.verdict()) != wanted && steps_taken() <= most_steps;) {
        if (verdict == Verdict::maybe)
            split();
        else if (!backtrack(kept))
            return false;
    }
    return true;
}

bool BoxSearch::next(Verdict wanted) {
    if (started_ && !backtrack())
        return false;
    started_ = true;
    while (descend(wanted, 0, limit_.steps() / (is_probed_ ? 1 : 50))) {
        if (check_.verdict() == wanted)
            return true;
        if (std::exchange(is_probed_, true))
            limit_.refuse("a search of " + count_text(combinations()) + " combinations");
        BoxSearch scout = *this;
        scout.unwind(0);
        scout.refuse_by_probes(wanted, std::numeric_limits<double>::infinity());
    }
    return false;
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

double BoxSearch::box_size() const {
    double size = 1;
    for (std::size_t position = 0; position < box_.size(); ++position)
        if (box_[position].low != box_[position].high)
            size *= static_cast<double>(values_at(position).size());
    return size;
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
    const auto is_open = [&] {
        if (check_.verdict() == wanted)
            forecast.found += paths * (wanted == Verdict::yes ? box_size() : 1);
        return check_.verdict() == Verdict::maybe;
    };
    // A path so long, so unlikely or so rich has already said all that is needed.
    for (bool open = is_open(); open && paths < 1e30 && forecast.found < 1e100;) {
        const std::uint64_t before = check_.steps();
        if (has_first_ && box_[order_[0]].low == box_[order_[0]].high) {
            // Only the way to one box is searched under each value. Cutting it short errs low.
            descend(wanted, splits_.size(), steps_taken() + limit_.steps() / 1000);
            forecast.steps += paths * static_cast<double>(check_.steps() - before);
            break;
        }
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
    const double room = limit_.room(wanted == Verdict::yes ? box_.size() : 1);
    if (combinations() <= room)
        return;
    refuse_by_probes(wanted, room);
    if (wanted == Verdict::yes && box_.size() > 4 * SizeLimit::row_width)
        refuse_by_counting();
}

/// Probes seldom meet the bulk of a deep and lopsided tree. So long rows are counted first, for as
/// long as that is quicker than storing them.
void BoxSearch::refuse_by_counting() {
    SizeLimit trial = limit_;
    BoxSearch scout = *this;
    for (std::size_t credit = 100 * box_.size();
         scout.steps_taken() < static_cast<double>(credit) && scout.next(Verdict::yes);
         credit += box_.size())
        trial.spend(scout.box_size(), "rows", box_.size());
}

void BoxSearch::refuse_by_probes(Verdict wanted, double room) {
    constexpr int fewest_probes = 16; // for a figure that is worth printing
    constexpr int most_probes = 1000;
    is_probed_ = true;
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
