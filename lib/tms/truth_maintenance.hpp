#pragma once

#include "explain/all_cores.hpp"
#include "justification.hpp"

namespace nogood::tms {

using sat::SetLimits;
using sat::SetVisitor;
using LiteralVisitor = std::function<void(Literal)>;

enum class Answer { yes, no, unknown };

enum class EngineKind {
    complete, ///< propagation first, and search for the rest
    bcp,      ///< propagation, from which any premise can be retracted
    stack,    ///< propagation from a stack of premises
    atms,     ///< universal propagation of labels
};

/// The generic interface of McAllester, "Truth maintenance". The paper passes the premises with
/// each question; here they are state, so that an engine sees what has changed.
///
///     Theory theory(problem);
///     const auto system = make_truth_maintenance(theory, EngineKind::bcp);
///     system->add_constraint(implies(spark, turning));
///     system->premises().assume(theory.literal(spark));
///     system->follows(theory.literal(turning)); // Answer::yes
class TruthMaintenance {
public:
    TruthMaintenance(Theory& theory, SetLimits limits) : theory_(theory), limits_(limits) {}
    virtual ~TruthMaintenance() = default;

    Theory& theory() { return theory_; }
    Premises& premises() { return premises_; }

    /// Adding to the theory's problem directly has the same effect.
    void add_constraint(Expression formula, std::string label = {});

    /// Everything follows from contradictory premises, and `contradiction` only from those. Only
    /// the complete engine says no.
    Answer follows(Literal literal);

    /// Of a literal that follows. Until something changes, no literal is among its own ancestors.
    Justification justification(Literal literal);
    Literals justifying_literals(Literal literal) { return justification(literal).literals; }
    std::vector<std::size_t> justifying_constraints(Literal literal) {
        return justification(literal).constraints;
    }

    /// While the premises are consistent, visits every literal but bounds that follows, in no
    /// order. This and `label` return false if a limit may have cut the list short.
    bool implied(const LiteralVisitor& visit);

    /// Visits the minimal consistent sets of hypotheses from which the literal follows; for
    /// `contradiction`, the nogoods. The premises that are not hypotheses count as given.
    bool label(Literal literal, const SetVisitor& visit);

protected:
    const SetLimits& limits() const { return limits_; }
    /// Visits the literals of the vocabulary that pass the test.
    void visit_those(const std::function<bool(Literal)>& test, const LiteralVisitor& visit);

    void synchronise();
    /// The `given` premises are those that are not hypotheses.
    virtual bool list_label(const Literals& given, const Literals& hypotheses, Literal literal,
                            const SetVisitor& visit);

private:
    /// Called before each question, with the premises that may have come or gone.
    virtual void update(const Literals& changes) = 0;
    virtual Answer decide(Literal literal) = 0;
    virtual Justification justify(Literal literal) = 0;
    virtual bool list_implied(const LiteralVisitor& visit);
    /// `clauses` include the premises that count as given.
    virtual bool list_supports(const ClauseSet& clauses, const Literals& hypotheses,
                               Literal literal, const SetVisitor& visit);

    Theory& theory_;
    SetLimits limits_;
    Premises premises_;
};

/// The theory must outlive it, and only `complete` takes a lean one.
/// `limits` bound labels; past its steps, `atms` throws `TooLarge`.
std::unique_ptr<TruthMaintenance> make_truth_maintenance(Theory& theory, EngineKind kind,
                                                         SetLimits limits = {});

} // namespace nogood::tms
