#include "search/mac.hpp"

#include "flat/cost.hpp"
#include "propagate/post.hpp"
#include "search/guide.hpp"
#include "search/schedule.hpp"
#include "search/value_chooser.hpp"
#include "search/variable_chooser.hpp"

namespace nogood {
namespace {

constexpr std::uint64_t ticks_per_unit = 1000;

class Mac final : public MacEngine {
public:
    Mac(const flat::Problem& problem, Task task, VariableOrder order, std::uint64_t seed,
        Statistics& statistics, Guide* guide = nullptr)
        : guide_(guide), task_(task), objective_(problem.objective), maximize_(problem.maximize),
          solution_(problem.original_count),
          variables_(post(network_, problem, order == VariableOrder::automatic), problem, order,
                     task == Task::enumerate, seed),
          values_(store_, problem, !variables_.is_weighted()),
          restarting_(variables_.is_weighted()), fail_count_(statistics["dead-ends"]),
          decision_count_(statistics["decisions"]), restart_count_(statistics["restarts"]) {
        if (const auto length = guided_run()) {
            next_restart_ = *length;
            restarting_ = *length != Guide::endless;
        }
    }

    Step advance(std::uint64_t work) override {
        const std::uint64_t fails_before = fails_;
        const Step step = search(store_.ticks + std::min(work, UINT64_MAX >> 20) * ticks_per_unit);
        if (fails_ != fails_before)
            fail_count_ += fails_ - fails_before;
        if (decisions_ > 0)
            decision_count_ += std::exchange(decisions_, 0);
        return step;
    }

    const Assignment& solution() const override { return solution_; }
    bool is_distinct_on_shown() const override { return variables_.fixes_shown_first(); }

    void require_better_than(Value objective) override {
        const flat::Literal bound = at_least_as_good(objective, 1);
        if (!bound_ || bound_->holds_for(objective))
            bound_ = bound;
    }

    double work_left() const override {
        // Just after a restart, the run before it says more.
        const std::uint64_t spent = store_.ticks - run_start_;
        if (spent < last_run_ticks_ / 2)
            return last_run_estimate_;
        double refuted = 0;
        double share = 1; // of the whole tree, below the decisions so far
        for (const Decision& decision : branch_) {
            refuted += decision.refuted ? share * decision.share : 0;
            share *= decision.refuted ? 1 - decision.share : decision.share;
        }
        return static_cast<double>(spent) / ticks_per_unit * (1 - refuted) / (refuted + 1e-100);
    }

    double work_done() const override { return static_cast<double>(store_.ticks) / ticks_per_unit; }

    void search_near(const Assignment& solution) override { values_.save(solution); }
    void add_facts(std::span<const flat::Literal> facts) override {
        waiting_facts_.insert(waiting_facts_.end(), facts.begin(), facts.end());
    }
    std::optional<Value> bound() const override { return root_bound_; }

private:
    /// What the current node is waiting for.
    enum class State { unpropagated, consistent, dead_end, solved, finished };

    struct Decision {
        flat::Literal literal;
        double share; // of its variable's values
        bool is_guided = false;
        bool refuted = false; // then its negation holds, and it has no level of its own
    };

    Step search(std::uint64_t deadline) {
        while (state_ != State::finished) {
            if (state_ == State::unpropagated) {
                settle(true);
            } else if (state_ == State::solved) {
                leave_solution();
            } else if (state_ == State::dead_end) {
                backtrack();
            } else if (store_.ticks >= deadline) {
                return Step::paused;
            } else if (bound_ && !store_.is_true(*bound_)) {
                state_ = State::unpropagated;
            } else if (restarting_ && fails_ >= next_restart_) {
                restart();
            } else if (const auto advice = guided_choice()) {
                decide(*advice, true);
            } else if (const VariableId x = variables_.choose(); x >= 0) {
                decide(values_.choose(x));
            } else {
                for (VariableId original = 0; original < std::ssize(solution_); ++original)
                    solution_[original] = store_.min(original);
                state_ = State::solved;
                return Step::solution;
            }
        }
        return Step::exhausted;
    }

    /// Once all that is shown is fixed, a listing needs just one way to fill in the rest.
    std::optional<flat::Literal> guided_choice() {
        if (guide_ == nullptr || (task_ == Task::enumerate && !variables_.has_open_shown()))
            return std::nullopt;
        return guide_->choose(store_);
    }

    std::optional<std::uint64_t> guided_run() {
        return guide_ != nullptr ? guide_->next_run() : std::nullopt;
    }

    /// Propagates the changes made, if they were possible, and the bound on the objective.
    void settle(bool possible) {
        possible = possible && (!bound_ || store_.make_true(*bound_));
        if (!possible)
            store_.discard_changes();
        const bool consistent = possible && network_.propagate();
        blames_constraint_ = possible && !consistent;
        fails_ += consistent ? 0 : 1;
        state_ = consistent ? State::consistent : State::dead_end;
        if (objective_ && consistent && store_.trail.depth() == 0)
            root_bound_ = maximize_ ? store_.max(*objective_) : store_.min(*objective_);
    }

    void decide(const flat::Literal& literal, bool is_guided = false) {
        ++decisions_;
        store_.ticks += 50;
        store_.trail.push_level();
        const auto size = static_cast<double>(store_.size(literal.variable));
        branch_.push_back(
            {literal, literal.relation == Operator::equal ? 1 / size : 0.5, is_guided});
        settle(store_.make_true(literal));
    }

    /// Takes the other side of the deepest decision that has one left.
    void backtrack() {
        const bool after_decision = !branch_.empty() && !branch_.back().refuted;
        while (!branch_.empty() && branch_.back().refuted)
            branch_.pop_back();
        if (branch_.empty()) {
            state_ = State::finished;
            return;
        }
        store_.trail.pop_level();
        Decision& last = branch_.back();
        if (blames_constraint_)
            variables_.note_dead_end(network_.conflict(),
                                     after_decision ? last.literal.variable : -1);
        if (blames_constraint_ && guide_ != nullptr)
            guide_->note_dead_end(network_.conflict());
        last.refuted = true;
        settle(store_.make_true(!last.literal));
    }

    void leave_solution() {
        blames_constraint_ = false;
        state_ = State::dead_end;
        if (task_ == Task::optimise && restarting_)
            return aim_higher();
        restarting_ = false;
        variables_.set_focus(VariableChooser::Focus::weights);
        // Other ways to fill in what is hidden would show the same solution.
        while (task_ == Task::enumerate && variables_.fixes_shown_first() && !branch_.empty() &&
               !branch_.back().is_guided && !variables_.is_shown(branch_.back().literal.variable)) {
            if (!branch_.back().refuted)
                store_.trail.pop_level();
            branch_.pop_back();
        }
    }

    /// Starts again near the solution. While solutions come easily, it asks for ever larger gains,
    /// so that a wide objective is not walked one value at a time.
    void aim_higher() {
        constexpr std::uint64_t easy = 10;
        const Value reached = store_.min(*objective_);
        require_better_than(reached);
        Assignment all(store_.variable_count());
        for (VariableId x = 0; x < store_.variable_count(); ++x)
            all[x] = store_.min(x);
        values_.save(std::move(all));
        gain_ = fails_ - fails_at_solution_ <= easy ? std::min(gain_, max_integer / 2) * 2 : 1;
        fails_at_solution_ = fails_;
        schedule_.start_short();
        restart();
        for (; gain_ > 2 && state_ == State::consistent; gain_ /= 2) {
            const flat::Literal leap = at_least_as_good(reached, gain_ / 2);
            if (!store_.is_false(leap))
                return decide(leap);
        }
    }

    flat::Literal at_least_as_good(Value objective, Value gain) const {
        return flat::better_than(*objective_, maximize_, objective, gain);
    }

    /// Keeps what the branch has refuted: Lecoutre, Saïs, Tabary and Vidal, "Recording and
    /// minimizing nogoods from restarts".
    void restart() {
        constexpr std::size_t longest_nogood = 256;
        last_run_estimate_ = work_left();
        last_run_ticks_ = store_.ticks - std::exchange(run_start_, store_.ticks);
        while (store_.trail.depth() > 0)
            store_.trail.pop_level();
        std::vector<flat::Literal> nogood;
        for (const auto& [literal, share, is_guided, refuted] : std::exchange(branch_, {})) {
            nogood.push_back(!literal);
            if (!refuted)
                continue;
            if (nogood.size() > 1 && nogood.size() <= longest_nogood)
                network_.add_clause(nogood);
            nogood.pop_back();
        }
        for (const flat::Literal& fact : std::exchange(waiting_facts_, {}))
            network_.add_clause({fact});
        ++restart_count_;
        const Schedule::Run run = schedule_.next();
        variables_.set_focus(run.focus);
        next_restart_ = fails_ + guided_run().value_or(run.fails);
        settle(true);
    }

    Network network_;
    Store& store_ = network_.store;
    Guide* guide_;
    Task task_;
    std::optional<VariableId> objective_;
    bool maximize_;
    Assignment solution_;
    VariableChooser variables_;
    ValueChooser values_;

    State state_ = State::unpropagated;
    bool blames_constraint_ = false;
    std::vector<Decision> branch_;
    std::optional<flat::Literal> bound_;
    std::optional<Value> root_bound_;
    std::vector<flat::Literal> waiting_facts_;
    Value gain_ = 1;
    std::uint64_t fails_at_solution_ = 0;

    bool restarting_;

    std::uint64_t run_start_ = 0;
    std::uint64_t last_run_ticks_ = 0;
    double last_run_estimate_ = 0;
    Schedule schedule_;
    std::uint64_t next_restart_ = Schedule::first_run;

    std::uint64_t fails_ = 0;
    std::uint64_t decisions_ = 0; // since they were last counted
    Statistics::Counter& fail_count_;
    Statistics::Counter& decision_count_;
    Statistics::Counter& restart_count_;
};

} // namespace

std::unique_ptr<MacEngine> make_mac(const flat::Problem& problem, Task task, VariableOrder order,
                                    std::uint64_t seed, Statistics& statistics) {
    return std::make_unique<Mac>(problem, task, order, seed, statistics);
}

std::unique_ptr<MacEngine> make_guided_mac(const flat::Problem& problem, Task task, Guide& guide,
                                           Statistics& statistics) {
    return std::make_unique<Mac>(problem, task, VariableOrder::automatic, 0, statistics, &guide);
}

} // namespace nogood
