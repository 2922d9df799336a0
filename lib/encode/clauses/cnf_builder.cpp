#include "encode/clauses/cnf_builder.hpp"

#include "model/row_symbol.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {

CnfBuilder::CnfBuilder(const Problem& problem, SizeLimit& limit, std::size_t pairwise_limit)
    : problem_(problem), limit_(limit), values_(problem.variable_count()),
      kept_atoms_(problem.variable_count()) {
    cnf_.atoms = problem.with_symbols_only();
    cnf_.value_literals.resize(problem.variable_count());
    for (const Variable& variable : problem.variables()) {
        if (!variable.is_atom) {
            limit_.blame_variable(variable);
            limit_.spend(static_cast<double>(variable.domain.size()), "atoms");
        }
    }
    for (VariableId variable = 0; variable < problem.variable_count(); ++variable)
        declare(variable);
    for (VariableId variable = 0; variable < problem.variable_count(); ++variable) {
        if (!problem.variable(variable).is_atom)
            limit_.blame_variable(problem.variable(variable));
        state_domain(variable, pairwise_limit);
    }
}

void CnfBuilder::declare(VariableId variable) {
    const Variable& declared = problem_.variable(variable);
    Problem& atoms = cnf_.atoms;
    values_[variable] = declared.domain.values();
    if (declared.is_atom)
        kept_atoms_[variable] = atoms.atom(declared.name, declared.atom_value).variable();
    for (const Value value : values_[variable]) {
        int literal = (kept_atoms_[variable] + 1) * (value == 0 ? -1 : 1);
        if (declared.rows) {
            // Symbols with commas in them can make two rows look alike.
            Value symbol = atoms.symbol(row_symbol_name(atoms, declared.rows->row(value)));
            if (atoms.find(declared.name, symbol))
                symbol = atoms.symbol(fmt::format("{}#{}", atoms.symbol_name(symbol), value));
            literal = atoms.atom(declared.name, symbol).variable() + 1;
        } else if (!declared.is_atom) {
            literal = atoms.atom(declared.name, value).variable() + 1;
        }
        cnf_.value_literals[variable].push_back(literal);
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

int CnfBuilder::new_helper() {
    const std::string name = cnf_.atoms.unused_name(fmt::format("_t{}", ++helpers_));
    return cnf_.atoms.atom(name).variable() + 1;
}

std::size_t CnfBuilder::rank(VariableId variable, Value value) const {
    return std::ranges::lower_bound(values_[variable], value) - values_[variable].begin();
}

/// A number becomes a weighted sum of its atoms; a symbol is looked up by such a sum.
Expression CnfBuilder::over_atoms(const Expression& expression) const {
    const auto restate = [&](const Expression& leaf, bool clamped) -> Expression {
        const VariableId variable = leaf.variable();
        const Variable& declared = problem_.variable(variable);
        if (declared.is_atom)
            return Expression::of_variable(kept_atoms_[variable]);
        std::vector<Value> cells = values_[variable];
        if (declared.rows)
            for (Value& cell : cells)
                cell = declared.rows->at(cell, leaf.column());
        const bool symbolic = std::ranges::any_of(cells, is_symbol);
        std::vector<Expression> terms;
        for (Value index = 0; index < std::ssize(cells); ++index) {
            const Expression atom = Expression::of_variable(literals(variable)[index] - 1);
            if (const Value weight = symbolic ? index : cells[index]; weight != 0)
                terms.push_back(weight == 1 ? atom : weight * atom);
        }
        Expression total = terms.empty() ? 0 : sum(std::move(terms));
        if (symbolic)
            return element(total, {cells.begin(), cells.end()});
        if (!clamped || cells.empty())
            return total;
        const auto [low, high] = std::ranges::minmax(cells);
        return {Operator::maximum, {low, {Operator::minimum, {high, total}}}};
    };
    try {
        Expression plain = substitute(expression, [&](auto& leaf) { return restate(leaf, false); });
        range_of(cnf_.atoms, plain);
        return plain;
    } catch (const Error&) {
        // The check for overflow does not know that only one of a variable's atoms holds.
        return substitute(expression, [&](auto& leaf) { return restate(leaf, true); });
    }
}

void CnfBuilder::restate_outputs() {
    Problem& atoms = cnf_.atoms;
    for (Hypothesis hypothesis : problem_.hypotheses()) {
        hypothesis.atom = kept_atoms_[hypothesis.atom];
        atoms.add_hypothesis(std::move(hypothesis));
    }
    if (const auto& objective = problem_.objective())
        atoms.set_objective(Objective{over_atoms(objective->value), objective->maximize});
    if (!problem_.show_list())
        return;
    atoms.set_show_list(std::vector<Shown>());
    for (const auto& [name, value] : *problem_.show_list()) {
        const bool is_whole = value.is(Operator::variable) &&
                              (name.empty() || problem_.variable(value.variable()).rows);
        if (is_whole && !problem_.variable(value.variable()).is_atom)
            for (const int literal : literals(value.variable()))
                atoms.show(Expression::of_variable(literal - 1));
        else
            atoms.show(over_atoms(value), name);
    }
}

Cnf CnfBuilder::finish() {
    restate_outputs();
    return std::move(cnf_);
}

Problem clause_problem(const Cnf& cnf, const Problem& original) {
    Problem result = cnf.atoms;
    std::vector<Expression> negations(result.variable_count()); // shared, as they are many
    auto literal = cnf.literals.begin();
    for (const ClauseOrigin& origin : cnf.origins) {
        std::vector<Expression> parts;
        for (; *literal != 0; ++literal) {
            const Expression atom = Expression::of_variable(std::abs(*literal) - 1);
            Expression& negation = negations[atom.variable()];
            if (*literal < 0 && negation.is(Operator::constant))
                negation = !atom;
            parts.push_back(*literal > 0 ? atom : negation);
        }
        ++literal;
        Constraint clause{parts.size() == 1 ? parts.front() : any_of(std::move(parts))};
        if (origin.kind == ClauseOrigin::Kind::constraint) {
            clause.label = original.constraints()[origin.index].label;
            clause.place = original.constraints()[origin.index].place;
        }
        result.add(std::move(clause));
    }
    return result;
}

} // namespace nogood
