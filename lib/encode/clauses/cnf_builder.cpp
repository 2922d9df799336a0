#include "encode/clauses/cnf_builder.hpp"

#include "encode/clauses/atom_problem.hpp"

#include <algorithm>

namespace nogood {

CnfBuilder::CnfBuilder(const Problem& problem, SizeLimit& limit, std::size_t pairwise_limit)
    : problem_(problem), limit_(limit), values_(problem.variable_count()),
      atom_numbers_(problem.variable_count()),
      has_value_atoms_(std::ranges::any_of(problem.variables(), [](const Variable& variable) {
          return variable.atom_value.has_value();
      })) {
    cnf_.value_literals.resize(problem.variable_count());
    for (const Variable& variable : problem.variables()) {
        if (!variable.is_atom) {
            limit_.blame_variable(variable);
            limit_.spend(static_cast<double>(variable.domain.size()), "atoms");
        }
    }
    for (VariableId variable = 0; variable < problem.variable_count(); ++variable)
        number_values(variable);
    for (VariableId variable = 0; variable < problem.variable_count(); ++variable) {
        if (!problem.variable(variable).is_atom)
            limit_.blame_variable(problem.variable(variable));
        state_domain(variable, pairwise_limit);
    }
}

int CnfBuilder::number_atom(VariableId atom) {
    if (atom_numbers_[atom] == 0)
        atom_numbers_[atom] = ++atom_count_;
    return atom_numbers_[atom];
}

void CnfBuilder::number_values(VariableId variable) {
    const Variable& declared = problem_.variable(variable);
    values_[variable] = declared.domain.values();
    std::vector<int>& numbers = cnf_.value_literals[variable];
    if (declared.is_atom) {
        const int number = number_atom(variable);
        for (const Value value : values_[variable])
            numbers.push_back(value == 0 ? -number : number);
        return;
    }
    // The problem may have the atom `x=3` already, beside the variable `x`.
    for (const Value value : values_[variable]) {
        const auto own =
            has_value_atoms_ && !declared.rows ? problem_.find(declared.name, value) : std::nullopt;
        numbers.push_back(own ? number_atom(*own) : ++atom_count_);
    }
}

void CnfBuilder::state_domain(VariableId variable, std::size_t pairwise_limit) {
    origin_ = {ClauseOrigin::Kind::domain, static_cast<std::size_t>(variable)};
    const std::vector<int>& choices = literals(variable);
    if (problem_.variable(variable).is_atom && choices.size() == 2)
        return;
    add_given(choices);
    if (choices.size() <= pairwise_limit) {
        for (std::size_t first = 0; first < choices.size(); ++first)
            for (std::size_t second = first + 1; second < choices.size(); ++second)
                add({-choices[first], -choices[second]});
        return;
    }
    // A ladder, which propagates the same: each rung says that one of the values so far is taken
    // (Gent and Nightingale, "A new encoding of AllDifferent into SAT").
    int rung = choices.front();
    for (const int choice : std::span(choices).subspan(1)) {
        add({-rung, -choice});
        if (choice == choices.back())
            break;
        const int next = new_helper();
        add({-rung, next});
        add({-choice, next});
        add({-next, rung, choice});
        rung = next;
    }
}

void CnfBuilder::start_constraint(std::size_t index) {
    origin_ = {ClauseOrigin::Kind::constraint, index};
    limit_.blame_constraint(problem_, index);
}

void CnfBuilder::add(const NumberedClause& clause) {
    limit_.spend(1, "clauses", clause.size());
    add_given(clause);
}

void CnfBuilder::add_given(const NumberedClause& clause) {
    cnf_.literals.insert(cnf_.literals.end(), clause.begin(), clause.end());
    cnf_.literals.push_back(0);
    cnf_.origins.push_back(origin_);
}

std::size_t CnfBuilder::rank(VariableId variable, Value value) const {
    return std::ranges::lower_bound(values_[variable], value) - values_[variable].begin();
}

Cnf CnfBuilder::finish() {
    values_ = {};
    cnf_.atoms = atom_problem(problem_, cnf_.value_literals, atom_count_);
    return std::move(cnf_);
}

} // namespace nogood
