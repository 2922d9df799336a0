#include "claim.hpp"

#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "model/row_symbol.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace nogood {

ClaimReader::ClaimReader(const Problem& problem) : problem_(problem), shown_(problem.shown()) {
    for (const auto& [name, value] : shown_)
        if (!name.empty())
            named_.emplace(name, value);
    for (VariableId id = 0; id < problem.variable_count(); ++id)
        if (const auto mirrored = mirrored_variable(problem, problem.variable(id)))
            mirrors_.emplace_back(id, *mirrored);
}

SolutionClaim ClaimReader::read(const std::vector<PrintedItem>& items) {
    SolutionClaim claim{.values = std::vector<std::optional<Value>>(problem_.variable_count())};
    for (const PrintedItem& item : items)
        add_item(claim, item);
    fill_in(claim);
    return claim;
}

void ClaimReader::add_item(SolutionClaim& claim, const PrintedItem& item) {
    const auto named = named_.find(item.name);
    const auto given =
        item.row ? problem_.find_symbol(row_symbol_name(problem_, *item.row)) : item.value;
    const auto atom = given ? problem_.find(item.name, given) : std::nullopt;
    const auto variable = problem_.find(item.name);
    if (named != named_.end() && !named->second.is(Operator::variable))
        return add_result(claim, item, named->second);
    if (named != named_.end())
        return assign_item(claim, item, named->second.variable());
    if (atom)
        assign(claim, *atom, !item.denied);
    if (variable && (!atom || (!item.denied && !problem_.variable(*variable).is_atom)))
        assign_item(claim, item, *variable);
    if (atom || variable)
        return;
    // Suggesting takes a pass over all names, which is worth it once.
    const std::string value = item.value ? "=" + value_text(problem_, *item.value) : "";
    claim.faults.push_back(
        claim.faults.empty()
            ? unknown_name_message(problem_, item.name)
            : fmt::format("unknown name '{}{}'", quote_indexed_name(item.name), value));
}

void ClaimReader::add_result(SolutionClaim& claim, const PrintedItem& item,
                             const Expression& expression) const {
    if (item.value && !item.denied)
        claim.results.push_back({quote_indexed_name(item.name), expression, *item.value});
    else
        claim.faults.push_back(quote_indexed_name(item.name) + " needs one value");
}

void ClaimReader::assign_item(SolutionClaim& claim, const PrintedItem& item, VariableId variable) {
    const Variable& declared = problem_.variable(variable);
    const auto fault = [&](const char* what) {
        claim.faults.push_back(quote_indexed_name(item.name) + what);
    };
    if (declared.rows) {
        if (const auto index =
                item.row && !item.denied ? index_of_row(declared.rows, *item.row) : std::nullopt)
            assign(claim, variable, *index);
        else
            fault(" is not given one of its rows");
    } else if (item.value && !item.denied) {
        assign(claim, variable, *item.value);
    } else if (declared.is_atom && !item.value && !item.row) {
        assign(claim, variable, !item.denied);
    } else {
        fault(" needs one value");
    }
}

void ClaimReader::assign(SolutionClaim& claim, VariableId variable, Value value) const {
    if (claim.values[variable].value_or(value) != value)
        claim.faults.push_back(variable_text(problem_, variable) + " is given two values");
    claim.values[variable] = value;
}

std::optional<Value> ClaimReader::index_of_row(const RelationPointer& rows,
                                               const std::vector<Value>& row) {
    const auto [entry, is_new] = row_indices_.try_emplace(rows);
    for (std::size_t index = 0; is_new && index < rows->size(); ++index)
        entry->second.emplace(rows->row(index), index);
    const auto found = entry->second.find(row);
    return found == entry->second.end() ? std::nullopt : std::optional(found->second);
}

/// A false atom `x=3` is not printed; anything else that is shown must have been.
void ClaimReader::fill_in(SolutionClaim& claim) const {
    for (const auto& [atom, variable] : mirrors_)
        if (claim.values[variable] && !claim.values[atom])
            claim.values[atom] = claim.values[variable] == problem_.variable(atom).atom_value;
    std::unordered_set<std::string_view> results;
    for (const SolutionClaim::Result& result : claim.results)
        results.insert(result.name);
    for (const auto& [name, value] : shown_) {
        if (!value.is(Operator::variable)) {
            if (!results.contains(quote_indexed_name(name)))
                claim.missing.push_back(quote_indexed_name(name));
        } else if (!claim.values[value.variable()]) {
            const Variable& variable = problem_.variable(value.variable());
            if (name.empty() && variable.atom_value)
                claim.values[value.variable()] = 0;
            else
                claim.missing.push_back(quote_indexed_name(name.empty() ? variable.name : name));
        }
    }
}

} // namespace nogood
