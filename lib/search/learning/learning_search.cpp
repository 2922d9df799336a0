#include "search/learning/learning_search.hpp"

#include "propagate/post.hpp"
#include "search/luby.hpp"

namespace nogood {
namespace {

/// In conflicts, at first.
constexpr std::uint64_t between_reductions = 1000;

} // namespace

LearningSearch::LearningSearch(const flat::Problem& problem, std::uint64_t seed,
                               Statistics& statistics)
    : store_(post(network_, problem, true)), brancher_(store_, problem, seed),
      next_reduction_(between_reductions), statistics_(statistics),
      conflict_count_(statistics["dead-ends"]), decision_count_(statistics["decisions"]),
      restart_count_(statistics["restarts"]) {
    for (const Domain& domain : problem.domains)
        told_bounds_.push_back({domain.min(), domain.max()});
}

VariableId LearningSearch::add_variable(const Domain& domain) {
    settle_root();
    brancher_.note_new_variable();
    return network_.add_variable(domain, false);
}

void LearningSearch::add(const flat::Linear& linear) {
    if (!settle_root())
        return;
    post(network_, linear);
    needs_propagation_ = true;
}

void LearningSearch::add_clause(std::vector<flat::Literal> literals) {
    backtrack(0);
    network_.add_clause(std::move(literals));
    needs_propagation_ = true;
}

bool LearningSearch::settle_root() {
    backtrack(0);
    for (const flat::Literal& fact : std::exchange(waiting_facts_, {}))
        if (!store_.is_true(fact))
            add_clause({fact});
    if (std::exchange(needs_propagation_, false) && !is_insoluble_)
        is_insoluble_ = !network_.propagate();
    return !is_insoluble_;
}

void LearningSearch::assume(std::vector<flat::Literal> assumptions, std::size_t kept) {
    backtrack(base_level_ + static_cast<int>(std::ranges::lower_bound(assumption_of_level_, kept) -
                                             assumption_of_level_.begin()));
    assumptions_ = std::move(assumptions);
    store_.trail.set(next_assumption_, std::min(next_assumption_, kept));
}

void LearningSearch::add_facts(std::span<const flat::Literal> facts) {
    waiting_facts_.insert(waiting_facts_.end(), facts.begin(), facts.end());
}

/// Looking takes a pass over the variables, so it is kept to a small part of the work.
void LearningSearch::note_root() {
    if (store_.trail.depth() > 0 || store_.ticks < next_look_for_facts_)
        return;
    next_look_for_facts_ = store_.ticks + 200 * told_bounds_.size();
    for (VariableId x = 0; Interval & told : told_bounds_) {
        const Interval now = told.low == told.high ? told : Interval{store_.min(x), store_.max(x)};
        if (now.low > told.low)
            new_facts_.push_back({x, Operator::greater, now.low - 1});
        if (now.high < told.high)
            new_facts_.push_back({x, Operator::less_equal, now.high});
        told = now;
        ++x;
    }
}

void LearningSearch::confine(std::span<const flat::Literal> literals,
                             std::span<const flat::Linear> sums) {
    if (!settle_root())
        return;
    store_.push_level();
    base_level_ = 1;
    lasting_propagators_ = network_.propagator_count();
    for (const flat::Linear& sum : sums)
        post(network_, sum);
    for (const flat::Literal& literal : literals)
        confine(literal);
    needs_propagation_ = true;
}

void LearningSearch::confine(const flat::Literal& literal) {
    backtrack(base_level_);
    store_.log.because = {};
    store_.ticks += 20;
    is_insoluble_ = is_insoluble_ || !store_.make_true(literal);
    needs_propagation_ = true;
}

void LearningSearch::release() {
    if (std::exchange(base_level_, 0) == 0)
        return;
    backtrack(0);
    network_.keep_propagators(lasting_propagators_);
    network_.clauses.forget_nogoods();
    is_insoluble_ = false;
}

Assignment LearningSearch::values(int count) const {
    Assignment values(count);
    for (VariableId x = 0; x < count; ++x)
        values[x] = store_.min(x);
    return values;
}

void LearningSearch::backtrack(int depth) {
    if (depth >= store_.trail.depth())
        return;
    brancher_.save_phases(depth);
    store_.discard_changes();
    store_.backtrack(depth);
    brancher_.activities.note_backtrack();
    assumption_of_level_.resize(
        std::min<std::size_t>(assumption_of_level_.size(), std::max(depth - base_level_, 0)));
    is_consistent_ = true;
    needs_propagation_ = false;
}

void LearningSearch::decide(StoreLiteral literal) {
    // A decision moves only one bound of a wide variable.
    if (literal.form == StoreLiteral::equal)
        literal.form = literal.operand < store_.range(literal.variable).high
                           ? StoreLiteral::at_most
                           : StoreLiteral::at_least;
    note_root();
    ++decisions_;
    store_.ticks += 60;
    store_.push_level();
    store_.log.because = {};
    store_.make_true(literal);
    needs_propagation_ = true;
}

/// False if an assumption cannot hold. It does nothing once they all do.
bool LearningSearch::assume_next() {
    std::size_t next = next_assumption_;
    while (next < assumptions_.size() && store_.is_true(assumptions_[next]))
        ++next;
    store_.ticks += 5 * (next - next_assumption_);
    store_.trail.set(next_assumption_, next);
    if (next == assumptions_.size())
        return true;
    const StoreLiteral literal = store_.indexed(assumptions_[next]);
    if (!store_.is_false(literal)) {
        assumption_of_level_.push_back(next);
        decide(literal);
        return true;
    }
    std::vector<std::size_t> blamed{next};
    for (const int level : analysis_.decisions_against(literal, base_level_))
        if (const std::size_t one = assumption_of_level_[level - base_level_ - 1];
            one != blamed.back())
            blamed.push_back(one);
    for (const std::size_t one : blamed)
        core_.push_back(assumptions_[one]);
    return false;
}

void LearningSearch::learn() {
    ++conflicts_;
    is_insoluble_ = store_.trail.depth() == base_level_;
    if (is_insoluble_)
        return;
    const int unglued = discounts_assumptions ? static_cast<int>(assumption_of_level_.size()) : 0;
    const Analysis::Nogood& nogood = analysis_.of_dead_end(base_level_, unglued);
    if (on_nogood)
        on_nogood(nogood.literals);
    if (guide != nullptr)
        guide->note_dead_end(network_.conflict());
    backtrack(std::max(nogood.level, base_level_));
    is_insoluble_ = nogood.literals.empty();
    if (is_insoluble_)
        return;
    brancher_.activities.bump(analysis_.involved());
    recent_glue_ += (nogood.glue - recent_glue_) / std::min<double>(conflicts_, 32);
    usual_glue_ += (nogood.glue - usual_glue_) / std::min<double>(conflicts_, 4096);
    store_.log.because = {};
    if (nogood.literals.size() == 1)
        store_.make_true(nogood.literals[0]);
    else
        network_.clauses.learn(store_, nogood.literals, nogood.glue);
    needs_propagation_ = true;
}

/// Restarts follow Luby's sequence, or come sooner if the nogoods have been getting worse: Biere
/// and Fröhlich, "Evaluating CDCL restart schemes". They are rarer while a guide leads, since each
/// dive then costs more.
bool LearningSearch::is_restart_due() const {
    constexpr std::uint64_t shortest = 20;
    constexpr std::uint64_t unit = 50;
    const std::uint64_t length = conflicts_ - conflicts_at_restart_;
    if (length < shortest)
        return false;
    if (guide != nullptr && guide->leads())
        return length >= 2 * unit * luby_length(restarts_ + 1);
    return recent_glue_ > 1.1 * usual_glue_ || length >= unit * luby_length(restarts_ + 1);
}

void LearningSearch::restart() {
    ++restarts_;
    ++restart_count_;
    conflicts_at_restart_ = conflicts_;
    if (on_restart)
        on_restart();
    const bool reduces = base_level_ == 0 && conflicts_ >= next_reduction_;
    if (base_level_ > 0 || (!reduces && waiting_facts_.empty()))
        return backtrack(base_level_ + static_cast<int>(assumption_of_level_.size()));
    if (!settle_root() || !reduces)
        return;
    network_.clauses.reduce(store_);
    brancher_.activities.forget_idle();
    needs_propagation_ = true;
    next_reduction_ = conflicts_ + between_reductions + between_reductions / 20 * ++reductions_;
    ++statistics_["reductions"];
}

LearningSearch::Outcome LearningSearch::run(Limit limit) {
    const std::uint64_t conflicts_before = conflicts_;
    core_.clear();
    const Outcome outcome = search(limit);
    conflict_count_ += conflicts_ - conflicts_before;
    decision_count_ += std::exchange(decisions_, 0);
    return outcome;
}

LearningSearch::Outcome LearningSearch::search(Limit limit) {
    while (!is_insoluble_) {
        if (!is_consistent_) {
            is_consistent_ = true;
            learn();
        } else if (std::exchange(needs_propagation_, false)) {
            is_consistent_ = network_.propagate();
        } else if (work_done() >= limit.work || conflicts_ >= limit.conflicts) {
            return Outcome::paused;
        } else if (is_restart_due()) {
            restart();
        } else if (next_assumption_ < assumptions_.size()) {
            if (!assume_next())
                return Outcome::refuted;
        } else if (guide != nullptr && guide->has_work(store_)) {
            is_consistent_ = guide->work(store_);
            needs_propagation_ = true;
        } else if (const auto advice = follows_guide ? guide->choose(store_) : std::nullopt) {
            decide(store_.indexed(*advice));
        } else if (const auto choice = brancher_.choose()) {
            decide(*choice);
        } else {
            return Outcome::solution;
        }
    }
    return Outcome::refuted;
}

} // namespace nogood
