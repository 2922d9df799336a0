// Sets and tables: what a binding runs over, and what stands after `in`.

#include "formats/expansion/term_expander.hpp"
#include "grammars/expression_grammar.hpp"
#include "grammars/parsing.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::expansion {
namespace {

/// The same rows with each symbol replaced.
RelationPointer with_symbols(const Relation& rows, const std::string& name, const auto& image_of) {
    const auto result = std::make_shared<Relation>(rows.arity(), name);
    for (std::size_t index = 0; index < rows.size(); ++index) {
        std::vector<Value> row = rows.row(index);
        for (Value& cell : row)
            cell = is_symbol(cell) ? image_of(cell) : cell;
        result->add_row(row);
    }
    return result;
}

} // namespace

const Table* TermExpander::table_of(const Term& term, std::string_view heading) {
    const Constant* named = term.kind == Kind::name ? scope_.find(term.text) : nullptr;
    if (const auto* table = named ? std::get_if<const Table*>(named) : nullptr)
        return *table;
    if (term.kind == Kind::call && syntax::is_keyword(term.text, "grid"))
        return std::get<const Table*>(*collection_call(term));
    auto* file = term.kind == Kind::name ? scope_.find_table(syntax::name_of(term.text)) : nullptr;
    return file ? &file->with_header(heading) : nullptr;
}

std::optional<TableCell> TermExpander::whole_column(const Term& term) {
    if (term.kind != Kind::field && term.kind != Kind::column)
        return std::nullopt;
    const Term base = term.parts.empty() ? shell_of(term, Kind::name) : term.parts[0];
    const Constant* bound = scope_.find(base.text);
    if (bound && std::holds_alternative<TableRow>(*bound))
        return std::nullopt;
    const Table* table =
        table_of(base, term.kind == Kind::field ? syntax::name_of(term.parts[1].text) : "");
    return table ? std::optional(TableCell{table, 0, column_of(*table, term)}) : std::nullopt;
}

std::optional<Constant> TermExpander::collection(const Term& term) {
    switch (term.kind) {
    case Kind::name:
        if (const Constant* named = scope_.find(term.text))
            return scalar(*named, term) ? std::nullopt : std::optional(*named);
        if (const Table* table = table_of(term))
            return table;
        return std::nullopt;
    case Kind::range:
        return tables::make_set(
            {{value_of(number(term.parts[0])), value_of(number(term.parts[1]))}});
    case Kind::braces: {
        SetPointer& known = braces_[term.text.data()].set;
        if (!known || has_constants(term)) {
            std::vector<Term> cells;
            const InMode whole(mode, {});
            for (Term& row : expand_cells(cells_of(term)).parts) {
                if (row.text.starts_with('(') && row.parts.size() > 1)
                    return table_of_rows(term);
                std::ranges::move(row.parts, std::back_inserter(cells));
            }
            known = set_of(cells);
        }
        return known;
    }
    case Kind::list: {
        std::vector<Term> cells;
        const InMode whole(mode, {});
        for (const Term& item : term.parts)
            expand_cell(item, cells);
        return set_of(cells);
    }
    case Kind::field:
    case Kind::column:
        if (const auto top = whole_column(term))
            return top->table->names(top->column);
        return std::nullopt;
    default:
        return term.kind == Kind::call ? collection_call(term) : std::nullopt;
    }
}

std::optional<Constant> TermExpander::collection_call(const Term& term) {
    const std::size_t count = term.parts.size();
    if (syntax::is_keyword(term.text, "grid")) {
        if ((count != 1 && count != 3) || term.parts[0].kind != Kind::name)
            fail(term, "grid is written grid(table), or grid(table, rows, columns)");
        tables::TableFile* file = scope_.find_table(syntax::name_of(term.parts[0].text));
        if (!file)
            fail(term.parts[0], "there is no table " + syntax::cited(term.parts[0]) +
                                    missing_table_hint(term.parts[0]));
        if (count == 1)
            return &file->as_grid(std::nullopt);
        const tables::GridSize size{value_of(number(term.parts[1])),
                                    value_of(number(term.parts[2]))};
        if (size.rows < 1 || size.columns < 1 || size.columns > INT32_MAX)
            fail(term, "a grid has at least one row and one column");
        return &file->as_grid(size);
    }
    const bool wants_rows = syntax::is_keyword(term.text, "rows");
    if (!wants_rows && !syntax::is_keyword(term.text, "columns"))
        return std::nullopt;
    if (count != 1)
        fail(term, syntax::cited(term.text) + " takes one table");
    const Table* table = table_of(term.parts[0]);
    if (!table)
        fail(term.parts[0], "there is no table " + syntax::cited(term.parts[0]) +
                                missing_table_hint(term.parts[0]));
    require_header(*table, tables::HeaderUse::keys);
    return wants_rows ? table->row_keys() : table->column_keys();
}

Constant TermExpander::items(const Term& term, bool wants_rows) {
    if (term.kind == Kind::braces && wants_rows)
        return table_of_rows(term);
    if (const auto whole = collection(term); whole && !std::holds_alternative<TableRow>(*whole)) {
        if (wants_rows && std::holds_alternative<SetPointer>(*whole))
            fail(term, "this is a set of single values, but rows are needed here");
        // A row of one cell stands for that cell, so its column need not be named either.
        if (const auto* table = std::get_if<const Table*>(&*whole);
            table && (wants_rows || (*table)->width() == 1))
            require_header(**table, tables::HeaderUse::positions);
        return *whole;
    }
    if (term.kind == Kind::field)
        expand(term); // for its message
    if (term.kind != Kind::name || scope_.find(term.text))
        fail(term, "expected a range, a set, a column or a table");
    if (!words_.find_relation(syntax::name_of(term.text)))
        fail(term, "there is no set or table " + syntax::cited(term) + missing_table_hint(term));
    return table_of_rows(term);
}

/// Of braces or of the name of a `rel`.
const Table* TermExpander::table_of_rows(const Term& term) {
    const auto make = [&](const Relation& rows) {
        if (rows.has_stars())
            fail(term, "a loop or a test needs whole rows, without *");
        return &scope_.inline_tables.emplace_back(syntax::name_of(term.text), rows, scope_.symbols);
    };
    if (term.kind == Kind::name) {
        const RelationPointer rows = words_.find_relation(syntax::name_of(term.text));
        const Table*& known = tables_of_relations_[rows];
        return known = known ? known : make(*with_symbols(*rows, {}, [&](Value symbol) {
                   return scope_.symbols.of(problem_.symbol_name(symbol));
               }));
    }
    const Table*& known = braces_[term.text.data()].table;
    if (known && !has_constants(term))
        return known;
    const InMode whole(mode, {});
    const Term rows = expand_cells(cells_of(term));
    Relation relation(rows.parts.empty() ? 0 : static_cast<int>(rows.parts[0].parts.size()));
    for (const Term& row : rows.parts) {
        if (std::ssize(row.parts) != relation.arity())
            fail(row, "this row is not as long as the first");
        std::vector<Value> cells;
        cells.reserve(row.parts.size());
        for (const Term& cell : row.parts)
            cells.push_back(cell.kind == Kind::star    ? any_value
                            : cell.kind == Kind::range ? (fail(cell, "a row holds no ranges"), 0)
                                                       : value_of(cell));
        relation.add_row(cells);
    }
    return known = make(relation);
}

RelationPointer TermExpander::relation(const std::string& name) {
    const Term term{.kind = Kind::name, .text = name};
    const Table* table = table_of(term);
    if (!table)
        return nullptr;
    require_header(*table, tables::HeaderUse::positions);
    return with_symbols(table->relation(), name,
                        [&](Value symbol) { return problem_.symbol(scope_.symbols.name(symbol)); });
}

/// Braces without any are left for the row grammar, which takes tables of any size.
bool TermExpander::has_constants(const Term& braces) {
    std::optional<bool>& known = braces_[braces.text.data()].has_constants;
    if (!known)
        known = syntax::is_set_comprehension(braces.text) ||
                syntax::any_word(braces.text, [&](std::string_view word) {
                    const char after = *(word.data() + word.size());
                    return scope_.find(word) || ((after == '.' || after == '[' || after == ')') &&
                                                 scope_.find_table(word));
                });
    return *known;
}

const Term& TermExpander::cells_of(const Term& braces) {
    std::optional<Term>& cells = braces_[braces.text.data()].cells;
    if (!cells) {
        cells = syntax::parse_cells(braces.text);
        cells->text = braces.text;
    }
    return *cells;
}

Term TermExpander::expand_cells(const Term& cells) {
    Term result = shell_of(cells, Kind::rows);
    for (const Term& row : cells.parts) {
        if (row.parts.size() == 1 && row.parts[0].kind == Kind::comprehension) {
            const Term& item = row.parts[0].parts[0];
            loops_.run(row.parts[0].parts[1], weight_of(item), [&] {
                if (!mode.is_forecast)
                    expand_cell(item, result.parts.emplace_back(shell_of(item, Kind::tuple)).parts);
            });
            continue;
        }
        Term& expanded = result.parts.emplace_back(shell_of(row, Kind::tuple));
        for (const Term& cell : row.parts)
            expand_cell(cell, expanded.parts);
    }
    refuse_like_members(result);
    return result;
}

/// A set or a column stands for its values.
SetPointer TermExpander::set_in_braces(const Term& cell) {
    const bool is_symbol = cell.kind == Kind::name && !scope_.find(cell.text);
    const auto whole = is_symbol || cell.kind == Kind::range ? std::nullopt : collection(cell);
    const auto* set = whole ? std::get_if<SetPointer>(&*whole) : nullptr;
    return set ? *set : nullptr;
}

/// A name that is no constant is a symbol here, even if a variable has it too.
void TermExpander::expand_cell(const Term& cell, std::vector<Term>& row) {
    if (const SetPointer set = set_in_braces(cell)) {
        for (Term& run : rows_of(set, cell).parts)
            row.push_back(std::move(run.parts.front()));
        return;
    }
    if (cell.kind == Kind::star || (cell.kind == Kind::name && !scope_.find(cell.text)))
        return row.push_back(cell);
    if (cell.kind == Kind::tuple) {
        for (const Term& part : cell.parts)
            expand_cell(part, row);
        return;
    }
    if (cell.kind == Kind::range)
        return row.push_back(expand_values(cell));
    const std::size_t first = row.size();
    expand_items({&cell, 1}, row);
    for (const Term& item : Terms(row).subspan(first)) {
        if (item.kind != Kind::integer && item.kind != Kind::name)
            fail(item, "only a constant can stand here: a number or a symbol");
        refuse_twin(item);
    }
}

void TermExpander::refuse_repeats(const Term& source) {
    if (source.kind != Kind::list)
        return;
    std::vector<Term> cells;
    const InMode whole(mode, {});
    for (const Term& item : source.parts)
        expand_cell(item, cells);
    if (set_of(cells)->size() < cells.size())
        fail(source, "this list is used as a set, which would lose its repeats; write braces for a "
                     "set, or run over the rows of a table to keep them");
}

SetPointer TermExpander::set_of(Terms items) {
    std::vector<Interval> runs;
    for (const Term& item : items) {
        if (item.kind == Kind::star)
            fail(item, "* stands only in a row of a table");
        const Value first = value_of(item.kind == Kind::range ? item.parts[0] : item);
        runs.push_back({first, item.kind == Kind::range ? item.parts[1].number : first});
    }
    return tables::make_set(std::move(runs));
}

Term TermExpander::rows_of(const Constant& items, const Term& at) {
    Term rows = shell_of(at, Kind::rows);
    if (const auto* table = std::get_if<const Table*>(&items)) {
        budget_.charge(WideValue{(*table)->size()} * (*table)->width());
        for (std::size_t row = 0; row < (*table)->size(); ++row) {
            Term& cells = rows.parts.emplace_back(shell_of(at, Kind::tuple));
            for (int column = 0; column < (*table)->width(); ++column)
                cells.parts.push_back(value_term((*table)->value_at(row, column), at));
        }
        return rows;
    }
    const std::vector<Interval>& runs = std::get<SetPointer>(items)->runs();
    budget_.charge(runs.size());
    for (const auto [low, high] : runs) {
        Term cell = low == high ? value_term(low, at) : shell_of(at, Kind::range);
        if (low != high)
            cell.parts = {value_term(low, at), value_term(high, at)};
        rows.parts.emplace_back(shell_of(at, Kind::tuple)).parts.push_back(std::move(cell));
    }
    return rows;
}

Term TermExpander::expand_values(const Term& term) {
    if (term.kind == Kind::braces)
        return expand(term);
    if (term.kind == Kind::range) {
        Term range = shell_of(term, Kind::range);
        for (const Term& bound : term.parts)
            range.parts.push_back(value_term(value_of(number(bound)), bound));
        return range;
    }
    const Constant* named = term.kind == Kind::name ? scope_.find(term.text) : nullptr;
    if (term.kind == Kind::name && (!named || std::holds_alternative<const Table*>(*named))) {
        Term relation = term;
        for (Term& chosen_rows : relation.parts)
            chosen_rows = expand(chosen_rows);
        return relation;
    }
    return rows_of(items(term, false), term);
}

} // namespace nogood::expansion
