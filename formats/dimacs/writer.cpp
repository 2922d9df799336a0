#include "formats/dimacs/writer.hpp"

#include "formats/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <ostream>

namespace nogood {
namespace {

void write_hypotheses_and_weights(std::ostream& out, const Problem& atoms) {
    const auto write_weights = [&](VariableId atom, const auto& if_true, const auto& if_false) {
        out << fmt::format("c p weight {0} {1} 0\nc p weight -{0} {2} 0\n", atom + 1, if_true,
                           if_false);
    };
    Weights others = atoms.weights();
    for (const auto& [atom, cost, place, chance] : atoms.hypotheses()) {
        out << "c nogood hyp " << atom + 1 << (chance ? " prob " : " cost ")
            << chance.value_or(cost).to_string() << '\n';
        if (!chance)
            continue;
        const Decimal rest{Decimal{1, 0}.units_at(chance->places) - chance->units, chance->places};
        write_weights(atom, chance->to_string(), rest.to_string());
        others.erase(atom);
    }
    for (const auto& [atom, weight] : others)
        write_weights(atom, weight.if_true, weight.if_false);
    for (const std::string& multiplier : atoms.counting_terms().multipliers)
        out << "c MUST MULTIPLY BY " << multiplier << " 0\n";
}

} // namespace

void write_dimacs(std::ostream& out, const Problem& atoms, std::span<const int> literals,
                  const AtomSpellings& spellings, std::span<const std::size_t> goals) {
    std::vector<VariableId> all(atoms.variable_count());
    std::iota(all.begin(), all.end(), 0);
    for (const VariableId id : all)
        out << "c " << id + 1 << ' ' << variable_text(atoms, id) << '\n';
    const std::vector<Shown> shown = atoms.shown();
    const auto atom_of = [](const Shown& item) { return item.value.variable(); };
    const auto looks_hidden = [](const Variable& atom) { return atom.name.starts_with('_'); };
    if (!std::ranges::equal(shown, all, {}, atom_of) ||
        std::ranges::any_of(atoms.variables(), looks_hidden)) {
        out << "c p show";
        for (const Shown& item : shown)
            out << ' ' << atom_of(item) + 1;
        out << " 0\n";
    }
    for (const auto& [number, text] : spellings)
        out << "c print " << number << ' ' << text << '\n';
    write_hypotheses_and_weights(out, atoms);
    for (const std::size_t clause : goals)
        out << "c nogood goal " << clause + 1 << '\n';

    out << "p cnf " << atoms.variable_count() << ' ' << std::ranges::count(literals, 0) << '\n';
    std::string line;
    for (const int literal : literals) {
        append_value(line, atoms, literal);
        line += literal == 0 ? '\n' : ' ';
        if (literal == 0) {
            out << line;
            line.clear();
        }
    }
}

} // namespace nogood
