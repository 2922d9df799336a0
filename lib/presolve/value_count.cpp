#include "presolve/value_count.hpp"

#include "presolve/interchangeable.hpp"
#include "support/adjacency.hpp"

#include <map>

namespace nogood::presolve {
namespace {

using Literals = std::vector<flat::Literal>;

/// Recognises `objective = flag + flag + ...` with one flag for each value, which is true exactly
/// if one of the same variables has that value.
class ValueCount {
public:
    explicit ValueCount(const flat::Problem& problem)
        : is_part(problem.constraints.size()), problem_(problem), objective_(*problem.objective) {}

    bool recognise() {
        return find_sum() && collect_clauses() &&
               std::ranges::all_of(clauses_of_, [&](const auto& entry) {
                   return marks_a_value(entry.first, entry.second);
               });
    }

    /// By constraint.
    std::vector<bool> is_part;
    Vertices counted;
    std::vector<Value> values;

private:
    bool find_sum() {
        for (std::size_t index = 0; index < is_part.size(); ++index) {
            const auto* sum = std::get_if<flat::Linear>(&problem_.constraints[index]);
            if (sum == nullptr || std::ranges::count(sum->terms, flat::Term{-1, objective_}) == 0)
                continue;
            is_part[index] = true;
            for (const auto [coefficient, flag] : sum->terms)
                if (coefficient == 1 && flag >= problem_.original_count &&
                    problem_.domains[flag] == Domain{0, 1})
                    clauses_of_[flag];
            return sum->relation == Operator::equal && sum->constant == 0 && !sum->condition &&
                   clauses_of_.size() + 1 == sum->terms.size();
        }
        return false;
    }

    /// False if the flags or the objective have some other use.
    bool collect_clauses() {
        for (std::size_t index = 0; index < is_part.size(); ++index) {
            if (is_part[index])
                continue;
            const auto* clause = std::get_if<flat::Clause>(&problem_.constraints[index]);
            for (const VariableId variable : flat::scope_of(problem_.constraints[index])) {
                const auto flag = clauses_of_.find(variable);
                if (variable == objective_ || (flag != clauses_of_.end() && clause == nullptr))
                    return false;
                if (flag == clauses_of_.end())
                    continue;
                is_part[index] = true;
                std::ranges::sort(flag->second.emplace_back(clause->literals));
            }
        }
        return true;
    }

    bool marks_a_value(VariableId flag, std::vector<Literals> clauses) {
        if (clauses.empty())
            return false;
        const Literals users = std::ranges::max(clauses, {}, &Literals::size);
        const flat::Literal used{flag, Operator::equal, 1};
        const Value value = users.front().value;
        Vertices variables;
        std::vector<Literals> expected{{}};
        for (const flat::Literal& user : std::span(users).first(users.size() - 1)) {
            const flat::Literal has_value{user.variable, Operator::equal, value};
            variables.push_back(user.variable);
            expected.front().push_back(has_value);
            expected.push_back({!has_value, used});
        }
        expected.front().push_back(!used);
        std::ranges::sort(expected);
        std::ranges::sort(clauses);
        if (values.empty())
            counted = variables;
        values.push_back(value);
        return clauses == expected && variables == counted;
    }

    const flat::Problem& problem_;
    VariableId objective_;
    std::map<VariableId, std::vector<Literals>> clauses_of_;
};

bool counts_interchangeable_values(const flat::Problem& problem, ValueCount& count) {
    std::ranges::sort(count.values);
    if (count.counted.empty() || !is_integer(WideValue{count.values.front()} - 1))
        return false;
    const Domain range = Domain::range(count.values.front(), count.values.back());
    if (range.size() != count.values.size() ||
        problem.domains[*problem.objective] != Domain::range(0, std::ssize(count.values)) ||
        std::ranges::any_of(count.counted, [&](int one) { return problem.domains[one] != range; }))
        return false;
    // A counted variable that is under no other constraint is in no group, and can follow suit.
    std::vector<bool> is_bound(problem.domains.size());
    for (std::size_t index = 0; index < problem.constraints.size(); ++index)
        if (!count.is_part[index])
            for (const VariableId variable : flat::scope_of(problem.constraints[index]))
                is_bound[variable] = true;
    for (const Interchangeable& symmetry : find_interchangeable(problem, count.is_part))
        if (symmetry.values == count.values)
            for (const VariableId variable : symmetry.variables)
                is_bound[variable] = false;
    return std::ranges::none_of(count.counted, [&](int variable) { return is_bound[variable]; });
}

} // namespace

bool replace_value_count(flat::Problem& problem) {
    if (!problem.objective || problem.maximize || *problem.objective < problem.original_count)
        return false;
    ValueCount count(problem);
    if (!count.recognise() || !counts_interchangeable_values(problem, count))
        return false;
    std::vector<flat::Primitive> kept;
    for (std::size_t index = 0; index < problem.constraints.size(); ++index)
        if (!count.is_part[index])
            kept.push_back(std::move(problem.constraints[index]));
    for (const VariableId variable : count.counted)
        kept.emplace_back(flat::Linear{{{1, variable}, {-1, *problem.objective}},
                                       Operator::less_equal,
                                       count.values.front() - 1});
    problem.constraints = std::move(kept);
    return true;
}

} // namespace nogood::presolve
