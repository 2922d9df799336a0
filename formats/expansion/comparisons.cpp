// Comparisons and tests of membership, which are all that may look at an empty cell.

#include "formats/expansion/term_expander.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood::expansion {

using syntax::Infix;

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
    const Term& left = result.parts.emplace_back(expand_any(term.parts[0]));
    const Term& right = result.parts.emplace_back(expand_any(term.parts[1]));
    if (left.kind == Kind::name || right.kind == Kind::name)
        if (const auto verdict = compare_symbols(left, right))
            return value_term(*verdict, term);
    fold(result);
    refuse_decimals(result.parts);
    return result;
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
        const std::string left_name = syntax::name_of(left);
        const std::string right_name = syntax::name_of(right);
        if (left_name != right_name && tables::is_like_heading(left_name, right_name)) {
            doubt_spelling(left, right);
            doubt_spelling(right, left);
        }
        return satisfies_sign(sign, left_name != right_name);
    }
    // Two names from the data are in alphabetical order, so that each pair can be taken once.
    if (are_symbols && !is_blank(left) && !is_blank(right) && left.name != left.text &&
        right.name != right.text)
        return satisfies_sign(sign, left.name.compare(right.name));

    for (const auto& [side, other] : {std::pair(&left, &right), {&right, &left}}) {
        if (is_equality && is_symbol_term(*side) && (is_number(*other) || is_undefined(*other))) {
            allow_blank(*side, false);
            return sign == Infix::not_equal && !is_undefined(*other);
        }
        if (is_blank(*side))
            fail_on_value(*side, {}, {});
        if (!is_equality || mode.is_constant || (source_of(*side) && is_arithmetic(*other)))
            require_number(*side);
    }
    return std::nullopt;
}

bool TermExpander::is_arithmetic(const Term& expanded) const {
    if (expanded.kind != Kind::name)
        return expanded.kind == Kind::sum || expanded.kind == Kind::product;
    const auto id = words_.declared_variable(syntax::name_of(expanded));
    return id && !problem_.variable(*id).domain.has_symbols();
}

Term TermExpander::membership(const Term& term) {
    const Term& right = term.parts[1];
    Term left = expand_any(term.parts[0]);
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
    return value_term(is_inside == (right.joined_by == Infix::in), term);
}

} // namespace nogood::expansion
