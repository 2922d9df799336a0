#include "model/intake.hpp"

#include "model/bounded_parts.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {

void Intake::add(Constraint constraint) {
    if (!may_wait_)
        return problem_.add(std::move(constraint));
    try {
        problem_.add(constraint);
    } catch (const Overflow&) {
        constraints_.emplace_back(problem_.constraints().size(), std::move(constraint));
        problem_.add(1);
    }
}

void Intake::add(const Expression& expression, const Place& place,
                 std::function<void(Problem&)> add) {
    try {
        add(problem_);
    } catch (const Overflow&) {
        if (!may_wait_)
            throw;
        others_.push_back({expression, place, std::move(add)});
    }
}

void Intake::add_soft(const SoftConstraint& soft) {
    add(soft.constraint.formula, soft.constraint.place, [soft](Problem& to) { to.add_soft(soft); });
}

void Intake::set_objective(const Objective& objective, const Place& place) {
    add(objective.value, place, [objective](Problem& to) { to.set_objective(objective); });
    has_objective_ = true;
}

void Intake::note_unbounded(VariableId variable, bool is_defined, Place place) {
    unbounded_.push_back({variable, is_defined, std::move(place)});
}

std::vector<bool> Intake::variables_to_narrow() const {
    std::vector<bool> is_wanted(problem_.variable_count());
    const auto want = [&](const Expression& expression) {
        for (const VariableId variable : scope_of(expression))
            is_wanted[variable] = !problem_.variable(variable).is_atom;
    };
    for (const auto& [index, constraint] : constraints_)
        want(constraint.formula);
    for (const Waiting& other : others_)
        want(other.expression);
    for (const Unbounded& open : unbounded_)
        is_wanted[open.variable] = true;
    return is_wanted;
}

BoundFinder Intake::find_bounds() const {
    std::vector<Bounds> declared;
    for (const Variable& variable : problem_.variables())
        declared.push_back(Bounds::of(variable.domain));
    for (const Unbounded& open : unbounded_)
        declared[open.variable] = Bounds::open_at_extremes(problem_.variable(open.variable).domain);
    BoundFinder finder(problem_, std::move(declared));
    for (const Constraint& constraint : problem_.constraints())
        finder.add(constraint.formula);
    for (const auto& [index, constraint] : constraints_)
        finder.add(constraint.formula);
    finder.propagate();
    return finder;
}

/// `problem` is our own, or a copy.
Narrowing Intake::finish(Problem& problem, BoundFinder& finder) const {
    Narrowing narrowing;
    const std::vector<bool> is_wanted = variables_to_narrow();
    for (VariableId variable = 0; variable < std::ssize(is_wanted); ++variable) {
        if (!is_wanted[variable])
            continue;
        Domain declared = problem.variable(variable).domain;
        problem.restrict(variable, finder.all()[variable].values());
        if (declared != problem.variable(variable).domain)
            narrowing.domains.emplace(variable, std::move(declared));
    }
    for (auto [index, constraint] : constraints_) {
        narrowing.formulas.emplace(index, constraint.formula);
        constraint.formula = with_bounded_parts(constraint.formula, finder, problem);
        problem.replace(index, std::move(constraint));
    }
    for (const Waiting& other : others_) {
        try {
            other.add(problem);
        } catch (Error& error) {
            error.place = other.place;
            throw;
        }
    }
    return narrowing;
}

/// Gives each open end that much room. If that overflows, it throws and changes nothing.
void Intake::assume_bounds(const BoundFinder& known, WideValue reach) {
    BoundFinder finder = known;
    std::optional<Error> assumption;
    for (const Unbounded& open : unbounded_) {
        const auto [low, high] = finder.all()[open.variable];
        // What lies within reach of the value that is nearest to 0.
        const WideValue middle = std::min(std::max<WideValue>(low, 0), high);
        const Bounds near =
            intersection({low, high}, Bounds::between(middle - reach, middle + reach));
        const Bounds room{low == -Bounds::infinity || may_cut_domains_ ? near.low : low,
                          high == Bounds::infinity || may_cut_domains_ ? near.high : high};
        if (room == Bounds{low, high})
            continue;
        if (!assumption)
            assumption.emplace(fmt::format("{} has no bounds, so it is taken to lie in {}..{}",
                                           problem_.variable(open.variable).name, room.low,
                                           room.high),
                               open.place);
        finder.narrow(open.variable, room);
        finder.propagate();
    }
    Problem trial = problem_;
    finish(trial, finder);

    Narrowing narrowing = finish(problem_, finder);
    if (!known.is_refuted()) // or else there is no solution outside the bounds either
        narrowing.assumption = std::move(assumption);
    problem_.set_narrowing(std::move(narrowing));
}

void Intake::assume_bounds(const BoundFinder& known) {
    std::ranges::stable_sort(unbounded_, {}, &Unbounded::is_defined);
    // The widest leaves room for a product of two, and each later one for more factors.
    constexpr int fewest_bits = 7;
    for (const int bits : {31, 20, 15, 10}) {
        try {
            return assume_bounds(known, (WideValue{1} << bits) - 1);
        } catch (const Overflow&) {
            continue;
        }
    }
    assume_bounds(known, (WideValue{1} << fewest_bits) - 1);
}

void Intake::settle() {
    if (constraints_.empty() && others_.empty() && unbounded_.empty())
        return;
    BoundFinder known = find_bounds();
    const auto is_bounded = [&](const Unbounded& open) {
        return known.all()[open.variable].is_finite();
    };
    if (std::ranges::all_of(unbounded_, is_bounded))
        problem_.set_narrowing(finish(problem_, known));
    else
        assume_bounds(known);
}

void Intake::settle_by_any_means() try {
    Problem trial = problem_;
    BoundFinder known = find_bounds();
    finish(trial, known);
    problem_.set_narrowing(finish(problem_, known));
} catch (const Overflow&) {
    const std::vector<bool> is_wanted = variables_to_narrow();
    for (VariableId id = 0; id < problem_.variable_count(); ++id)
        if (const Variable& variable = problem_.variable(id);
            is_wanted[id] && !variable.rows && !variable.domain.has_symbols())
            note_unbounded(id, false, {});
    may_cut_domains_ = true;
    assume_bounds(find_bounds());
}

void refuse_assumed_bounds(const Problem& problem, const std::string& what) {
    if (const std::optional<Error>& assumption = problem.narrowing().assumption)
        throw Error(fmt::format("{}, and {} would hold only there; give it a domain",
                                assumption->what(), what),
                    assumption->place);
}

Problem with_values(const Problem& problem, std::span<const std::optional<Value>> values) {
    Problem result = problem.with_declarations_only();
    Intake intake(result, true);
    for (VariableId id = 0; id < result.variable_count(); ++id)
        if (values[id])
            result.restrict(id, {*values[id]});
        else if (problem.narrowing().domains.contains(id) &&
                 !Bounds::open_at_extremes(result.variable(id).domain).is_finite())
            intake.note_unbounded(id, false, {});
    for (std::size_t index = 0; Constraint constraint : problem.constraints()) {
        constraint.formula = problem.stated_formula(index++);
        intake.add(std::move(constraint));
    }
    for (const SoftConstraint& soft : problem.soft_constraints())
        intake.add_soft(soft);
    for (const ClosedName& closed : problem.closed_names())
        result.close(closed);
    if (problem.objective())
        intake.set_objective(*problem.objective(), {});
    intake.settle();
    return result;
}

} // namespace nogood
