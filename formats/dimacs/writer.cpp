#include "formats/dimacs/writer.hpp"

#include "formats/names.hpp"

#include <algorithm>
#include <numeric>
#include <ostream>

namespace nogood {

void write_dimacs(std::ostream& out, const Problem& atoms, std::span<const int> literals,
                  const AtomSpellings& spellings) {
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
