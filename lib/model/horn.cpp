#include "model/horn.hpp"

#include "model/closed_rules.hpp"
#include "model/cost_limit.hpp"

#include <algorithm>

namespace nogood {
namespace {

/// A formula or its negation, with the negations at its top folded into the sign.
struct SignedFormula {
    SignedFormula(const Expression& whole, bool sign) : formula(&whole), positive(sign) {
        for (; formula->is(Operator::logical_not); formula = &(*formula)[0])
            positive = !positive;
    }

    SignedFormula negated() const { return {*formula, !positive}; }
    bool is_constant() const { return formula->is(Operator::constant); }
    bool is_true() const { return is_constant() && (formula->constant() != 0) == positive; }
    bool is_conjunction() const { return positive ? formula->is(Operator::logical_and) : is_or(); }
    bool is_disjunction() const { return negated().is_conjunction(); }
    std::size_t size() const { return formula->operands().size(); }
    SignedFormula operator[](std::size_t index) const {
        const bool is_premise = index == 0 && formula->is(Operator::implies);
        return {(*formula)[index], positive != is_premise};
    }

    const Expression* formula;
    bool positive;

private:
    bool is_or() const {
        return formula->is(Operator::logical_or) || formula->is(Operator::implies);
    }
};

class HornBuilder {
public:
    explicit HornBuilder(const Problem& problem) : problem_(problem) {
        theory_.goal = problem.variable_count();
        theory_.contradiction = theory_.goal + 1;
        theory_.atom_count = theory_.goal + 2;
    }

    HornTheory build() && {
        if (problem_.objective())
            throw Error("abduction minimises the cost of the hypotheses, so the theory cannot "
                        "have an objective of its own");
        if (!problem_.soft_constraints().empty())
            throw Error("abduction minimises the cost of the hypotheses, so the theory cannot "
                        "have soft constraints",
                        problem_.soft_constraints().front().constraint.place);
        add_hypotheses();
        add_fixed_atoms();
        for (const Constraint& constraint : problem_.constraints()) {
            ++origin_;
            if (constraint.role == Role::goal)
                add_goal({constraint.formula, true});
            else
                add_formula({constraint.formula, true}, {});
        }
        origin_ = -1;
        refuse_other_derivations();
        Body all_goals;
        for (const auto& goal : theory_.goals)
            all_goals.push_back(goal.first);
        add_rule(theory_.goal, all_goals);
        return std::move(theory_);
    }

private:
    using Body = std::vector<int>;

    void add_hypotheses() {
        const std::optional<int> places = summable_places(problem_);
        if (!places)
            refuse_costs(problem_);
        theory_.cost_places = *places;
        std::vector<int> positions(problem_.variable_count(), -1);
        for (const Hypothesis& hypothesis : problem_.hypotheses()) {
            if (hypothesis.probability.value_or(Decimal{1, 0}).units == 0)
                continue; // it is never true
            const Cost cost = rounded_units(hypothesis.cost, *places);
            int& position = positions[hypothesis.atom];
            if (position < 0) {
                position = static_cast<int>(theory_.hypotheses.size());
                theory_.hypotheses.push_back({hypothesis.atom, cost});
            }
            theory_.hypotheses[position].cost = std::min(theory_.hypotheses[position].cost, cost);
        }
    }

    /// Forward chaining takes every Horn formula as a rule, which a closed atom does not allow.
    void refuse_other_derivations() const {
        if (problem_.closed_names().empty())
            return;
        const ClosedRules closed(problem_);
        for (int rule = 0; rule < theory_.rule_count(); ++rule) {
            const int head = theory_.heads[rule];
            if (!theory_.is_named(head) || closed.positions[head] < 0 || theory_.origins[rule] < 0)
                continue;
            const Constraint& origin = problem_.constraints()[theory_.origins[rule]];
            if (origin.role != Role::rule && origin.role != Role::fact)
                throw Error("abduction would derive the closed atom '" +
                                problem_.variable(head).name +
                                "' from this; write it as a rule or a fact",
                            origin.place);
        }
    }

    /// Atoms that have lost a value, as in a pruned problem.
    void add_fixed_atoms() {
        for (VariableId id = 0; id < problem_.variable_count(); ++id) {
            const Variable& variable = problem_.variable(id);
            if (!variable.is_atom && variable.domain.empty())
                throw Error("the variable '" + variable.name +
                            "' has no value, so nothing can hold");
            if (variable.is_atom && !variable.domain.contains(0))
                add_rule(id, {});
            if (variable.is_atom && !variable.domain.contains(1))
                add_rule(theory_.contradiction, {id});
        }
    }

    void add_goal(SignedFormula goal) {
        if (!is_body(goal))
            refuse("a goal may only join atoms with & and |");
        theory_.goals.emplace_back(is_atom(goal) ? goal.formula->variable() : name_body(goal),
                                   origin_);
    }

    /// Adds `condition -> formula`.
    void add_formula(SignedFormula formula, Body condition) {
        if (formula.is_true())
            return;
        if (is_atom(formula)) {
            add_rule(formula.formula->variable(), std::move(condition));
        } else if (is_body(formula.negated())) {
            add_rules(theory_.contradiction, formula.negated(), std::move(condition));
        } else if (formula.is_conjunction()) {
            shorten(condition);
            for (std::size_t index = 0; index < formula.size(); ++index)
                add_formula(formula[index], condition);
        } else if (formula.is_disjunction()) {
            add_disjunction(formula, std::move(condition));
        } else if (formula.positive && formula.formula->is(Operator::equivalent)) {
            const Expression& sides = *formula.formula;
            add_formula({implies(sides[0], sides[1]), true}, condition);
            add_formula({implies(sides[1], sides[0]), true}, condition);
        } else {
            refuse("this is not a Horn formula: abduction takes only atoms joined by !, &, |, -> "
                   "and <->, with at most one positive atom in each clause");
        }
    }

    void add_disjunction(SignedFormula formula, Body condition) {
        std::vector<SignedFormula> premises;
        std::vector<SignedFormula> conclusions;
        for (std::size_t index = 0; index < formula.size(); ++index) {
            const SignedFormula part = formula[index];
            if (is_body(part.negated()))
                premises.push_back(part.negated());
            else if (conclusions.empty() || !same(part, conclusions[0]))
                conclusions.push_back(part);
        }
        if (conclusions.size() > 1)
            refuse("this is not a Horn formula: it has a clause with more than one positive atom, "
                   "or something other than an atom");
        if (premises.size() == 1 && is_atom(conclusions[0]))
            return add_rules(conclusions[0].formula->variable(), premises[0], std::move(condition));
        for (const SignedFormula premise : premises)
            append(premise, condition);
        add_formula(conclusions[0], std::move(condition));
    }

    /// Adds `head <- condition & body`, as one rule for each alternative of the body.
    void add_rules(int head, SignedFormula body, Body condition) {
        if (body.is_disjunction()) {
            shorten(condition);
            for (std::size_t index = 0; index < body.size(); ++index)
                add_rules(head, body[index], condition);
        } else if (!body.negated().is_true()) {
            append(body, condition);
            add_rule(head, std::move(condition));
        }
    }

    void append(SignedFormula body, Body& atoms) {
        if (is_atom(body))
            atoms.push_back(body.formula->variable());
        else if (body.is_conjunction())
            for (std::size_t index = 0; index < body.size(); ++index)
                append(body[index], atoms);
        else if (!body.is_true())
            atoms.push_back(name_body(body));
    }

    int name_body(SignedFormula body) {
        const int atom = theory_.atom_count++;
        add_rules(atom, body, {});
        return atom;
    }

    /// Names a condition that is about to be copied, so that the theory stays linear in size.
    void shorten(Body& condition) {
        if (condition.size() < 2)
            return;
        const int atom = theory_.atom_count++;
        add_rule(atom, std::exchange(condition, {atom}));
    }

    void add_rule(int head, Body body) {
        last_use_.resize(theory_.atom_count, -1);
        const int rule = theory_.rule_count();
        std::erase_if(body, [&](int atom) { return std::exchange(last_use_[atom], rule) == rule; });
        theory_.heads.push_back(head);
        theory_.bodies.add(body);
        theory_.origins.push_back(origin_);
    }

    static bool same(SignedFormula a, SignedFormula b) {
        return a.positive == b.positive && identical(*a.formula, *b.formula);
    }

    bool is_atom(SignedFormula formula) const {
        return formula.positive && formula.formula->is(Operator::variable) &&
               problem_.variable(formula.formula->variable()).is_atom;
    }

    /// Whether it is made of atoms, constants, conjunctions and disjunctions alone.
    bool is_body(SignedFormula formula) const {
        if (!formula.is_conjunction() && !formula.is_disjunction())
            return formula.is_constant() || is_atom(formula);
        for (std::size_t index = 0; index < formula.size(); ++index)
            if (!is_body(formula[index]))
                return false;
        return true;
    }

    [[noreturn]] void refuse(const std::string& message) const {
        throw Error(message, problem_.constraints()[origin_].place);
    }

    const Problem& problem_;
    HornTheory theory_;
    int origin_ = -1;
    std::vector<int> last_use_; // the last rule whose body held each atom
};

} // namespace

std::vector<int> HornTheory::assumable_atoms() const {
    std::vector<int> atoms(hypotheses.size());
    std::ranges::transform(hypotheses, atoms.begin(), &Assumable::atom);
    return atoms;
}

IndexLists HornTheory::rules_by_head() const {
    return group_by(heads, atom_count);
}

IndexLists HornTheory::dependencies() const {
    const IndexLists rules = rules_by_head();
    IndexLists result;
    for (int atom = 0; atom < atom_count; ++atom) {
        for (const int rule : rules[atom])
            for (const int premise : bodies[rule])
                result.push(premise);
        result.close();
    }
    return result;
}

HornTheory horn_theory(const Problem& problem) {
    return HornBuilder(problem).build();
}

} // namespace nogood
