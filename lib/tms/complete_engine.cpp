#include "tms/complete_engine.hpp"

#include "explain/core_elimination.hpp"
#include "explain/labels.hpp"
#include "explain/simplify.hpp"
#include "tms/backbone.hpp"
#include "tms/engines.hpp"
#include "tms/short_steps.hpp"
#include "tms/solver/solver_subsets.hpp"

namespace nogood::tms {
namespace {

/// Labels copy a growing set at each link of a long series, where elimination joins halves.
bool list_by_elimination(const ClauseSet& clauses, const Literals& hypotheses,
                         const SetLimits& limits, const SetVisitor& visit) {
    sat::CoreElimination elimination(clauses, hypotheses);
    if (!elimination.advance(limits.steps))
        return false;
    std::ranges::for_each(elimination.cores(), visit);
    return true;
}

} // namespace

void CompleteEngine::update(const Literals& changes) {
    const Problem& problem = theory().problem();
    const std::size_t size = problem.variables().size() + problem.constraints().size();
    const bool has_grown = std::exchange(theory_size_, size) != size;
    if (has_grown)
        solver_.reset();
    if (has_grown || !changes.empty()) {
        is_refuted_ = solver_has_solution_ = false;
        steps_.clear();
    }
    for (const Literal change : changes)
        if (theory().vocabulary().is_bound(change) && assumed_bounds_.erase(change) == 0)
            assumed_bounds_.insert(change);
    switch_context(oracle_.network(), premises(), changes);
}

AssumingSolver& CompleteEngine::solver() {
    return solver_ ? *solver_ : solver_.emplace(theory().constraints_only(), theory().statistics());
}

bool CompleteEngine::can_deny(Literal literal) {
    if (theory().is_clausal()) {
        is_refuted_ = !oracle_.solve();
        return !is_refuted_ && (!oracle_.is_true(literal) || oracle_.solve(std::array{!literal}));
    }
    const Vocabulary& vocabulary = theory().vocabulary();
    if (!solver_has_solution_) {
        solver_has_solution_ = !oracle_.network().is_contradictory() &&
                               solver().solve(vocabulary.meanings(premises().list()));
        is_refuted_ = !solver_has_solution_;
    }
    if (is_refuted_ || literal == contradiction)
        return !is_refuted_;
    const flat::Literal denial = !vocabulary.comparison(literal).flat();
    if (denial.holds_for(solver().solution()[denial.variable]))
        return true;
    AssumingSolver::Assumptions assumptions = vocabulary.meanings(premises().list());
    assumptions.push_back(denial);
    return solver().solve(assumptions);
}

Answer CompleteEngine::decide(Literal literal) {
    return is_refuted_ || oracle_.network().holds(literal) || !can_deny(literal) ? Answer::yes
                                                                                 : Answer::no;
}

/// The clauses would prove a bound value by value, so they have no part in a proof with one.
Justification CompleteEngine::justify(Literal literal) {
    if (premises().contains(literal))
        return {.is_premise = true};
    if (steps_.contains(literal))
        return steps_.at(literal);
    theory().translate_rest();
    sat::UnitPropagation& network = oracle_.network();
    const bool is_proved = !network.propagate() || network.holds(literal);
    if (literal == !contradiction || network.empty_clause() ||
        (is_proved && !theory().vocabulary().is_bound(literal) && assumed_bounds_.empty()))
        return justify_by_propagation(theory(), premises(), network, literal);
    prove_in_short_steps(theory(), premises().list(), literal, steps_);
    return steps_.at(literal);
}

void CompleteEngine::list_values(std::span<const VariableId> owners, const ValuesVisitor& visit) {
    const Vocabulary& vocabulary = theory().vocabulary();
    if (!theory().is_clausal())
        return find_possible_values(solver(), vocabulary.meanings(premises().list()), owners,
                                    Detail::every_value, visit);
    std::vector<bool> is_wanted(theory().problem().variable_count());
    for (const VariableId x : owners)
        is_wanted[x] = true;
    std::vector<bool> is_implied(theory().clauses().code_count());
    for_each_backbone_literal(
        theory(), oracle_, [&](Literal literal) { is_implied[literal.code] = true; }, is_wanted);
    for (const VariableId x : owners) {
        std::vector<Value> values = vocabulary.values(x);
        std::erase_if(values, [&](Value value) -> bool {
            return is_implied[(!vocabulary.literal(x, value)).code];
        });
        visit(x, Domain::of_values(values));
    }
}

bool CompleteEngine::values(std::span<const VariableId> variables, const ValuesVisitor& visit) {
    if (follows(contradiction) == Answer::yes)
        return false;
    const Vocabulary& vocabulary = theory().vocabulary();
    std::vector<VariableId> owners(variables.size());
    std::ranges::transform(variables, owners.begin(), [&](VariableId x) {
        return vocabulary.mirrored_by(x).value_or(Comparison{x}).variable;
    });
    auto asked = variables.begin();
    list_values(owners, [&](VariableId /*owner*/, const Domain& values) {
        const VariableId x = *asked++;
        const std::optional<Comparison> mirrored = vocabulary.mirrored_by(x);
        if (!mirrored)
            return visit(x, values);
        visit(x, Domain::range(values == Domain{mirrored->value} ? 1 : 0,
                               values.contains(mirrored->value) ? 1 : 0));
    });
    return true;
}

/// A variable that is too wide for the other engines has its bounds listed, in place of the values
/// outside them. False if that still leaves too many.
bool CompleteEngine::list_losses(VariableId variable, const Domain& values,
                                 const LiteralVisitor& visit) {
    const auto say = [&](Operator relation, Value value, bool is_negated) {
        visit(theory().literal({variable, relation, value, is_negated}));
    };
    const Variable& declared = theory().problem().variable(variable);
    Domain lost = declared.domain.subtract(values);
    if (values.size() == 1)
        say(Operator::equal, values.min(), false);
    if (declared.domain.size() > Vocabulary::most_values && !declared.domain.has_symbols() &&
        !declared.rows) {
        if (values.size() > 1 && values.min() > declared.domain.min())
            say(Operator::greater_equal, values.min(), false);
        if (values.size() > 1 && values.max() < declared.domain.max())
            say(Operator::less_equal, values.max(), false);
        lost = lost.intersect(Domain::range(values.min(), values.max()));
    }
    if (lost.size() > Vocabulary::most_values)
        return false;
    for (const Value value : declared.is_atom ? Domain() : lost)
        say(Operator::equal, value, true);
    return true;
}

bool CompleteEngine::list_implied(const LiteralVisitor& visit) {
    if (theory().is_clausal()) {
        for_each_backbone_literal(theory(), oracle_, visit);
        return true;
    }
    std::vector<VariableId> owners;
    for (VariableId x = 0; x < theory().problem().variable_count(); ++x)
        if (!theory().vocabulary().is_private(x) && !theory().vocabulary().mirrored_by(x))
            owners.push_back(x);
    bool is_complete = true;
    values(owners, [&](VariableId x, const Domain& values) {
        is_complete = list_losses(x, values, visit) && is_complete;
    });
    return is_complete;
}

bool CompleteEngine::list_label(const Literals& given, const Literals& hypotheses, Literal literal,
                                const SetVisitor& visit) {
    if (theory().translate_rest())
        return TruthMaintenance::list_label(given, hypotheses, literal, visit);
    synchronise();
    solver_has_solution_ = false;
    SolverSubsets consistency(solver(), theory().vocabulary(), given);
    if (literal == contradiction)
        return sat::for_each_core(consistency, hypotheses, limits(), visit);
    if (literal == !contradiction) {
        if (consistency.solve({}))
            visit({});
        return true;
    }
    Literals denied = given;
    denied.push_back(!literal);
    SolverSubsets denial(solver(), theory().vocabulary(), std::move(denied));
    return sat::for_each_core(denial, hypotheses, limits(), visit,
                              [&](const Literals& set) { return consistency.solve(set); });
}

/// A minimal support is a consistent minimal set that contradicts the literal's negation.
bool CompleteEngine::list_supports(const ClauseSet& clauses, const Literals& hypotheses,
                                   Literal literal, const SetVisitor& visit) {
    const auto deny = [&] { return sat::simplify(clauses, std::array{!literal}); };
    sat::Oracle consistency(clauses, theory().statistics());
    const auto is_wanted = [&](const Literals& set) {
        return literal == contradiction || consistency.solve(set);
    };
    bool has_visited = false;
    const SetVisitor take = [&](const Literals& set) {
        has_visited = true;
        visit(set);
    };
    const SetVisitor take_if_wanted = [&](const Literals& set) {
        if (is_wanted(set))
            take(set);
    };
    // In Horn clauses, propagation misses no positive consequence and no contradiction, and
    // labels find them all at once.
    if (literal.is_positive() && clauses.is_horn()) {
        if (sat::for_each_support(clauses, hypotheses, literal, limits(), take))
            return true;
    } else if (const ClauseSet denied = deny(); !denied.is_horn()) {
        return sat::for_each_core(denied, hypotheses, limits(), visit, is_wanted);
    } else if (sat::for_each_support(denied, hypotheses, contradiction, limits(), take_if_wanted)) {
        return true;
    }
    return !has_visited && limits().size >= hypotheses.size() &&
           list_by_elimination(deny(), hypotheses, limits(), take_if_wanted);
}

} // namespace nogood::tms
