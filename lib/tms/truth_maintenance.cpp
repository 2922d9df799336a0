#include "tms/truth_maintenance.hpp"

#include "explain/labels.hpp"
#include "explain/simplify.hpp"
#include "tms/complete_engine.hpp"
#include "tms/engines.hpp"

namespace nogood::tms {

void TruthMaintenance::add_constraint(Expression formula, std::string label) {
    theory_.problem().add(std::move(formula), std::move(label));
    theory_.update();
}

void TruthMaintenance::synchronise() {
    theory_.update();
    update(premises_.take_changes());
}

Answer TruthMaintenance::follows(Literal literal) {
    if (literal == !contradiction)
        return Answer::yes;
    synchronise();
    return decide(literal);
}

Justification TruthMaintenance::justification(Literal literal) {
    synchronise();
    return justify(literal);
}

bool TruthMaintenance::implied(const LiteralVisitor& visit) {
    synchronise();
    return list_implied(visit);
}

void TruthMaintenance::visit_those(const std::function<bool(Literal)>& test,
                                   const LiteralVisitor& visit) {
    for (std::uint32_t code = 0; code < theory_.clauses().code_count(); ++code)
        if (!theory_.vocabulary().is_private(Literal{code}) &&
            !theory_.vocabulary().is_bound({code}) && test({code}))
            visit({code});
}

bool TruthMaintenance::list_implied(const LiteralVisitor& visit) {
    visit_those([&](Literal literal) { return decide(literal) == Answer::yes; }, visit);
    return true;
}

bool TruthMaintenance::label(Literal literal, const SetVisitor& visit) {
    theory_.update();
    Literals hypotheses;
    for (const sat::SoftLiteral& soft : theory_.hypotheses())
        hypotheses.push_back(soft.literal);
    Literals given;
    std::ranges::set_difference(premises_.list(), hypotheses, std::back_inserter(given));
    return list_label(given, hypotheses, literal, visit);
}

bool TruthMaintenance::list_label(const Literals& given, const Literals& hypotheses,
                                  Literal literal, const SetVisitor& visit) {
    ClauseSet clauses = theory_.clauses();
    for (const Literal premise : given)
        clauses.add({premise});
    if (literal == !contradiction) {
        literal = clauses.new_atom();
        clauses.add({literal});
    }
    return list_supports(clauses, hypotheses, literal, visit);
}

bool TruthMaintenance::list_supports(const ClauseSet& clauses, const Literals& hypotheses,
                                     Literal literal, const SetVisitor& visit) {
    return sat::for_each_support(sat::simplify(clauses, {}), hypotheses, literal, limits_, visit);
}

std::unique_ptr<TruthMaintenance> make_truth_maintenance(Theory& theory, EngineKind kind,
                                                         SetLimits limits) {
    switch (kind) {
    case EngineKind::bcp:
        return make_bcp(theory, limits);
    case EngineKind::stack:
        return make_stack(theory, limits);
    case EngineKind::atms:
        return make_atms(theory, limits);
    default:
        return std::make_unique<CompleteEngine>(theory, limits);
    }
}

} // namespace nogood::tms
