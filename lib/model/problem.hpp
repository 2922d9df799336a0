#pragma once

#include "decimal.hpp"
#include "error.hpp"
#include "expression.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace nogood {

struct Variable {
    std::string name;
    Domain domain;
    /// An atom is true (1) or false (0).
    bool is_atom = false;
    /// The 3 of the atom `x=3`, whose name is "x".
    std::optional<Value> atom_value;
    /// Set for a row-valued variable. Its domain holds indices of distinct rows without stars.
    RelationPointer rows;
};

/// The statement a constraint came from. A search for solutions treats all roles alike.
enum class Role : std::uint8_t {
    constraint,
    axiom,
    fact,       ///< the formula is an atom
    rule,       ///< implies(body, head)
    nogood,     ///< logical_not(body)
    goal,       ///< an atom, or a body; it is a question about the theory, and no part of it
    definition, ///< gives a variable its value and rules nothing out, so no core blames it
};

struct Constraint {
    Expression formula;
    std::string label;
    Place place;
    Role role = Role::constraint;
};

/// A constraint that may be broken at a cost. The costs add to an objective that is minimised, and
/// are taken from one that is maximised.
struct SoftConstraint {
    Constraint constraint;
    Decimal cost{1, 0};
};

/// The atom of this name, and all its indexed forms, hold only where facts and rules derive them.
struct ClosedName {
    std::string name;
    Place place;
};

/// An atom that may be assumed.
struct Hypothesis {
    VariableId atom = 0;
    Decimal cost{1, 0};
    Place place;
    /// With a probability P, the problem sets the cost to -ln P.
    std::optional<Decimal> probability;
};

/// What an atom multiplies the weight of a solution by. Neither is negative.
struct Weight {
    double if_false = 1;
    double if_true = 1;

    friend bool operator==(const Weight&, const Weight&) = default;
};
using Weights = std::map<VariableId, Weight>;

/// What the input tells a model counter, beside its weights and what is shown.
struct CountingTerms {
    /// A comment that seems meant for a counter, and cannot be understood. The problem can still be
    /// solved, so only the questions that it may bear on throw the `error`.
    struct Doubt {
        Error error;
        bool bears_on_counts = true;
        bool bears_on_probabilities = true;
    };

    /// Each solution counts as the product of these. Each is digits, or `2**` and digits.
    std::vector<std::string> multipliers;
    std::vector<Doubt> doubts;

    /// Throws the first doubt that bears on counts, or else on probabilities.
    void require_no_doubt(bool Doubt::*bearing) const;
};

/// How a problem was stated, where it had to change so that its arithmetic fits in 64 bits.
struct Narrowing {
    /// Of each variable that has lost values. One that reaches the least or the greatest integer
    /// may have no bound on that side.
    std::map<VariableId, Domain> domains;
    /// Of each constraint that is restated, by its index.
    std::map<std::size_t, Expression> formulas;
    /// Set if some bound is assumed, and does not follow from the constraints. It says which.
    /// Solutions may then lie outside the domains.
    std::optional<Error> assumption;
};

/// An assignment under which `value` is undefined is not a solution.
struct Objective {
    Expression value;
    bool maximize = false;
    /// The value counts in units of this decimal place.
    int places = 0;

    Decimal decimal(Value units) const { return {units, places}; }
    bool prefers(Value a, Value b) const { return maximize ? a > b : a < b; }
};

/// One item of a printed solution. With no name, `value` is a variable and prints as itself.
struct Shown {
    std::string name;
    Expression value;
};

/// A constraint problem, a propositional theory, or both.
///
/// Whatever is added is validated and refused with an `Error` if it is ill-formed, does arithmetic
/// on symbols or could overflow. Code that is given a problem can rely on that.
class Problem {
public:
    /// The name must be new. Returns the variable as an expression.
    Expression add_variable(std::string name, Domain domain);
    /// Makes `name[0]` to `name[count - 1]`.
    std::vector<Expression> add_variables(const std::string& name, int count, const Domain& domain);
    /// A variable whose values are the distinct rows of a relation.
    Expression add_row_variable(std::string name, RelationPointer rows);
    /// A variable of any kind, such as one of another problem.
    Expression add_variable(Variable variable);
    /// The atom `name`, or `name=value`, which is made on first use.
    Expression atom(std::string_view name, std::optional<Value> value = {});
    /// The value that stands for a symbol, which is made on first use.
    Value symbol(std::string_view name);

    void add(Expression formula, std::string label = {});
    void add(Constraint constraint);
    void replace(std::size_t index, Constraint constraint);
    void add_soft(SoftConstraint soft);
    void add_hypothesis(Hypothesis hypothesis);
    /// It counts in probabilities while the atom is shown and is no hypothesis with a probability.
    void set_weight(VariableId atom, Weight weight);
    /// Also closes the atoms that are made later.
    void close(ClosedName closed) { closed_names_.push_back(std::move(closed)); }
    void minimize(Expression value) { set_objective(Objective{std::move(value), false}); }
    void maximize(Expression value) { set_objective(Objective{std::move(value), true}); }
    void set_objective(std::optional<Objective> objective);
    void show(Expression value, std::string name = {});
    /// Replaces the list. Unlike no list at all, an empty one shows nothing.
    void set_show_list(std::optional<std::vector<Shown>> items);
    /// Keeps only the values that are also in `allowed`.
    void restrict(VariableId variable, const Domain& allowed);
    void set_narrowing(Narrowing narrowing) { narrowing_ = std::move(narrowing); }
    CountingTerms& counting_terms() { return counting_terms_; }

    int variable_count() const { return static_cast<int>(variables_.size()); }
    const Variable& variable(VariableId id) const { return variables_[id]; }
    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<Constraint>& constraints() const { return constraints_; }
    const std::vector<Hypothesis>& hypotheses() const { return hypotheses_; }
    bool has_probabilities() const;
    const Weights& weights() const { return weights_; }
    const CountingTerms& counting_terms() const { return counting_terms_; }
    const std::vector<SoftConstraint>& soft_constraints() const { return soft_constraints_; }
    const std::vector<ClosedName>& closed_names() const { return closed_names_; }
    const std::optional<Objective>& objective() const { return objective_; }
    const std::optional<std::vector<Shown>>& show_list() const { return show_list_; }
    /// The show list, or else every variable whose name does not start with `_`.
    std::vector<Shown> shown() const;

    const Narrowing& narrowing() const { return narrowing_; }
    /// These two are as they were before any narrowing.
    const Domain& declared_domain(VariableId id) const;
    const Expression& stated_formula(std::size_t constraint) const;

    std::optional<VariableId> find(std::string_view name, std::optional<Value> value = {}) const;
    std::optional<Value> find_symbol(std::string_view name) const;
    const std::string& symbol_name(Value symbol) const { return symbols_[symbol - first_symbol]; }
    const std::vector<std::string>& symbols() const { return symbols_; }
    /// `stem`, or `stem` with a suffix, such that no variable or symbol has that name.
    std::string unused_name(const std::string& stem) const;

    /// Starting points for a translation. The first has these symbols, at the same values, and the
    /// counting terms. The second lacks only the constraints, hard and soft, the closed names and
    /// the narrowing. The third lacks the objective too, and has the declared domains.
    Problem with_symbols_only() const;
    Problem without_constraints() const;
    Problem with_declarations_only() const;

private:
    /// Of a hash table with open addressing. It holds no names, as those are in the variables.
    struct Slot {
        std::uint32_t hash = 0;
        VariableId variable = -1;
    };

    /// Of that variable, or the empty one where it would go.
    std::size_t slot_of(std::string_view name, std::optional<Value> value,
                        std::uint32_t hash) const;
    void grow_slots();

    std::vector<Variable> variables_;
    std::vector<Constraint> constraints_;
    std::vector<Hypothesis> hypotheses_;
    Weights weights_;
    CountingTerms counting_terms_;
    Narrowing narrowing_;
    std::vector<SoftConstraint> soft_constraints_;
    std::vector<ClosedName> closed_names_;
    std::optional<Objective> objective_;
    std::optional<std::vector<Shown>> show_list_;
    std::vector<std::string> symbols_;
    std::vector<Slot> slots_;
    /// Each `x` for which there is some atom `x=3`.
    std::unordered_set<std::string> valued_names_;
    std::unordered_map<std::string, Value> symbol_values_;
};

} // namespace nogood
