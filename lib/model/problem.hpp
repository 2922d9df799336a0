#pragma once

#include "decimal.hpp"
#include "error.hpp"
#include "expression.hpp"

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

/// The statement a constraint came from. Only abduction and closed atoms tell the roles apart.
enum class Role : std::uint8_t {
    constraint,
    axiom,
    fact,   ///< the formula is an atom
    rule,   ///< implies(body, head)
    nogood, ///< logical_not(body)
    goal,   ///< an atom, or a body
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
};

/// An assignment under which `value` is undefined is not a solution.
struct Objective {
    Expression value;
    bool maximize = false;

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
    void add_soft(SoftConstraint soft);
    void add_hypothesis(Hypothesis hypothesis);
    /// With a probability P, its cost is -ln P.
    void add_hypothesis(Hypothesis hypothesis, std::optional<Decimal> probability);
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

    int variable_count() const { return static_cast<int>(variables_.size()); }
    const Variable& variable(VariableId id) const { return variables_[id]; }
    const std::vector<Variable>& variables() const { return variables_; }
    const std::vector<Constraint>& constraints() const { return constraints_; }
    const std::vector<Hypothesis>& hypotheses() const { return hypotheses_; }
    std::optional<Decimal> probability(VariableId hypothesis) const;
    bool has_probabilities() const { return !probabilities_.empty(); }
    const std::vector<SoftConstraint>& soft_constraints() const { return soft_constraints_; }
    const std::vector<ClosedName>& closed_names() const { return closed_names_; }
    const std::optional<Objective>& objective() const { return objective_; }
    const std::optional<std::vector<Shown>>& show_list() const { return show_list_; }
    /// The show list, or else every variable whose name does not start with `_`.
    std::vector<Shown> shown() const;

    std::optional<VariableId> find(std::string_view name, std::optional<Value> value = {}) const;
    std::optional<Value> find_symbol(std::string_view name) const;
    const std::string& symbol_name(Value symbol) const { return symbols_[symbol - first_symbol]; }
    const std::vector<std::string>& symbols() const { return symbols_; }
    /// `stem`, or `stem` with a suffix, such that no variable or symbol has that name.
    std::string unused_name(const std::string& stem) const;

    /// Starting points for a translation: a problem with only these symbols, at the same values,
    /// and one with everything but the constraints, hard and soft, and the closed names.
    Problem with_symbols_only() const;
    Problem without_constraints() const;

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
    std::unordered_map<VariableId, Decimal> probabilities_;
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
