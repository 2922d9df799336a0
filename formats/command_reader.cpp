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

constexpr std::array<std::string_view, 15> verb_names{
    "assume", "retract", "push",    "pop",       "follows",  "why",  "implied", "conflict",
    "core",   "label",   "nogoods", "diagnoses", "premises", "help", "quit"};

std::string_view after_blanks(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

bool is_line_end(std::string_view rest) {
    return rest.empty() || rest[0] == '\n' || rest[0] == '#';
}

class CommandReader {
public:
    CommandReader(const SourcePointer& source, const Problem& problem)
        : source_(source), problem_(problem), rest_(after_blanks(source->text())) {}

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
        } else if (command.verb == Verb::follows || command.verb == Verb::why ||
                   command.verb == Verb::label) {
            if (!accept_contradiction())
                command.claims.push_back(claim());
        } else if (command.verb == Verb::diagnoses && !is_line_end(rest_)) {
            read_amount(command);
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

    [[noreturn]] void refuse_verb() const {
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n"));
        std::vector<std::string_view> known(verb_names.begin(), verb_names.end());
        std::ranges::copy(statement_keywords(), std::back_inserter(known));
        const std::string suggestion = did_you_mean(word, known);
        fail("unknown command " + syntax::cited(word) +
             (suggestion.empty() ? "; 'help' lists the commands" : suggestion));
    }

    bool accept_contradiction() {
        // With capitals it may be an atom's name instead.
        const std::string_view word = rest_.substr(0, name_length());
        return syntax::is_keyword(word, "contradiction") &&
               (word == "contradiction" || values_of(std::string(word)).empty()) && accept(word);
    }

    void read_amount(Command& command) {
        const std::string_view word = rest_.substr(0, syntax::word_length(rest_));
        command.is_best = syntax::is_keyword(word, "best");
        if (!command.is_best) {
            command.count = to_integer(word).value_or(0);
            if (command.count == 0)
                fail("expected 'best' or a number from 1 up");
        }
        take(word.size());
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

    Claim claim() {
        Claim result{.place = place()};
        while (accept("!"))
            result.is_positive = !result.is_positive;
        const Place start = place();
        if (name_length() == 0)
            fail("expected a literal, such as a, !a, x=3 or x!=3");
        const std::string name = syntax::indexed_name_of(take(name_length()));
        const std::optional<VariableId> found = problem_.find(name);
        const bool is_unequal = accept("!=") || accept("≠");
        if (is_unequal || accept("==") || accept("=")) {
            result.is_positive = result.is_positive != is_unequal;
            read_value(result, name, found, start);
            return result;
        }
        if (!found && values_of(name).empty())
            throw Error(name == "contradiction" ? "'contradiction' cannot be a premise, or negated"
                                                : unknown_name_message(problem_, name),
                        start);
        if (!found || problem_.variable(*found).rows ||
            (!problem_.variable(*found).is_atom &&
             problem_.variable(*found).domain != Domain{0, 1}))
            throw Error(syntax::cited(name) + " needs a value, as in " +
                            quote_name(problem_, name) + "=VALUE",
                        start);
        result.variable = *found;
        return result;
    }

    void read_value(Claim& claim, const std::string& name, std::optional<VariableId> found,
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
        const std::vector<std::string> values = values_of(name);
        if (!variable && values.empty())
            throw Error(unknown_name_message(problem_, name), start);
        std::string_view written = from.substr(0, from.size() - rest_.size());
        written = written.substr(0, written.find_last_not_of(" \t") + 1);
        throw Error(syntax::cited(written) + " is not a value of " + syntax::cited(name) +
                        hint(written, values),
                    value_start);
    }

    /// Those of the variable, or of the atoms `name=value`; the first few thousand.
    std::vector<std::string> values_of(const std::string& name) const {
        constexpr std::size_t plenty = 10'000;
        std::vector<std::string> values;
        for (VariableId id = 0; id < problem_.variable_count(); ++id) {
            const Variable& variable = problem_.variable(id);
            if (variable.name != name)
                continue;
            if (variable.atom_value)
                values.push_back(value_text(problem_, *variable.atom_value));
            else
                for (auto next = variable.domain.begin();
                     next != variable.domain.end() && values.size() < plenty; ++next)
                    values.push_back(value_text(problem_, id, *next));
        }
        return values;
    }

    static std::string hint(std::string_view written, const std::vector<std::string>& values) {
        constexpr std::size_t few = 12;
        std::string text =
            to_integer(written) ? "" : did_you_mean(written, {values.begin(), values.end()});
        if (text.empty() && values.size() <= few)
            for (const std::string& value : values)
                text += (text.empty() ? ", which has " : ", ") + value;
        return text;
    }

    const SourcePointer& source_;
    const Problem& problem_;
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

Command read_command(const SourcePointer& source, const Problem& problem) {
    return CommandReader(source, problem).read();
}

std::string claim_text(const Problem& problem, VariableId variable, Value value, bool is_positive) {
    const Variable& declared = problem.variable(variable);
    const std::string name = declared.name == "contradiction" ? syntax::in_quotes(declared.name)
                                                              : quote_name(problem, declared.name);
    if (declared.is_atom && !declared.atom_value)
        return is_positive ? name : '!' + name;
    return name + (is_positive ? "=" : "!=") +
           (declared.atom_value ? value_text(problem, *declared.atom_value)
                                : value_text(problem, variable, value));
}

} // namespace nogood
