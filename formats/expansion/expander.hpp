#pragma once

#include "formats/expansion/term_expander.hpp"
#include "formats/text/statement_reader.hpp"

namespace nogood::expansion {

/// The one place where a model's loops, arrays, constants and tables are expanded. It stands
/// between the parser and the statement reader, and passes on plain statements.
class Expander {
public:
    /// Works out the scope's pending definitions.
    Expander(Scope& scope, text::Vocabulary& words, Intake& intake);

    void add(const syntax::Statement& statement);
    /// See `TextReader::finish`.
    void finish();

private:
    /// A `show` or an objective, which may name atoms that come later.
    struct Postponed {
        SourcePointer source;
        syntax::Statement statement;
        std::vector<Binding> bindings;
    };

    void run_whole(const syntax::Statement& statement);
    void forecast(const syntax::Statement& statement);
    void run(const syntax::Statement& statement);
    void run_loop(const syntax::Statement& statement);
    void define(const syntax::Statement& statement);
    syntax::Statement expanded(const syntax::Statement& statement);
    void expand_objective(const Term& objective, syntax::Statement& plain);
    void expand_hypotheses(const syntax::Statement& statement, syntax::Statement& plain);
    Term amount(const Term& term, bool is_probability);
    Place place_of(const syntax::Statement& statement);
    bool postpone(const syntax::Statement& statement);

    Scope& scope_;
    text::Vocabulary& words_;
    TermExpander terms_;
    text::StatementReader reader_;
    std::vector<Postponed> postponed_;
    /// Of the loop that is running: the innermost statement, and the copies of each.
    const syntax::Statement* current_ = nullptr;
    std::unordered_map<const syntax::Statement*, std::shared_ptr<Source>> copies_;
};

} // namespace nogood::expansion
