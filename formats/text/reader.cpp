#include "formats/text/reader.hpp"

#include "formats/text/statement_reader.hpp"
#include "grammars/parsing.hpp"
#include "grammars/statement_grammar.hpp"

namespace nogood {

struct TextReader::State {
    State(Problem& problem, WarningHandler warn) : words(problem, std::move(warn)) {}

    text::Vocabulary words;
    text::StatementReader statements{words};
};

TextReader::TextReader(Problem& problem, WarningHandler warn)
    : state_(std::make_unique<State>(problem, std::move(warn))) {}

TextReader::~TextReader() = default;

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

} // namespace nogood
