#include "explanation_check.hpp"

#include "formats/decimal_text.hpp"
#include "formats/names.hpp"
#include "model/probability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace nogood {

ExplanationChecker::ExplanationChecker(const Problem& problem)
    : problem_(problem), theory_(horn_theory(problem)), chainer_(theory_) {
    for (const auto& [atom, cost] : theory_.hypotheses)
        costs_.emplace(atom, cost);
}

std::optional<VariableId> ExplanationChecker::hypothesis_of(const PrintedItem& item) const {
    const auto atom = problem_.find(item.name, item.value);
    return atom && !item.denied && !item.row && costs_.contains(*atom) ? atom : std::nullopt;
}

bool ExplanationChecker::lists_only_hypotheses(const std::vector<PrintedItem>& items) const {
    return std::ranges::all_of(items, [&](auto& item) { return hypothesis_of(item).has_value(); });
}

Faults ExplanationChecker::check(const std::vector<PrintedItem>& items,
                                 const std::vector<Decimal>& costs,
                                 std::optional<std::string_view> probability) const {
    Faults faults;
    std::set<int> assumed;
    for (const PrintedItem& item : items) {
        if (const auto atom = hypothesis_of(item))
            assumed.insert(*atom);
        else
            faults.push_back(fmt::format(
                "{}{}{} is not a hypothesis", item.denied ? "!" : "", quote_indexed_name(item.name),
                item.value ? "=" + value_text(problem_, *item.value) : ""));
    }
    if (!faults.empty())
        return faults;

    const Derivation derivation = chainer_.derive(std::vector(assumed.begin(), assumed.end()));
    for (const int goal : chainer_.missed_goals(derivation))
        faults.push_back(constraint_fault(problem_, goal, "does not reach"));
    for (const int nogood : chainer_.violated_nogoods(derivation))
        faults.push_back(constraint_fault(problem_, nogood, "violates"));

    Cost total = 0;
    for (const int atom : assumed)
        total += costs_.at(atom);
    const std::string actual = theory_.decimal(total).to_string();
    std::set<std::string> stated;
    for (const Decimal& cost : costs)
        if (cost.to_string() != actual && stated.insert(cost.to_string()).second)
            faults.push_back(fmt::format("the cost is {}, not {}", actual, cost.to_string()));
    if (probability && !has_probability(problem_, {assumed.begin(), assumed.end()})) {
        faults.emplace_back("it has no probability, since one of its hypotheses has none");
    } else if (probability) {
        // Another program may have respelled 1e-05 as 0.00001.
        const std::string chance = probability_text(theory_.decimal(total));
        const std::optional<Decimal> number = to_decimal(*probability);
        if (*probability != chance && (!number || number != to_decimal(chance)))
            faults.push_back(fmt::format("the probability is {}, not {}", chance, *probability));
    }
    return faults;
}

} // namespace nogood
