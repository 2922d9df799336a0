#include "formats/intake.hpp"

#include "formats/bounded_parts.hpp"
#include "formats/names.hpp"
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
        constraints_.push_back(std::move(constraint));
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

void Intake::set_objective(const Objective& objective, const Place& place) {
    add(objective.value, place, [objective](Problem& to) { to.set_objective(objective); });
    has_objective_ = true;
}

void Intake::note_unbounded(VariableId variable, bool is_defined, Place place) {
    unbounded_.push_back({variable, is_defined, std::move(place)});
}

/// The others keep their declared domains, so that an explanation can name what narrows them.
std::vector<bool> Intake::variables_to_narrow() const {
    std::vector<bool> is_wanted(problem_.variable_count());
    const auto want = [&](const Expression& expression) {
        for (const VariableId variable : scope_of(expression))
            is_wanted[variable] = !problem_.variable(variable).is_atom;
    };
    for (const Constraint& constraint : constraints_)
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
    for (const auto* list : {&problem_.constraints(), &constraints_})
        for (const Constraint& constraint : *list)
            finder.add(constraint.formula);
    finder.propagate();
    return finder;
}

/// `problem` has the same variables as our own.
void Intake::finish(Problem& problem, BoundFinder& finder) const {
    const std::vector<bool> is_wanted = variables_to_narrow();
    for (VariableId variable = 0; variable < std::ssize(is_wanted); ++variable)
        if (is_wanted[variable])
            problem.restrict(variable, finder.all()[variable].values());
    for (Constraint constraint : constraints_) {
        constraint.formula = with_bounded_parts(constraint.formula, finder, problem);
        problem.add(std::move(constraint));
    }
    for (const Waiting& other : others_) {
        try {
            other.add(problem);
        } catch (Error& error) {
            error.place = other.place;
            throw;
        }
    }
}

/// Gives each open end that much room. If that overflows, it throws and changes nothing.
Assumptions Intake::assume_bounds(const BoundFinder& known, WideValue reach) {
    BoundFinder finder = known;
    const Unbounded* first = nullptr;
    for (const Unbounded& open : unbounded_) {
        const auto [low, high] = finder.all()[open.variable];
        if (Bounds{low, high}.is_finite())
            continue;
        first = first != nullptr ? first : &open;
        const WideValue least =
            low > -Bounds::infinity ? low : std::min<WideValue>(high, 0) - reach;
        const WideValue most = high < Bounds::infinity ? high : std::max<WideValue>(low, 0) + reach;
        finder.narrow(open.variable, Bounds::between(least, most));
        finder.propagate();
    }
    Problem trial = problem_.without_constraints();
    finish(trial, finder);

    const VariableId given = problem_.variable_count();
    finish(problem_, finder);
    const Bounds room = Bounds::of(problem_.variable(first->variable).domain);
    Assumptions result{{},
                       fmt::format("{} has no bounds, so it is taken to lie in {}..{}",
                                   variable_text(problem_, first->variable), room.low, room.high),
                       first->place};
    for (VariableId variable = 0; variable < problem_.variable_count(); ++variable)
        if (variable >= given)
            result.bounds.push_back({variable, {}});
        else if (finder.all()[variable] != known.all()[variable])
            result.bounds.push_back({variable, known.all()[variable]});
    return result;
}

Assumptions Intake::settle() {
    if (constraints_.empty() && others_.empty() && unbounded_.empty())
        return {};
    BoundFinder known = find_bounds();
    const auto is_bounded = [&](const Unbounded& open) {
        return known.all()[open.variable].is_finite();
    };
    if (std::ranges::all_of(unbounded_, is_bounded)) {
        finish(problem_, known);
        return {};
    }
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
    return assume_bounds(known, (WideValue{1} << fewest_bits) - 1);
}

} // namespace nogood
