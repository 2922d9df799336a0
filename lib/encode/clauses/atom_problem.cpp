#include "encode/clauses/atom_problem.hpp"

#include "encode/rewriter.hpp"
#include "model/bounded_parts.hpp"
#include "model/row_symbol.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

class AtomNamer {
public:
    AtomNamer(const Problem& problem, const std::vector<std::vector<int>>& literals)
        : problem_(problem), literals_(literals), atoms_(problem.with_symbols_only()),
          kept_atoms_(problem.variable_count()) {}

    /// The atoms are made in the order in which they were numbered.
    Problem name_all(int atom_count) {
        for (VariableId variable = 0; variable < problem_.variable_count(); ++variable)
            name_values(variable);
        for (int helper = 1; atoms_.variable_count() < atom_count; ++helper)
            atoms_.add_variable({.name = atoms_.unused_name(fmt::format("_t{}", helper)),
                                 .domain = Domain::range(0, 1),
                                 .is_atom = true});
        restate_outputs();
        return std::move(atoms_);
    }

private:
    void name_values(VariableId variable) {
        const Variable& declared = problem_.variable(variable);
        if (declared.is_atom) {
            kept_atoms_[variable] = atoms_.atom(declared.name, declared.atom_value).variable();
            return;
        }
        for (const Value value : declared.domain)
            atoms_.atom(declared.name, declared.rows ? row_symbol(declared, value) : value);
    }

    /// Symbols with commas in them can make two rows look alike.
    Value row_symbol(const Variable& declared, Value row) {
        std::string name = row_symbol_name(atoms_, declared.rows->row(row));
        for (;; name = fmt::format("{}#{}", name, row)) {
            const Value symbol = atoms_.symbol(name);
            if (!atoms_.find(declared.name, symbol) && !problem_.find(declared.name, symbol))
                return symbol;
        }
    }

    /// A number becomes a weighted sum of its atoms; a symbol is looked up by such a sum.
    Expression over_atoms(const Expression& expression) const {
        const auto restate = [&](const Expression& leaf, bool clamps) -> Expression {
            const VariableId variable = leaf.variable();
            const Variable& declared = problem_.variable(variable);
            if (declared.is_atom)
                return Expression::of_variable(kept_atoms_[variable]);
            std::vector<Value> cells = declared.domain.values();
            if (declared.rows)
                for (Value& cell : cells)
                    cell = declared.rows->at(cell, leaf.column());
            const bool symbolic = std::ranges::any_of(cells, is_symbol);
            std::vector<Expression> terms;
            for (Value index = 0; index < std::ssize(cells); ++index) {
                const Expression atom = Expression::of_variable(literals_[variable][index] - 1);
                if (const Value weight = symbolic ? index : cells[index]; weight != 0)
                    terms.push_back(weight == 1 ? atom : weight * atom);
            }
            Expression total = terms.empty() ? 0 : sum(std::move(terms));
            if (symbolic)
                return element(total, {cells.begin(), cells.end()});
            if (!clamps || cells.empty())
                return total;
            const auto [low, high] = std::ranges::minmax(cells);
            return clamped(total, {low, high});
        };
        try {
            Expression plain =
                substitute(expression, [&](auto& leaf) { return restate(leaf, false); });
            range_of(atoms_, plain);
            return plain;
        } catch (const Error&) {
            // The check for overflow does not know that only one of a variable's atoms holds.
            return substitute(expression, [&](auto& leaf) { return restate(leaf, true); });
        }
    }

    void restate_outputs() {
        carry_questions(problem_, atoms_,
                        [&](const Expression& given) { return over_atoms(given); });
        if (!problem_.show_list())
            return;
        atoms_.set_show_list(std::vector<Shown>());
        for (const auto& [name, value] : *problem_.show_list()) {
            const bool is_whole = value.is(Operator::variable) &&
                                  (name.empty() || problem_.variable(value.variable()).rows);
            if (is_whole && !problem_.variable(value.variable()).is_atom)
                for (const int literal : literals_[value.variable()])
                    atoms_.show(Expression::of_variable(literal - 1));
            else
                atoms_.show(over_atoms(value), name);
        }
    }

    const Problem& problem_;
    const std::vector<std::vector<int>>& literals_;
    Problem atoms_;
    std::vector<VariableId> kept_atoms_; // the new number of each original atom
};

} // namespace

Problem atom_problem(const Problem& original, const std::vector<std::vector<int>>& value_literals,
                     int atom_count) {
    return AtomNamer(original, value_literals).name_all(atom_count);
}

} // namespace nogood
