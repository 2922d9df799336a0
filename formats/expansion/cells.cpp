// The cells of tables, as terms.

#include "formats/expansion/term_expander.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood::expansion {

using tables::Cell;

std::optional<Term> TermExpander::scalar(const Constant& constant, const Term& at) {
    if (const auto* known = std::get_if<Value>(&constant))
        return value_term(*known, at);
    if (const auto* cell = std::get_if<TableCell>(&constant))
        return cell_term(*cell, at);
    if (const auto* row = std::get_if<TableRow>(&constant); row && row->table->width() == 1)
        return cell_term({row->table, row->row, 0}, at);
    const auto* decimal = std::get_if<Decimal>(&constant);
    if (!decimal)
        return std::nullopt;
    Term term = shell_of(at, decimal->places > 0 ? Kind::decimal : Kind::integer, Origin::constant);
    term.number = decimal->units;
    term.places = static_cast<std::uint8_t>(decimal->places);
    return term;
}

Term TermExpander::cell_term(TableCell at_cell, const Term& at, bool is_square) {
    const auto [table, row, column] = at_cell;
    const Cell cell = table->at(row, column);
    if (cell.is_number() && table->has_twin(row, column))
        twin_numbers_[at.text.data()] = at_cell;
    else if (!twin_numbers_.empty())
        twin_numbers_.erase(at.text.data());
    if (cell.kind == Cell::Kind::integer)
        return value_term(cell.value, at);
    if (cell.kind == Cell::Kind::doubtful || cell.kind == Cell::Kind::too_fine)
        throw table->why_no_value(row, column);
    odd_cells_[at.text.data()] = {at_cell, is_square};
    if (cell.kind == Cell::Kind::decimal)
        return *scalar(Decimal{cell.value, cell.places}, at);
    if (cell.is_empty()) {
        Term blank = shell_of(at, Kind::name, Origin::constant);
        blank.number = blank_mark;
        return blank;
    }
    if (!is_square)
        warn_of_word_among_numbers(at_cell);
    return value_term(cell.value, at);
}

std::optional<TableCell> TermExpander::source_of(const Term& expanded) const {
    const auto found = expanded.origin == Origin::constant && expanded.kind != Kind::integer
                           ? odd_cells_.find(expanded.text.data())
                           : odd_cells_.end();
    if (found == odd_cells_.end())
        return std::nullopt;
    const auto [table, row, column] = found->second.cell;
    const Cell cell = table->at(row, column);
    const bool is_same = cell.is_empty() ? is_blank(expanded) : cell.value == expanded.number;
    return is_same ? std::optional(found->second.cell) : std::nullopt;
}

void TermExpander::fail_on_value(const Term& at, const std::string& reason,
                                 const std::string& message) const {
    const auto source = source_of(at);
    if (!source)
        fail(at, is_blank(at) ? "this cell is empty" : message);
    const std::string held =
        at.kind == Kind::decimal ? Decimal{at.number, at.places}.to_string() : syntax::cited(at);
    throw source->table->error_at(source->row, source->column,
                                  is_blank(at) ? "is empty"
                                               : fmt::format("holds {}, {}", held, reason));
}

/// A number is a heading if the table has that one, and otherwise a position from 1.
int TermExpander::column_of(const Table& table, const Term& field) {
    const bool is_numbered = field.kind == Kind::column;
    const std::string heading =
        is_numbered ? std::to_string(field.number) : syntax::name_of(field.parts[1].text);
    if (const auto column = table.find_column(heading))
        return *column;
    const auto column = is_numbered ? table.column_at(field.number) : std::nullopt;
    if (!column)
        fail(is_numbered ? field : field.parts[1], table.no_column_message(heading));
    require_header(table, tables::HeaderUse::positions);
    return *column;
}

void TermExpander::require_header(const Table& table, tables::HeaderUse use) {
    if (table.is_grid() || checked_headers_.contains({&table, use}))
        return;
    tables::require_real_header(table, use, scope_.symbols, scope_.used_tables());
    checked_headers_.emplace(&table, use);
}

/// A cell of a bound row, or a column of a row-valued variable.
Term TermExpander::field(const Term& term) {
    Term written;
    const Term& base = term.parts.empty() ? (written = shell_of(term, Kind::name)) : term.parts[0];
    const Constant* bound = base.kind == Kind::name ? scope_.find(base.text) : nullptr;
    if (const auto* row = bound ? std::get_if<TableRow>(bound) : nullptr)
        return cell_term({row->table, row->row, column_of(*row->table, term)}, term);

    const bool may_be_table =
        base.kind == Kind::call ||
        (base.kind == Kind::name && !problem_.find(syntax::name_of(base.text)));
    if (const Table* table = may_be_table ? table_of(base) : nullptr) {
        column_of(*table, term);
        fail(term, "this is the set of a column's distinct values; for a list of its cells, write "
                   "r.COLUMN for r in TABLE");
    }
    const Term subject = mode.is_constant ? base : expand(base);
    const auto variable =
        subject.kind == Kind::name ? problem_.find(syntax::name_of(subject)) : std::nullopt;
    if (!variable || mode.is_constant)
        fail(base, variable
                       ? syntax::cited(base) + " is a variable, but only a constant can stand here"
                       : "there is no table or row " + syntax::cited(subject) +
                             missing_table_hint(subject));
    Term result = subject;
    result.kind = Kind::column;
    result.number = term.number;
    if (term.kind == Kind::column)
        return result;
    const RelationPointer& rows = problem_.variable(*variable).rows;
    const Term relation{.kind = Kind::name, .text = rows ? std::string_view(rows->name()) : ""};
    const Table* table = table_of(relation);
    if (!table)
        fail(term, syntax::cited(subject) + " does not hold a row of a table with a header");
    result.number = column_of(*table, term) + 1;
    return result;
}

std::string TermExpander::missing_table_hint(const Term& name) const {
    const std::string key = syntax::name_of(name);
    const auto nearest = nearest_name(key, scope_.names());
    const bool is_slip = nearest && (is_misspelling(key, *nearest) || scope_.find_table(*nearest));
    return is_slip || name.kind != Kind::name || name.origin != Origin::written
               ? did_you_mean(key, scope_.names())
               : fmt::format("; a table comes from a file such as {}.csv on the command line", key);
}

} // namespace nogood::expansion
