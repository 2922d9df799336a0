#include "tms/solver/total_walk.hpp"

#include "model/check.hpp"

#include <algorithm>
#include <unordered_set>

namespace nogood::tms {

TotalWalk::TotalWalk(const LocalCheck& check, VariableId total, Assignment solution)
    : check_(check), total_(total) {
    constexpr std::uint64_t few_values = 16;
    for (const Expression* const equation : check.constraints_on(total)) {
        const auto is_total = [&](const Expression& side) {
            return side.is(Operator::variable) && side.variable() == total;
        };
        if (!equation->is(Operator::equal) || std::ranges::none_of(equation->operands(), is_total))
            continue;
        const Expression& definition = (*equation)[is_total((*equation)[0]) ? 1 : 0];
        for (const VariableId x : scope_of(definition)) {
            const Domain& allowed = check.allowed(x);
            if (allowed.size() > few_values || x == total)
                continue;
            Term& term = terms_.emplace_back(Term{x});
            const Value before = solution[x];
            for (const Value value : allowed) {
                solution[x] = value;
                term.amounts[value] = evaluate(check.problem(), definition, solution);
            }
            solution[x] = before;
        }
    }
}

/// The amounts are only a guess, so each step is checked.
void TotalWalk::walk(Assignment solution, Domain& open) const {
    constexpr std::size_t longest = 20'000;
    std::unordered_set<Value> found;
    struct Step {
        /// The next term to change, and how to go back.
        std::size_t next;
        VariableId changed;
        Value value_before;
        Value total_before;
    };
    const auto try_to_change = [&](const Term& term) {
        const Value before = solution[term.variable];
        const Value total_before = solution[total_];
        for (const auto& [value, amount] : term.amounts) {
            const WideValue reached = total_before + amount - term.amounts.at(before);
            if (!is_integer(reached) || !open.contains(static_cast<Value>(reached)) ||
                found.contains(static_cast<Value>(reached)))
                continue;
            solution[term.variable] = value;
            solution[total_] = static_cast<Value>(reached);
            if (check_.allows(term.variable, solution) && check_.allows(total_, solution))
                return true;
        }
        solution[term.variable] = before;
        solution[total_] = total_before;
        return false;
    };
    std::vector<Step> path{{0, total_, solution[total_], solution[total_]}};
    while (!path.empty() && found.size() < longest) {
        Step& last = path.back();
        if (last.next == terms_.size()) {
            solution[last.changed] = last.value_before;
            solution[total_] = last.total_before;
            path.pop_back();
            continue;
        }
        const Term& term = terms_[last.next];
        const Step step{0, term.variable, solution[term.variable], solution[total_]};
        if (try_to_change(term)) {
            found.insert(solution[total_]);
            path.push_back(step);
        } else {
            ++last.next;
        }
    }
    open = open.subtract(Domain::of_values(std::vector(found.begin(), found.end())));
}

} // namespace nogood::tms
