#include "formats/text/vocabulary.hpp"

#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "formats/text/relation_uses.hpp"
#include "grammars/row_grammar.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace nogood::text {

using syntax::Cell;
using syntax::Term;

Place Vocabulary::place(const char* at) const {
    return {source_, static_cast<std::size_t>(at - source_->text().data())};
}

void Vocabulary::fail(std::string_view at, const std::string& message) const {
    throw Error(message, place(at.data()));
}

void Vocabulary::warn_of_slip(std::string_view at, const std::string& message) const {
    if (warn_ && !is_machine_written_)
        warn_(message, place(at.data()));
}

Value Vocabulary::integer(std::int64_t number, std::string_view at) const {
    if (number < min_integer)
        fail(at, fmt::format("the least integer is {}", min_integer));
    return number;
}

Value Vocabulary::symbol(const Term& term, NewSymbols symbols) {
    const std::string name = syntax::name_of(term);
    if (const auto known = problem_.find_symbol(name))
        return *known;
    if (symbols == NewSymbols::refused && term.origin == Term::Origin::constant)
        warn_of_misspelt_symbol(term);
    if (symbols == NewSymbols::made || term.origin == Term::Origin::constant)
        return problem_.symbol(name);
    fail(term.text, problem_.find(name) ? syntax::cited(term) + " is a variable, but only a "
                                                                "number or a symbol can stand here"
                                        : unknown_name_message(problem_, name));
}

Value Vocabulary::value(const Term& term, NewSymbols symbols) {
    if (term.kind == Term::Kind::decimal)
        fail(term.text, decimal_refusal);
    if (term.kind != Term::Kind::integer && term.kind != Term::Kind::name)
        fail(term.text, "only a number or a symbol can stand here");
    return term.kind == Term::Kind::name ? symbol(term, symbols) : integer(term.number, term.text);
}

Value Vocabulary::cell_value(const Cell& cell, NewSymbols symbols) {
    if (cell.kind == Cell::Kind::integer)
        return integer(cell.low, cell.text);
    if (cell.kind == Cell::Kind::value)
        return cell.low;
    if (cell.kind == Cell::Kind::range)
        fail(cell.text, "a row holds single values or *, not ranges");
    if (cell.kind == Cell::Kind::star)
        return any_value;
    std::size_t hash = 0;
    for (const char byte : cell.text)
        hash = hash * 31 + byte;
    auto& recent = recent_symbols_[hash % recent_symbols_.size()];
    if (recent.first != cell.text)
        recent = {std::string(cell.text),
                  symbol({.kind = Term::Kind::name, .text = cell.text}, symbols)};
    return recent.second;
}

Interval Vocabulary::interval(std::int64_t low, std::int64_t high, std::string_view at) const {
    if (low > high && warn_)
        warn_(empty_range_message({low, high}), place(at.data()));
    return {integer(low, at), integer(high, at)};
}

/// `{1,000}` and `{10 000}` are hardly two values each, but `{001,002}` is.
void Vocabulary::check_digit_group(std::string_view braces, const Cell& cell) const {
    if (cell.text.size() != 3 || cell.text[0] != '0')
        return;
    const std::size_t gap = cell.text.data() - braces.data() - 1;
    const std::size_t start = braces.substr(0, gap).find_last_not_of("0123456789") + 1;
    const std::string_view before = braces.substr(start, gap - start);
    if (before.empty() || (before.size() == 3 && before[0] == '0') ||
        syntax::is_ascii_word_character(braces[start - 1]))
        return;
    const std::string message =
        fmt::format("this may be the two values {} and {}, or one number; write a number without "
                    "thousands separators or leading zeros",
                    before, cell.low);
    if (braces[gap] == ',' || (braces[gap] == ' ' && before.size() <= 3))
        fail(before, message);
}

void Vocabulary::for_each_row(const Term& term, NewSymbols symbols,
                              const syntax::RowHandler& handle) {
    if (term.kind == Term::Kind::braces)
        return syntax::parse_rows(term.text, handle);
    if (term.kind != Term::Kind::rows)
        fail(term.text, "expected values in braces");
    std::vector<Cell> cells;
    for (const Term& row : term.parts) {
        cells.clear();
        for (const Term& item : row.parts)
            if (item.kind == Term::Kind::range)
                cells.push_back(
                    {Cell::Kind::range, item.text, item.parts[0].number, item.parts[1].number});
            else if (item.kind == Term::Kind::star)
                cells.push_back({Cell::Kind::star, item.text});
            else
                cells.push_back({Cell::Kind::value, item.text, value(item, symbols)});
        handle(cells, row.text.data());
    }
}

Domain Vocabulary::set(const Term& term, NewSymbols symbols) {
    if (term.kind == Term::Kind::range)
        return Domain::of_intervals(
            {interval(term.parts[0].number, term.parts[1].number, term.text)});
    std::vector<Interval> intervals;
    for_each_row(term, symbols, [&](std::span<const Cell> cells, const char* at) {
        if (*at == '(' && cells.size() != 1)
            fail(at, "these are values of one variable, so a row cannot stand here");
        for (const Cell& cell : cells) {
            if (cell.kind == Cell::Kind::star)
                fail(cell.text, "* stands only in a row of a table");
            if (term.kind == Term::Kind::braces)
                check_digit_group(term.text, cell);
            if (cell.kind == Cell::Kind::range) {
                intervals.push_back(interval(cell.low, cell.high, cell.text));
            } else {
                const Value single = cell_value(cell, symbols);
                intervals.push_back({single, single});
            }
        }
    });
    return Domain::of_intervals(std::move(intervals));
}

RelationPointer Vocabulary::table(const Term& term, std::optional<int> arity, NewSymbols symbols,
                                  const std::string& name) {
    std::shared_ptr<Relation> result = arity ? std::make_shared<Relation>(*arity, name) : nullptr;
    std::vector<Value> row;
    for_each_row(term, symbols, [&](std::span<const Cell> cells, const char* at) {
        if (!result)
            result = std::make_shared<Relation>(static_cast<int>(cells.size()), name);
        if (std::ssize(cells) != result->arity())
            throw Error(fmt::format("this row has {} value{}, but {} {}; spaces part the values, "
                                    "and a comma or a line end closes a row",
                                    cells.size(), cells.size() == 1 ? "" : "s",
                                    arity ? "it needs" : "the first has", result->arity()),
                        place(at));
        row.resize(cells.size());
        for (std::size_t column = 0; column < cells.size(); ++column)
            if (const Cell& cell = cells[column];
                cell.kind == Cell::Kind::integer && is_integer(cell.low))
                row[column] = cell.low;
            else
                row[column] = cell_value(cell, symbols);
        result->add_row(row);
    });
    return result ? result : std::make_shared<Relation>(0, name);
}

std::unordered_map<std::string, RelationPointer>& Vocabulary::relations() {
    if (!relations_) {
        relations_.emplace();
        for_each_relation_use(problem_, [&](const RelationPointer& used) {
            if (!used->name().empty())
                relations_->emplace(used->name(), used);
        });
    }
    return *relations_;
}

RelationPointer Vocabulary::find_relation(const std::string& name) {
    if (const auto found = relations().find(name); found != relations().end())
        return found->second;
    RelationPointer table = find_table_ ? find_table_(name) : nullptr;
    if (table)
        relations().emplace(name, table);
    return table;
}

RelationPointer Vocabulary::relation(const Term& term, std::optional<int> arity,
                                     NewSymbols symbols) {
    if (term.kind == Term::Kind::braces || term.kind == Term::Kind::rows)
        return table(term, arity, symbols);
    if (term.kind != Term::Kind::name)
        fail(term.text, "expected rows in braces, or the name of a relation");
    const std::string name = syntax::name_of(term);
    RelationPointer rows = find_relation(name);
    if (!rows) {
        std::vector<std::string_view> known;
        for (const auto& entry : relations())
            known.emplace_back(entry.first);
        std::ranges::sort(known);
        fail(term.text, "unknown relation " + syntax::cited(term.text) + did_you_mean(name, known));
    }
    if (!arity || *arity == rows->arity())
        return rows;
    if (rows->size() > 0)
        fail(term.text, fmt::format("the rows of {} have length {}, but {} is needed here",
                                    syntax::cited(term.text), rows->arity(), *arity));
    return std::make_shared<Relation>(*arity);
}

void Vocabulary::define_relation(const Term& name, const Term& braces) {
    const std::string key = syntax::name_of(name);
    if (relations().contains(key))
        fail(name.text, "the relation " + syntax::cited(name) + " is already defined");
    relations().emplace(key, table(braces, std::nullopt, NewSymbols::made, key));
}

std::optional<VariableId> Vocabulary::find(const Term& name) const {
    if (name.origin == Term::Origin::built && name.kind == Term::Kind::name && name.number > 0)
        return static_cast<VariableId>(name.number - 1);
    return problem_.find(syntax::name_of(name));
}

std::optional<VariableId> Vocabulary::declared_variable(std::string_view name) const {
    const auto found = problem_.find(name);
    return found && !problem_.variable(*found).is_atom ? found : std::nullopt;
}

Expression Vocabulary::atom(const Term& name, const Term* value_term) {
    const std::string key = syntax::name_of(name);
    if (!value_term)
        return problem_.atom(key);
    const auto mirrored = declared_variable(key);
    const Value held = value(*value_term, mirrored ? NewSymbols::refused : NewSymbols::made);
    if (const auto known = problem_.find(key, held))
        return Expression::of_variable(*known);
    if (!mirrored) {
        if (is_symbol(held) && !is_tight(name, *value_term))
            doubtful_atoms_.emplace_back(problem_.variable_count(), place(name.text.data()));
        warn_of_misspelt_variable(name, held);
        return problem_.atom(key, held);
    }
    if (problem_.variable(*mirrored).rows)
        fail(name.text, syntax::cited(name) + " holds a row, not a single value");
    Expression made = problem_.atom(key, held);
    const Expression meaning = Expression::of_variable(*mirrored) == held;
    problem_.add(
        {{Operator::equivalent, {made, meaning}}, {}, place(name.text.data()), Role::axiom});
    return made;
}

void Vocabulary::warn_of_misspelt_variable(const Term& name, Value held) {
    if (is_machine_written_ || comparisons_left_ <= 0)
        return;
    comparisons_left_ -= problem_.variable_count();
    const std::string key = syntax::name_of(name);
    for (const Variable& variable : problem_.variables())
        if (!variable.is_atom && !variable.rows && variable.domain.contains(held) &&
            is_misspelling(key, variable.name))
            return warn_of_slip(name.text, syntax::cited(name) +
                                               " is not declared, so this is a new atom" +
                                               did_you_mean(key, {variable.name}));
}

void Vocabulary::warn_of_misspelt_symbol(const Term& name) {
    if (comparisons_left_ <= 0)
        return;
    comparisons_left_ -= std::ssize(problem_.symbols());
    for (const std::string& known : problem_.symbols())
        if (is_misspelling(name.name, known))
            return warn_of_slip(name.text, "this is " + syntax::cited(name) +
                                               ", which no variable can be" +
                                               did_you_mean(name.name, {known}));
}

bool Vocabulary::may_array_hold(VariableId cell, Value value) {
    const std::string& name = problem_.variable(cell).name;
    const std::string stem = name.substr(0, name.find('[') + 1);
    if (comparisons_left_ <= 0 || !searched_arrays_.emplace(stem, value).second)
        return true;
    comparisons_left_ -= problem_.variable_count();
    return std::ranges::any_of(problem_.variables(), [&](const Variable& other) {
        return other.name.starts_with(stem) && other.domain.contains(value);
    });
}

void Vocabulary::refuse_doubtful_atoms() {
    for (const auto& [id, where] : std::exchange(doubtful_atoms_, {})) {
        const Variable& made = problem_.variable(id);
        if (problem_.find(made.name) || problem_.find(problem_.symbol_name(*made.atom_value)))
            throw Error("this may compare two atoms, or be one; write <-> for the first, and " +
                            variable_text(problem_, id) + " without spaces for the second",
                        where);
    }
}

} // namespace nogood::text
