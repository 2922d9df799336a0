#pragma once

#include "explain/oracle.hpp"
#include "solver/possible_values.hpp"
#include "truth_maintenance.hpp"

namespace nogood::tms {

/// The engine that says yes or no. Propagation on the theory's clauses settles what it can. The
/// rest goes to the oracle if the theory is all clauses, and otherwise to the solver's engines.
class CompleteEngine final : public TruthMaintenance {
public:
    CompleteEngine(Theory& theory, SetLimits limits)
        : TruthMaintenance(theory, limits), oracle_(theory.clauses(), theory.statistics()) {}

    /// Visits each variable in turn, with the values that it has in some solution. Returns false,
    /// and visits none, if the premises are contradictory.
    bool values(std::span<const VariableId> variables, const ValuesVisitor& visit);

private:
    void update(const Literals& changes) override;
    Answer decide(Literal literal) override;
    Justification justify(Literal literal) override;
    bool list_implied(const LiteralVisitor& visit) override;
    bool list_label(const Literals& given, const Literals& hypotheses, Literal literal,
                    const SetVisitor& visit) override;
    bool list_supports(const ClauseSet& clauses, const Literals& hypotheses, Literal literal,
                       const SetVisitor& visit) override;

    AssumingSolver& solver();
    /// Whether a solution meets the premises and not the literal.
    bool can_deny(Literal literal);
    void list_values(std::span<const VariableId> owners, const ValuesVisitor& visit);
    bool list_losses(VariableId variable, const Domain& values, const LiteralVisitor& visit);

    sat::Oracle oracle_;
    std::optional<AssumingSolver> solver_;
    std::size_t theory_size_ = 0;
    std::set<Literal> assumed_bounds_;
    // Until the theory or the premises change.
    bool is_refuted_ = false;
    bool solver_has_solution_ = false;
    std::map<Literal, Justification> steps_;
};

} // namespace nogood::tms
