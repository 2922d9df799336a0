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
    std::vector<bool> is_goal(cnf.clause_offsets.size());
    for (const auto& [number, place] : cnf.goals) {
        if (number > std::ssize(is_goal))
            throw Error(fmt::format("the header declares only {} clauses", is_goal.size()), place);
        is_goal[number - 1] = true;
    }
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
                     is_goal[index] ? Role::goal : Role::axiom});
    }
}

const Expression& atom_at(const std::vector<Expression>& atoms, std::int64_t number,
                          const Place& place) {
    if (number > std::ssize(atoms))
        throw Error(fmt::format("the header declares only {} variables", atoms.size()), place);
    return atoms[number - 1];
}

void add_shown_atoms(const CnfText& cnf, const std::vector<Expression>& atoms, Problem& problem) {
    if (!problem.show_list())
        problem.set_show_list(std::vector<Shown>{});
    std::unordered_set<std::int64_t> seen;
    for (const auto& [number, place] : *cnf.shown)
        if (seen.insert(number).second)
            problem.show(atom_at(atoms, number, place));
}

/// The weights of a hypothesis with a probability are there only for other model counters.
void add_hypotheses_and_weights(const CnfText& cnf, const std::vector<Expression>& atoms,
                                Problem& problem) {
    CountingTerms& terms = problem.counting_terms();
    std::ranges::copy(cnf.counting.multipliers, std::back_inserter(terms.multipliers));
    std::ranges::copy(cnf.counting.doubts, std::back_inserter(terms.doubts));
    Weights weights;
    try {
        weights = weights_of(cnf.weights, atoms);
    } catch (const Error& error) {
        terms.doubts.push_back({.error = error, .bears_on_counts = false});
    }
    std::unordered_set<VariableId> known;
    for (const Hypothesis& hypothesis : problem.hypotheses())
        known.insert(hypothesis.atom);
    for (Hypothesis hypothesis : cnf.hypotheses) {
        hypothesis.atom = atom_at(atoms, hypothesis.atom, hypothesis.place).variable();
        if (!known.insert(hypothesis.atom).second)
            throw Error("this variable is already a hypothesis", hypothesis.place);
        if (hypothesis.probability)
            weights.erase(hypothesis.atom);
        problem.add_hypothesis(std::move(hypothesis));
    }
    for (const auto& [atom, weight] : weights) {
        if (const auto earlier = problem.weights().find(atom);
            earlier != problem.weights().end() && earlier->second != weight)
            terms.doubts.push_back({.error = Error(syntax::cited(problem.variable(atom).name) +
                                                       " has another weight in an earlier file",
                                                   cnf.weights.front().place),
                                    .bears_on_counts = false});
        problem.set_weight(atom, weight);
    }
}

/// Version 1 of csp-encode wrote no `c p show` if just the names with `_` were hidden. It named
/// every variable, and its hidden ones are helpers such as `_t1` or values such as `_x=3`.
bool is_of_version_1(const CnfText& cnf, const std::vector<Expression>& atoms,
                     const Problem& problem) {
    const auto is_helper = [&](const Expression& atom) {
        const Variable& variable = problem.variable(atom.variable());
        return variable.name.starts_with('_') &&
               (variable.atom_value ||
                (variable.name.starts_with("_t") && to_integer(variable.name.substr(2))));
    };
    return std::ssize(cnf.names) == cnf.variable_count && std::ranges::any_of(atoms, is_helper);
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
    else if (!is_of_version_1(cnf, atoms, problem))
        for (const Expression& atom : atoms)
            if (problem.variable(atom.variable()).name.starts_with('_'))
                notes.underscored.push_back(atom.variable());
    add_hypotheses_and_weights(cnf, atoms, problem);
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
