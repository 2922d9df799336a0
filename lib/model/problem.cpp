#include "model/problem.hpp"

#include "model/globals.hpp"
#include "model/probability.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace nogood {
namespace {

std::uint32_t hash_of(std::string_view name, std::optional<Value> value) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    const std::uint64_t hash = std::hash<std::string_view>{}(name) + value.value_or(0);
    return static_cast<std::uint32_t>(hash * golden_ratio >> 32);
}

void require_own_variable(const Problem& problem, VariableId variable) {
    if (variable < 0 || variable >= problem.variable_count())
        throw Error("the variable belongs to another problem");
}

void validate(const Problem& problem, const Constraint& constraint) try {
    validate_constraint(problem, constraint.formula);
} catch (Error& error) {
    error.place = constraint.place;
    throw;
}

} // namespace

void CountingTerms::require_no_doubt(bool Doubt::*bearing) const {
    if (const auto doubt = std::ranges::find(doubts, true, bearing); doubt != doubts.end())
        throw Error(doubt->error);
}

std::size_t Problem::slot_of(std::string_view name, std::optional<Value> value,
                             std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
        const Slot slot = slots_[at];
        if (slot.variable < 0 || (slot.hash == hash && variables_[slot.variable].name == name &&
                                  variables_[slot.variable].atom_value == value))
            return at;
    }
}

void Problem::grow_slots() {
    std::vector<Slot> grown(std::max<std::size_t>(16, 2 * slots_.size()));
    const std::size_t mask = grown.size() - 1;
    for (const Slot slot : slots_) {
        if (slot.variable < 0)
            continue;
        std::size_t at = slot.hash & mask;
        while (grown[at].variable >= 0)
            at = (at + 1) & mask;
        grown[at] = slot;
    }
    slots_ = std::move(grown);
}

Expression Problem::add_variable(Variable variable) {
    const Domain& domain = variable.domain;
    const Value first_unknown = first_symbol + std::ssize(symbols_);
    if (domain.has_symbols() &&
        (domain.min() < first_symbol ||
         !domain.intersect(Domain::range(first_unknown, min_integer - 1)).empty()))
        throw Error(fmt::format("the values of '{}' go below {}, the least integer", variable.name,
                                min_integer));
    const VariableId id = variable_count();
    if (2 * variables_.size() >= slots_.size())
        grow_slots();
    const std::uint32_t hash = hash_of(variable.name, variable.atom_value);
    Slot& slot = slots_[slot_of(variable.name, variable.atom_value, hash)];
    if (slot.variable >= 0)
        throw Error(fmt::format("'{}' is already declared", variable.name));
    if (variable.atom_value)
        valued_names_.insert(variable.name);
    variables_.push_back(std::move(variable));
    slot = {hash, id};
    return Expression::of_variable(id);
}

Expression Problem::add_variable(std::string name, Domain domain) {
    return add_variable(Variable{.name = std::move(name), .domain = std::move(domain)});
}

std::vector<Expression> Problem::add_variables(const std::string& name, int count,
                                               const Domain& domain) {
    if (count < 0)
        throw Error("the number of variables cannot be negative");
    std::vector<Expression> result(count);
    for (int index = 0; index < count; ++index)
        result[index] = add_variable(fmt::format("{}[{}]", name, index), domain);
    return result;
}

Expression Problem::add_row_variable(std::string name, RelationPointer rows) {
    if (rows->has_stars())
        throw Error(fmt::format("the values of '{}' must be whole rows, without *", name));
    const auto distinct = rows->distinct_rows();
    Domain domain = Domain::of_values(std::vector<Value>(distinct.begin(), distinct.end()));
    return add_variable(
        Variable{.name = std::move(name), .domain = std::move(domain), .rows = std::move(rows)});
}

Expression Problem::atom(std::string_view name, std::optional<Value> value) {
    const auto known = find(name, value);
    if (!known)
        return add_variable(Variable{std::string(name), Domain::range(0, 1), true, value, nullptr});
    if (!variables_[*known].is_atom)
        throw Error(fmt::format("'{}' is a variable, not an atom", name));
    return Expression::of_variable(*known);
}

Value Problem::symbol(std::string_view name) {
    const auto [entry, is_new] =
        symbol_values_.try_emplace(std::string(name), first_symbol + std::ssize(symbols_));
    if (is_new)
        symbols_.emplace_back(name);
    return entry->second;
}

void Problem::add(Expression formula, std::string label) {
    add(Constraint{.formula = std::move(formula), .label = std::move(label)});
}

void Problem::add(Constraint constraint) {
    validate(*this, constraint);
    constraints_.push_back(std::move(constraint));
}

void Problem::replace(std::size_t index, Constraint constraint) {
    validate(*this, constraint);
    constraints_.at(index) = std::move(constraint);
    narrowing_.formulas.erase(index);
}

void Problem::add_soft(SoftConstraint soft) {
    const Constraint& constraint = soft.constraint;
    try {
        if (is_global(constraint.formula.kind()))
            throw Error(std::string(global_of(constraint.formula.kind()).name) + " cannot be soft");
        if (soft.cost.units < 0)
            throw Error("a cost cannot be negative");
        range_of(*this, !constraint.formula);
    } catch (Error& error) {
        error.place = constraint.place;
        throw;
    }
    soft_constraints_.push_back(std::move(soft));
}

void Problem::add_hypothesis(Hypothesis hypothesis) {
    require_own_variable(*this, hypothesis.atom);
    if (const std::optional<Decimal> chance = hypothesis.probability) {
        if (!is_probability(*chance))
            throw Error("a probability is from 0 to 1, and this is " + chance->to_string(),
                        hypothesis.place);
        hypothesis.cost = chance->units == 0 ? Decimal{} : surprise_of(*chance);
    }
    if (hypothesis.cost.units < 0)
        throw Error("a cost cannot be negative", hypothesis.place);
    hypotheses_.push_back(std::move(hypothesis));
}

bool Problem::has_probabilities() const {
    return std::ranges::any_of(hypotheses_, [](auto& one) { return one.probability.has_value(); });
}

void Problem::set_weight(VariableId atom, Weight weight) {
    require_own_variable(*this, atom);
    if (!variables_[atom].is_atom)
        throw Error(fmt::format("'{}' is a variable, not an atom", variables_[atom].name));
    for (const double factor : {weight.if_false, weight.if_true})
        if (!std::isfinite(factor) || factor < 0)
            throw Error("a weight is a number from 0 up");
    weights_[atom] = weight;
}

void Problem::set_objective(std::optional<Objective> objective) {
    if (objective)
        range_of(*this, objective->value + 0); // as an operand, it must be a number
    objective_ = std::move(objective);
}

void Problem::show(Expression value, std::string name) {
    if (value.is(Operator::variable)) {
        require_own_variable(*this, value.variable());
    } else {
        if (name.empty())
            throw Error("a shown expression needs a name");
        range_of(*this, value);
    }
    if (!show_list_)
        show_list_.emplace();
    show_list_->push_back({std::move(name), std::move(value)});
}

void Problem::set_show_list(std::optional<std::vector<Shown>> items) {
    show_list_.reset();
    if (!items)
        return;
    show_list_.emplace();
    for (Shown& item : *items)
        show(std::move(item.value), std::move(item.name));
}

void Problem::restrict(VariableId variable, const Domain& allowed) {
    require_own_variable(*this, variable);
    variables_[variable].domain = variables_[variable].domain.intersect(allowed);
    if (const auto declared = narrowing_.domains.find(variable);
        declared != narrowing_.domains.end())
        declared->second = declared->second.intersect(allowed);
}

const Domain& Problem::declared_domain(VariableId id) const {
    const auto found = narrowing_.domains.find(id);
    return found == narrowing_.domains.end() ? variables_[id].domain : found->second;
}

const Expression& Problem::stated_formula(std::size_t constraint) const {
    const auto found = narrowing_.formulas.find(constraint);
    return found == narrowing_.formulas.end() ? constraints_[constraint].formula : found->second;
}

std::vector<Shown> Problem::shown() const {
    if (show_list_)
        return *show_list_;
    std::vector<Shown> result;
    for (VariableId id = 0; id < variable_count(); ++id)
        if (!variables_[id].name.starts_with('_'))
            result.push_back({{}, Expression::of_variable(id)});
    return result;
}

std::optional<VariableId> Problem::find(std::string_view name, std::optional<Value> value) const {
    const VariableId found =
        slots_.empty() ? -1 : slots_[slot_of(name, value, hash_of(name, value))].variable;
    return found < 0 ? std::nullopt : std::optional(found);
}

std::optional<Value> Problem::find_symbol(std::string_view name) const {
    if (symbols_.empty())
        return std::nullopt;
    const auto found = symbol_values_.find(std::string(name));
    return found == symbol_values_.end() ? std::nullopt : std::optional(found->second);
}

std::string Problem::unused_name(const std::string& stem) const {
    std::string name = stem;
    for (int suffix = variable_count();
         find(name) || valued_names_.contains(name) || find_symbol(name); ++suffix)
        name = fmt::format("{}_{}", stem, suffix);
    return name;
}

Problem Problem::with_symbols_only() const {
    Problem result;
    result.symbols_ = symbols_;
    result.symbol_values_ = symbol_values_;
    result.counting_terms_ = counting_terms_;
    return result;
}

Problem Problem::without_constraints() const {
    Problem result = with_symbols_only();
    result.variables_ = variables_;
    result.slots_ = slots_;
    result.valued_names_ = valued_names_;
    result.hypotheses_ = hypotheses_;
    result.weights_ = weights_;
    result.objective_ = objective_;
    result.show_list_ = show_list_;
    return result;
}

Problem Problem::with_declarations_only() const {
    Problem result = without_constraints();
    result.objective_.reset();
    for (const auto& [id, declared] : narrowing_.domains)
        result.variables_[id].domain = declared;
    return result;
}

} // namespace nogood
