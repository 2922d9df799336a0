#include "formats/text/reader.hpp"

#include "formats/expansion/expander.hpp"
#include "formats/suggest.hpp"
#include "grammars/parsing.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

namespace nogood {
namespace {

/// The end of the last line that starts with the word `column`; or 0. It spares nearly every text a
/// second parse.
std::size_t end_of_columns(std::string_view text) {
    constexpr std::string_view keyword = "column";
    std::size_t end = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t stop = std::min(text.find('\n', start), text.size());
        while (start < stop && (text[start] == ' ' || text[start] == '\t'))
            ++start;
        if (syntax::is_keyword(text.substr(start, keyword.size()), keyword) &&
            syntax::word_length(text.substr(start)) == keyword.size())
            end = stop;
        start = stop + 1;
    }
    return end;
}

} // namespace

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

    void take_column(const syntax::Statement& statement) const {
        using Mode = tables::ColumnRule::Mode;
        const syntax::Term& table = statement.terms[0];
        const syntax::Term& column = statement.terms[1];
        const std::string_view mode = statement.terms[2].text;
        if (!syntax::is_keyword(mode, "text") && !syntax::is_keyword(mode, "key"))
            words.fail(mode, "expected 'text' or 'key', found " + syntax::cited(mode));
        const std::string name = syntax::name_of(table);
        tables::TableFile* file = scope->find_table(name);
        if (file == nullptr)
            words.fail(table.text, "there is no table " + syntax::cited(table) +
                                       " among the files" + did_you_mean(name, scope->names()));
        const bool is_numbered = column.kind == syntax::Term::Kind::integer;
        file->add_rule({is_numbered ? std::to_string(column.number) : syntax::name_of(column),
                        is_numbered, syntax::is_keyword(mode, "key") ? Mode::key : Mode::text,
                        words.place(column.text.data())});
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

void TextReader::read_columns(const SourcePointer& source) {
    state_->scope->add_file(source);
    // Without tables, `read` refuses any such statement.
    const std::size_t end = state_->scope->has_tables() ? end_of_columns(source->text()) : 0;
    state_->words.set_source(source);
    std::string_view text = source->text();
    try {
        for (syntax::Statement statement; source->text().size() - text.size() < end &&
                                          syntax::parse_statement(text, statement) &&
                                          statement.keyword != syntax::Keyword::unknown;)
            if (statement.keyword == syntax::Keyword::column)
                state_->take_column(statement);
    } catch (const syntax::SyntaxError&) {
        return; // `read` reports it, unless another file completes the statement
    }
}

std::size_t TextReader::read(const SourcePointer& source) try {
    state_->scope->check_encoding(source);
    state_->words.set_source(source);
    std::string_view text = source->text();
    std::size_t count = 0;
    for (syntax::Statement statement; syntax::parse_statement(text, statement); ++count) {
        if (statement.keyword == syntax::Keyword::column)
            state_->take_column(statement);
        state_->statements.add(statement);
    }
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
