#include "tms/translate/equation.hpp"

#include "model/check.hpp"

#include <algorithm>
#include <array>

namespace nogood::tms {
namespace {

bool is_linear(const Expression& term) {
    const auto is_varying = [](const Expression& factor) { return !scope_of(factor).empty(); };
    switch (term.kind()) {
    case Operator::constant:
        return term.constant() != undefined_value;
    case Operator::variable:
        return true;
    case Operator::multiply:
        return std::ranges::count_if(term.operands(), is_varying) <= 1 &&
               std::ranges::all_of(term.operands(), is_linear);
    case Operator::negate:
    case Operator::add:
    case Operator::subtract:
        return std::ranges::all_of(term.operands(), is_linear);
    default:
        return false;
    }
}

/// The left side less the right, for each value of the variable, which is left at its first.
std::vector<WideValue> differences_over(const Vocabulary& vocabulary, const Expression& equation,
                                        VariableId variable, Assignment& values) {
    std::vector<WideValue> differences(vocabulary.value_count(variable));
    for (std::size_t rank = differences.size(); rank-- > 0;) {
        values[variable] = vocabulary.value_at(variable, rank);
        differences[rank] = WideValue{evaluate(vocabulary.problem(), equation[0], values)} -
                            evaluate(vocabulary.problem(), equation[1], values);
    }
    return differences;
}

} // namespace

bool add_if_linear_pair(const Vocabulary& vocabulary, const Expression& formula, Assignment& values,
                        ClauseSet& clauses) {
    if (!formula.is(Operator::equal) || !std::ranges::all_of(formula.operands(), is_linear))
        return false;
    const std::vector<VariableId> scope = scope_of(formula);
    if (scope.size() != 2 || vocabulary.value_count(scope[0]) < 2 ||
        vocabulary.value_count(scope[1]) < 2)
        return false;
    values.resize(vocabulary.problem().variable_count());
    values[scope[1]] = vocabulary.value_at(scope[1], 0);
    const std::array differences{differences_over(vocabulary, formula, scope[0], values),
                                 differences_over(vocabulary, formula, scope[1], values)};
    if (std::ranges::any_of(differences, [](const auto& list) { return list[0] == list[1]; }))
        return false; // a variable cancels out
    for (const int side : {0, 1}) {
        const std::vector<WideValue>& others = differences[1 - side];
        const auto precedes = [&](WideValue a, WideValue b) {
            return others[0] < others[1] ? a < b : a > b;
        };
        for (std::size_t rank = 0; rank < differences[side].size(); ++rank) {
            // Both lists include the difference at the two first values, which counts only once.
            const WideValue needed = others[0] - differences[side][rank];
            const auto found = std::ranges::lower_bound(others, needed, precedes);
            clauses.add({!vocabulary.literal_at(scope[side], rank),
                         found != others.end() && *found == needed
                             ? vocabulary.literal_at(scope[1 - side], found - others.begin())
                             : contradiction});
        }
    }
    return true;
}

} // namespace nogood::tms
