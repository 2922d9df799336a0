#include "formats/command_reader.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "formats/text/reader.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <array>

namespace nogood {
namespace {

constexpr std::array<std::string_view, 22> verb_names{
    "assume", "retract",     "push",    "pop",       "follows", "why",    "implied",  "conflict",
    "core",   "label",       "nogoods", "diagnoses", "values",  "repair", "solution", "count",
    "sample", "probability", "probe",   "premises",  "help",    "quit"};

struct ComparisonSign {
    std::string_view spelling;
    Operator relation;
    bool is_negated;
};

/// None starts with an earlier one. Of those that mean the same, the last is printed.
constexpr std::array<ComparisonSign, 10> comparison_signs{{{"≠", Operator::equal, true},
                                                           {"≤", Operator::less_equal, false},
                                                           {"≥", Operator::greater_equal, false},
                                                           {"==", Operator::equal, false},
                                                           {"=", Operator::equal, false},
                                                           {"!=", Operator::equal, true},
                                                           {"<=", Operator::less_equal, false},
                                                           {">=", Operator::greater_equal, false},
                                                           {"<", Operator::greater_equal, true},
                                                           {">", Operator::less_equal, true}}};

std::string_view after_blanks(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

bool is_line_end(std::string_view rest) {
    return rest.empty() || rest[0] == '\n' || rest[0] == '#';
}

class CommandReader {
public:
    CommandReader(const SourcePointer& source, const Problem& problem, const ItemDefiner& define)
        : source_(source), problem_(problem), define_(define), rest_(after_blanks(source->text())) {
    }

    Command read() {
        Command command{.verb = verb_of(rest_), .place = place()};
        if (command.verb == Verb::statement || command.verb == Verb::nothing)
            return command;
        if (command.verb == Verb::unknown)
            refuse_verb();
        take(syntax::word_length(rest_));
        if (command.verb == Verb::assume || command.verb == Verb::retract) {
            do
                command.claims.push_back(claim());
            while (accept(",") || !is_line_end(rest_));
        } else if (takes_one_literal(command.verb)) {
            if (!accept_contradiction())
                command.claims.push_back(claim());
        } else if (command.verb == Verb::diagnoses || command.verb == Verb::repair ||
                   command.verb == Verb::sample) {
            read_amount(command);
        } else if (command.verb == Verb::core && !is_line_end(rest_)) {
            command.is_by_family = accept_keyword("families");
            if (!command.is_by_family)
                fail("expected 'families' or the end of the line");
        } else if (command.verb == Verb::values || command.verb == Verb::probe) {
            for (; !is_line_end(rest_); accept(","))
                read_items(command.items);
        }
        if (!is_line_end(rest_))
            fail("expected the end of the line");
        return command;
    }

private:
    Place place() const { return {source_, source_->text().size() - rest_.size()}; }
    [[noreturn]] void fail(const std::string& message) const { throw Error(message, place()); }

    std::string_view take(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_ = after_blanks(rest_.substr(length));
        return taken;
    }
    bool accept(std::string_view sign) {
        return rest_.starts_with(sign) && !take(sign.size()).empty();
    }

    /// Signals of netlists are often numbers, so a name may start with a digit here.
    std::size_t name_length() const {
        return std::max(syntax::indexed_name_length(rest_), syntax::word_length(rest_));
    }

    /// Exported feature models put a type after each name, as in "CONFIG_NET bool". The first word
    /// finds such a name, if nothing else has it.
    std::string full_name(std::string_view written) const {
        std::string name = syntax::indexed_name_of(written);
        if (problem_.find(name))
            return name;
        const std::string* longer = nullptr;
        for (const Variable& variable : problem_.variables()) {
            if (!variable.name.starts_with(name))
                continue;
            const std::string_view rest = std::string_view(variable.name).substr(name.size());
            const bool goes_on = rest.starts_with(' ') || rest.starts_with('\t');
            if (rest.empty() || rest.starts_with('[') ||
                (goes_on && longer != nullptr && *longer != variable.name))
                return name;
            longer = goes_on ? &variable.name : longer;
        }
        return longer != nullptr ? *longer : name;
    }

    [[noreturn]] void refuse_verb() const {
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n"));
        const std::string suggestion = did_you_mean(word, first_words());
        fail("unknown command " + syntax::cited(word) +
             (suggestion.empty() ? "; 'help' lists the commands" : suggestion));
    }

    bool accept_contradiction() {
        // With capitals it may be an atom's name instead.
        const std::string_view word = rest_.substr(0, name_length());
        return syntax::is_keyword(word, "contradiction") &&
               (word == "contradiction" || spelled_values(problem_, std::string(word)).empty()) &&
               accept(word);
    }

    bool accept_keyword(std::string_view keyword) {
        const std::string_view word = rest_.substr(0, syntax::word_length(rest_));
        return syntax::is_keyword(word, keyword) && accept(word);
    }

    void read_amount(Command& command) {
        const bool has_best = command.verb == Verb::diagnoses;
        command.is_best = has_best && accept_keyword("best");
        if (command.is_best || (is_line_end(rest_) && command.verb != Verb::sample))
            return;
        const std::string_view word = rest_.substr(0, syntax::word_length(rest_));
        command.count = to_integer(word).value_or(0);
        if (command.count == 0)
            fail(has_best ? "expected 'best' or a number from 1 up"
                          : "expected a number from 1 up");
        take(word.size());
    }

    const Shown* named_item(const std::string& name) const {
        const auto& list = problem_.show_list();
        if (!list || name.empty())
            return nullptr;
        const auto item = std::ranges::find(*list, name, &Shown::name);
        return item == list->end() ? nullptr : &*item;
    }

    /// A name that is shown, a variable, or else all the atoms `name=value` or cells `name[...]`.
    void read_items(std::vector<Shown>& items) {
        const Place start = place();
        if (name_length() == 0)
            fail("expected a name");
        const std::string name = full_name(take(name_length()));
        if (const Shown* const item = named_item(name))
            return items.push_back(*item);
        if (const auto found = problem_.find(name))
            return items.push_back({{}, Expression::of_variable(*found)});
        const std::size_t before = items.size();
        const std::string array = name + '[';
        for (VariableId id = 0; id < problem_.variable_count(); ++id)
            if (const std::string& own = problem_.variable(id).name;
                own == name || own.starts_with(array))
                items.push_back({{}, Expression::of_variable(id)});
        if (items.size() == before)
            throw Error(unknown_name_message(problem_, name), start);
    }

    /// `undefined_value` for a symbol that the problem does not have.
    Value scalar() {
        const std::size_t sign = rest_.starts_with('-') || rest_.starts_with('+') ? 1 : 0;
        const std::size_t digits = sign + syntax::word_length(rest_.substr(sign));
        if (const auto number = to_integer(rest_.substr(0, digits))) {
            take(digits);
            return is_integer(*number) ? *number : undefined_value;
        }
        if (name_length() == 0)
            fail("expected a value");
        return problem_.find_symbol(syntax::name_of(take(name_length()))).value_or(undefined_value);
    }

    Value row_index(const Variable& variable) {
        if (!accept("("))
            fail("expected a row, such as (0,1)");
        std::vector<Value> row;
        while (!accept(")")) {
            row.push_back(scalar());
            accept(",");
        }
        for (const Value index : variable.domain)
            if (variable.rows->row(index) == row)
                return index;
        return undefined_value;
    }

    /// Takes the sign of a comparison, if there is one.
    bool accept_sign(Comparison& claim) {
        for (const auto& [spelling, relation, is_negated] : comparison_signs) {
            if (accept(spelling)) {
                claim.relation = relation;
                claim.is_negated = claim.is_negated != is_negated;
                return true;
            }
        }
        return false;
    }

    void read_bound(Comparison& claim, const std::string& name, std::optional<VariableId> found,
                    const Place& start) {
        if (!found && spelled_values(problem_, name).empty())
            throw Error(unknown_name_message(problem_, name), start);
        if (!found || problem_.variable(*found).rows ||
            problem_.variable(*found).domain.has_symbols())
            throw Error(syntax::cited(name) + " is not a number, so only = and != can test it",
                        start);
        const Place value_start = place();
        claim.variable = *found;
        claim.value = scalar();
        if (!is_integer(claim.value))
            throw Error("a bound must be an integer of 64 bits", value_start);
    }

    Claim claim() {
        const Place whole = place();
        return {comparison(), whole};
    }

    Comparison comparison() {
        Comparison result;
        while (accept("!") || accept("¬"))
            result.is_negated = !result.is_negated;
        const Place start = place();
        if (name_length() == 0)
            fail("expected a literal, such as a, !a, x=3 or x<=3");
        const std::string name = full_name(take(name_length()));
        if (define_ && !problem_.find(name))
            if (const Shown* const item = named_item(name))
                define_(*item);
        const std::optional<VariableId> found = problem_.find(name);
        if (accept_sign(result)) {
            result.is_bound() ? read_bound(result, name, found, start)
                              : read_value(result, name, found, start);
            return result;
        }
        if (!found && spelled_values(problem_, name).empty())
            throw Error(name == "contradiction" ? "'contradiction' cannot be a premise, or negated"
                                                : unknown_name_message(problem_, name),
                        start);
        if (!found || problem_.variable(*found).rows ||
            (!problem_.variable(*found).is_atom &&
             problem_.variable(*found).domain != Domain{0, 1}))
            throw Error(syntax::cited(name) + " needs a value, as in " + quote_indexed_name(name) +
                            "=VALUE",
                        start);
        result.variable = *found;
        return result;
    }

    void read_value(Comparison& claim, const std::string& name, std::optional<VariableId> found,
                    const Place& start) {
        const Place value_start = place();
        const std::string_view from = rest_;
        const Variable* variable = found ? &problem_.variable(*found) : nullptr;
        const Value value = variable && variable->rows ? row_index(*variable) : scalar();
        const auto atom = problem_.find(name, value);
        if (variable && variable->domain.contains(value) && !(variable->is_atom && atom)) {
            claim.variable = *found;
            claim.value = value;
            return;
        }
        if (atom) {
            claim.variable = *atom;
            return;
        }
        const std::vector<std::string> values = spelled_values(problem_, name);
        if (!variable && values.empty())
            throw Error(unknown_name_message(problem_, name), start);
        std::string_view written = from.substr(0, from.size() - rest_.size());
        written = written.substr(0, written.find_last_not_of(" \t") + 1);
        throw Error(syntax::cited(written) + " is not a value of " + syntax::cited(name) +
                        hint(written, values),
                    value_start);
    }

    static std::string hint(std::string_view written, const std::vector<std::string>& values) {
        constexpr std::size_t few = 12;
        std::vector<std::string> names(values.size());
        std::ranges::transform(values, names.begin(),
                               [](auto& value) { return syntax::name_of(value); });
        std::string text = to_integer(written) ? ""
                                               : did_you_mean(syntax::name_of(written),
                                                              {names.begin(), names.end()});
        if (text.empty() && values.size() <= few)
            for (const std::string& value : values)
                text += (text.empty() ? ", which has " : ", ") + value;
        return text;
    }

    const SourcePointer& source_;
    const Problem& problem_;
    const ItemDefiner& define_;
    std::string_view rest_;
};

} // namespace

Verb verb_of(std::string_view line) {
    line = after_blanks(line);
    if (is_line_end(line))
        return Verb::nothing;
    const std::string_view word = line.substr(0, syntax::word_length(line));
    const auto is_it = [&](std::string_view keyword) { return syntax::is_keyword(word, keyword); };
    if (const auto* found = std::ranges::find_if(verb_names, is_it); found != verb_names.end())
        return static_cast<Verb>(found - verb_names.begin());
    if (is_it("exit"))
        return Verb::quit;
    return std::ranges::any_of(statement_keywords(), is_it) ? Verb::statement : Verb::unknown;
}

std::string_view verb_name(Verb verb) {
    return verb_names[static_cast<std::size_t>(verb)];
}

Command read_command(const SourcePointer& source, const Problem& problem,
                     const ItemDefiner& define) {
    return CommandReader(source, problem, define).read();
}

std::string claim_text(const Problem& problem, const Comparison& comparison) {
    const Variable& declared = problem.variable(comparison.variable);
    std::string text = declared.name == "contradiction" ? syntax::in_quotes(declared.name)
                                                        : quote_indexed_name(declared.name);
    if (declared.is_atom && !declared.atom_value && !comparison.is_bound())
        return comparison.is_negated ? '!' + text : text;
    text +=
        std::find_if(comparison_signs.rbegin(), comparison_signs.rend(), [&](auto& sign) {
            return sign.relation == comparison.relation && sign.is_negated == comparison.is_negated;
        })->spelling;
    return text + (declared.atom_value
                       ? value_text(problem, *declared.atom_value)
                       : value_text(problem, comparison.variable, comparison.value));
}

std::vector<std::string_view> first_words() {
    std::vector<std::string_view> words(verb_names.begin(), verb_names.end());
    std::ranges::copy(statement_keywords(), std::back_inserter(words));
    return words;
}

std::vector<std::string> spelled_values(const Problem& problem, const std::string& name) {
    constexpr std::size_t plenty = 10'000;
    std::vector<std::string> values;
    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        const Variable& variable = problem.variable(id);
        if (variable.name != name)
            continue;
        if (variable.atom_value)
            values.push_back(value_text(problem, *variable.atom_value));
        else
            for (auto next = variable.domain.begin();
                 next != variable.domain.end() && values.size() < plenty; ++next)
                values.push_back(value_text(problem, id, *next));
    }
    return values;
}

} // namespace nogood
