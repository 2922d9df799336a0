// The engine that says yes or no: propagation where that settles a question, and else the oracle.

#include "explain/core_elimination.hpp"
#include "explain/simplify.hpp"
#include "tms/backbone.hpp"
#include "tms/engines.hpp"
#include "tms/labels.hpp"
#include "tms/minimal_sets.hpp"

namespace nogood::tms {
namespace {

class CompleteEngine : public TruthMaintenance {
public:
    CompleteEngine(Theory& theory, SetLimits limits)
        : TruthMaintenance(theory, limits), oracle_(theory.clauses()) {}

private:
    void update(const Literals& changes) override {
        if (!changes.empty() || theory().clauses().size() != clause_count_)
            is_refuted_ = false;
        clause_count_ = theory().clauses().size();
        switch_context(oracle_.network(), premises(), changes);
    }

    Answer decide(Literal literal) override {
        if (is_refuted_ || oracle_.network().holds(literal))
            return Answer::yes;
        is_refuted_ = !oracle_.solve();
        if (is_refuted_)
            return Answer::yes;
        return oracle_.is_true(literal) && !oracle_.solve(std::array{!literal}) ? Answer::yes
                                                                                : Answer::no;
    }

    Justification justify(Literal literal) override {
        const sat::UnitPropagation& network = oracle_.network();
        if (network.holds(literal) || network.is_contradictory())
            return justify_by_propagation(theory(), premises(), network, literal);
        return justify_by_refutation(theory(), premises().list(), literal);
    }

    bool list_implied(const LiteralVisitor& visit) override {
        for_each_backbone_literal(theory(), oracle_, visit);
        return true;
    }

    /// A minimal support is a consistent minimal set that contradicts the literal's negation.
    bool list_supports(const ClauseSet& clauses, const Literals& hypotheses, Literal literal,
                       const SetVisitor& visit) override {
        const auto deny = [&] { return sat::simplify(clauses, std::array{!literal}); };
        sat::Oracle consistency(clauses);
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
            if (for_each_support(clauses, hypotheses, literal, limits(), take))
                return true;
        } else if (const ClauseSet denied = deny(); !denied.is_horn()) {
            return sat::for_each_core(denied, hypotheses, limits(), visit, is_wanted);
        } else if (for_each_support(denied, hypotheses, contradiction, limits(), take_if_wanted)) {
            return true;
        }
        return !has_visited && limits().size >= hypotheses.size() &&
               list_by_elimination(deny(), hypotheses, take_if_wanted);
    }

    /// Labels copy a growing set at each link of a long series, where elimination joins halves.
    bool list_by_elimination(const ClauseSet& clauses, const Literals& hypotheses,
                             const SetVisitor& visit) {
        sat::CoreElimination elimination(clauses, hypotheses);
        if (!elimination.advance(limits().steps))
            return false;
        std::ranges::for_each(elimination.cores(), visit);
        return true;
    }

    sat::Oracle oracle_;
    ClauseId clause_count_ = 0;
    bool is_refuted_ = false; // the oracle has found no model, and nothing has changed since
};

} // namespace

std::unique_ptr<TruthMaintenance> make_complete(Theory& theory, SetLimits limits) {
    return std::make_unique<CompleteEngine>(theory, limits);
}

} // namespace nogood::tms
