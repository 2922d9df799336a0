#include "formats/dimacs/reader.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

namespace nogood {
namespace {

/// What a CNF file says, before anything is named. Comments may come anywhere.
struct CnfText {
    int variable_count = 0;
    /// Each clause ends in 0.
    std::vector<int> literals;
    std::vector<std::size_t> clause_offsets;
    std::unordered_map<std::int64_t, std::string_view> names;
    std::optional<std::vector<std::pair<std::int64_t, Place>>> shown;
    std::vector<WeightLine> weights;
    bool has_symbolic_indices = false;
};

class CnfParser {
public:
    explicit CnfParser(const SourcePointer& source) : scanner_(source) {}

    CnfText parse() {
        while (scanner_.next_line() && !scanner_.peek().starts_with('%')) {
            const char first = scanner_.peek().front();
            if (syntax::is_ascii_letter(first))
                refuse_statement();
            if (first == 'c' || first == 'C' || first == '#')
                read_comment();
            else if (!header_)
                read_header();
            else
                read_literals();
        }
        if (!header_)
            scanner_.fail_expecting("the line 'p cnf VARIABLES CLAUSES'");
        check_count();
        read_trailer();
        return std::move(cnf_);
    }

private:
    /// Without this, a `con` line would pass for a comment. A `closed` line is one.
    void refuse_statement() const {
        const std::string_view word = scanner_.peek();
        const auto keyword = syntax::keyword_of(word.substr(0, syntax::word_length(word)));
        if (keyword != syntax::Keyword::unknown && keyword != syntax::Keyword::closed)
            throw Error("a statement of the text format cannot stand in a DIMACS file; give the "
                        "statements as another file",
                        scanner_.place());
    }

    /// SATLIB's files end in the lines `%` and `0`.
    void read_trailer() {
        scanner_.accept("%");
        while (scanner_.seek_word())
            if (!scanner_.accept("0"))
                throw Error(
                    "'%' ends a DIMACS file, but this one goes on; give the rest as another file",
                    scanner_.place());
    }

    void read_comment() {
        if (!scanner_.accept("c"))
            return;
        if (const auto number = to_integer(scanner_.peek())) {
            scanner_.word();
            if (!scanner_.at_line_end())
                cnf_.names.emplace(*number, scanner_.rest());
        } else if (scanner_.accept("symbolic")) {
            cnf_.has_symbolic_indices |= scanner_.rest() == "indices";
        } else if (scanner_.accept("ind")) {
            if (is_list_of_numbers(scanner_))
                read_shown();
        } else if (scanner_.accept("p")) {
            if (scanner_.accept("show"))
                read_shown();
            else if (scanner_.accept("weight"))
                read_weight();
        }
    }

    /// `c ind` may also be the start of a remark.
    static bool is_list_of_numbers(LineScanner line) {
        bool has_number = false;
        for (; to_integer(line.peek()) >= 0; has_number = true)
            line.word();
        return has_number && line.at_line_end();
    }

    void read_shown() {
        if (!cnf_.shown)
            cnf_.shown.emplace();
        while (!scanner_.at_line_end() && !scanner_.accept("0")) {
            const Place place = scanner_.place();
            cnf_.shown->emplace_back(scanner_.integer("a variable to show", 1), place);
        }
    }

    void read_weight() {
        WeightLine& line = cnf_.weights.emplace_back(WeightLine{scanner_.place()});
        line.literal = to_integer(scanner_.word()).value_or(0);
        line.weight = scanner_.word();
    }

    /// A remark may end a line of clauses or the header.
    bool at_remark() const {
        const std::string_view word = scanner_.peek();
        return word == "c" || word == "C" || word.starts_with('#');
    }

    void read_header() {
        header_ = scanner_.place();
        if (LineScanner line = scanner_;
            to_integer(line.word()) > 0 && to_integer(line.word()) > 0 && line.at_line_end())
            throw Error(
                "expected the line 'p cnf VARIABLES CLAUSES'; if this is an OR-Library file, "
                "'csp-gen cover --orlib' makes a problem of it",
                *header_);
        if (!scanner_.accept("p"))
            scanner_.fail_expecting("the line 'p cnf VARIABLES CLAUSES'");
        if (scanner_.accept("edge") || scanner_.accept("edges") || scanner_.accept("col"))
            throw Error("this is a graph; 'csp-gen coloring --graph' makes a problem of it",
                        *header_);
        if (!scanner_.accept("cnf"))
            scanner_.fail_expecting("'cnf'");
        cnf_.variable_count =
            static_cast<int>(scanner_.integer("the number of variables", 0, max_dimacs_variables));
        declared_clauses_ = scanner_.integer("the number of clauses", 0);
        if (!at_remark())
            scanner_.expect_line_end();
    }

    void read_literals() {
        while (!scanner_.at_line_end() && !at_remark()) {
            const std::string_view word = scanner_.peek();
            const std::int64_t literal = scanner_.integer("a literal or 0");
            if (literal < -cnf_.variable_count || literal > cnf_.variable_count)
                throw Error(fmt::format("the literal {} is beyond the header's {} variables",
                                        literal, cnf_.variable_count),
                            scanner_.place_of(word));
            if (!in_clause() && cnf_.clause_offsets.size() == declared_clauses_) {
                if (literal == 0 && !std::exchange(has_stray_zero_, true))
                    continue;
                throw Error(fmt::format("the header declares {} clauses, but there are more",
                                        declared_clauses_),
                            scanner_.place_of(word));
            }
            if (!in_clause())
                cnf_.clause_offsets.push_back(scanner_.place_of(word).offset);
            cnf_.literals.push_back(static_cast<int>(literal));
        }
        if (in_clause() && !first_open_line_)
            first_open_line_ = scanner_.place();
    }

    bool in_clause() const { return !cnf_.literals.empty() && cnf_.literals.back() != 0; }

    void check_count() const {
        if (in_clause())
            throw Error("the last clause does not end with 0: the input may be cut short",
                        {header_->source, cnf_.clause_offsets.back()});
        if (cnf_.clause_offsets.size() == declared_clauses_)
            return;
        throw Error(fmt::format("the header declares {} clauses, but there are {}: {}",
                                declared_clauses_, cnf_.clause_offsets.size(),
                                first_open_line_ ? "the 0 that ends a clause may be missing here"
                                                 : "the input may be cut short"),
                    first_open_line_.value_or(*header_));
    }

    LineScanner scanner_;
    CnfText cnf_;
    std::optional<Place> header_;
    std::size_t declared_clauses_ = 0;
    bool has_stray_zero_ = false;
    std::optional<Place> first_open_line_;
};

/// `a`, `"a b"` and `x=3` mean what they do in the text format; any other text is a name as it is.
std::pair<std::string, std::optional<Value>> atom_in_comment(std::string_view text,
                                                             Problem& problem) {
    const std::size_t length = problem.has_symbolic_indices() ? syntax::indexed_name_length(text)
                                                              : syntax::name_length(text);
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
bool hides_by_name(const CnfText& cnf, const std::vector<Expression>& atoms,
                   const Problem& problem) {
    return std::ssize(cnf.names) == cnf.variable_count &&
           std::ranges::any_of(atoms, [&](const Expression& atom) {
               const Variable& variable = problem.variable(atom.variable());
               return variable.name.starts_with('_') &&
                      (variable.atom_value ||
                       (variable.name.starts_with("_t") && to_integer(variable.name.substr(2))));
           });
}

} // namespace

void read_dimacs(const SourcePointer& source, Problem& problem, const WarningHandler& warn,
                 DimacsNotes& notes) {
    CnfText cnf = CnfParser(source).parse();
    drop_remarks(cnf);
    if (cnf.has_symbolic_indices)
        problem.allow_symbolic_indices();
    const std::vector<Expression> atoms = make_atoms(cnf, source, problem, warn);
    add_clauses(cnf, atoms, source, notes.clause_count, problem);
    notes.clause_count += cnf.clause_offsets.size();
    if (cnf.shown)
        add_shown_atoms(cnf, atoms, problem);
    else if (!hides_by_name(cnf, atoms, problem))
        for (const Expression& atom : atoms)
            if (problem.variable(atom.variable()).name.starts_with('_'))
                notes.underscored.push_back(atom.variable());
    for (WeightLine& line : cnf.weights) {
        if (line.literal != 0 && line.literal >= -cnf.variable_count &&
            line.literal <= cnf.variable_count)
            line.atom = atoms[std::abs(line.literal) - 1].variable();
        notes.weights.push_back(std::move(line));
    }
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
