#include "formats/text/expression_reader.hpp"

#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"
#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::text {

using syntax::Infix;
using syntax::Term;

/// The model checks the exact depth. This only keeps a far deeper tree from being built.
void ExpressionReader::descend(const Term& term, std::size_t levels) {
    depth_ += levels;
    if (depth_ > 2 * std::size_t{max_expression_depth})
        words_.fail(term.text,
                    fmt::format("an expression may nest at most {} deep", max_expression_depth));
}

Expression ExpressionReader::read(const Term& term, Use use) {
    const std::size_t outside = depth_;
    descend(term, 1);
    Expression result = read_node(term, use);
    depth_ = outside;
    return result;
}

std::vector<Expression> ExpressionReader::read_all(Terms terms, Use use) {
    std::vector<Expression> result;
    result.reserve(terms.size());
    for (const Term& term : terms)
        result.push_back(read(term, use));
    return result;
}

Expression ExpressionReader::read_node(const Term& term, Use use) {
    using Kind = Term::Kind;
    switch (term.kind) {
    case Kind::integer:
    case Kind::decimal:
        return words_.value(term, NewSymbols::refused);
    case Kind::name:
        return name(term, use);
    case Kind::column:
        return column(term);
    case Kind::call:
        return call(term);
    case Kind::lookup:
        return lookup(term);
    case Kind::negation:
        return {Operator::negate, read_all(term.parts, Use::number)};
    case Kind::complement:
        return {Operator::logical_not, read_all(term.parts, Use::truth)};
    case Kind::product:
        return product(term);
    case Kind::sum:
        if (use == Use::truth)
            refuse_hyphenated_name(term);
        return sum(term);
    case Kind::comparison:
        return comparison(term);
    case Kind::conjunction:
        return all_of(read_all(term.parts, Use::truth));
    case Kind::disjunction:
        return any_of(read_all(term.parts, Use::truth));
    case Kind::implication:
    case Kind::equivalence:
        return nested_chain(term);
    case Kind::braces:
    case Kind::rows:
        words_.fail(term.text, "values in braces stand only after 'in' or 'notin'");
    default:
        words_.fail(term.text, "a list stands only before 'in' or 'notin', or in a function");
    }
}

Expression ExpressionReader::name(const Term& term, Use use) {
    // The symbol that a constant stood for is that symbol, unless only a variable has the name.
    const bool is_data = term.origin == Term::Origin::constant && use != Use::truth;
    const auto variable = words_.find(term);
    if (is_data && (!variable || problem_.find_symbol(term.name)))
        return words_.value(term, NewSymbols::refused);
    if (variable)
        return Expression::of_variable(*variable);
    const std::string key = syntax::name_of(term);
    const auto symbol = problem_.find_symbol(key);
    if (symbol && use != Use::truth)
        return *symbol;
    if (syntax::is_keyword(term.text, "true"))
        return all_of({});
    if (syntax::is_keyword(term.text, "false"))
        return any_of({});
    if (atoms_ == NewAtoms::made ? use != Use::value
                                 : atoms_ == NewAtoms::plain && use == Use::truth)
        return problem_.atom(key);
    if (symbol)
        return *symbol; // for the model to refuse
    words_.fail(term.text, unknown_name_message(problem_, key));
}

Expression ExpressionReader::column(const Term& term) {
    const std::string key = syntax::name_of(term);
    const auto variable = problem_.find(key);
    if (!variable)
        words_.fail(term.text, unknown_name_message(problem_, key));
    const auto index =
        std::clamp<std::int64_t>(term.number, 0, std::numeric_limits<int>::max()) - 1;
    Expression result = Expression::of_column(*variable, static_cast<int>(index));
    try {
        range_of(problem_, result);
    } catch (const Error& error) {
        words_.fail(term.text, error.what());
    }
    return result;
}

Expression ExpressionReader::product(const Term& term) {
    Expression result = read(term.parts.front(), Use::number);
    Infix previous = Infix::none;
    for (const Term& part : Terms(term.parts).subspan(1)) {
        if (part.joined_by == Infix::times && previous == Infix::times) {
            result = std::move(result) * read(part, Use::number);
            continue;
        }
        descend(part, previous == Infix::none ? 0 : 1);
        previous = part.joined_by;
        result = {previous == Infix::times    ? Operator::multiply
                  : previous == Infix::divide ? Operator::divide
                                              : Operator::remainder,
                  {std::move(result), read(part, Use::number)}};
    }
    return result;
}

/// Where a truth is wanted, `engine-hot` is hardly the difference of two new atoms.
void ExpressionReader::refuse_hyphenated_name(const Term& term) const {
    const Term& first = term.parts[0];
    if (first.is_bare(Term::Kind::name) && term.parts[1].joined_by == Infix::minus &&
        is_tight(first, term.parts[1]) && !words_.find(first))
        words_.fail(first.text, "a name with a hyphen needs double quotes");
}

/// A longer chain than `a - b` is one flat sum, so that its length is not a depth.
Expression ExpressionReader::sum(const Term& term) {
    if (term.parts.size() == 2 && term.parts[1].joined_by == Infix::minus)
        return {Operator::subtract, read_all(term.parts, Use::number)};
    std::vector<Expression> terms;
    terms.reserve(term.parts.size());
    for (const Term& part : term.parts)
        terms.push_back(part.joined_by == Infix::minus ? subtracted(part)
                                                       : read(part, Use::number));
    return nogood::sum(std::move(terms));
}

/// The minus of `- 3` and of `- 3*x` goes into the number.
Expression ExpressionReader::subtracted(const Term& term) {
    const auto is_positive = [](const Term& part) {
        return part.is_bare(Term::Kind::integer) && part.number > 0;
    };
    const auto is_multiplied = [](const Term& part) { return part.joined_by == Infix::times; };
    if (is_positive(term) && -term.number >= min_integer)
        return -term.number;
    if (!term.is_bare(Term::Kind::product) || !is_positive(term.parts[0]) ||
        !std::ranges::all_of(Terms(term.parts).subspan(1), is_multiplied))
        return -read(term, Use::number);
    std::vector<Expression> factors = read_all(term.parts, Use::number);
    factors[0] = subtracted(term.parts[0]);
    return {Operator::multiply, std::move(factors)};
}

/// `->` groups to the right and `<->` to the left.
Expression ExpressionReader::nested_chain(const Term& term) {
    descend(term, term.parts.size() - 2);
    std::vector<Expression> parts = read_all(term.parts, Use::truth);
    const bool is_implication = term.kind == Term::Kind::implication;
    if (is_implication)
        std::ranges::reverse(parts);
    Expression result = parts.front();
    for (const Expression& next : std::span(parts).subspan(1))
        result = is_implication ? implies(next, result)
                                : Expression(Operator::equivalent, {result, next});
    return result;
}

} // namespace nogood::text
