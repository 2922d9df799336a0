#pragma once

#include "explain/oracle.hpp"
#include "theory.hpp"

#include <deque>

namespace nogood::tms {

/// The oracle's model as values of the problem's variables, in which a few can be moved and the
/// constraints evaluated. Through the clauses, a move would cost as much as the variable's whole
/// domain, or as the whole of a sum that it is in.
class TrialSolution {
public:
    using Rank = std::ptrdiff_t;

    /// A constraint or a term, in which each long sum is replaced by a variable of its own.
    struct Formula {
        Expression expression;
        /// Its variables of the problem, besides those in its long sums.
        std::vector<VariableId> scope;
        std::vector<std::size_t> sums;
    };
    struct Move {
        VariableId variable = 0;
        Rank from = 0;
    };

    /// Both must outlive it, and the theory may not grow.
    TrialSolution(const Theory& theory, sat::Oracle& oracle);

    /// A sum of more terms keeps a running total.
    static constexpr std::size_t most_terms_added = 32;

    /// Call when the oracle has a new model.
    void reset() { ++model_; }

    /// For the atom `x=3` of a declared `x`, that variable; for any other, itself. Only owners
    /// move.
    VariableId owner_of(VariableId variable) const;
    const std::vector<const Formula*>& constraints_on(VariableId owner) const {
        return constraints_on_[owner];
    }
    std::size_t sum_count() const { return sums_.size(); }
    const std::vector<Formula>& terms_of(std::size_t sum) const { return sums_[sum].terms; }

    Rank width(VariableId owner) const { return static_cast<Rank>(vocabulary_.value_count(owner)); }
    Rank rank_of(VariableId owner);
    bool satisfies(const Formula& constraint);
    /// How the sides of a comparison within the constraint would compare if the variable had this
    /// rank.
    std::strong_ordering order_of_sides(const Formula& constraint, const Expression& comparison,
                                        VariableId owner, Rank rank);

    /// False if the variable has moved already, or the oracle's network rules the value out.
    bool move(VariableId owner, Rank rank);
    bool has_moved(VariableId owner) const;
    const std::vector<Move>& moves() const { return moves_; }
    void undo_moves(std::size_t kept);
    /// Makes the moves final, so that their variables can move again.
    void keep_moves() { moves_.clear(); }

private:
    // `model` says for which of the oracle's models the rest has been worked out.
    struct Position {
        Rank rank = 0;
        std::uint64_t model = 0;
    };
    struct Sum {
        std::vector<Formula> terms;
        WideValue total = 0;
        std::ptrdiff_t undefined_terms = 0;
        std::uint64_t model = 0;
    };

    VariableId stand_in(std::size_t sum) const {
        return problem_.variable_count() + static_cast<VariableId>(sum);
    }
    void add_constraint(const Expression& formula);
    Expression without_long_sums(const Expression& expression, std::vector<std::size_t>& sums);
    void read_scope(const Formula& formula);
    void count_term(Sum& sum, std::size_t term, int sign);
    Value total_of(Sum& sum);
    const Assignment& values_for(const Formula& formula);
    void set_rank(VariableId owner, Rank rank);

    const Problem& problem_;
    const Vocabulary& vocabulary_;
    sat::Oracle& oracle_;
    std::deque<Formula> constraints_;
    std::vector<Sum> sums_;
    std::vector<std::vector<const Formula*>> constraints_on_;
    std::vector<std::vector<std::pair<std::size_t, std::size_t>>> terms_on_; // sums, and terms
    std::vector<Position> positions_;
    std::uint64_t model_ = 1;
    std::vector<Move> moves_;
    Assignment values_;
};

} // namespace nogood::tms
