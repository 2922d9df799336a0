#include "tms/declared_domains.hpp"

#include "model/bounded_parts.hpp"
#include "model/intake.hpp"
#include "model/validate.hpp"
#include "search/solve.hpp"

#include <algorithm>

namespace nogood::tms {
namespace {

bool is_number(const Variable& variable) {
    return !variable.is_atom && !variable.rows && !variable.domain.has_symbols();
}

/// The comparisons that keep `x` within `kept`, which is not empty, where its domain does not.
void add_limits(const Problem& problem, VariableId x, const Domain& kept, Formulas& limits) {
    const Domain& domain = problem.variable(x).domain;
    if (kept.min() > domain.min())
        limits.push_back(Expression::of_variable(x) >= kept.min());
    if (kept.max() < domain.max())
        limits.push_back(Expression::of_variable(x) <= kept.max());
}

std::vector<Bounds> open_bounds(const Problem& problem) {
    std::vector<Bounds> bounds;
    bounds.reserve(problem.variables().size());
    for (const Variable& variable : problem.variables())
        bounds.push_back(Bounds::open_at_extremes(variable.domain));
    return bounds;
}

class Widener {
public:
    explicit Widener(const Problem& narrowed)
        : narrowed_(narrowed), result_(narrowed.with_declarations_only()),
          known_(result_, open_bounds(result_)), formulas_(narrowed.constraints().size()) {}

    Problem widen() {
        std::vector<std::size_t> waiting;
        for (std::size_t index = 0; index < formulas_.size(); ++index)
            if (narrowed_.constraints()[index].role != Role::goal && !restate(index, false))
                waiting.push_back(index);
        // A guard rests only on constraints that were restated before it, or it could rest on
        // itself.
        const std::vector<std::size_t> guarded = waiting;
        while (!waiting.empty())
            if (std::erase_if(waiting, [&](std::size_t index) { return restate(index, true); }) ==
                0)
                refuse(narrowed_.constraints()[waiting.front()].place);

        Narrowing narrowing;
        for (std::size_t index = 0; index < formulas_.size(); ++index) {
            Constraint constraint = narrowed_.constraints()[index];
            if (constraint.role == Role::goal)
                continue;
            if (std::ranges::binary_search(guarded, index))
                narrowing.formulas[result_.constraints().size()] = narrowed_.stated_formula(index);
            constraint.formula = formulas_[index];
            result_.add(std::move(constraint));
        }
        add_costs();
        for (const ClosedName& closed : narrowed_.closed_names())
            result_.close(closed);
        result_.set_narrowing(std::move(narrowing));
        return std::move(result_);
    }

private:
    [[noreturn]] static void refuse(const Place& place) {
        throw Overflow("this arithmetic could overflow 64 bits once goals or other constraints are "
                       "left out; declare smaller domains",
                       place);
    }

    bool fits(const Expression& formula) const try {
        validate_constraint(result_, formula);
        return true;
    } catch (const Error&) {
        return false;
    }

    bool restate(std::size_t index, bool may_guard) {
        const Expression& stated = narrowed_.stated_formula(index);
        if (may_guard)
            known_.propagate();
        std::optional<Expression> formula = fits(stated) ? stated : fitted(stated, may_guard);
        if (!formula || !fits(*formula))
            return false;
        formulas_[index] = std::move(*formula);
        known_.add(stated);
        return true;
    }

    /// What the constraints so far leave of a variable that the reader narrowed.
    Domain known_values(VariableId x) const {
        const Variable& variable = result_.variable(x);
        return is_number(variable) && narrowed_.narrowing().domains.contains(x)
                   ? variable.domain.intersect(known_.all()[x].values())
                   : variable.domain;
    }

    /// The constraint is narrowed as a problem by itself, and then put back on the wide variables.
    std::optional<Expression> fitted(const Expression& stated, bool may_guard) const try {
        if (is_global(stated.kind()))
            return std::nullopt;
        Excerpt alone(result_);
        const Expression own = alone.take(stated);
        Formulas guard;
        for (VariableId id = 0; may_guard && id < alone.problem.variable_count(); ++id) {
            const Domain values = known_values(alone.originals()[id]);
            if (known_.is_refuted() || values.empty())
                return 1;
            add_limits(result_, alone.originals()[id], values, guard);
            alone.problem.restrict(id, values);
        }
        Intake intake(alone.problem, true);
        intake.add({own});
        intake.settle();

        Formulas parts;
        for (VariableId id = 0; id < alone.problem.variable_count(); ++id) {
            const Variable& variable = alone.problem.variable(id);
            if (variable.domain.empty())
                return !all_of(std::move(guard));
            if (is_number(result_.variable(alone.originals()[id])))
                add_limits(result_, alone.originals()[id], variable.domain, parts);
        }
        parts.push_back(substitute(alone.problem.constraints().front().formula, [&](auto& leaf) {
            return within(leaf, alone.originals()[leaf.variable()],
                          alone.problem.variable(leaf.variable()).domain);
        }));
        Expression whole = all_of(std::move(parts));
        return guard.empty() ? whole : implies(all_of(std::move(guard)), std::move(whole));
    } catch (const Overflow&) {
        return std::nullopt;
    }

    /// The leaf on the variable `x`, clamped to the bounds of `values`.
    Expression within(const Expression& leaf, VariableId x, const Domain& values) const {
        if (leaf.is(Operator::column))
            return Expression::of_column(x, leaf.column());
        const Variable& variable = result_.variable(x);
        if (!is_number(variable) || values == variable.domain)
            return Expression::of_variable(x);
        return values.empty() ? 0
                              : clamped(Expression::of_variable(x), {values.min(), values.max()});
    }

    /// These matter only where all the constraints hold, so they need no guard.
    void add_costs() {
        known_.propagate();
        const auto bounded = [&](const Expression& expression, const Place& place) {
            Expression result = substitute(expression, [&](const Expression& leaf) {
                return within(leaf, leaf.variable(), known_values(leaf.variable()));
            });
            if (!fits(result))
                refuse(place);
            return result;
        };
        for (SoftConstraint soft : narrowed_.soft_constraints()) {
            soft.constraint.formula = bounded(soft.constraint.formula, soft.constraint.place);
            result_.add_soft(std::move(soft));
        }
        if (std::optional<Objective> objective = narrowed_.objective()) {
            objective->value = bounded(objective->value, {});
            result_.set_objective(std::move(objective));
        }
    }

    const Problem& narrowed_;
    Problem result_;
    BoundFinder known_;
    Formulas formulas_;
};

} // namespace

Problem on_declared_domains(Problem problem) {
    refuse_assumed_bounds(problem, "an answer");
    if (!problem.narrowing().domains.empty())
        return Widener(problem).widen();
    problem.set_narrowing({});
    return problem;
}

bool contradict_as_stated(const Problem& problem, const Formulas& formulas,
                          Statistics* statistics) {
    Excerpt excerpt(problem);
    Intake intake(excerpt.problem, true);
    for (const Expression& formula : formulas)
        intake.add({excerpt.take(formula)});
    try {
        intake.settle_by_any_means();
        return !solve(excerpt.problem, {.statistics = statistics});
    } catch (const Error&) {
        throw Error("a minimal set cannot be found, since without some of its constraints the "
                    "others could overflow 64 bits; declare smaller domains");
    }
}

} // namespace nogood::tms
