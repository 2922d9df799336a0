#pragma once

#include "sat/cheapest_sets.hpp"
#include "translate/constraint.hpp"
#include "vocabulary.hpp"

namespace nogood::tms {

/// A problem as clauses, each of which knows where it came from. Goals and the objective are
/// questions about a theory and no part of it.
///
/// Propagation on one constraint's clauses derives every literal that follows from that constraint
/// alone, unless the constraint is too large for that (translate/constraint.hpp says when). Each
/// helper atom belongs to one constraint or one variable.
class Theory {
public:
    static constexpr std::size_t most_literals = 100'000'000;

    /// What a clause says, or a part of it.
    struct Origin {
        /// True for "this variable has exactly one value".
        bool is_domain = false;
        /// Of the constraint or the variable.
        std::size_t index = 0;
    };

    /// The problem must outlive the theory. Throws like `update`.
    explicit Theory(Problem& problem);
    Theory(const Theory&) = delete;
    Theory& operator=(const Theory&) = delete;

    /// Translates what the problem has gained. Throws `TooLarge` for a constraint or for new
    /// variables past the limits; those are left out, and the next call goes on after them.
    void update();

    Problem& problem() { return problem_; }
    const Problem& problem() const { return problem_; }
    const Vocabulary& vocabulary() const { return vocabulary_; }
    const ClauseSet& clauses() const { return clauses_; }
    Origin origin(ClauseId clause) const;

    /// The literal that `a`, `!a`, `x == 3` or `x != 3` stands for. Throws `Error` for other forms.
    Literal literal(const Expression& formula);

    /// Ascending, without repeats. Their costs are in units of 10^-`cost_places()`.
    std::vector<sat::Wish> hypotheses() const;
    int cost_places() const;

private:
    void declare_variables();
    void claim_clauses(int origin);

    Problem& problem_;
    Vocabulary vocabulary_;
    ClauseSet clauses_;
    ConstraintTranslator translator_; // kept, as its room to work in is as large as the problem
    std::vector<int> origins_;        // a constraint, or the complement of a variable
    std::size_t translated_ = 0;
};

} // namespace nogood::tms
