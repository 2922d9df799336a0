#include "formats/text/reader.hpp"

#include "formats/expansion/expander.hpp"
#include "grammars/parsing.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

namespace nogood {

struct TextReader::State {
    State(Problem& problem, Intake* shared, WarningHandler warn, ScopePointer data)
        : own_intake(problem, false), intake(shared != nullptr ? *shared : own_intake),
          scope(std::move(data)), words(problem, once_a_place(std::move(warn))) {}

    /// A loop would give one warning for each copy.
    WarningHandler once_a_place(WarningHandler warn) {
        if (!warn)
            return {};
        return [this, warn = std::move(warn)](const std::string& message, const Place& place) {
            if (!scope->is_in_use || warned.emplace(place.source, place.offset).second)
                warn(message, scope->in_this_copy(place));
        };
    }

    Intake own_intake;
    Intake& intake;
    ScopePointer scope;
    std::set<std::pair<SourcePointer, std::size_t>> warned;
    text::Vocabulary words;
    expansion::Expander statements{*scope, words, intake};
};

TextReader::TextReader(Problem& problem, WarningHandler warn, ScopePointer scope)
    : state_(std::make_unique<State>(problem, nullptr, std::move(warn), std::move(scope))) {}

TextReader::TextReader(Intake& intake, WarningHandler warn, ScopePointer scope)
    : state_(
          std::make_unique<State>(intake.problem(), &intake, std::move(warn), std::move(scope))) {}

TextReader::~TextReader() = default;

void TextReader::read_columns(const SourcePointer&) {}

std::size_t TextReader::read(const SourcePointer& source) try {
    state_->words.set_source(source);
    std::string_view text = source->text();
    std::size_t count = 0;
    for (syntax::Statement statement; syntax::parse_statement(text, statement); ++count)
        state_->statements.add(statement);
    return count;
} catch (const syntax::SyntaxError& error) {
    throw Error(error.what(), state_->words.place(error.at));
}

void TextReader::finish() try {
    state_->statements.finish();
} catch (const syntax::SyntaxError& error) {
    throw Error(error.what(), state_->words.place(error.at));
}

std::vector<std::string_view> statement_keywords() {
    std::vector<std::string_view> words;
    words.reserve(syntax::keywords.size());
    for (const auto& entry : syntax::keywords)
        words.push_back(entry.first);
    return words;
}

std::ptrdiff_t open_brackets(std::string_view text) {
    return syntax::bracket_balance(text);
}

bool awaits_loop_body(std::string_view lines) {
    lines.remove_prefix(std::min(lines.find_first_not_of(" \t"), lines.size()));
    return syntax::keyword_of(lines.substr(0, syntax::word_length(lines))) ==
               syntax::Keyword::loop &&
           syntax::last_sign(lines) == ':';
}

} // namespace nogood
