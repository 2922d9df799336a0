#include "formats/flatzinc/shared_terms.hpp"

#include "formats/possible_values.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood::flatzinc {
namespace {

/// Covers the values that the formula gives the term; nothing if it is not solved for the term.
std::optional<Domain> values_given(const Problem& problem, const Expression& formula,
                                   const Expression& term) {
    const auto is_term = [&](const Expression& part) { return identical(part, term); };
    if (formula.is(Operator::equivalent))
        return Domain{0, 1};
    if (formula.is(Operator::in_table) && is_term(formula.operands().back())) {
        const Relation& rows = *formula.relation();
        const Domain indices = possible_values(problem, formula[0]);
        std::vector<Value> items;
        for (std::size_t row = 0; row < rows.size(); ++row)
            if (indices.contains(rows.at(row, 0)))
                items.push_back(rows.at(row, rows.arity() - 1));
        return Domain::of_values(items);
    }
    if (!formula.is(Operator::equal))
        return std::nullopt;
    for (const int side : {0, 1}) {
        const Expression& own = formula[side];
        if (is_term(own))
            return possible_values(problem, formula[1 - side]);
        if (std::vector<Expression> rest = own.operands();
            own.is(Operator::add) && std::erase_if(rest, is_term) == 1)
            return possible_values(problem, formula[1 - side] - sum(std::move(rest)));
    }
    return std::nullopt;
}

bool is_total(const Problem& problem, const Expression& formula, VariableId term) {
    const Domain& domain = problem.variable(term).domain;
    try {
        const auto values = values_given(problem, formula, Expression::of_variable(term));
        return values && values->subtract(domain).empty();
    } catch (const Overflow&) {
        return domain == Domain::range(min_integer, max_integer);
    }
}

} // namespace

bool SharedTerms::take_definition(VariableId term, const Constraint& constraint) {
    return is_total(intake_.problem(), constraint.formula, term) &&
           definitions_.emplace(term, constraint).second;
}

void SharedTerms::note_use(const std::string& label, const Expression& value) {
    const std::vector<VariableId> scope = scope_of(value);
    std::vector<VariableId>& used = uses_[label];
    used.insert(used.end(), scope.begin(), scope.end());
    use_count_ += scope.size();
}

std::vector<std::pair<const std::string*, VariableId>> SharedTerms::needs() const {
    // A long chain of terms, each of which has a user of its own, would square the model's size.
    const std::size_t most = 100'000 + 4 * (use_count_ + definitions_.size());
    std::vector<std::pair<const std::string*, VariableId>> found;
    std::vector<const std::string*> last_user(intake_.problem().variable_count());
    for (const auto& [label, used] : uses_) {
        for (std::vector<VariableId> open = used; !open.empty();) {
            const auto definition = definitions_.find(open.back());
            open.pop_back();
            if (definition == definitions_.end() ||
                std::exchange(last_user[definition->first], &label) == &label)
                continue;
            if (found.size() == most)
                return {};
            found.emplace_back(&label, definition->first);
            std::ranges::copy(scope_of(definition->second.formula), std::back_inserter(open));
        }
    }
    return found;
}

void SharedTerms::post() const {
    std::vector<bool> is_posted(intake_.problem().variable_count());
    for (const auto& [label, term] : needs()) {
        Constraint copy = definitions_.at(term);
        copy.label = *label;
        intake_.add(std::move(copy));
        is_posted[term] = true;
    }
    for (const auto& [term, definition] : definitions_)
        if (!is_posted[term])
            intake_.add(definition);
}

} // namespace nogood::flatzinc
