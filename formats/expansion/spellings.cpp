// Names from tables that are spelled nearly alike. `X` would silently fail a test for `x`, whether
// that is in the model, in another table, or among the values of a variable.

#include "formats/expansion/term_expander.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood::expansion {

void TermExpander::refuse_twin(const Term& expanded, bool may_be_amount) const {
    if (expanded.origin != Origin::constant)
        return;
    if (!is_number(expanded)) {
        if (const auto cell = source_of(expanded))
            cell->table->refuse_twin(cell->row, cell->column);
    } else if (const auto found = twin_numbers_.find(expanded.text.data());
               found != twin_numbers_.end()) {
        const auto [table, row, column] = found->second;
        if (table->at(row, column).value == expanded.number)
            table->refuse_twin(row, column, may_be_amount);
    }
}

Value TermExpander::name_value(const Term& expanded) {
    if (is_number(expanded)) // `expand` has seen to a symbol
        refuse_twin(expanded);
    return value_of(expanded);
}

/// `1.10` and `1.1` are in doubt where they are equated, or put in order with each other.
void TermExpander::refuse_equal_twins(const Term& left, const Term& right) const {
    if (twin_numbers_.empty() || !is_number(left) || !is_number(right) ||
        left.number != right.number || left.places != right.places)
        return;
    if (right.joined_by == syntax::Infix::equal || right.joined_by == syntax::Infix::not_equal ||
        (twin_numbers_.contains(left.text.data()) && twin_numbers_.contains(right.text.data()))) {
        refuse_twin(left, true);
        refuse_twin(right, true);
    }
}

/// A word that nothing knows becomes a symbol only if it is like one, so that any other can still
/// be called a slip.
void TermExpander::note_word(const Term& expanded) {
    if (expanded.kind != Kind::name || expanded.origin != Origin::written || !scope_.has_tables())
        return;
    const std::string word = syntax::name_of(expanded);
    if (!problem_.find(word) && !scope_.symbols.find(word) && scope_.symbols.has_one_like(word))
        scope_.symbols.of(word);
}

bool TermExpander::may_nearly_match() {
    if (!scope_.has_tables())
        return false;
    while (own_symbols_.size() < problem_.symbols().size())
        own_symbols_.push_back(scope_.symbols.of(problem_.symbols()[own_symbols_.size()]));
    return scope_.symbols.has_likes();
}

Domain TermExpander::own_values(const Domain& values) const {
    if (!values.has_symbols())
        return values;
    std::vector<Value> symbols;
    for (const Value symbol : values.intersect(Domain::range(first_symbol, min_integer - 1)))
        symbols.push_back(own_symbols_[symbol - first_symbol]);
    return Domain::of_values(symbols).unite(
        values.intersect(Domain::range(min_integer, max_integer)));
}

TermExpander::Side TermExpander::side_of(const Term& expanded) {
    if (expanded.kind == Kind::integer)
        return {{expanded.number}};
    if (expanded.kind == Kind::lookup) {
        std::vector<Interval> runs;
        for (std::size_t at = 2; at < expanded.parts.size(); at += 2) {
            const Side item = side_of(expanded.parts[at]);
            runs.insert(runs.end(), item.values.intervals().begin(), item.values.intervals().end());
        }
        return {Domain::of_intervals(std::move(runs)),
                expanded.parts.size() > 2 ? source_of(expanded.parts.back()) : std::nullopt};
    }
    if ((expanded.kind != Kind::name && expanded.kind != Kind::column) || is_blank(expanded))
        return {};
    const std::string name = syntax::name_of(expanded);
    const auto id = is_symbol_term(expanded) ? std::nullopt : problem_.find(name);
    if (!id) {
        const auto cell = source_of(expanded);
        const auto known = scope_.symbols.find(name);
        return {known ? Domain{*known} : Domain{}, cell, !cell && !scope_.find(expanded.text)};
    }
    const Variable& variable = problem_.variable(*id);
    if (expanded.kind == Kind::name)
        return {own_values(variable.domain)};
    const Term relation{.kind = Kind::name,
                        .text = variable.rows ? std::string_view(variable.rows->name()) : ""};
    const Table* table = table_of(relation);
    const auto column = table ? table->column_at(expanded.number) : std::nullopt;
    return column ? Side{table->values(*column)->members(), TableCell{table, 0, *column}} : Side{};
}

std::vector<TermExpander::Side> TermExpander::sides_of(const Term& expanded) {
    std::vector sides{side_of(expanded)};
    std::set<Value> seen;
    if (expanded.kind == Kind::lookup)
        for_each_item(expanded, [&](const Term& item) {
            if (item.kind == Kind::name && item.origin == Origin::constant &&
                !scope_.symbols.likes(item.number).empty() && seen.insert(item.number).second)
                sides.push_back({{item.number}});
        });
    return sides;
}

void TermExpander::refuse_near_miss(const Term& left, const Term& right) {
    note_word(left);
    note_word(right);
    if (!may_nearly_match())
        return;
    const std::vector<Side> others = sides_of(right);
    for (const Side& side : sides_of(left))
        for (const Side& other : others)
            refuse_near_miss(side, other);
}

void TermExpander::refuse_near_miss(Terms cells, const Constant& source) {
    const auto* set = std::get_if<SetPointer>(&source);
    const Table* table = set ? nullptr : std::get<const Table*>(source);
    for (int column = 0; column < std::ssize(cells) && column < (set ? 1 : table->width());
         ++column) {
        for (const Side& side : sides_of(cells[column])) {
            if (side.values.size() == 1 && scope_.symbols.likes(side.values.min()).empty())
                continue; // spares a copy of the set
            refuse_near_miss(
                side, set ? Side{(*set)->members()}
                          : Side{table->values(column)->members(), TableCell{table, 0, column}});
        }
    }
}

void TermExpander::refuse_near_miss(const Side& one, const Side& another) {
    if (!one.values.has_symbols() && !another.values.has_symbols())
        return;
    const bool is_smaller = one.values.size() <= another.values.size();
    const Side& few = is_smaller ? one : another;
    const Side& many = is_smaller ? another : one;
    constexpr std::uint64_t most_integers = 100'000;
    const Domain tried = few.values.size() <= most_integers
                             ? few.values
                             : few.values.intersect(Domain::range(first_symbol, min_integer - 1));
    for (const Value value : tried)
        for (const Value like : scope_.symbols.likes(value))
            if (many.values.contains(like) && !many.values.contains(value) &&
                !few.values.contains(like))
                judge_near_miss(value, few, like, many);
}

void TermExpander::refuse_like_index(const std::string& start, Value index) {
    if (mode.is_forecast || !may_nearly_match())
        return;
    const std::span<const Value> likes = scope_.symbols.likes(index);
    for (const Value like : std::vector(likes.begin(), likes.end())) {
        std::string name = start;
        append_index(name, like);
        if (like != index && (problem_.find(name) || !arrays_.members(name).empty()))
            judge_near_miss(index, {}, like, {});
    }
}

void TermExpander::refuse_like_members(const Term& rows) {
    if (!may_nearly_match())
        return;
    std::unordered_map<Value, Value> families;
    for (const Term& row : rows.parts) {
        // Cells in different columns of a row have nothing to do with each other.
        if (row.text.starts_with('('))
            return;
        for (const Term& item : row.parts) {
            if (item.kind != Kind::name || item.origin != Origin::constant)
                continue;
            const Value first =
                families.emplace(scope_.symbols.family(item.number), item.number).first->second;
            if (first != item.number)
                judge_near_miss(item.number, {}, first, {});
        }
    }
}

/// If it is not known where the side came from, a column of text is taken before any other.
std::optional<TableCell> TermExpander::cell_holding(Value value, const Side& side) {
    if (side.is_written)
        return std::nullopt;
    if (const auto& own = side.cell; own && own->table->sheet()) {
        const tables::Cell held = own->table->at(own->row, own->column);
        if (own->table->is_text(own->column) || (held.is_value() && held.value == value))
            return own;
        if (const auto row = own->table->find_row(own->column, value))
            return TableCell{own->table, *row, own->column};
    }
    const auto [known, is_new] = cells_of_values_.try_emplace(value);
    for (const Table* table : is_new ? scope_.used_tables() : std::vector<const Table*>())
        for (int column = 0; column < table->width(); ++column)
            if (const auto row = table->find_row(column, value);
                row && (!known->second || table->is_text(column)))
                known->second = {table, *row, column};
    return known->second;
}

void TermExpander::judge_near_miss(Value value, const Side& side, Value like, const Side& other) {
    std::optional<TableCell> cell = cell_holding(value, side);
    std::optional<TableCell> other_cell = cell_holding(like, other);
    const auto is_text = [](const std::optional<TableCell>& held) {
        return held && held->table->is_text(held->column);
    };
    const bool are_words = is_symbol(value) && is_symbol(like);
    if ((!cell && !other_cell) || (are_words && (is_text(cell) || is_text(other_cell))))
        return;
    // The blame goes to a cell, and to one that is not text.
    if (!cell || (other_cell && is_text(cell))) {
        std::swap(cell, other_cell);
        std::swap(value, like);
    }
    const auto [table, row, column] = *cell;
    const std::string word = table->sheet()->spelling(table->at(row, column));
    if (are_words && (side.is_written || other.is_written) && is_tested_for(word))
        return;
    std::string rival = is_symbol(like) ? syntax::cited(scope_.symbols.name(like))
                                        : fmt::format("the number {}", like);
    if (other_cell)
        rival += " in " + other_cell->table->row_text(other_cell->row);
    throw table->error_at(
        row, column,
        are_words ? fmt::format("holds {}, but is compared with {}; spell them alike, or write {} "
                                "if they are two names",
                                syntax::cited(word), rival, table->rule_text(column, "text"))
        : is_symbol(value)
            ? fmt::format("holds the text {}, but is compared with {}; put that in quotes",
                          syntax::cited(word), rival)
            : fmt::format("holds the number {}, but is compared with the text {}; write {}", word,
                          rival, table->rule_text(column, "text")));
}

} // namespace nogood::expansion
