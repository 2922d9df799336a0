#pragma once

#include "tms/vocabulary.hpp"

namespace nogood::tms {

/// Turns a constraint into clauses on which unit propagation derives all that the constraint alone
/// implies. The first of these that applies is used:
///
/// 1. A clause stays one, and `x != y` is a clause for each value.
/// 2. A Boolean formula in which no variable occurs twice is multiplied out (connectives.hpp).
/// 3. Anything that has a small decision diagram goes through that (diagram.hpp).
/// 4. A linear equation on two variables is a clause for each value (separable.hpp).
/// 5. The rest is translated in parts, on which propagation may derive less: a Boolean formula as
///    under 2, and anything else by the compact encoder (compact.hpp).
///
/// McAllester's engines answer by propagation alone, so they need steps 1 to 4. The compact encoder
/// is for search: its clauses for a wide rule are not Horn, they derive less from a wide formula,
/// and a circuit takes three times as long to load.
class ConstraintTranslator {
public:
    ConstraintTranslator(const Vocabulary& vocabulary, ClauseSet& clauses)
        : vocabulary_(vocabulary), clauses_(clauses) {}

    /// Call these in turn until one takes the formula. The first is for connectives on literals.
    bool add_if_boolean(const Expression& formula);
    bool add_if_small(const Expression& formula);
    void add_in_parts(const Expression& formula);

private:
    bool collect_clause(const Expression& formula, bool sign);
    bool collect_leaves(const Expression& formula);
    bool repeats_variable(bool atoms_too);
    bool add_not_equal(const Expression& formula);
    bool add_by_diagram(const Expression& formula);

    const Vocabulary& vocabulary_;
    ClauseSet& clauses_;
    Literals leaves_;
    std::vector<VariableId> variables_;
    Assignment values_;
};

} // namespace nogood::tms
