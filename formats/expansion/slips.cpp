// Tests and look-ups that would pass over a row in silence.

#include "formats/expansion/term_expander.hpp"
#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "grammars/parsing.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::expansion {
namespace {

using syntax::Infix;

bool follows_equals_sign(std::string_view text, std::string_view spelling) {
    for (std::size_t at = text.find('='); at != std::string_view::npos; at = text.find('=', ++at)) {
        std::string_view rest = text.substr(at + 1);
        rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
        if (rest.starts_with(spelling) && syntax::name_length(rest) == spelling.size()) {
            const std::size_t line = text.rfind('\n', at) + 1;
            // A comment would hide the sign.
            if (syntax::last_sign(text.substr(line, at + 1 - line)) == '=')
                return true;
        }
    }
    return false;
}

/// Whether the formula has a comparison with a side that is spelled like the index of a look-up.
bool tests_index(const Term& formula, std::string_view index) {
    if (formula.kind == Term::Kind::comparison &&
        std::ranges::count(formula.parts, index, &Term::text) > 0)
        return true;
    return std::ranges::any_of(formula.parts,
                               [&](const Term& part) { return tests_index(part, index); });
}

bool can_guard(const Term& term) {
    const auto is = [&](std::string_view name) { return syntax::is_keyword(term.text, name); };
    return term.kind == Term::Kind::call
               ? is("if") || is("or") || is("and")
               : term.kind == Term::Kind::conjunction || term.kind == Term::Kind::disjunction ||
                     term.kind == Term::Kind::implication;
}

} // namespace

bool TermExpander::is_tested_for(const std::string& word) {
    const auto [known, is_new] = tested_words_.try_emplace({words_.source(), word});
    const std::string& text = words_.source()->text();
    if (is_new)
        known->second = follows_equals_sign(text, syntax::in_quotes(word)) ||
                        (syntax::is_plain_name(word) && follows_equals_sign(text, word));
    return known->second;
}

/// It is right as a name, and any use of it as a number is refused. Once for each column.
void TermExpander::warn_of_word_among_numbers(TableCell cell) {
    const auto [table, row, column] = cell;
    const std::string& word = scope_.symbols.name(table->at(row, column).value);
    if (!table->sheet() || !table->is_numeric(column) ||
        doubted_columns_.contains({table, column}) || is_tested_for(word))
        return;
    doubted_columns_.emplace(table, column);
    const Error slip = table->error_at(
        row, column, "holds " + syntax::cited(word) + " among numbers, and is read as a symbol");
    words_.warn(slip.what(), slip.place);
}

void TermExpander::refuse_futile_test(const Term& side, const Term& other) {
    if (source_of(other))
        return;
    const bool is_unknown = other.origin == Origin::written && !other.text.starts_with('"');
    const auto cell = source_of(side);
    const std::string word = syntax::name_of(other);
    if (cell && is_unknown && !scope_.symbols.find(word) && is_misspelling(word, side.name))
        fail(other, fmt::format("no table holds {}; did you mean {}? If not, write it in quotes",
                                syntax::cited(other), syntax::cited(side)));
    if (!mode.is_constant)
        return;
    // A heading is a known symbol, so `kind = cpu` would be a test like any other.
    const auto is_bare = [&](const Term& term) {
        return !scope_.find(term.text) && term.name == term.text;
    };
    if (!scope_.bindings.empty() && is_bare(side) && is_bare(other) &&
        side.text.data() < other.text.data())
        fail(other, fmt::format("{} and {} are both symbols, so they are never equal; a cell of a "
                                "row is written as in r.kind",
                                syntax::cited(side), syntax::cited(other)));
    if (is_unknown && !cell && scope_.find_binding(side.text))
        fail(other, syntax::cited(other) + " is not bound, and no set or table holds it, so "
                                           "nothing equals it; quote it if that is meant");
}

bool TermExpander::is_surely_number(const Term& written) const {
    const Binding* bound = written.kind == Kind::name ? scope_.find_binding(written.text) : nullptr;
    if (bound)
        return !bound->is_let && !bound->is_among_symbols &&
               std::holds_alternative<Value>(bound->value);
    return written.kind != Kind::field && written.kind != Kind::column &&
           written.kind != Kind::indexed;
}

/// `n/a` or `1O` may stand for any number. In a sheet that is read by row and column, one sign is a
/// mark such as the `.` of a Sudoku. Like an empty cell, it is no number, but it may stand for 0.
void TermExpander::refuse_word_for_number(const Term& word, Infix sign, bool holds_zero) {
    const auto cell = source_of(word);
    if (!cell || !cell->table->sheet() || is_tested_for(word.name))
        return;
    const auto [code, length] = syntax::first_character(word.name);
    const bool is_mark =
        length == word.name.size() && !syntax::is_numeral(code) &&
        (!syntax::is_letter(code) ||
         (sign == Infix::in && word.name.find_first_of("lIoO") == std::string::npos));
    if (is_mark && odd_cells_.at(word.text.data()).is_square && (!holds_zero || sign == Infix::in))
        return;
    const auto [table, row, column] = *cell;
    const std::string spelling = is_blank(word) ? "\"\"" : quote_name(word.name);
    throw table->error_at(
        row, column,
        table->is_text(column)
            ? fmt::format("holds the text {}, but is compared with a number; put that in quotes",
                          syntax::cited(word))
            : fmt::format("{}, but is compared with a number; correct it, or test for it first, "
                          "as in 'where CELL != {} & ...'",
                          is_blank(word) ? "is empty" : "holds " + syntax::cited(word), spelling));
}

void TermExpander::refuse_words_in_columns(Terms cells, const Term& source) {
    const auto top = whole_column(source);
    const Table* table = top ? top->table : table_of(source);
    if (!table || !table->sheet() || std::ssize(cells) != (top ? 1 : table->width()))
        return;
    for (int position = 0; position < std::ssize(cells); ++position) {
        const int column = top ? top->column : position;
        if (!is_arithmetic(cells[position]) ||
            !(table->is_numeric(column) || table->is_text(column)))
            continue;
        const Domain& values = table->values(column)->members();
        if (values.has_symbols() && !is_tested_for(scope_.symbols.name(values.min())))
            throw table->error_at(*table->find_row(column, values.min()), column,
                                  fmt::format("holds {}, where a number is needed",
                                              syntax::cited(scope_.symbols.name(values.min()))));
    }
}

/// A row that is missing from a table would silently rule its value out.
void TermExpander::refuse_unguarded_miss(const Term& at, const Term& index, Value key) const {
    for (const Term* around : connectives_)
        if (can_guard(*around) && (tests_index(*around, index.text) ||
                                   std::ranges::any_of(at.parts, [&](const Term& written) {
                                       return tests_index(*around, written.text);
                                   })))
            return;
    const std::string word = quote_name(scope_.symbols.name(key));
    fail(index, fmt::format("this can be {}, for which there is nothing to look up; add it to the "
                            "data, or test for it, as in if({} = {}, 0, ...)",
                            syntax::cited(scope_.symbols.name(key)), index.text, word));
}

} // namespace nogood::expansion
