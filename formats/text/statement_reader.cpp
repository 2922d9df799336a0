#include "formats/text/statement_reader.hpp"

#include "formats/command_reader.hpp"
#include "formats/decimal_text.hpp"
#include "formats/dimacs/weights.hpp"
#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "formats/text/expression_reader.hpp"
#include "formats/text/reader.hpp"
#include "grammars/spelling.hpp"
#include "model/closed_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace nogood::text {

using syntax::Keyword;
using syntax::Statement;
using syntax::Term;

namespace {

std::string label_of(const Statement& statement) {
    return statement.label ? syntax::name_of(*statement.label) : "";
}

} // namespace

void StatementReader::add(const Statement& statement, Place place) try {
    place_ = std::move(place);
    dispatch(statement);
} catch (Error& error) {
    if (!error.place.source)
        error.place = place_;
    throw;
}

void StatementReader::finish() {
    if (const auto start = std::exchange(unended_, std::nullopt))
        throw Error("this 'begin' has no 'end': the input was cut short", *start);
    words_.refuse_doubtful_atoms();
    if (!problem_.closed_names().empty())
        check_closed_atoms();
}

void StatementReader::check_closed_atoms() {
    const ClosedRules rules(problem_);
    for (; closed_names_seen_ < rules.is_name_used.size(); ++closed_names_seen_) {
        if (rules.is_name_used[closed_names_seen_])
            continue;
        const auto& [name, place] = problem_.closed_names()[closed_names_seen_];
        std::vector<std::string_view> stems;
        for (const Variable& variable : problem_.variables())
            stems.push_back(std::string_view(variable.name).substr(0, variable.name.find('[')));
        const std::string message =
            "there is no atom " + syntax::cited(name) + " to close" + did_you_mean(name, stems);
        // Empty data can leave a name without atoms, but a misspelt one leaves the true name open.
        const auto is_closed = [&](std::string_view stem) {
            return std::ranges::count(problem_.closed_names(), stem, &ClosedName::name) > 0;
        };
        if (std::ranges::any_of(stems, [&, &closed = name](std::string_view stem) {
                return is_misspelling(closed, stem) && !is_closed(stem);
            }))
            throw Error(message, problem_.closed_names()[closed_names_seen_++].place);
        words_.warn(message, place);
    }
}

void StatementReader::dispatch(const Statement& statement) {
    const auto formula = [&](NewAtoms atoms) {
        return ExpressionReader(words_, atoms).formula(statement.terms.front());
    };
    switch (statement.keyword) {
    case Keyword::var:
        return declare_variables(statement);
    case Keyword::rel:
        return words_.define_relation(statement.terms[0], statement.terms[1]);
    case Keyword::con:
        return add_constraint(statement, formula(NewAtoms::refused), Role::constraint);
    case Keyword::axiom:
        return add_constraint(statement, formula(NewAtoms::made), Role::axiom);
    case Keyword::nogood:
        return add_constraint(statement, !formula(NewAtoms::made), Role::nogood);
    case Keyword::goal:
        return add_constraint(statement, formula(NewAtoms::made), Role::goal);
    case Keyword::soft: {
        // One at a time: GCC frees the parts of a half-made aggregate twice if a later one throws.
        Expression preferred = formula(NewAtoms::plain);
        const Decimal cost = amount(statement);
        return intake_.add_soft({{std::move(preferred), label_of(statement), place_}, cost});
    }
    case Keyword::weight:
        return add_weight(statement);
    case Keyword::multiply:
        return add_multiplier(statement.terms[0]);
    case Keyword::closed:
        for (const Term& term : statement.terms)
            problem_.close({syntax::name_of(term), words_.place(term.text.data())});
        return;
    case Keyword::column:
    case Keyword::let:
    case Keyword::loop:
        throw std::logic_error("internal error: a statement was not expanded");
    case Keyword::rule:
        return add_rule(statement);
    case Keyword::hyp:
        refuse_stray_words(statement);
        return add_hypotheses(statement);
    case Keyword::fact:
        refuse_stray_words(statement);
        for (const Term& term : statement.terms)
            add_constraint(statement, ExpressionReader(words_, NewAtoms::made).stated_atom(term),
                           Role::fact);
        return;
    case Keyword::atom:
        for (const Term& term : statement.terms)
            declare_atom(term);
        return;
    case Keyword::symbols:
        for (const Term& term : statement.terms)
            words_.value(term, NewSymbols::made);
        return;
    case Keyword::minimize:
    case Keyword::maximize:
        return set_objective(statement);
    case Keyword::show:
        if (!problem_.show_list())
            problem_.set_show_list(std::vector<Shown>{});
        for (const Term& term : statement.terms)
            show(term);
        return;
    case Keyword::begin:
        return begin(statement);
    case Keyword::end:
        if (!std::exchange(unended_, std::nullopt))
            throw Error("this 'end' has no 'begin'");
        return words_.set_machine_written(false);
    case Keyword::unknown:
        if (verb_of(statement.text) != Verb::unknown)
            throw Error(syntax::cited(statement.text) +
                        " is a command, not a statement; tms-query "
                        "takes its commands from standard input or -e");
        const std::string hint = did_you_mean(statement.text, statement_keywords());
        throw Error(syntax::cited(statement.text) + " does not start a statement" +
                    (hint.empty() ? "; expected a keyword such as var, con, rule or axiom" : hint));
    }
}

void StatementReader::begin(const Statement& statement) {
    if (unended_)
        throw Error("this 'begin' has no 'end' before the next 'begin': the input was cut short",
                    *unended_);
    const Term& version = statement.terms.front();
    if (version.number < 1 || version.number > 3)
        words_.fail(version.text,
                    fmt::format("this is version {} of the format, and only 1 to 3 are known",
                                version.number));
    unended_ = words_.place(statement.text.data());
    words_.set_machine_written(true);
}

void StatementReader::declare_variables(const Statement& statement) {
    const Term& values = statement.terms.back();
    const bool has_rows = values.kind == Term::Kind::name ||
                          (values.text.starts_with('{') &&
                           values.text[values.text.find_first_not_of("{ \t\n")] == '(');
    Variable pattern =
        has_rows ? row_variable(values) : Variable{.domain = words_.set(values, NewSymbols::made)};
    for (const Term& name : std::span(statement.terms).first(statement.terms.size() - 1)) {
        refuse_if_taken(name);
        pattern.name = syntax::name_of(name);
        problem_.add_variable(pattern);
    }
}

Variable StatementReader::row_variable(const Term& domain) {
    const RelationPointer rows = words_.relation(domain, std::nullopt, NewSymbols::made);
    if (rows->has_stars())
        words_.fail(domain.text, "the values of a variable must be whole rows, without *");
    const auto [entry, is_new] = distinct_rows_.try_emplace(rows);
    if (is_new) {
        const auto indices = rows->distinct_rows();
        entry->second = Domain::of_values(std::vector<Value>(indices.begin(), indices.end()));
    }
    if (domain.parts.empty())
        return {.domain = entry->second, .rows = rows};

    const Term& chosen = domain.parts.front();
    std::vector<Interval> indices = words_.set(chosen, NewSymbols::refused).intervals();
    for (Interval& interval : indices)
        interval = {interval.low - 1, interval.high - 1};
    Domain result = Domain::of_intervals(std::move(indices));
    if (!result.subtract(entry->second).empty())
        words_.fail(chosen.text, fmt::format("these must be numbers of rows, from 1 to {}, and of "
                                             "the first where a row is repeated",
                                             rows->size()));
    return {.domain = std::move(result), .rows = rows};
}

void StatementReader::refuse_if_taken(const Term& name) {
    for (; variables_seen_ < problem_.variable_count(); ++variables_seen_)
        if (problem_.variable(variables_seen_).atom_value)
            names_with_values_.insert(problem_.variable(variables_seen_).name);
    const std::string key = syntax::name_of(name);
    const auto known = problem_.find(key);
    if (known && !problem_.variable(*known).is_atom)
        words_.fail(name.text, syntax::cited(name) + " is already declared");
    if (known || names_with_values_.contains(key))
        words_.fail(name.text, syntax::cited(name) +
                                   " has been used as an atom; declare a variable before its use");
}

/// No word is reserved, so `fact not a` could be a list of two atoms. That is hardly ever meant,
/// and quotes say it if it is.
void StatementReader::refuse_stray_words(const Statement& statement) const {
    const std::vector<Term>& terms = statement.terms;
    const auto is_word = [&](const Term& term, const char* word) {
        return term.kind == Term::Kind::name && term.origin == Term::Origin::written &&
               syntax::is_keyword(term.text, word) && !problem_.find(term.text) &&
               !words_.is_machine_written();
    };
    for (std::size_t at = 0; at < terms.size(); ++at) {
        const bool is_last = at + 1 == terms.size();
        if (statement.keyword == Keyword::hyp && at > 0 && is_word(terms[at], "prob"))
            words_.fail(terms[is_last ? at : at + 1].text,
                        (is_last ? "expected a number after 'prob'"
                                 : "unknown name " + syntax::cited(terms[at + 1]) +
                                       ": a probability is a number or a constant") +
                            "; an atom of that name is written \"prob\" here");
        for (const auto& [word, example] :
             {std::pair("not", "!a"), {"and", "a & b"}, {"or", "a | b"}})
            if (!is_last && is_word(terms[at], word))
                words_.fail(terms[at].text,
                            fmt::format("this is a list of atoms; a formula is written as in "
                                        "'axiom {}', and an atom of this name as \"{}\"",
                                        example, terms[at].text));
    }
}

Expression StatementReader::declare_atom(const Term& term) {
    return term.kind == Term::Kind::name ? words_.atom(term, nullptr)
                                         : words_.atom(term.parts[0], &term.parts[1]);
}

Decimal StatementReader::amount(const Statement& statement) const {
    if (!statement.amount)
        return {1, 0};
    const Term& number = *statement.amount;
    if (number.origin == Term::Origin::constant)
        return {number.number, number.places};
    const Place place = words_.place(number.text.data());
    return statement.is_probability ? read_probability(number.text, place)
                                    : read_cost(number.text, place);
}

void StatementReader::add_hypotheses(const Statement& statement) {
    const Decimal cost = amount(statement);
    const auto probability = statement.is_probability ? std::optional(cost) : std::nullopt;
    const auto& known = problem_.hypotheses();
    for (const Term& term : statement.terms) {
        for (; hypotheses_seen_ < known.size(); ++hypotheses_seen_)
            hypothesis_of_.emplace(known[hypotheses_seen_].atom, hypotheses_seen_);
        const VariableId atom = declare_atom(term).variable();
        const auto index = hypothesis_of_.find(atom);
        if (index == hypothesis_of_.end()) {
            problem_.add_hypothesis({atom, cost, place_, probability});
            continue;
        }
        const Hypothesis& earlier = known[index->second];
        const std::optional<Decimal>& chance = earlier.probability;
        if (chance != probability || (!chance && earlier.cost != cost))
            words_.fail(term.text, fmt::format("{} is already a hypothesis, with the {} {}",
                                               syntax::cited(variable_text(problem_, atom)),
                                               chance ? "probability" : "cost",
                                               chance.value_or(earlier.cost).to_string()));
    }
}

void StatementReader::add_constraint(const Statement& statement, Expression formula, Role role) {
    intake_.add({std::move(formula), label_of(statement), place_, role});
}

void StatementReader::add_weight(const Statement& statement) {
    const auto number = [&](const Term& term) {
        return read_weight(term.text, words_.place(term.text.data()));
    };
    const Weight weight{.if_false = number(statement.terms[2]),
                        .if_true = number(statement.terms[1])};
    const VariableId atom = declare_atom(statement.terms[0]).variable();
    if (const auto earlier = problem_.weights().find(atom);
        earlier != problem_.weights().end() && earlier->second != weight)
        words_.fail(statement.terms[0].text,
                    syntax::cited(variable_text(problem_, atom)) + " already has another weight");
    problem_.set_weight(atom, weight);
}

void StatementReader::add_multiplier(const Term& number) {
    const std::optional<std::string> multiplier = to_multiplier(number.text);
    if (!multiplier)
        words_.fail(number.text,
                    "expected a whole number from 1 up, or a power of two such as 2**40");
    problem_.counting_terms().multipliers.push_back(*multiplier);
}

void StatementReader::add_rule(const Statement& statement) {
    ExpressionReader reader(words_, NewAtoms::made);
    const Term& head = statement.terms[0];
    const Term& body = statement.terms[1];
    if (head.kind == Term::Kind::name && syntax::is_keyword(head.text, "false") &&
        !problem_.find(head.text))
        return add_constraint(statement, !reader.formula(body), Role::nogood);
    const Expression conclusion = reader.stated_atom(head);
    add_constraint(statement, implies(reader.formula(body), conclusion), Role::rule);
}

void StatementReader::set_objective(const Statement& statement) {
    if (intake_.has_objective())
        throw Error("there is already an objective, and a problem has only one");
    const Decimal factor = amount(statement);
    const Expression value =
        ExpressionReader(words_, NewAtoms::refused).value(statement.terms.front());
    intake_.set_objective({factor.units == 1 ? value : factor.units * value,
                           statement.keyword == Keyword::maximize, factor.places},
                          place_);
}

Shown StatementReader::shown_item(const Term& item) {
    const Term& left = item.kind == Term::Kind::name ? item : item.parts[0];
    const std::string name = syntax::name_of(left);
    if (item.kind == Term::Kind::name) {
        const auto variable = problem_.find(name);
        if (!variable)
            words_.fail(item.text, unknown_name_message(problem_, name));
        return {{}, Expression::of_variable(*variable)};
    }
    const Term& right = item.parts[1];
    std::optional<Value> held;
    if (right.is_bare(Term::Kind::integer))
        held = words_.value(right, NewSymbols::refused);
    else if (right.is_bare(Term::Kind::name))
        held = problem_.find_symbol(syntax::name_of(right));
    if (held && (problem_.find(name, held) || words_.declared_variable(name)))
        return {{}, words_.atom(left, &right)};
    return {name, ExpressionReader(words_, NewAtoms::refused).value(right)};
}

void StatementReader::show(const Term& item) {
    const auto [name, value] = shown_item(item);
    const bool is_itself = name.empty() && value.is(Operator::variable);
    const auto [earlier, is_new] = shown_.emplace(
        is_itself ? variable_text(problem_, value.variable()) : quote_indexed_name(name), value);
    if (is_new)
        problem_.show(value, name);
    else if (!identical(earlier->second, value))
        words_.fail(item.text, "something else is already shown as " +
                                   syntax::cited(name.empty() ? item.text : name));
}

} // namespace nogood::text
