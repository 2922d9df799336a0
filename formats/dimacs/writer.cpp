#include "formats/dimacs/writer.hpp"

#include "formats/names.hpp"

#include <algorithm>
#include <ostream>

namespace nogood {

void write_dimacs(std::ostream& out, const Problem& atoms, std::span<const int> literals,
                  const AtomSpellings& spellings) {
    if (atoms.has_symbolic_indices())
        out << "c symbolic indices\n";
    std::vector<VariableId> shown_by_name;
    for (VariableId id = 0; id < atoms.variable_count(); ++id) {
        out << "c " << id + 1 << ' ' << variable_text(atoms, id) << '\n';
        if (!atoms.variable(id).name.starts_with('_'))
            shown_by_name.push_back(id);
    }
    const std::vector<Shown> shown = atoms.shown();
    const auto atom_of = [](const Shown& item) { return item.value.variable(); };
    if (!std::ranges::equal(shown, shown_by_name, {}, atom_of)) {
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
