#pragma once

#include "explain/cheapest_sets.hpp"
#include "solver/excerpt.hpp"
#include "translate/constraint.hpp"
#include "vocabulary.hpp"

namespace nogood::tms {

/// How much of a problem becomes clauses.
enum class Translation : std::uint8_t {
    whole, ///< as the engines need that only propagate
    lean,  ///< what is cheap; the solver takes the rest as it stands, so no size is too large
};

/// Which constraints are blamed together. Those that close one atom or one cycle always are.
enum class Grouping : std::uint8_t {
    none,
    by_name,   ///< those with one label, or with none and on one line
    by_family, ///< those whose names differ only in their indices
};
/// Indices of constraints, ascending.
using Group = std::vector<std::size_t>;

/// The constraint's name. Its family's lacks the indices: `cover` for `cover[3][late]`.
std::string group_name(const Problem& problem, std::size_t constraint, Grouping grouping);

/// A problem as clauses, each of which knows where it came from. Goals and the objective are
/// questions about a theory and no part of it.
///
/// Propagation on one constraint's clauses derives every literal that follows from that constraint
/// alone, unless the constraint is too large for that (translate/constraint.hpp says when). Each
/// helper atom belongs to one constraint or one variable.
///
/// A problem with closed atoms or soft constraints is first restated, with private variables. A new
/// rule takes back some of what `closed` says, so such a theory cannot grow: make another.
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

    /// The problem must outlive the theory, and be `on_declared_domains`. Throws like `update`.
    /// The statistics, if any, hear of the work of every search on it, and may limit that.
    explicit Theory(Problem& problem, Translation translation = Translation::whole,
                    Statistics* statistics = nullptr);
    Theory(const Theory&) = delete;
    Theory& operator=(const Theory&) = delete;

    /// Translates what the problem has gained. Throws `TooLarge` for a constraint or for new
    /// variables past the limits; those are left out, and the next call goes on after them.
    void update();
    /// Whether the clauses say everything, and the constraints are little more than clauses.
    bool is_clausal() const { return is_clausal_; }
    /// Translates, within a budget, the constraints that a lean translation has put off. Returns
    /// whether propagation on the clauses now misses nothing but what a wide Boolean formula
    /// implies.
    bool translate_rest();

    /// The given problem, or its restatement, in which all that was given keeps its number.
    Problem& problem() { return problem_; }
    const Problem& problem() const { return problem_; }
    const Vocabulary& vocabulary() const { return vocabulary_; }
    const ClauseSet& clauses() const { return clauses_; }
    Origin origin(ClauseId clause) const;

    /// The literal that `a`, `!a`, `x == 3`, `x < 3` or the like stands for. Throws `Error` for
    /// other forms.
    Literal literal(const Expression& formula);
    /// The comparison must be on a variable that `update` has seen.
    Literal literal(const Comparison& comparison);

    /// For the solver, in the order of their first constraints.
    std::vector<Group> groups(Grouping grouping) const;
    Formulas formulas(const Group& group) const;
    Expression formula(Literal literal) const;
    /// The variables and the constraints, with a `guiding_objective`.
    Problem constraints_only() const;

    /// Ascending, without repeats. Their costs are in units of 10^-`cost_places()`.
    std::vector<sat::SoftLiteral> hypotheses() const;
    /// What a diagnosis may give up, in the same units: each hypothesis at its likelier value, and
    /// each soft constraint. A hypothesis whose probability is 0 or 1 is among the `certainties`.
    std::vector<sat::SoftLiteral> defaults() const;
    Literals certainties() const;
    int cost_places() const;
    /// The soft constraint of `given()` for which a literal of `defaults` stands, if any.
    std::optional<std::size_t> soft_constraint_of(Literal literal) const;
    const Problem& given() const { return given_; }
    Statistics* statistics() const { return statistics_; }

private:
    Literal likelier_literal(const Hypothesis& hypothesis) const;
    bool continues_group(std::size_t index) const;
    void declare_variables();
    bool lists(const Variable& variable);
    bool is_listed(const Expression& formula) const;
    void translate(std::size_t index);
    Expression without_mirrors(const Expression& formula) const;
    void claim_clauses(int origin);

    const Problem& given_;
    Translation translation_;
    Statistics* statistics_;
    std::optional<Problem> restated_;
    Problem& problem_;
    // The last variables and constraints of a restatement are the soft constraints' selectors.
    std::size_t soft_count_;
    std::size_t given_constraints_;
    Vocabulary vocabulary_;
    ClauseSet clauses_;
    ConstraintTranslator translator_; // kept, as its room to work in is as large as the problem
    std::vector<int> origins_;        // a constraint, or the complement of a variable
    std::size_t translated_ = 0;
    int group_ = 0; // the origin of the last constraint's clauses
    /// With their origins.
    std::vector<std::pair<std::size_t, int>> put_off_;
    std::uint64_t listed_values_ = 0;
    bool has_unlisted_ = false;
    bool has_mirrors_ = false;
    bool is_clausal_ = true;
    bool is_exact_ = true;
};

} // namespace nogood::tms
