#pragma once

#include "model/intake.hpp"

#include <map>

namespace nogood::flatzinc {

/// MiniZinc defines a term such as `x*y` once, and labels the definition as the constraint in which
/// it first met the term. An explanation would then blame that constraint for every use. So each
/// label whose constraints use a term gets the definition as one of its own.
class SharedTerms {
public:
    explicit SharedTerms(Intake& intake) : intake_(intake) {}

    /// Takes the constraint if all it does is to give the term a value. It does more if MiniZinc
    /// has folded a condition into the term's domain.
    bool take_definition(VariableId term, const Constraint& constraint);
    void note_use(const std::string& label, const Expression& value);
    /// Adds each definition to the problem at least once.
    void post() const;

private:
    /// Each label with each term that it needs; nothing if they are far too many.
    std::vector<std::pair<const std::string*, VariableId>> needs() const;

    Intake& intake_;
    std::map<VariableId, Constraint> definitions_;
    std::map<std::string, std::vector<VariableId>> uses_;
    std::size_t use_count_ = 0;
};

} // namespace nogood::flatzinc
