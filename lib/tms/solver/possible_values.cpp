// Each question is for a solution with a value that none so far has had. A gap is ruled out by
// intervals that grow, and a run of values is ruled in by a `SolutionBox` or a `TotalWalk`.

#include "tms/solver/possible_values.hpp"

#include "tms/solver/solution_box.hpp"
#include "tms/solver/total_walk.hpp"

#include <algorithm>

namespace nogood::tms {
namespace {

class ValueFinder {
public:
    ValueFinder(AssumingSolver& solver, const AssumingSolver::Assumptions& assumptions,
                std::span<const VariableId> variables)
        : solver_(solver), given_(assumptions), assumptions_(assumptions) {
        for (const VariableId x : variables)
            candidates_.push_back({x, solver.domain(x)});
        use_solution();
    }

    void run(Detail detail, const ValuesVisitor& visit) {
        for (; first_ < candidates_.size(); ++first_) {
            Candidates& own = candidates_[first_];
            const Variable& variable = solver_.problem().variable(own.variable);
            const bool is_wide = variable.domain.size() > most_narrow_values && !variable.rows &&
                                 !variable.domain.has_symbols();
            if (is_wide && detail == Detail::only_bounds_if_wide) {
                while (!own.open.empty() && own.open.min() < own.reached.low)
                    probe(own, End::bottom);
                while (!own.open.empty() && own.open.max() > own.reached.high)
                    probe(own, End::top);
            } else {
                while (!own.open.empty())
                    is_wide ? probe_wide(own) : void(probe(own, End::bottom));
            }
            visit(own.variable, solver_.domain(own.variable)
                                    .subtract(Domain::of_intervals(std::move(own.refuted))));
        }
    }

private:
    enum class End : std::uint8_t { bottom, top };
    struct Candidates {
        VariableId variable;
        /// The values that no solution has had, and that have not been refuted.
        Domain open;
        /// The least and the greatest that a search has found.
        Interval reached{max_integer, any_value};
        std::vector<Interval> refuted;
        /// How many to ask about at once.
        WideValue width = 1;
        /// How many boxes in a row have been small.
        int small_boxes = 0;
    };

    /// The next solution is to have many new values.
    void use_solution() {
        const Assignment& solution = solver_.solution();
        Assignment aims = solution;
        for (Candidates& own : std::span(candidates_).subspan(first_)) {
            const Value value = solution[own.variable];
            own.reached = {std::min(own.reached.low, value), std::max(own.reached.high, value)};
            if (own.open.contains(value))
                own.open = own.open.subtract({value});
            if (!own.open.empty())
                aims[own.variable] = own.open.min();
        }
        solver_.aim_at(aims);
    }

    /// Asks about the open values at one end. Returns whether one of them has a solution.
    bool probe(Candidates& own, End end) {
        const VariableId x = own.variable;
        Interval asked =
            end == End::bottom ? own.open.intervals().front() : own.open.intervals().back();
        if (end == End::bottom)
            asked.high =
                static_cast<Value>(std::min<WideValue>(asked.high, asked.low + own.width - 1));
        else
            asked.low =
                static_cast<Value>(std::max<WideValue>(asked.low, asked.high - own.width + 1));
        assumptions_.resize(given_.size());
        assumptions_.push_back({x, Operator::greater, asked.low - 1});
        assumptions_.push_back({x, Operator::less_equal, asked.high});
        if (solver_.solve(assumptions_)) {
            const WideValue found = solver_.solution()[x];
            own.width = 1 + (end == End::bottom ? found - asked.low : asked.high - found) / 2;
            use_solution();
            return true;
        }
        own.refuted.push_back(asked);
        own.open = own.open.subtract(Domain::range(asked.low, asked.high));
        own.width = 4 * (WideValue{asked.high} - asked.low + 1);
        return false;
    }

    /// A walk leaves scattered values, which would cut boxes short, so those have the first try.
    void probe_wide(Candidates& own) {
        constexpr int patience = 50;
        constexpr WideValue small = 8;
        if (!check_)
            box_.emplace(check_.emplace(solver_.problem(), given_));
        const VariableId x = own.variable;
        const Value wanted = own.open.min();
        if (own.small_boxes < patience / 5 && box_->is_next(x, wanted))
            solver_.aim_at(box_->origin());
        if (!probe(own, End::bottom))
            return;
        const Assignment& solution = solver_.solution();
        if (solution[x] == wanted) {
            const auto [low, high] = box_->add(x, solution);
            own.open = own.open.subtract(Domain::range(low, high));
            own.small_boxes = WideValue{high} - low < small ? own.small_boxes + 1 : 0;
        }
        if (own.small_boxes < patience)
            return;
        if (!walk_ || walk_->total() != x)
            walk_.emplace(*check_, x, solution);
        walk_->walk(solution, own.open);
    }

    AssumingSolver& solver_;
    const AssumingSolver::Assumptions& given_;
    AssumingSolver::Assumptions assumptions_;
    std::vector<Candidates> candidates_;
    std::size_t first_ = 0; // that is not finished
    // Made for the first wide variable.
    std::optional<LocalCheck> check_;
    std::optional<SolutionBox> box_;
    std::optional<TotalWalk> walk_;
};

} // namespace

void find_possible_values(AssumingSolver& solver, const AssumingSolver::Assumptions& assumptions,
                          std::span<const VariableId> variables, Detail detail,
                          const ValuesVisitor& visit) {
    ValueFinder(solver, assumptions, variables).run(detail, visit);
}

} // namespace nogood::tms
