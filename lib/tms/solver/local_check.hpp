#pragma once

#include "flatten/builder.hpp"
#include "model/check.hpp"

#include <algorithm>
#include <map>

namespace nogood::tms {

/// What has to be checked when a few variables of a solution change.
class LocalCheck {
public:
    /// The problem must outlive it. Solutions must also meet the assumptions.
    LocalCheck(const Problem& problem, const std::vector<flat::Literal>& assumptions)
        : problem_(problem), constraints_on_(problem.variable_count()) {
        for (const Constraint& constraint : problem.constraints())
            for (const VariableId x : scope_of(constraint.formula))
                constraints_on_[x].push_back(&constraint.formula);
        for (const flat::Literal& assumption : assumptions)
            assumed_[assumption.variable] =
                allowed(assumption.variable).intersect(flat::values_where(assumption));
    }

    const Problem& problem() const { return problem_; }
    const std::vector<const Expression*>& constraints_on(VariableId x) const {
        return constraints_on_[x];
    }
    /// Its domain, within the assumptions.
    const Domain& allowed(VariableId x) const {
        const auto found = assumed_.find(x);
        return found != assumed_.end() ? found->second : problem_.variable(x).domain;
    }
    /// Whether the variable's value is allowed, and its constraints hold.
    bool allows(VariableId x, const Assignment& values) const {
        return allowed(x).contains(values[x]) &&
               std::ranges::all_of(constraints_on_[x], [&](const Expression* formula) {
                   return holds(problem_, *formula, values);
               });
    }

private:
    const Problem& problem_;
    std::vector<std::vector<const Expression*>> constraints_on_;
    std::map<VariableId, Domain> assumed_;
};

} // namespace nogood::tms
