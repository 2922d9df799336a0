// Names, operators, calls and comprehensions.

#include "formats/expansion/term_expander.hpp"

#include "formats/decimal_text.hpp"
#include "formats/suggest.hpp"
#include "formats/text/functions.hpp"
#include "grammars/parsing.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::expansion {

void splice(Term term, std::vector<Term>& items) {
    if (!is_spliced(term))
        items.push_back(std::move(term));
    else if (items.empty())
        items = std::move(term.parts);
    else
        std::ranges::move(term.parts, std::back_inserter(items));
}

void TermExpander::forget() {
    loops_.forget();
    if (!braces_.empty() || !odd_cells_.empty()) {
        braces_ = {};
        odd_cells_ = {};
    }
    if (!twin_numbers_.empty())
        twin_numbers_ = {};
}

Term TermExpander::expand(const Term& term) {
    Term result = expand_any(term);
    if (is_blank(result))
        fail_on_value(result, {}, {});
    if (result.kind == Kind::name)
        refuse_twin(result);
    return result;
}

Term TermExpander::expand_any(const Term& term) {
    Term result = expand_node(term);
    result.joined_by = term.joined_by;
    result.bracketed = term.bracketed;
    return result;
}

Term TermExpander::expand_node(const Term& term) {
    switch (term.kind) {
    case Kind::integer:
        return value_term(words_.value(term, text::NewSymbols::refused), term);
    case Kind::decimal: {
        const Decimal number = read_cost(term.text, words_.place(term.text.data()), "decimal");
        return *scalar(number, term);
    }
    case Kind::name:
        return name(term);
    case Kind::column:
    case Kind::field:
        return field(term);
    case Kind::indexed:
        return indexed(term);
    case Kind::braces:
        return has_constants(term) ? expand_cells(cells_of(term)) : term;
    case Kind::comprehension:
        return comprehension(term);
    case Kind::comparison:
        return comparison(term);
    case Kind::call:
        return call(term);
    case Kind::tuple:
    case Kind::list: {
        Term result = shell_of(term, term.kind);
        expand_items(term.parts, result.parts);
        return result;
    }
    case Kind::range:
        fail(term, "a range cannot stand here");
    default:
        return operation(term);
    }
}

Term TermExpander::value_term(Value value, const Term& at) const {
    Term term = shell_of(at, is_symbol(value) ? Kind::name : Kind::integer, Origin::constant);
    term.number = value;
    if (is_symbol(value))
        term.name = scope_.symbols.name(value);
    return term;
}

Term TermExpander::name(const Term& term) {
    const Constant* constant = scope_.find(term.text);
    if (auto known = constant ? scalar(*constant, term) : std::nullopt)
        return std::move(*known);
    if (term.text.ends_with(']') && (mode.is_constant || !problem_.find(term.text))) {
        const std::string_view stem = term.text.substr(0, term.text.find('['));
        if (scope_.arrays.contains(stem) || scope_.find(stem) || scope_.find_table(stem))
            return indexed(syntax::with_indices_apart(term));
    }
    const auto array = scope_.arrays.find(term.text);
    if (array != scope_.arrays.end() && (array->second || !mode.makes_atoms) && !mode.is_constant &&
        !problem_.find_symbol(term.text))
        if (auto members = whole_array(term, term.text))
            return std::move(*members);
    if (constant && !std::holds_alternative<const Table*>(*constant) &&
        !problem_.find_symbol(term.text) && !scope_.symbols.find(term.text))
        fail(term, syntax::cited(term.text) +
                       (std::holds_alternative<TableRow>(*constant)
                            ? " is a row; name one of its columns, as in r.price"
                            : " is a set, which stands after 'in' or as an index"));
    return mode.is_constant ? constant_name(term) : term;
}

/// A name that is not known stays as it is written: it is a symbol unless a number is wanted.
Term TermExpander::constant_name(const Term& term) {
    const std::string key = syntax::name_of(term.text);
    if (term.text.starts_with('"') || scope_.symbols.find(key) || problem_.find_symbol(key))
        return value_term(scope_.symbols.of(key), term);
    if (problem_.find(key))
        fail(term, syntax::cited(term.text) + " is a variable, but only a constant can stand here");
    if (syntax::is_keyword(key, "true") || syntax::is_keyword(key, "false"))
        return value_term(syntax::is_keyword(key, "true"), term);
    return term;
}

/// A symbol that a loop has bound stands for the variable or the atom of that name, if it is no
/// value of the problem.
bool TermExpander::is_symbol_term(const Term& expanded) const {
    return expanded.kind == Kind::name && expanded.origin == Origin::constant &&
           (mode.is_constant || !problem_.find(expanded.name) ||
            problem_.find_symbol(expanded.name));
}

void TermExpander::require_number(const Term& expanded) const {
    if (is_symbol_term(expanded))
        fail_on_value(expanded, "where a number is needed",
                      "this is the symbol " + syntax::cited(expanded) + ", but a number is needed");
    if (mode.is_constant && expanded.kind == Kind::name)
        fail(expanded, "unknown name " + syntax::cited(expanded) +
                           did_you_mean(expanded.text, scope_.names()));
}

void TermExpander::refuse_decimals(Terms expanded) const {
    for (const Term& term : expanded)
        if (term.kind == Kind::decimal && !mode.is_constant)
            fail_on_value(term,
                          "but only a cost or a probability may be a decimal; elsewhere, "
                          "multiply it to a whole number, as in 100*r.price",
                          text::decimal_refusal);
}

Term TermExpander::operation(const Term& term) {
    const InConnective inside(connectives_, term);
    const bool wants_numbers =
        term.kind == Kind::sum || term.kind == Kind::product || term.kind == Kind::negation;
    Term result = shell_of(term, term.kind);
    result.parts.reserve(term.parts.size());
    const bool has_factor = term.kind == Kind::product && only_multiplies(term) &&
                            std::ranges::count(term.parts, Kind::integer, &Term::kind) > 0;
    for (const Term& part : term.parts) {
        mode.is_scaled = has_factor && part.kind == Kind::indexed;
        const Term& operand = result.parts.emplace_back(expand(part));
        mode.is_scaled = false;
        if (wants_numbers || mode.is_constant)
            require_number(operand);
        // In a test, one part may guard the next, as in `i > 1 & t.cost[i - 1] > 0`.
        if (!mode.is_constant || !is_number(operand) || &part == &term.parts.back())
            continue;
        if (operand.number == 0 ? term.kind == Kind::conjunction || term.kind == Kind::implication
                                : term.kind == Kind::disjunction)
            return value_term(term.kind != Kind::conjunction, term);
    }
    fold(result);
    if (result.kind == Kind::product && only_multiplies(result))
        fold_decimal_factors(result);
    refuse_decimals(result.parts);
    return result;
}

void TermExpander::expand_items(Terms items, std::vector<Term>& result) {
    for (const Term& item : items) {
        Term expanded = expand(item);
        refuse_decimals({&expanded, 1});
        splice(std::move(expanded), result);
    }
}

Term TermExpander::comprehension(const Term& term) {
    Term list = shell_of(term, Kind::list, Origin::built);
    loops_.run(term.parts[1], weight_of(term.parts[0]), [&] {
        expand_items({&term.parts[0], 1}, list.parts);
        if (mode.is_forecast)
            list.parts.clear();
    });
    return list;
}

/// A symbol of a table joins the problem's here, if no variable has brought it in.
Term TermExpander::symbol_call(const Term& term) {
    const std::string word = syntax::name_of(term.parts[0].text);
    if (mode.is_constant)
        return value_term(scope_.symbols.of(word), term);
    if (!mode.is_forecast && scope_.symbols.find(word))
        words_.problem().symbol(word);
    return term;
}

Term TermExpander::call(const Term& term) {
    const auto is = [&](std::string_view name) { return syntax::is_keyword(term.text, name); };
    const std::size_t count = term.parts.size();
    if (is("symbol") && count == 1 && term.parts[0].kind == Kind::name &&
        (mode.is_constant || !scope_.find_binding(term.parts[0].text)))
        return symbol_call(term);
    if (is("grid") || is("rows") || is("columns"))
        fail(term, "this is a table or a set, which stands after 'in' or with an index");
    const InConnective inside(connectives_, term);
    Term result = shell_of(term, Kind::call);
    const auto* function = std::ranges::find_if(text::plain_functions, is, &text::Function::name);
    if (function == text::plain_functions.end() || !function->takes_more) {
        for (const Term& argument : term.parts) {
            result.parts.push_back(expand(argument));
            if (is("if") && count == 3 && result.parts.size() == 1 && is_number(result.parts[0]))
                return expand(term.parts[result.parts[0].number != 0 ? 1 : 2]);
        }
    } else if (const auto top =
                   count == 1 && (is("min") || is("max")) && term.parts[0].kind == Kind::field
                       ? whole_column(term.parts[0])
                       : std::nullopt) {
        for (Term& row : rows_of(top->table->values(top->column), term.parts[0]).parts)
            result.parts.push_back(std::move(row.parts.front()));
    } else {
        for (const Term& argument : term.parts) {
            const bool is_one_of_several = count > 1 && argument.kind == Kind::list;
            expand_items(is_one_of_several ? Terms(argument.parts) : Terms(&argument, 1),
                         result.parts);
        }
    }
    if (is("count") && result.parts.size() == 2 && !mode.is_forecast)
        for (const Term& item : result.parts[0].parts)
            refuse_near_miss(item, result.parts[1]);
    if (is("circuit") && !mode.is_forecast)
        number_nodes(count == 1 && result.parts.size() == 1 && result.parts[0].kind == Kind::list
                         ? result.parts[0].parts
                         : result.parts);
    if (function != text::plain_functions.end() && function->kind < Operator::if_then_else)
        for (const Term& argument : result.parts)
            require_number(argument);
    if (!mode.is_forecast)
        fold(result);
    return result;
}

Term TermExpander::folded(const Term& term) {
    const InMode as_constant(mode, {.is_constant = true});
    Term result = expand(term);
    if (is_undefined(result))
        fail(term, "this has no value: it divides by zero, or has a negative exponent");
    if (!is_number(result) && result.kind != Kind::name)
        fail(term, "only a constant can stand here: a number or a symbol");
    return result;
}

Value TermExpander::value_of(const Term& expanded) {
    if (expanded.kind == Kind::decimal)
        fail_on_value(expanded, "but only a cost or a probability may be a decimal",
                      text::decimal_refusal);
    return expanded.origin == Origin::constant && !is_blank(expanded)
               ? expanded.number
               : scope_.symbols.of(syntax::name_of(expanded));
}

Value TermExpander::value(const Term& term) {
    return value_of(folded(term));
}

Term TermExpander::number(const Term& term) {
    Term result = folded(term);
    const InMode as_constant(mode, {.is_constant = true});
    require_number(result);
    return result;
}

bool TermExpander::test(const Term& term) {
    return number(term).number != 0;
}

Constant TermExpander::constant(const Term& term) {
    refuse_repeats(term);
    if (const auto whole = collection(term))
        return *whole;
    const Term result = folded(term);
    if (const auto twin = twin_numbers_.find(term.text.data());
        twin != twin_numbers_.end() && (term.kind == Kind::field || term.kind == Kind::indexed))
        return twin->second; // its spelling may matter where the constant is used
    if (result.kind == Kind::decimal)
        return Decimal{result.number, result.places};
    return value_of(result);
}

} // namespace nogood::expansion
