// What indices choose: cells of arrays and tables, slices, and items chosen by a variable.

#include "formats/expansion/term_expander.hpp"
#include "formats/names.hpp"
#include "formats/possible_values.hpp"
#include "formats/text/expression_reader.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <charconv>

namespace nogood::expansion {
namespace {

/// For a key that the table lacks, if another of its columns has it.
std::string key_hint(const Table& table, Value key) {
    for (int column = 0; !table.is_grid() && column < table.width(); ++column)
        if (table.find_row(column, key).value_or(Table::header_row) != Table::header_row)
            return "; " + table.rule_text(column, "key") + " makes that column the key";
    return "";
}

} // namespace

Term TermExpander::indexed(const Term& term) {
    const Term& base = term.parts[0];
    const std::size_t count = term.parts.size() - 1;
    if (base.kind == Kind::field || base.kind == Kind::column) {
        const Term name = base.parts.empty() ? shell_of(base, Kind::name) : base.parts[0];
        const Table* table =
            table_of(name, base.kind == Kind::field ? syntax::name_of(base.parts[1].text) : "");
        if (!table)
            fail(base, "there is no table " + syntax::cited(name) + missing_table_hint(name));
        if (count != 1)
            fail(term, "a column takes one index: the key of a row");
        return table_item(term, *table, column_of(*table, base));
    }
    const bool is_array = base.kind == Kind::name && scope_.arrays.contains(base.text);
    if (const Constant* named = is_array ? nullptr : scope_.find(base.text)) {
        if (const auto* row = std::get_if<TableRow>(named); row && count == 1)
            return row_item(term, *row);
        if (std::holds_alternative<SetPointer>(*named) && !mode.makes_atoms &&
            arrays_.members(base.text).empty())
            fail(base, syntax::cited(base) + " is a set, which has no indices; values that are "
                                             "looked up by a key belong in a table");
    }
    if (const Table* table =
            count == 2 && (!is_array || mode.is_constant) ? table_of(base) : nullptr) {
        require_header(*table, tables::HeaderUse::keys);
        return table_item(term, *table, std::nullopt);
    }
    if (base.kind != Kind::name)
        fail(term, base.kind == Kind::call && table_of(base)
                       ? "a grid takes two indices"
                       : "only a name or a table has indices");
    if (mode.is_constant)
        fail(base, is_array ? syntax::cited(base) +
                                  " is an array of variables, but only a constant can stand here"
                   : table_of(base)
                       ? "a table takes two indices: a row and a column"
                       : "there is no table " + syntax::cited(base) + missing_table_hint(base));
    return array_item(term, syntax::name_of(base.text), 1, false);
}

/// A name is a constant, or else a variable, or else a symbol. But if the array has a cell with
/// that symbol as its index, it is that one. `start` is null in a declaration, which has no
/// variables.
TermExpander::Index TermExpander::index_of(const Term& term, const std::string* start) {
    const bool is_name = term.kind == Kind::name;
    const Constant* named = is_name ? scope_.find(term.text) : nullptr;
    if (const auto* known = named ? std::get_if<Value>(named) : nullptr)
        return *known;
    const bool is_variable = !named && is_name && start && !mode.is_constant &&
                             !term.text.starts_with('"') && words_.declared_variable(term.text);
    if (const auto whole = is_variable || (is_name && term.text.starts_with('"'))
                               ? std::nullopt
                               : collection(term)) {
        if (const auto* table = std::get_if<const Table*>(&*whole)) {
            require_header(**table, tables::HeaderUse::keys);
            return (*table)->row_keys();
        }
        if (const auto* set = std::get_if<SetPointer>(&*whole))
            return *set;
    }
    if (is_name && !named && !term.text.ends_with(']')) {
        const Value symbol = scope_.symbols.of(syntax::name_of(term.text));
        std::string cell = is_variable ? *start : "";
        syntax::append_symbolic_index(cell, scope_.symbols.name(symbol));
        const bool chooses =
            is_variable &&
            (start->empty() || (!problem_.find(cell) && arrays_.members(cell).empty()));
        return chooses ? Index(term) : symbol;
    }
    if (!start || mode.is_constant)
        return name_value(folded(term));
    const InMode whole(mode, {});
    Term index = expand(term);
    if (is_undefined(index))
        return value(term); // for its message
    return index.origin == Origin::constant ? Index(name_value(index)) : Index(std::move(index));
}

void TermExpander::append_index(std::string& name, Value index) {
    if (is_symbol(index))
        return syntax::append_symbolic_index(name, scope_.symbols.name(index));
    std::array<char, 22> text{'['};
    char* const end = std::to_chars(text.data() + 1, &text.back(), index).ptr;
    *end = ']';
    name.append(text.data(), end + 1);
}

Term TermExpander::array_item(const Term& term, std::string name, std::size_t position,
                              bool is_declaration) {
    for (; position < term.parts.size(); ++position) {
        const Index index = index_of(term.parts[position], is_declaration ? nullptr : &name);
        if (const auto* key = std::get_if<Value>(&index)) {
            refuse_like_index(name, *key);
            append_index(name, *key);
            continue;
        }
        if (const auto* set = std::get_if<SetPointer>(&index)) {
            WideValue cells = (*set)->size();
            for (const Term& later : Terms(term.parts).subspan(position + 1))
                if (const Index more = index_of(later, is_declaration ? nullptr : &name);
                    std::holds_alternative<SetPointer>(more))
                    cells =
                        std::min<WideValue>(cells, INT64_MAX) * std::get<SetPointer>(more)->size();
            cells = std::min<WideValue>(cells, INT64_MAX);
            budget_.require_room(cells * Budget::tries_in_one);
            if (mode.is_forecast) {
                budget_.charge(cells);
                return shell_of(term, Kind::list, Origin::built);
            }
        }
        // Atoms need no declaration, so an index may choose one that is not there yet.
        SetPointer keys;
        if (std::holds_alternative<Term>(index)) {
            const auto members = arrays_.members(name);
            const auto array = scope_.arrays.find(term.parts[0].text);
            if (!mode.makes_atoms || (array != scope_.arrays.end() && array->second) ||
                (!members.empty() && !problem_.variable(members[0]).is_atom))
                keys = arrays_.keys(name);
        }
        return over_index(index, term, keys, [&](Value key) {
            refuse_like_index(name, key);
            std::string longer = name;
            append_index(longer, key);
            return array_item(term, std::move(longer), position + 1, is_declaration);
        });
    }
    Term cell = shell_of(term, Kind::name, Origin::built);
    cell.name = std::move(name);
    return is_declaration ? cell : checked(std::move(cell));
}

/// The start of a name stands for all that start so, and a declared array has no other cells.
Term TermExpander::checked(Term cell) {
    if (const auto variable = problem_.find(cell.name)) {
        cell.number = *variable + 1;
        return cell;
    }
    const auto array =
        scope_.arrays.find(std::string_view(cell.name).substr(0, cell.name.find('[')));
    const bool is_declared = array != scope_.arrays.end() && array->second;
    if (mode.is_forecast || (!is_declared && mode.makes_atoms))
        return cell;
    if (auto members = whole_array(cell, cell.name))
        return std::move(*members);
    const syntax::IndexedName name = syntax::split_indices(cell.name);
    for (auto index = name.indices.rbegin(); is_declared && index != name.indices.rend(); ++index) {
        const std::string start = cell.name.substr(0, index->data() - 1 - cell.name.data());
        if (const SetPointer keys = arrays_.keys(start))
            fail(cell, fmt::format("{} is outside the array: the index after {} is one of {}",
                                   syntax::cited(cell), start, keys_text(*keys)));
        if (problem_.find(start))
            fail(cell, fmt::format("{} has too many indices: {} is a variable", syntax::cited(cell),
                                   start));
    }
    if (is_declared)
        fail(cell, syntax::cited(cell) + " is outside the array, which is empty");
    return cell;
}

std::optional<Term> TermExpander::whole_array(const Term& at, std::string_view start) {
    const auto members =
        problem_.find(start) ? std::span<const VariableId>() : arrays_.members(start);
    const auto array = scope_.arrays.find(start);
    if (members.empty() && (array == scope_.arrays.end() || !array->second || problem_.find(start)))
        return std::nullopt;
    budget_.charge(members.size());
    Term list = shell_of(at, Kind::list, Origin::built);
    for (const VariableId member : members.first(mode.is_forecast ? 0 : members.size())) {
        Term& item = list.parts.emplace_back(shell_of(at, Kind::name, Origin::built));
        item.name = problem_.variable(member).name;
    }
    return list;
}

Term TermExpander::table_item(const Term& term, const Table& table, std::optional<int> column) {
    const std::string no_array;
    const auto cell_at = [&](Value row_key, std::optional<Value> column_key) {
        const auto row = table.row_of(row_key);
        const auto position = column_key ? table.column_of(*column_key) : column;
        if (!row || !position)
            fail(term, fmt::format("{} has no {} {}: its {}s are {}{}",
                                   table.sheet() ? table.sheet()->source()->name() : table.name(),
                                   row ? "column" : "row",
                                   syntax::cited(scope_.symbols.text(row ? *column_key : row_key)),
                                   row ? "column" : "row",
                                   keys_text(row ? *table.column_keys() : *table.row_keys()),
                                   row ? "" : key_hint(table, row_key)));
        return cell_term({&table, *row, *position}, term, !column);
    };
    const Index rows = index_of(term.parts[1], &no_array);
    const bool chooses_row = std::holds_alternative<Term>(rows);
    return over_index(rows, term, chooses_row ? table.row_keys() : nullptr, [&](Value row) {
        if (column)
            return cell_at(row, std::nullopt);
        const Index columns = index_of(term.parts[2], &no_array);
        const bool chooses_column = std::holds_alternative<Term>(columns);
        return over_index(columns, term, chooses_column ? table.column_keys() : nullptr,
                          [&](Value key) { return cell_at(row, key); });
    });
}

/// `r[d]`: the cell of a bound row under that heading.
Term TermExpander::row_item(const Term& term, TableRow row) {
    const std::string no_array;
    const Table& table = *row.table;
    const Index index = index_of(term.parts[1], &no_array);
    const bool chooses = std::holds_alternative<Term>(index);
    return over_index(index, term, chooses ? table.column_keys() : nullptr, [&](Value key) {
        const auto column = table.column_of(key);
        if (!column)
            fail(term, fmt::format("this row has no column {}: its columns are {}",
                                   syntax::cited(scope_.symbols.text(key)),
                                   keys_text(*table.column_keys())));
        return cell_term({&table, row.row, *column}, term, true);
    });
}

Term TermExpander::over_index(const Index& index, const Term& at, const SetPointer& keys,
                              const ItemMaker& item) {
    if (const auto* key = std::get_if<Value>(&index))
        return item(*key);
    const ItemMaker needed = [&](Value key) {
        Term made = item(key);
        if (is_blank(made) && at.text.data() == compared_.first &&
            std::holds_alternative<Term>(index) && odd_cells_.at(made.text.data()).is_square) {
            compared_.second = source_of(made);
            return value_term(scope_.symbols.of(""), at);
        }
        if (is_blank(made))
            fail_on_value(made, {}, {});
        if (made.kind == Kind::name)
            refuse_twin(made);
        if (!mode.is_scaled)
            refuse_decimals({&made, 1});
        return made;
    };
    if (const auto* chooser = std::get_if<Term>(&index))
        return lookup(at, *chooser, keys, needed);
    const tables::ValueSet& set = *std::get<SetPointer>(index);
    budget_.charge(set.size());
    Term list = shell_of(at, Kind::list, Origin::built);
    set.for_each([&](Value key) { splice(needed(key), list.parts); });
    return list;
}

/// With no `keys`, there is an item for every value of the index.
Term TermExpander::lookup(const Term& at, const Term& index, const SetPointer& keys,
                          const ItemMaker& item) {
    Term result = shell_of(index, Kind::lookup);
    const auto add = [&](Term key, Term chosen) {
        result.parts.push_back(std::move(key));
        result.parts.push_back(std::move(chosen));
    };
    if (keys && may_nearly_match())
        for (const Side& side : sides_of(index))
            refuse_near_miss(side, {keys->members()});
    const auto is_missed = [&](Value key) {
        if (!keys || keys->contains(key))
            return false;
        if (is_symbol(key))
            refuse_unguarded_miss(at, index, key);
        return true;
    };
    // One look-up inside another becomes one, so that the size is not their product.
    if (index.kind == Kind::lookup) {
        result.parts.push_back(index.parts[0]);
        for (std::size_t part = 1; part < index.parts.size(); part += 2) {
            const Term& inner = index.parts[part + 1];
            if (inner.origin != Origin::constant)
                add(index.parts[part], lookup(at, inner, keys, item));
            else if (!is_missed(inner.number))
                add(index.parts[part], item(inner.number));
        }
        return result;
    }

    const Domain values = possible_values(
        problem_, text::ExpressionReader(words_, text::NewAtoms::refused).value(index));
    const Domain integers = values.intersect(Domain::range(min_integer, max_integer));
    result.parts.push_back(index);
    const auto add_key = [&](Value key) {
        budget_.charge(weight_of(index));
        if (!is_missed(key))
            add(value_term(key, index), item(key));
    };
    for (const Value symbol : values.intersect(
             Domain::range(first_symbol, first_symbol + std::ssize(problem_.symbols()) - 1)))
        add_key(scope_.symbols.of(problem_.symbol_name(symbol)));
    const Domain tried = keys ? integers.intersect(keys->members()) : integers;
    budget_.require_room(WideValue{tried.size()} * Budget::tries_in_one);
    if (mode.is_forecast) {
        budget_.charge(WideValue{tried.size()} * weight_of(index));
        return result;
    }
    for (const Value key : tried)
        add_key(key);
    return result;
}

std::string TermExpander::keys_text(const tables::ValueSet& keys) const {
    constexpr std::size_t most_listed = 12;
    std::vector<std::string> items;
    for (const auto [low, high] : keys.members().intervals()) {
        if (!is_symbol(low))
            items.push_back(low == high ? std::to_string(low) : fmt::format("{}..{}", low, high));
        for (Value symbol = low; is_symbol(symbol) && symbol <= high && items.size() <= most_listed;
             ++symbol)
            items.push_back(quote_name(scope_.symbols.name(symbol)));
    }
    std::string text;
    for (std::size_t index = 0; index < std::min(items.size(), most_listed + 1); ++index)
        text += (index > 0 ? ", " : "") + (index < most_listed ? items[index] : "...");
    return "{" + text + "}";
}

} // namespace nogood::expansion
