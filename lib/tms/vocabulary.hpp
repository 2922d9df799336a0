#pragma once

#include "flat/comparison.hpp"
#include "sat/clause_set.hpp"

#include <climits>
#include <map>

namespace nogood::tms {

using sat::ClauseId;
using sat::ClauseSet;
using sat::contradiction;
using sat::Literal;
using sat::Literals;

/// The literals that speak of a problem: one atom for each of its atoms, and one for each value of
/// each other variable that is *listed*. A bound, or a value of an unlisted variable, gets an atom
/// when it is first named. All other atoms of the clauses are helpers.
class Vocabulary {
public:
    static constexpr std::uint64_t most_values = 1 << 20;

    /// The problem must outlive it. Its variables from `first_private` on are not the user's.
    explicit Vocabulary(const Problem& problem, VariableId first_private = INT_MAX)
        : problem_(problem), first_private_(first_private) {}

    const Problem& problem() const { return problem_; }

    /// Makes the atoms of the problem's next variable, and the clauses that give it exactly one
    /// value. If it has too many values, throws `TooLarge` and leaves it without atoms.
    void declare_next(ClauseSet& clauses);
    /// Leaves the next variable unlisted.
    void declare_next_unlisted();
    /// Leaves the next variable without atoms, so that any use of it throws `TooLarge`.
    void skip_next();
    /// About how many literals the clauses of all the variables still to be declared would hold.
    std::uint64_t literals_to_declare() const;
    VariableId declared_count() const { return static_cast<VariableId>(blocks_.size()); }

    bool is_listed(VariableId variable) const { return blocks_[variable].is_listed; }
    /// Makes its atom if need be. Clauses then tie a bound to the values of a listed variable.
    Literal name(Comparison comparison, ClauseSet& clauses);
    /// For the atom `x=3` of a declared `x`, that is `x = 3`; any other variable stands for itself.
    std::optional<Comparison> mirrored_by(VariableId variable) const;

    /// These are for a listed variable. Values are ranked from 0, ascending. An atom has the two
    /// values 0 and 1.
    std::size_t value_count(VariableId variable) const;
    Value value_at(VariableId variable, std::size_t rank) const;
    std::vector<Value> values(VariableId variable) const;
    std::optional<std::size_t> rank_of(VariableId variable, Value value) const;
    Literal literal_at(VariableId variable, std::size_t rank) const;
    /// `contradiction` for a value outside the domain.
    Literal literal(VariableId variable, Value value) const;
    /// For a constant, a variable, `x = 3` and `x != 3`, and their negations.
    std::optional<Literal> literal(const Expression& formula) const;

    bool is_helper(Literal literal) const {
        return literal.atom() >= variables_.size() || variables_[literal.atom()] < 0;
    }
    /// Whether it is to be left out of answers: a helper, or about a private variable.
    bool is_private(Literal literal) const {
        return is_helper(literal) || is_private(variable_of(literal));
    }
    bool is_private(VariableId variable) const { return variable >= first_private_; }
    /// Whether a literal that is no helper is about an atom of the problem, rather than a value.
    bool is_plain_atom(Literal literal) const { return blocks_[variable_of(literal)].is_atom; }
    /// What a literal that is no helper says.
    Comparison comparison(Literal literal) const {
        return {variable_of(literal), relations_[literal.atom()], value_of(literal),
                !literal.is_positive()};
    }
    std::vector<flat::Literal> meanings(const Literals& literals) const;
    bool is_bound(Literal literal) const {
        return !is_helper(literal) && comparison(literal).is_bound();
    }
    /// By their comparisons.
    void sort(Literals& literals) const;
    VariableId variable_of(Literal literal) const { return variables_[literal.atom()]; }
    Value value_of(Literal literal) const { return values_[literal.atom()]; }

private:
    struct Block {
        std::uint32_t first_atom = 0;
        std::uint32_t size = 0;
        bool is_atom = false;
        bool is_refused = false;
        bool is_listed = true;
    };

    const Block& block(VariableId variable) const;
    [[noreturn]] void refuse(VariableId id) const;
    Literal new_atom(ClauseSet& clauses, const Comparison& comparison);
    void tie_to_values(Literal bound, ClauseSet& clauses) const;
    void declare_atom(ClauseSet& clauses, VariableId id);

    const Problem& problem_;
    VariableId first_private_;
    std::vector<Block> blocks_;
    std::vector<VariableId> variables_; // by atom, like the next two
    std::vector<Operator> relations_;
    std::vector<Value> values_;
    std::map<Comparison, Literal> named_;
};

} // namespace nogood::tms
