// Comparisons and tests of membership, which are all that may look at an empty cell.

#include "formats/decimal_text.hpp"
#include "formats/expansion/term_expander.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace nogood::expansion {

using syntax::Infix;

namespace {

/// By spelling, but a run of digits by its number, so that `9:00` is before `10:00`.
int natural_order(std::string_view a, std::string_view b) {
    const auto take = [](std::string_view& text) {
        const std::size_t digits = syntax::leading_digits(text);
        std::string_view piece = text.substr(0, std::max<std::size_t>(digits, 1));
        text.remove_prefix(piece.size());
        if (digits > 0)
            piece.remove_prefix(std::min(piece.find_first_not_of('0'), digits));
        return std::tuple(digits > 0 ? std::string_view("0") : piece, piece.size(), piece);
    };
    const int by_spelling = a.compare(b);
    while (!a.empty() && !b.empty())
        if (const auto order = take(a) <=> take(b); std::is_neq(order))
            return std::is_lt(order) ? -1 : 1;
    return a.empty() && b.empty() ? by_spelling : a.empty() ? -1 : 1;
}

bool is_truth_word(std::string_view word) {
    return syntax::is_keyword(word, "true") || syntax::is_keyword(word, "false");
}

bool is_text_of(const Term& word, const Term& number) {
    return syntax::leading_digits(word.name) > 0 &&
           to_decimal(word.name) == Decimal{number.number, number.places};
}

tables::CellError blank_may_be_zero(const TableCell& blank) {
    return blank.table->error_at(blank.row, blank.column,
                                 "is empty, but is compared with what may be 0; fill it in");
}

} // namespace

Term TermExpander::expand_compared(const Term& side, std::optional<TableCell>& blank) {
    if (side.kind != Kind::indexed && side.kind != Kind::name)
        return expand_any(side);
    const auto outer = std::exchange(compared_, {side.text.data(), std::nullopt});
    Term result = expand_any(side);
    blank = std::exchange(compared_, outer).second;
    return result;
}

void TermExpander::allow_blank(const Term& side, bool is_asked_for) const {
    if (is_blank(side) && !is_asked_for && !odd_cells_.at(side.text.data()).is_square)
        fail_on_value(side, {}, {});
}

Term TermExpander::comparison(const Term& term) {
    const Infix sign = term.parts[1].joined_by;
    if (sign == Infix::in || sign == Infix::not_in)
        return membership(term);
    const auto row_of = [&](const Term& side) {
        const Binding* bound = side.kind == Kind::name ? scope_.find_binding(side.text) : nullptr;
        const auto* row = bound ? std::get_if<TableRow>(&bound->value) : nullptr;
        return row && row->table->width() > 1 ? row : nullptr;
    };
    if (const auto *a = row_of(term.parts[0]), *b = a ? row_of(term.parts[1]) : nullptr;
        b && a->table == b->table)
        return value_term(satisfies_sign(sign, int{a->row > b->row} - int{a->row < b->row}), term);

    Term result = shell_of(term, Kind::comparison);
    result.parts.reserve(2);
    const bool is_equality = sign == Infix::equal || sign == Infix::not_equal;
    std::array<std::optional<TableCell>, 2> blanks;
    for (const int side : {0, 1})
        result.parts.push_back(is_equality ? expand_compared(term.parts[side], blanks[side])
                                           : expand_any(term.parts[side]));
    Term& left = result.parts[0];
    Term& right = result.parts[1];
    for (const auto& [name, cells] : {std::pair(&left, &right), {&right, &left}}) {
        if (!is_word_of_column(*name, *cells))
            continue;
        if (cells->kind == Kind::name && is_equality) {
            allow_blank(*cells, false);
            if (may_nearly_match())
                refuse_near_miss(
                    side_of(*cells),
                    {.values = {scope_.symbols.of(syntax::name_of(*name))}, .is_written = true});
            return value_term(satisfies_sign(sign, cells->name != syntax::name_of(*name)), term);
        }
        name->origin = Origin::constant;
        name->name = syntax::name_of(name->text);
        name->number = scope_.symbols.of(name->name);
        if (!mode.is_forecast)
            words_.problem().symbol(name->name);
    }
    refuse_equal_twins(left, right);
    refuse_near_miss(left, right);
    for (const int side : {0, 1})
        if (const Term& other = result.parts[1 - side];
            blanks[side] && ((other.kind != Kind::name && other.kind != Kind::integer &&
                              other.kind != Kind::lookup) ||
                             side_of(other).values.contains(0)))
            throw blank_may_be_zero(*blanks[side]);
    if (is_equality) {
        refuse_words_for_number(left, right, term.parts[1], sign);
        refuse_words_for_number(right, left, term.parts[0], sign);
    }
    if (left.kind == Kind::name || right.kind == Kind::name)
        if (const auto verdict = compare_symbols(left, right))
            return value_term(*verdict, term);
    fold(result);
    refuse_decimals(result.parts);
    return result;
}

/// In `part.kind[cpu] = cpu`, the second `cpu` is the symbol, if the column holds that and nothing
/// that the variable can be.
bool TermExpander::is_word_of_column(const Term& name, const Term& cells) {
    if (name.kind != Kind::name || name.origin != Origin::written || mode.is_constant)
        return false;
    const auto cell = source_of(cells);
    const auto variable = cell || cells.kind == Kind::lookup
                              ? words_.declared_variable(syntax::name_of(name))
                              : std::nullopt;
    const auto word = variable ? scope_.symbols.find(syntax::name_of(name)) : std::nullopt;
    if (!word)
        return false;
    const auto is_word_among = [&](const std::vector<Value>& values) {
        const auto can_be = [&](Value value) {
            const auto own =
                is_symbol(value) ? problem_.find_symbol(scope_.symbols.name(value)) : value;
            return own && problem_.variable(*variable).domain.contains(*own);
        };
        return std::ranges::count(values, *word) > 0 && std::ranges::none_of(values, can_be);
    };
    std::vector<Value> values;
    if (!cell) {
        for (std::size_t at = 2; at < cells.parts.size(); at += 2)
            if (cells.parts[at].origin == Origin::constant)
                values.push_back(cells.parts[at].number);
        return is_word_among(values);
    }
    const auto [known, is_new] =
        words_of_columns_.try_emplace({cell->table, cell->column, *variable});
    for (std::size_t row = 0; is_new && row < cell->table->size(); ++row)
        if (const tables::Cell held = cell->table->at(row, cell->column); held.is_value())
            values.push_back(held.value);
    return known->second = is_new ? is_word_among(values) : known->second;
}

/// Nothing if a side is a variable, or may be an atom that is yet to be made.
std::optional<bool> TermExpander::compare_symbols(const Term& left, const Term& right) {
    const Infix sign = right.joined_by;
    const bool is_equality = sign == Infix::equal || sign == Infix::not_equal;
    const auto is_unknown = [&](const Term& side) {
        return side.kind == Kind::name && side.origin == Origin::written &&
               (mode.is_constant || !problem_.find(syntax::name_of(side)));
    };
    const bool are_symbols = is_symbol_term(left) && is_symbol_term(right);
    const bool is_symbol_and_name =
        (is_symbol_term(left) && is_unknown(right)) ||
        (is_symbol_term(right) && is_unknown(left) && !mode.makes_atoms);
    if (is_equality && (are_symbols || is_symbol_and_name)) {
        allow_blank(left, right.text == "\"\"");
        allow_blank(right, left.text == "\"\"");
        const bool differ = syntax::name_of(left) != syntax::name_of(right);
        if (differ) {
            refuse_futile_test(left, right);
            refuse_futile_test(right, left);
        }
        return satisfies_sign(sign, differ);
    }
    // Two names from the data are in alphabetical order, so that each pair can be taken once.
    if (are_symbols && !is_blank(left) && !is_blank(right) && left.name != left.text &&
        right.name != right.text)
        return satisfies_sign(sign, natural_order(left.name, right.name));

    for (const auto& [side, other] : {std::pair(&left, &right), {&right, &left}}) {
        if (is_equality && is_symbol_term(*side) && (is_number(*other) || is_undefined(*other))) {
            allow_blank(*side, false);
            if (is_truth_word(other->text)) { // a spreadsheet writes TRUE
                if (source_of(*side) && !is_blank(*side) && !is_truth_word(side->name))
                    fail_on_value(*side, "which is neither TRUE nor FALSE; test for that word", {});
                return satisfies_sign(sign, !tables::is_like_heading(side->name, other->text));
            }
            return sign == Infix::not_equal && !is_undefined(*other);
        }
        if (is_blank(*side))
            fail_on_value(*side, {}, {});
        if (!is_equality || mode.is_constant || (source_of(*side) && is_arithmetic(*other)))
            require_number(*side);
    }
    return std::nullopt;
}

void TermExpander::refuse_words_for_number(const Term& side, const Term& other,
                                           const Term& other_as_written, Infix sign) {
    const bool is_constant_number = is_number(other) && !is_truth_word(other.text);
    if (is_constant_number && is_symbol_term(side) &&
        (is_surely_number(other_as_written) || is_text_of(side, other))) {
        allow_blank(side, false);
        refuse_word_for_number(side, sign, other.number == 0);
    }
    if (side.kind == Kind::lookup &&
        (is_constant_number ? is_surely_number(other_as_written) : is_arithmetic(other)))
        for_each_item(side, [&](const Term& item) {
            if (item.kind != Kind::name || item.origin != Origin::constant)
                return;
            // Only the last of the look-up's cells is on record.
            if (const auto cell = source_of(item) ? std::nullopt : cell_holding(item.number, {}))
                odd_cells_[item.text.data()].cell = *cell;
            refuse_word_for_number(item, sign, !is_constant_number || other.number == 0);
        });
}

bool TermExpander::is_arithmetic(const Term& expanded) const {
    if (expanded.kind != Kind::name)
        return expanded.kind == Kind::sum || expanded.kind == Kind::product;
    const auto id = words_.declared_variable(syntax::name_of(expanded));
    return id && !problem_.variable(*id).domain.has_symbols();
}

Term TermExpander::membership(const Term& term) {
    const Term& right = term.parts[1];
    std::optional<TableCell> blank;
    Term left = expand_compared(term.parts[0], blank);
    if (blank) {
        const Constant source = items(right, false);
        if (const auto* set = std::get_if<SetPointer>(&source); !set || (*set)->contains(0))
            throw blank_may_be_zero(*blank);
    }
    const bool is_row = left.kind == Kind::tuple || left.kind == Kind::list;
    const Terms cells = is_row ? Terms(left.parts) : Terms(&left, 1);
    if (is_undefined(left))
        return value_term(0, term);
    const bool is_known = std::ranges::all_of(cells, [&](const Term& cell) {
        return is_number(cell) || is_symbol_term(cell) ||
               (mode.is_constant && cell.kind == Kind::name);
    });
    // Rows with stars are left to the model, where that can be done.
    const bool may_have_stars = is_row || right.text.find('*') != std::string_view::npos ||
                                (right.kind == Kind::name && !collection(right));
    if (!is_known || (!mode.is_constant && may_have_stars && !is_blank(left))) {
        refuse_words_in_columns(cells, right);
        // Rows with stars are no items, and are not looked through.
        if (Constant source; !mode.is_forecast && may_nearly_match() &&
                             attempt([&] { source = items(right, cells.size() != 1); }))
            refuse_near_miss(cells, source);
        Term result = shell_of(term, Kind::comparison);
        result.parts = {std::move(left), expand_values(right)};
        result.parts[1].joined_by = right.joined_by;
        refuse_decimals(result.parts);
        return result;
    }

    std::vector<Value> row;
    for (const Term& cell : cells) {
        if (cell.origin == Origin::written)
            require_number(cell); // a name that nothing knows is a slip
        row.push_back(value_of(cell));
    }
    const Constant source = items(right, row.size() != 1);
    const auto* set = std::get_if<SetPointer>(&source);
    const Table* table = set ? nullptr : std::get<const Table*>(source);
    if (table && table->size() > 0 && table->width() != std::ssize(row))
        fail(right, fmt::format("these rows have length {}, but {} is needed here", table->width(),
                                row.size()));
    const bool is_inside =
        set ? (*set)->contains(row[0]) : table->size() > 0 && table->relation().matches(row);
    allow_blank(left, is_inside);
    if (is_inside && is_number(left) && right.kind == Kind::braces)
        refuse_twin(left, true);
    if (!is_inside && may_nearly_match())
        refuse_near_miss(cells, source);
    if (set && is_symbol(row[0]) && (*set)->size() > 0 && !(*set)->members().has_symbols())
        refuse_word_for_number(left, right.joined_by, (*set)->contains(0));
    return value_term(is_inside == (right.joined_by == Infix::in), term);
}

} // namespace nogood::expansion
