#include "formats/expansion/expander.hpp"

#include "formats/decimal_text.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"
#include "model/probability.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::expansion {

using syntax::Keyword;
using syntax::Statement;
using Naming = TermExpander::Naming;

namespace {

bool has_comprehension(const Term& term) {
    return term.kind == Term::Kind::comprehension ||
           std::ranges::any_of(term.parts, has_comprehension);
}

std::uint64_t weight_of_body(const Statement& loop) {
    std::uint64_t weight = 0;
    for (const Statement& statement : loop.body)
        if (statement.keyword != Keyword::loop)
            for (const Term& term : statement.terms)
                weight += weight_of(term);
    return weight;
}

/// The first statement in a loop that cannot be repeated.
const Statement* misfit_in(const Statement& loop) {
    for (const Statement& statement : loop.body) {
        const Keyword keyword = statement.keyword;
        if (keyword == Keyword::unknown || keyword == Keyword::begin || keyword == Keyword::end ||
            keyword == Keyword::column)
            return &statement;
        if (const Statement* inner = misfit_in(statement))
            return inner;
    }
    return nullptr;
}

} // namespace

Expander::Expander(Scope& scope, text::Vocabulary& words, Intake& intake)
    : scope_(scope), words_(words), terms_(scope, words), reader_(words, intake) {
    words_.set_tables([this](const std::string& name) { return terms_.relation(name); });
    for (const SourcePointer& source : std::exchange(scope_.pending_definitions, {})) {
        words_.set_source(source);
        Statement definition;
        try {
            definition = syntax::parse_definition(source->text());
        } catch (const syntax::SyntaxError& error) {
            throw Error(error.what(), words_.place(error.at));
        }
        scope_.constants.erase(std::string(definition.terms[0].text)); // the last one wins
        run_whole(definition);
        Scope::Definition& made = scope_.constants.find(definition.terms[0].text)->second;
        made.unused = Place{source};
        made.awaits_let = true;
    }
}

void Expander::add(const Statement& statement) {
    scope_.is_in_use |= !statement.is_plain;
    if (const Statement* misfit = misfit_in(statement)) {
        if (misfit->keyword == Keyword::unknown)
            reader_.add(*misfit, words_.place(misfit->text.data())); // for its message
        words_.fail(misfit->text, syntax::cited(misfit->text) + " cannot stand in a loop");
    }
    // `TextReader` has taken the `column` statements beforehand, as they may follow their use.
    if (statement.keyword != Keyword::column && !postpone(statement))
        run_whole(statement);
}

bool Expander::postpone(const Statement& statement) {
    const Keyword keyword = statement.keyword;
    if (keyword != Keyword::show && keyword != Keyword::minimize && keyword != Keyword::maximize)
        return false;
    postponed_.push_back({words_.source(), statement, scope_.bindings});
    return true;
}

void Expander::finish() {
    auto postponed = std::exchange(postponed_, {});
    reader_.finish();
    for (Postponed& item : postponed) {
        words_.set_source(item.source);
        scope_.bindings = std::move(item.bindings);
        run_whole(item.statement);
    }
}

/// Gives each error the bindings that it happened with, and leaves none in the scope.
void Expander::run_whole(const Statement& statement) {
    if (!scope_.is_in_use)
        return reader_.add(statement, words_.place(statement.text.data()));
    const std::uint64_t size_before = scope_.size_so_far;
    const auto clean_up = [&] {
        scope_.bindings.clear();
        terms_.mode = {};
        terms_.forget();
        if (!copies_.empty())
            copies_.clear();
    };
    const auto fail = [&](Error error) {
        error.place = scope_.in_this_copy(error.place.source ? error.place
                                                             : words_.place(current_->text.data()));
        clean_up();
        throw std::move(error);
    };
    try {
        current_ = &statement;
        if (statement.keyword == Keyword::loop ||
            std::ranges::any_of(statement.terms, has_comprehension))
            forecast(statement);
        run(statement);
        clean_up();
    } catch (const OverBudget&) {
        clean_up();
        scope_.size_so_far = size_before;
        throw TooLarge(fmt::format("this {} expands past the limit of {} names and numbers; "
                                   "--max-expansion raises it",
                                   statement.keyword == Keyword::loop ? "loop" : "statement",
                                   scope_.most_size),
                       words_.place(statement.text.data()));
    } catch (const syntax::SyntaxError& error) {
        fail(Error(error.what(), words_.place(error.at)));
    } catch (const tables::CellError& error) {
        const Place user = words_.place(current_->text.data());
        fail(
            Error(fmt::format("{}; {}:{} needs it", error.what(), user.source->name(), user.line()),
                  error.place));
    } catch (const Error& error) {
        fail(error);
    }
}

/// Counts what the statement would make and keeps none of it, so that a refusal needs no memory.
/// A fault is left for the real run, which knows the variables that the loop itself declares.
void Expander::forecast(const Statement& statement) {
    const std::uint64_t size_before = scope_.size_so_far;
    scope_.has_untested_bindings = false;
    for (const bool is_survey : {true, false}) {
        terms_.mode = {.is_forecast = true, .is_survey = is_survey};
        if (is_survey || scope_.has_untested_bindings)
            terms_.attempt([&] { run(statement); });
        scope_.size_so_far = size_before;
    }
    terms_.mode = {};
}

void Expander::run(const Statement& statement) {
    current_ = &statement;
    if (statement.keyword == Keyword::loop)
        return run_loop(statement);
    if (statement.keyword == Keyword::let)
        return define(statement);
    Statement plain = expanded(statement);
    if (terms_.mode.is_forecast)
        return;
    const Place place = place_of(statement);
    // A label without indices would be the same for every copy.
    if (plain.label && !scope_.bindings.empty() && !plain.label->text.ends_with(']') &&
        statement.label->kind == Term::Kind::name) {
        plain.label->name =
            fmt::format("{}[{}]", syntax::name_of(*plain.label), place.bindings("=", ","));
        plain.label->origin = Term::Origin::built;
    }
    reader_.add(plain, place);
}

void Expander::run_loop(const Statement& statement) {
    // A body that made no list the first time is taken to be always of the same size.
    bool may_grow = true;
    terms_.loops().run(statement.terms[0], weight_of_body(statement), [&] {
        if (terms_.mode.is_forecast && !may_grow)
            return;
        const std::uint64_t charges_before = scope_.charges;
        const std::size_t depth = scope_.bindings.size();
        for (const Statement& inner : statement.body)
            if (terms_.mode.is_forecast || !postpone(inner))
                run(inner);
        scope_.bindings.resize(depth);
        current_ = &statement;
        may_grow = scope_.charges != charges_before;
    });
}

void Expander::define(const Statement& statement) {
    const Term& name = statement.terms[0];
    if (!syntax::is_plain_name(name.text) || name.text.ends_with(']'))
        words_.fail(name.text, "a constant has a name without quotes or indices");
    if (!scope_.bindings.empty())
        return scope_.bindings.push_back({name.text, terms_.constant(statement.terms[1]), true});
    const auto known = scope_.constants.find(name.text);
    if (terms_.mode.is_forecast)
        return;
    if (known != scope_.constants.end() && std::exchange(known->second.awaits_let, false))
        return known->second.unused.reset();
    if (known != scope_.constants.end())
        words_.fail(name.text, syntax::cited(name.text) + " is already a constant");
    if (words_.problem().find(name.text))
        words_.fail(name.text, syntax::cited(name.text) + " is already a variable or an atom");
    Constant value = terms_.constant(statement.terms[1]);
    scope_.constants.emplace(name.text, Scope::Definition{std::move(value)});
}

Place Expander::place_of(const Statement& statement) {
    Place written = words_.place(statement.text.data());
    const bool is_kept = statement.keyword != Keyword::var && statement.keyword != Keyword::show;
    if (scope_.bindings.empty() || !is_kept)
        return written;
    std::shared_ptr<Source>& copies = copies_[&statement];
    if (!copies)
        copies = std::make_shared<Source>(written, scope_.bound_names());
    std::string values;
    scope_.append_bound_values(values);
    return {copies, copies->add_copy(values)};
}

Statement Expander::expanded(const Statement& statement) {
    const Keyword keyword = statement.keyword;
    const std::span<const Term> terms = statement.terms;
    Statement plain{
        .keyword = keyword, .text = statement.text, .is_probability = statement.is_probability};
    plain.terms.reserve(terms.size());
    terms_.mode.makes_atoms = keyword == Keyword::rule || keyword == Keyword::nogood ||
                              keyword == Keyword::goal || keyword == Keyword::axiom;
    if (const auto& label = statement.label)
        plain.label = label->kind == Term::Kind::name
                          ? *label
                          : terms_.expand_name(*label, Naming::reference);
    if (statement.amount)
        plain.amount = amount(*statement.amount, statement.is_probability);
    const auto add_names = [&](std::span<const Term> items, Naming naming) {
        for (const Term& item : items)
            terms_.expand_names(item, naming, plain.terms);
    };
    switch (keyword) {
    case Keyword::var:
        add_names(terms.first(terms.size() - 1), Naming::variable);
        plain.terms.push_back(terms_.expand_values(terms.back()));
        break;
    case Keyword::rel:
        plain.terms = {terms_.expand_name(terms[0], Naming::reference), terms_.expand(terms[1])};
        if (scope_.find_table(syntax::name_of(plain.terms[0])))
            words_.fail(terms[0].text,
                        "there is already a table called " + syntax::cited(plain.terms[0]));
        break;
    case Keyword::rule:
        plain.terms.push_back(terms_.expand_name(terms[0], Naming::stated));
        plain.terms.push_back(terms_.expand(terms[1]));
        break;
    case Keyword::hyp:
        expand_hypotheses(statement, plain);
        break;
    case Keyword::weight:
        plain.terms = {terms_.expand_name(terms[0], Naming::stated), terms[1], terms[2]};
        break;
    case Keyword::multiply:
        plain.terms = statement.terms;
        break;
    case Keyword::minimize:
    case Keyword::maximize:
        expand_objective(terms[0], plain);
        break;
    case Keyword::atom:
    case Keyword::fact:
        add_names(terms, keyword == Keyword::atom ? Naming::atom : Naming::stated);
        break;
    case Keyword::show:
    case Keyword::closed:
        add_names(terms, keyword == Keyword::show ? Naming::shown : Naming::reference);
        break;
    default:
        for (const Term& term : terms)
            plain.terms.push_back(terms_.expand(term));
    }
    return plain;
}

/// A product may start with a decimal, as in `0.01 * cents`, which becomes the statement's amount.
void Expander::expand_objective(const Term& objective, Statement& plain) {
    const std::vector<Term>& factors = objective.parts;
    const auto is_multiplied = [](const Term& factor) {
        return factor.joined_by == syntax::Infix::times;
    };
    if (objective.kind != Term::Kind::product || factors[0].kind != Term::Kind::decimal ||
        to_decimal(factors[0].text).value_or(Decimal{}).places == 0 ||
        !std::all_of(factors.begin() + 1, factors.end(), is_multiplied))
        return plain.terms.push_back(terms_.expand(objective));
    plain.amount = factors[0];
    Term rest = factors.size() == 2 ? factors[1] : objective;
    if (factors.size() > 2)
        rest.parts.erase(rest.parts.begin());
    (factors.size() == 2 ? rest : rest.parts[0]).joined_by = syntax::Infix::none;
    plain.terms.push_back(terms_.expand(rest));
}

/// To the parser `hyp a prob p` is three atoms, as it is unless `p` is a constant.
void Expander::expand_hypotheses(const Statement& statement, Statement& plain) {
    std::span<const Term> items = statement.terms;
    if (!statement.amount && items.size() > 2 && items.back().kind == Term::Kind::name &&
        syntax::is_keyword(items[items.size() - 2].text, "prob") &&
        scope_.find(items.back().text)) {
        plain.is_probability = true;
        plain.amount = amount(items.back(), true);
        items = items.first(items.size() - 2);
    }
    for (const Term& item : items)
        terms_.expand_names(item, Naming::atom, plain.terms);
}

Term Expander::amount(const Term& term, bool is_probability) {
    if (term.kind == Term::Kind::decimal)
        return term;
    Term number = terms_.number(term);
    const Decimal value{number.number, number.places};
    if (is_probability ? !nogood::is_probability(value) : value.units < 0) {
        const std::string rule =
            is_probability ? "a probability is from 0 to 1" : "a cost cannot be negative";
        terms_.fail_on_value(number, "but " + rule, rule + ", and this is " + value.to_string());
    }
    return number;
}

} // namespace nogood::expansion
