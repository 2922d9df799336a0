// Functions and global constraints.

#include "formats/suggest.hpp"
#include "formats/text/expression_reader.hpp"
#include "grammars/spelling.hpp"
#include "model/globals.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::text {

using syntax::Infix;
using syntax::Term;

Expression ExpressionReader::call(const Term& term) {
    struct Form {
        std::string_view name;
        Expression (ExpressionReader::*read)(Terms);
        std::size_t arguments;
        std::string_view usage;
    };
    // These are not written as their operands in order.
    static const std::array<Form, 5> forms{{
        {"element", &ExpressionReader::element_call, 2, "element([a, b, c], index)"},
        {"count", &ExpressionReader::count_call, 2, "count([x, y, z], value)"},
        {"lex", &ExpressionReader::lex_call, 1, global_of(Operator::lex_less).usage},
        {"regular", &ExpressionReader::regular_call, 4, global_of(Operator::regular).usage},
        {"symbol", &ExpressionReader::symbol_call, 1, "symbol(red)"},
    }};
    const auto expect = [&](std::size_t arguments, const auto& form) {
        if (term.parts.size() != arguments)
            words_.fail(term.text, fmt::format("{} is written {}", form.name, form.usage));
    };

    for (const Function& function : plain_functions)
        if (syntax::is_keyword(term.text, function.name))
            return plain_call(term, function);
    for (const Form& form : forms) {
        if (syntax::is_keyword(term.text, form.name)) {
            expect(form.arguments, form);
            return (this->*form.read)(term.parts);
        }
    }
    for (const Global& global : all_globals()) {
        if (!syntax::is_keyword(term.text, global.name))
            continue;
        expect(global.parameters.size(), global);
        std::vector<Expression> operands;
        operands.reserve(term.parts.size());
        for (const Term& argument : term.parts)
            operands.push_back(is_list(global.parameters[operands.size()])
                                   ? list(argument, Use::number)
                                   : read(argument, Use::number));
        return {global.kind, std::move(operands)};
    }

    std::vector<std::string_view> known;
    std::ranges::transform(plain_functions, std::back_inserter(known), &Function::name);
    std::ranges::transform(forms, std::back_inserter(known), &Form::name);
    std::ranges::transform(all_globals(), std::back_inserter(known), &Global::name);
    const std::string hint = did_you_mean(term.text, known);
    words_.fail(term.text,
                "unknown function " + syntax::cited(term.text) +
                    (hint.empty() ? "; a name with brackets needs double quotes" : hint));
}

Expression ExpressionReader::plain_call(const Term& term, const Function& function) {
    const auto items_of = [&](const Term& argument) {
        return function.takes_more && argument.kind == Term::Kind::list ? Terms(argument.parts)
                                                                        : Terms(&argument, 1);
    };
    std::ptrdiff_t count = 0;
    for (const Term& argument : term.parts)
        count += std::ssize(items_of(argument));
    const auto surplus = count - function.least_arguments;
    if (surplus < 0 || (surplus > 0 && !function.takes_more))
        words_.fail(term.text,
                    fmt::format("{} takes {}{} argument{}, not {}", function.name,
                                function.takes_more ? "at least " : "", function.least_arguments,
                                function.least_arguments == 1 ? "" : "s", count));
    const Operator kind = function.kind;
    if (kind == Operator::if_then_else)
        return {kind,
                {formula(term.parts[0]), read(term.parts[1], Use::number),
                 read(term.parts[2], Use::number)}};
    const bool is_logical = kind >= Operator::logical_and && kind <= Operator::logical_xor;
    std::vector<Expression> operands;
    operands.reserve(count);
    for (const Term& argument : term.parts)
        for (const Term& item : items_of(argument))
            operands.push_back(read(item, is_logical ? Use::truth : Use::number));
    return {kind, std::move(operands)};
}

Expression ExpressionReader::list(const Term& term, Use use) {
    if (term.kind != Term::Kind::list)
        words_.fail(term.text, "expected a list in square brackets");
    return {Operator::list, read_all(term.parts, use)};
}

Expression ExpressionReader::element_call(Terms arguments) {
    const Expression items = list(arguments[0], Use::number);
    return element(read(arguments[1], Use::number), items.operands());
}

Expression ExpressionReader::count_call(Terms arguments) {
    const Expression items = list(arguments[0], Use::number);
    // Every item is compared with this one tree, so counts within it would multiply its size.
    if (counting_)
        words_.fail(arguments[0].text, "count cannot look for the result of another count");
    counting_ = true;
    const Expression wanted = value(arguments[1]);
    counting_ = false;
    std::vector<Expression> matches;
    matches.reserve(items.operands().size());
    for (const Expression& item : items.operands()) {
        Expression sought = wanted;
        prefer_symbol(arguments[1], sought, item);
        matches.push_back(item == sought);
    }
    if (wanted.is(Operator::constant) && arguments[1].origin == Term::Origin::written &&
        !matches.empty() && std::ranges::none_of(items.operands(), [&](const Expression& item) {
            return !item.is(Operator::variable) ||
                   problem_.variable(item.variable()).domain.contains(wanted.constant());
        }))
        warn_of_foreign_symbols(items[0], {wanted.constant()}, arguments[1]);
    return nogood::sum(std::move(matches));
}

Expression ExpressionReader::lex_call(Terms arguments) {
    const Term& order = arguments[0];
    const Infix sign =
        order.kind == Term::Kind::comparison ? order.parts[1].joined_by : Infix::none;
    if (sign < Infix::less || sign > Infix::greater_equal)
        words_.fail(order.text, "expected two lists with <, <=, > or >= between them");
    std::vector<Expression> lists{list(order.parts[0], Use::number),
                                  list(order.parts[1], Use::number)};
    if (sign >= Infix::greater)
        std::swap(lists[0], lists[1]);
    const bool is_strict = sign == Infix::less || sign == Infix::greater;
    return {is_strict ? Operator::lex_less : Operator::lex_less_equal, std::move(lists)};
}

Expression ExpressionReader::regular_call(Terms arguments) {
    const Expression word = list(arguments[0], Use::number);
    RelationPointer moves = words_.relation(arguments[1], 3, NewSymbols::made);
    const auto state = [&](const Term& term) -> Expression {
        return term.kind == Term::Kind::call ? value(term)
                                             : words_.value(term, NewSymbols::refused);
    };
    const Expression start = state(arguments[2]);
    if (arguments[3].kind != Term::Kind::list)
        words_.fail(arguments[3].text, "expected the final states in square brackets");
    std::vector<Expression> finals;
    finals.reserve(arguments[3].parts.size());
    for (const Term& term : arguments[3].parts)
        finals.push_back(state(term));
    return {
        Operator::regular, {word, start, {Operator::list, std::move(finals)}}, std::move(moves)};
}

Expression ExpressionReader::symbol_call(Terms arguments) {
    if (arguments[0].kind != Term::Kind::name)
        words_.fail(arguments[0].text, "expected the name of a symbol");
    return words_.value(arguments[0], NewSymbols::refused);
}

} // namespace nogood::text
