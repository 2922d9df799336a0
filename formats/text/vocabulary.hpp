#pragma once

#include "formats/read_problem.hpp"
#include "grammars/row_grammar.hpp"

#include <array>
#include <set>

namespace nogood::text {

/// Whether a name that is not yet a symbol becomes one, or is an error.
enum class NewSymbols { refused, made };

/// What the words of one source stand for in a problem: values, sets, relations and atoms.
/// Whatever is wrong is thrown as an `Error` at its place.
class Vocabulary {
public:
    Vocabulary(Problem& problem, WarningHandler warn) : problem_(problem), warn_(std::move(warn)) {}

    Problem& problem() const { return problem_; }
    const SourcePointer& source() const { return source_; }
    void set_source(SourcePointer source) { source_ = std::move(source); }

    Place place(const char* at) const;
    [[noreturn]] void fail(std::string_view at, const std::string& message) const;
    const WarningHandler& warning_handler() const { return warn_; }
    void warn(const std::string& message, const Place& place) const {
        if (warn_)
            warn_(message, place);
    }
    /// Warns of text that is well formed but likely a slip. It is silent between `begin` and `end`,
    /// since a program wrote that text.
    void warn_of_slip(std::string_view at, const std::string& message) const;
    void set_machine_written(bool is_so) { is_machine_written_ = is_so; }
    bool is_machine_written() const { return is_machine_written_; }

    /// Of an integer or a name. The symbol that a constant stood for is always made.
    Value value(const syntax::Term& term, NewSymbols symbols);
    /// Of a range, braces or rows.
    Domain set(const syntax::Term& term, NewSymbols symbols);
    /// Of braces or rows. With no `arity`, the first row sets it.
    RelationPointer table(const syntax::Term& term, std::optional<int> arity, NewSymbols symbols,
                          const std::string& name = {});
    /// Of braces, rows or a relation's name.
    RelationPointer relation(const syntax::Term& term, std::optional<int> arity,
                             NewSymbols symbols);
    void define_relation(const syntax::Term& name, const syntax::Term& braces);
    /// Null if there is none of that name.
    RelationPointer find_relation(const std::string& name);
    /// Gives the table of a name that no `rel` has, or null.
    using TableFinder = std::function<RelationPointer(const std::string&)>;
    void set_tables(TableFinder finder) { find_table_ = std::move(finder); }

    /// The variable or the plain atom that a name stands for.
    std::optional<VariableId> find(const syntax::Term& name) const;
    /// The variable of that name, unless it is an atom.
    std::optional<VariableId> declared_variable(std::string_view name) const;
    /// The atom `name` or `name=value`, made on first use. If `name` is a declared variable, an
    /// axiom ties the atom to it.
    Expression atom(const syntax::Term& name, const syntax::Term* value);
    /// Warns of each atom written `a = b` whose `a` or `b` has since turned out to be an atom too.
    void refuse_doubtful_atoms();
    /// Whether some cell of the same array can have the value. For each array and value it says no
    /// only once, so that a loop draws one warning.
    bool may_array_hold(VariableId cell, Value value);

private:
    Value integer(std::int64_t number, std::string_view at) const;
    Value symbol(const syntax::Term& name, NewSymbols symbols);
    /// Passes on each row of braces or rows, with where it starts.
    void for_each_row(const syntax::Term& term, NewSymbols symbols,
                      const syntax::RowHandler& handle);
    void warn_of_misspelt_symbol(const syntax::Term& name);
    Value cell_value(const syntax::Cell& cell, NewSymbols symbols);
    Interval interval(std::int64_t low, std::int64_t high, std::string_view at) const;
    void check_digit_group(std::string_view braces, const syntax::Cell& cell) const;
    void warn_of_misspelt_variable(const syntax::Term& name, Value held);
    std::unordered_map<std::string, RelationPointer>& relations();

    Problem& problem_;
    WarningHandler warn_;
    TableFinder find_table_;
    SourcePointer source_;
    bool is_machine_written_ = false;
    /// Looking for a misspelt name takes a pass over all names, so only the first atoms get one.
    std::int64_t comparisons_left_ = 1'000'000;
    /// A table repeats a few symbols millions of times. Indexed by a hash of the spelling.
    std::array<std::pair<std::string, Value>, 256> recent_symbols_;
    std::vector<std::pair<VariableId, Place>> doubtful_atoms_;
    std::set<std::pair<std::string, Value>> searched_arrays_;
    std::optional<std::unordered_map<std::string, RelationPointer>> relations_;
};

inline constexpr const char* decimal_refusal =
    "values are whole numbers; only a cost or a probability may be a decimal";

/// Whether two tokens have one sign and no blank between them, as in the atom `x=3`.
inline bool is_tight(const syntax::Term& left, const syntax::Term& right) {
    return left.text.data() + left.text.size() + 1 == right.text.data();
}

} // namespace nogood::text
