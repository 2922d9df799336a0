#include "tms/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace nogood::tms {
namespace {

constexpr std::size_t most_paired = 8;

/// Pairwise for a few. Otherwise a tree, so that no proof passes through many helpers.
void add_at_most_one(ClauseSet& clauses, Literals layer) {
    const auto exclude_pairs = [&](std::span<const Literal> rivals) {
        for (std::size_t first = 0; first < rivals.size(); ++first)
            for (const Literal second : rivals.subspan(first + 1))
                clauses.add({!rivals[first], !second});
    };
    while (layer.size() > most_paired) {
        Literals parents;
        for (std::size_t start = 0; start < layer.size(); start += most_paired / 2) {
            const auto siblings =
                std::span(layer).subspan(start, std::min(most_paired / 2, layer.size() - start));
            exclude_pairs(siblings);
            parents.push_back(clauses.new_atom());
            for (const Literal child : siblings)
                clauses.add({!child, parents.back()});
        }
        layer = std::move(parents);
    }
    exclude_pairs(layer);
}

} // namespace

const Vocabulary::Block& Vocabulary::block(VariableId variable) const {
    if (blocks_[variable].is_refused)
        refuse(variable);
    return blocks_[variable];
}

void Vocabulary::refuse(VariableId id) const {
    const Variable& variable = problem_.variable(id);
    if (variable.domain.size() <= most_values)
        throw TooLarge(fmt::format("'{}' was left out, as the theory is too large", variable.name));
    throw TooLarge(fmt::format("'{}' has {} values; this engine makes an atom for each, "
                               "and takes at most {} a variable",
                               variable.name, variable.domain.size(), most_values));
}

std::uint64_t Vocabulary::literals_to_declare() const {
    std::uint64_t total = 0;
    for (const Variable& variable : std::span(problem_.variables()).subspan(blocks_.size())) {
        const std::uint64_t size = variable.domain.size();
        // A node of the tree has 20 literals, and there is a node for every three values.
        if (!variable.is_atom && size <= most_values)
            total += size <= most_paired ? size * size : size + 20 * size / 3;
    }
    return total;
}

void Vocabulary::skip_next() {
    blocks_.push_back({.is_refused = true});
}

void Vocabulary::declare_next_unlisted() {
    blocks_.push_back({.is_listed = false});
}

Literal Vocabulary::new_atom(ClauseSet& clauses, const Comparison& comparison) {
    const Literal atom = clauses.new_atom();
    variables_.resize(atom.atom(), -1);
    relations_.resize(atom.atom());
    values_.resize(atom.atom());
    variables_.push_back(comparison.variable);
    relations_.push_back(comparison.relation);
    values_.push_back(comparison.value);
    return atom;
}

void Vocabulary::tie_to_values(Literal bound, ClauseSet& clauses) const {
    const VariableId x = variable_of(bound);
    for (const Literal side : {bound, !bound}) {
        Literals ways{!side};
        for (std::size_t rank = 0; rank < value_count(x); ++rank) {
            if (comparison(side).flat().holds_for(value_at(x, rank)))
                ways.push_back(literal_at(x, rank));
            else
                clauses.add({!side, !literal_at(x, rank)});
        }
        clauses.add(ways);
    }
}

Literal Vocabulary::name(Comparison comparison, ClauseSet& clauses) {
    const bool is_negated = std::exchange(comparison.is_negated, false);
    const bool has_atoms = block(comparison.variable).is_listed;
    Literal found = contradiction;
    if (has_atoms && !comparison.is_bound()) {
        found = literal(comparison.variable, comparison.value);
    } else if (const auto known = named_.find(comparison); known != named_.end()) {
        found = known->second;
    } else if (comparison.is_bound() ||
               problem_.variable(comparison.variable).domain.contains(comparison.value)) {
        found = named_[comparison] = new_atom(clauses, comparison);
        if (has_atoms)
            tie_to_values(found, clauses);
    }
    return is_negated ? !found : found;
}

std::optional<Comparison> Vocabulary::mirrored_by(VariableId variable) const {
    const Literal atom = Literal::of(blocks_[variable].first_atom);
    return blocks_[variable].is_atom && variable_of(atom) != variable
               ? std::optional(comparison(atom))
               : std::nullopt;
}

std::vector<flat::Literal> Vocabulary::meanings(const Literals& literals) const {
    std::vector<flat::Literal> result(literals.size());
    std::ranges::transform(literals, result.begin(),
                           [&](Literal one) { return comparison(one).flat(); });
    return result;
}

void Vocabulary::sort(Literals& literals) const {
    if (named_.empty()) // the atoms are in that order
        std::ranges::sort(literals);
    else
        std::ranges::sort(literals, {}, [&](Literal one) { return comparison(one); });
}

void Vocabulary::declare_atom(ClauseSet& clauses, VariableId id) {
    const Variable& variable = problem_.variable(id);
    // The atom `x=3` of a declared `x` is that variable's own.
    Literal atom = contradiction;
    if (const auto owner = variable.atom_value ? problem_.find(variable.name) : std::nullopt;
        owner && *owner < id && !blocks_[*owner].is_atom && !blocks_[*owner].is_refused &&
        variable.domain.size() == 2)
        atom = name({*owner, Operator::equal, *variable.atom_value}, clauses);
    if (atom == contradiction)
        atom = new_atom(clauses, {id});
    blocks_.push_back({atom.atom(), 2, true});
    for (const Value value : {0, 1})
        if (!variable.domain.contains(value))
            clauses.add({!literal_at(id, value)});
}

void Vocabulary::declare_next(ClauseSet& clauses) {
    const VariableId id = declared_count();
    const Variable& variable = problem_.variable(id);
    if (variable.is_atom)
        return declare_atom(clauses, id);
    const std::uint64_t size = variable.domain.size();
    blocks_.push_back(
        {clauses.atom_count() + 1, static_cast<std::uint32_t>(size), false, size > most_values});
    Literals atoms;
    atoms.reserve(block(id).size);
    for (const Value value : variable.domain)
        atoms.push_back(new_atom(clauses, {id, Operator::equal, value}));
    clauses.add(atoms);
    add_at_most_one(clauses, std::move(atoms));
}

std::size_t Vocabulary::value_count(VariableId variable) const {
    return block(variable).size;
}

Value Vocabulary::value_at(VariableId variable, std::size_t rank) const {
    const Block& atoms = blocks_[variable];
    return atoms.is_atom ? static_cast<Value>(rank) : values_[atoms.first_atom + rank];
}

std::vector<Value> Vocabulary::values(VariableId variable) const {
    std::vector<Value> all(value_count(variable));
    for (std::size_t rank = 0; rank < all.size(); ++rank)
        all[rank] = value_at(variable, rank);
    return all;
}

std::optional<std::size_t> Vocabulary::rank_of(VariableId variable, Value value) const {
    const Block& atoms = block(variable);
    if (atoms.is_atom)
        return value == 0 || value == 1 ? std::optional<std::size_t>(value) : std::nullopt;
    if (atoms.size == 0)
        return std::nullopt;
    const auto values = std::span(values_).subspan(atoms.first_atom, atoms.size);
    const auto found = std::ranges::lower_bound(values, value);
    if (found == values.end() || *found != value)
        return std::nullopt;
    return found - values.begin();
}

Literal Vocabulary::literal_at(VariableId variable, std::size_t rank) const {
    const Block& atoms = blocks_[variable];
    return atoms.is_atom ? Literal::of(atoms.first_atom, rank == 1)
                         : Literal::of(atoms.first_atom + rank);
}

Literal Vocabulary::literal(VariableId variable, Value value) const {
    // The question that every literal of every clause asks.
    if (blocks_[variable].is_atom && (value == 0 || value == 1))
        return literal_at(variable, value);
    const auto rank = rank_of(variable, value);
    return rank ? literal_at(variable, *rank) : contradiction;
}

std::optional<Literal> Vocabulary::literal(const Expression& formula) const {
    switch (formula.kind()) {
    case Operator::variable:
        return !literal(formula.variable(), 0);
    case Operator::constant:
        return Literal::of(0, formula.constant() == 0 || formula.constant() == undefined_value);
    case Operator::logical_not:
        if (const auto operand = literal(formula[0]))
            return !*operand;
        return std::nullopt;
    case Operator::equal:
    case Operator::not_equal:
        for (const int side : {0, 1})
            if (formula[side].is(Operator::variable) && formula[1 - side].is(Operator::constant)) {
                const Literal equal =
                    literal(formula[side].variable(), formula[1 - side].constant());
                return formula.is(Operator::equal) ? equal : !equal;
            }
        return std::nullopt;
    default:
        return std::nullopt;
    }
}

} // namespace nogood::tms
