#include "formats/dimacs/reader.hpp"

#include "formats/dimacs/cnf_text.hpp"
#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

namespace nogood {
namespace {

/// `a`, `"a b"` and `x=3` mean what they do in the text format; any other text is a name as it is.
std::pair<std::string, std::optional<Value>> atom_in_comment(std::string_view text,
                                                             Problem& problem) {
    const std::size_t length = syntax::indexed_name_length(text);
    const std::string name = syntax::name_of(text.substr(0, length));
    if (length == text.size())
        return {name, std::nullopt};
    if (length > 0 && text[length] == '=') {
        const std::string_view value = text.substr(length + 1);
        if (const auto number = to_integer(value); number && is_integer(*number))
            return {name, number};
        if (!value.empty() && syntax::name_length(value) == value.size())
            return {name, problem.symbol(syntax::name_of(value))};
    }
    return {std::string(text), std::nullopt};
}

/// Unless the first variables have names too, "c 20 variables, 91 clauses" is only a remark.
void drop_remarks(CnfText& cnf) {
    const bool has_names =
        cnf.names.contains(1) && (cnf.names.contains(2) || cnf.variable_count == 1);
    std::erase_if(cnf.names, [&](const auto& entry) {
        const auto& [number, text] = entry;
        const bool is_prose = text[0] != '"' && text.find(' ') != std::string_view::npos;
        return number < 1 || number > cnf.variable_count || (is_prose && !has_names);
    });
}

/// An atom of an earlier file is shared by its name, but two numbers are always two atoms.
std::vector<Expression> make_atoms(const CnfText& cnf, const SourcePointer& source,
                                   Problem& problem, const WarningHandler& warn) {
    std::vector<Expression> atoms;
    atoms.reserve(cnf.variable_count);
    std::vector<bool> taken(problem.variable_count() + cnf.variable_count);
    for (int number = 1; number <= cnf.variable_count; ++number) {
        const auto comment = cnf.names.find(number);
        const bool is_named = comment != cnf.names.end();
        const Place place{source, is_named ? comment->second.data() - source->text().data() : 0UL};
        auto [name, value] = is_named ? atom_in_comment(comment->second, problem)
                                      : std::pair("x" + std::to_string(number), std::nullopt);
        const auto is_declared = [&](std::optional<VariableId> found) {
            return found && !problem.variable(*found).is_atom;
        };
        if (is_declared(problem.find(name)))
            throw Error(syntax::cited(name) + " is a variable, not an atom", place);
        if (const auto earlier = problem.find(name, value); earlier && taken[*earlier]) {
            const std::string other = problem.unused_name(fmt::format("{}_{}", name, number));
            if (warn)
                warn(fmt::format("the name {} is taken, so variable {} is called {}",
                                 syntax::cited(name), number, syntax::cited(other)),
                     place);
            name = other;
            value.reset();
        }
        atoms.push_back(problem.atom(name, value));
        taken[atoms.back().variable()] = true;
    }
    return atoms;
}

void add_clauses(const CnfText& cnf, const std::vector<Expression>& atoms,
                 const SourcePointer& source, std::size_t earlier_clauses, Problem& problem) {
    std::vector<Expression> denials(atoms.size()); // made on first use, and shared
    auto next = cnf.literals.begin();
    for (std::size_t index = 0; index < cnf.clause_offsets.size(); ++index, ++next) {
        std::vector<Expression> clause;
        clause.reserve(std::find(next, cnf.literals.end(), 0) - next);
        for (; *next != 0; ++next) {
            const int position = std::abs(*next) - 1;
            if (*next < 0 && denials[position].is(Operator::constant))
                denials[position] = !atoms[position];
            clause.push_back(*next < 0 ? denials[position] : atoms[position]);
        }
        problem.add({clause.size() == 1 ? clause.front() : any_of(std::move(clause)),
                     std::to_string(earlier_clauses + index + 1),
                     {source, cnf.clause_offsets[index]},
                     Role::axiom});
    }
}

void add_shown_atoms(const CnfText& cnf, const std::vector<Expression>& atoms, Problem& problem) {
    if (!problem.show_list())
        problem.set_show_list(std::vector<Shown>{});
    std::unordered_set<std::int64_t> seen;
    for (const auto& [number, place] : *cnf.shown) {
        if (number > cnf.variable_count)
            throw Error(fmt::format("the header declares only {} variables", cnf.variable_count),
                        place);
        if (seen.insert(number).second)
            problem.show(atoms[number - 1]);
    }
}

/// Version 1 of csp-encode wrote no `c p show` if just the names with `_` were hidden. It named
/// every variable, and its hidden ones are helpers such as `_t1` or values such as `_x=3`.
/// Gives the place of the first such name.
std::optional<Place> sign_of_version_1(const CnfText& cnf, const std::vector<Expression>& atoms,
                                       const SourcePointer& source, const Problem& problem) {
    const auto sign = std::ranges::find_if(atoms, [&](const Expression& atom) {
        const Variable& variable = problem.variable(atom.variable());
        return variable.name.starts_with('_') &&
               (variable.atom_value ||
                (variable.name.starts_with("_t") && to_integer(variable.name.substr(2))));
    });
    if (sign == atoms.end() || std::ssize(cnf.names) != cnf.variable_count)
        return std::nullopt;
    return LineScanner(source).place_of(cnf.names.at(sign - atoms.begin() + 1));
}

} // namespace

void read_dimacs(const SourcePointer& source, Problem& problem, const WarningHandler& warn,
                 DimacsNotes& notes) {
    CnfText cnf = parse_cnf(source);
    drop_remarks(cnf);
    const std::vector<Expression> atoms = make_atoms(cnf, source, problem, warn);
    add_clauses(cnf, atoms, source, notes.clause_count, problem);
    notes.clause_count += cnf.clause_offsets.size();
    if (cnf.shown)
        add_shown_atoms(cnf, atoms, problem);
    else if (const auto sign = sign_of_version_1(cnf, atoms, source, problem))
        notes.counting.doubts.push_back(
            {"this looks like a helper of csp-encode, so the names that start with '_' are not "
             "counted; a line 'c p show' can say which are",
             *sign});
    else
        for (const Expression& atom : atoms)
            if (problem.variable(atom.variable()).name.starts_with('_'))
                notes.underscored.push_back(atom.variable());
    for (WeightLine& line : cnf.counting.weights) {
        if (line.literal != 0 && line.literal >= -cnf.variable_count &&
            line.literal <= cnf.variable_count)
            line.atom = atoms[std::abs(line.literal) - 1].variable();
        notes.counting.weights.push_back(std::move(line));
    }
    std::ranges::move(cnf.counting.doubts, std::back_inserter(notes.counting.doubts));
}

void show_underscored(Problem& problem, const DimacsNotes& notes) {
    if (problem.show_list() || notes.underscored.empty())
        return;
    std::set<VariableId> shown(notes.underscored.begin(), notes.underscored.end());
    for (const Shown& item : problem.shown())
        shown.insert(item.value.variable());
    for (const VariableId x : shown)
        problem.show(Expression::of_variable(x));
}

} // namespace nogood
