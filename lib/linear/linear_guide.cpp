#include "linear/linear_guide.hpp"

#include "linear/linearise.hpp"
#include "linear/subtours.hpp"

#include <cmath>

namespace nogood::linear {
namespace {

constexpr double tolerance = 1e-6;
/// For the first solve at a node; each further one gets twice as many.
constexpr int first_pivots = 200;

} // namespace

LinearGuide::LinearGuide(const flat::Problem& problem, Statistics& statistics, bool with_cuts)
    : problem_(problem), sign_(problem.maximize ? -1 : 1), pivot_count_(statistics["lp-pivots"]) {
    if (with_cuts)
        cut_rounds_.emplace(statistics);
}

void LinearGuide::start(const Store& store) {
    model_ = linearise(problem_, store);
    std::vector<double> costs(model_.columns.size());
    if (model_.objective)
        costs[*model_.objective] = sign_;
    simplex_.emplace(costs).add_rows(model_.rows);
    bounds_.assign(model_.columns.size(), {1, 0});
    pseudo_costs_ = PseudoCosts(model_.columns.size());
    first_costs_ = cost_bounds(store);
    if (model_.objective) {
        // At a bound of its own, the objective would make every solution as good as any other.
        const auto [low, high] = model_.columns[*model_.objective].bounds(store);
        simplex_->set_bounds(*model_.objective, {2 * low - high - 1, 2 * high - low + 1});
    }
}

Interval LinearGuide::cost_bounds(const Store& store) const {
    if (!model_.objective)
        return {0, 0};
    const auto [low, high] = model_.columns[*model_.objective].bounds(store);
    return sign_ > 0 ? Interval{low, high} : Interval{-high, -low};
}

/// Whether a bound has moved past the column's value since the last solve.
bool LinearGuide::is_cut_off(int column, const Store& store) const {
    const Interval now = model_.columns[column].bounds(store);
    if (now == bounds_[column])
        return false;
    if (column == model_.objective)
        return simplex_->cost() > static_cast<double>(cost_bounds(store).high) + tolerance;
    const double value = simplex_->values()[column];
    return value < static_cast<double>(now.low) - tolerance ||
           value > static_cast<double>(now.high) + tolerance;
}

bool LinearGuide::has_work(Store& store) {
    if (!simplex_)
        return true;
    if (model_.rows.empty())
        return false;
    if (last_solve_ != solves_)
        return true;
    // The method may stall, and narrowing and solving may take turns a value at a time.
    const int patience = status_ == Simplex::Status::unfinished ? 10 : 4;
    if (solves_at_node_ >= patience)
        return false;
    if (status_ != Simplex::Status::optimal)
        return status_ == Simplex::Status::unfinished;
    // While it follows a long solution, it looks up only now and then.
    if (followed_ > 0 && store.trail.depth() % (1 + bounds_.size() / 128) != 0)
        return false;
    store.ticks += 6 * bounds_.size();
    for (int column = 0; column < std::ssize(bounds_); ++column)
        if (is_cut_off(column, store))
            return true;
    return false;
}

void LinearGuide::update_bounds(const Store& store) {
    for (int column = 0; column < std::ssize(bounds_); ++column) {
        const Interval now = model_.columns[column].bounds(store);
        if (std::exchange(bounds_[column], now) != now && column != model_.objective)
            simplex_->set_bounds(column, now);
    }
}

bool LinearGuide::work(Store& store) {
    if (!simplex_) {
        start(store);
        store.ticks += 300 * model_.term_count;
        if (model_.rows.empty())
            return true;
    }
    update_bounds(store);
    const double cutoff = static_cast<double>(cost_bounds(store).high) + 0.01;
    status_ = simplex_->solve(cutoff, first_pivots << std::min<std::int64_t>(solves_at_node_, 10));
    store.trail.set(last_solve_, ++solves_);
    store.trail.set(solves_at_node_, solves_at_node_ + 1);
    store.trail.set(followed_, 0);
    pivot_count_ += simplex_->pivots();
    const std::size_t size = model_.term_count + 10 * (model_.rows.size() + bounds_.size());
    store.ticks += 15'000 + 10 * size + simplex_->pivots() * (2000 + size);

    if (status_ == Simplex::Status::optimal && store.trail.depth() == 0)
        root_cost_ = simplex_->cost();
    if (status_ == Simplex::Status::optimal && add_cuts(store)) {
        status_ = Simplex::Status::unfinished;
        store.trail.set(solves_at_node_, 0);
        return true;
    }
    if (status_ != Simplex::Status::unfinished) {
        const double cost = status_ == Simplex::Status::optimal ? simplex_->cost() : cutoff;
        learn_from_branch(store, cost);
    }
    return combiner_.propagate(simplex_->dual_multipliers(), store) &&
           (status_ != Simplex::Status::hopeless ||
            combiner_.propagate(simplex_->farkas_multipliers(), store));
}

bool LinearGuide::add_cuts(Store& store) {
    const std::size_t before = model_.rows.size();
    for (const Tour& tour : model_.tours)
        if (!model_.is_full())
            for (flat::Linear& row : broken_subtour_rows(tour, simplex_->values()))
                if (!row.terms.empty())
                    model_.add(std::move(row));
    if (model_.rows.size() == before)
        return cut_rounds_ && store.trail.depth() == 0 &&
               cut_rounds_->run(model_, *simplex_, bounds_, store);
    simplex_->add_rows(std::span(model_.rows).subspan(before));
    return true;
}

void LinearGuide::learn_from_branch(Store& store, double cost) {
    if (unlearned_branch_ < 0)
        return;
    const Branch& branch = branches_[unlearned_branch_];
    store.trail.set(unlearned_branch_, -1);
    const double fraction = branch.value - std::floor(branch.value);
    const bool is_up = static_cast<double>(bounds_[branch.column].low) > branch.value;
    pseudo_costs_.note(branch.column, is_up,
                       std::max(cost - branch.cost, 0.0) / (is_up ? 1 - fraction : fraction));
}

std::optional<int> LinearGuide::best_fractional(const Store& store) const {
    std::optional<int> best;
    double best_score = 0;
    for (int column = 0; const double value : simplex_->values()) {
        const double fraction = value - std::floor(value);
        if (fraction > tolerance && fraction < 1 - tolerance && column != model_.objective) {
            const auto [low, high] = model_.columns[column].bounds(store);
            const double score = pseudo_costs_.score(column, fraction);
            if (value > static_cast<double>(low) && value < static_cast<double>(high) &&
                score > best_score) {
                best = column;
                best_score = score;
            }
        }
        ++column;
    }
    return best;
}

std::optional<flat::Literal> LinearGuide::choose(Store& store) {
    store.trail.set(solves_at_node_, 0);
    if (status_ != Simplex::Status::optimal) {
        store.trail.set(last_solve_, -1);
        return std::nullopt;
    }
    const auto column = followed_ == 0 ? best_fractional(store) : std::nullopt;
    if (!column)
        return follow_whole_solution(store);
    const double value = simplex_->values()[*column];
    branches_.resize(store.trail.depth() + 1);
    branches_.back() = {*column, value, simplex_->cost()};
    store.trail.set(unlearned_branch_, store.trail.depth());
    const flat::Literal up = model_.columns[*column].above(static_cast<Value>(std::floor(value)));
    return value - std::floor(value) > 0.4 ? up : !up;
}

/// One pass raises the columns to their values, which settles the most; another holds them there.
std::optional<flat::Literal> LinearGuide::follow_whole_solution(Store& store) {
    const std::span<const double> values = simplex_->values();
    for (std::int64_t step = followed_; step < 2 * std::ssize(values); ++step) {
        const auto index = static_cast<int>(step % std::ssize(values));
        const Column& column = model_.columns[index];
        const auto [low, high] = column.bounds(store);
        const Value wanted = std::clamp<Value>(std::llround(values[index]), low, high);
        const bool is_raising = step < std::ssize(values);
        store.ticks += 8;
        if (index != model_.objective && wanted != (is_raising ? low : high)) {
            store.trail.set(followed_, step + 1);
            return is_raising ? column.above(wanted - 1) : !column.above(wanted);
        }
    }
    return std::nullopt;
}

std::optional<double> LinearGuide::closed_gap(std::optional<Value> best) const {
    if (!root_cost_)
        return simplex_ && model_.rows.empty() ? std::optional(0.0) : std::nullopt;
    const auto least = static_cast<double>(first_costs_.low);
    const auto most =
        static_cast<double>(best && model_.objective ? sign_ * *best : first_costs_.high);
    return std::clamp((*root_cost_ - least) / std::max(most - least, 1.0), 0.0, 1.0);
}

} // namespace nogood::linear
