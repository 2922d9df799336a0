#pragma once

#include "formats/text/vocabulary.hpp"

#include <unordered_set>

namespace nogood::text {

/// Adds one plain statement's syntax tree after another to a problem.
class StatementReader {
public:
    StatementReader(Vocabulary& words, Intake& intake)
        : words_(words), intake_(intake), problem_(words.problem()) {}

    /// What the statement adds gets `place`.
    void add(const syntax::Statement& statement, Place place);
    /// Refuses a `begin` without its `end`, and what is wrong with the closed atoms.
    void finish();

private:
    void dispatch(const syntax::Statement& statement);
    Decimal amount(const syntax::Statement& statement) const;
    void check_closed_atoms();
    void declare_variables(const syntax::Statement& statement);
    Variable row_variable(const syntax::Term& domain);
    void refuse_if_taken(const syntax::Term& name);
    void refuse_stray_words(const syntax::Statement& statement) const;
    Expression declare_atom(const syntax::Term& term);
    void add_hypotheses(const syntax::Statement& statement);
    void add_constraint(const syntax::Statement& statement, Expression formula, Role role);
    void add_weight(const syntax::Statement& statement);
    void add_multiplier(const syntax::Term& number);
    void add_rule(const syntax::Statement& statement);
    void set_objective(const syntax::Statement& statement);
    void show(const syntax::Term& item);
    Shown shown_item(const syntax::Term& item);
    void begin(const syntax::Statement& statement);

    Vocabulary& words_;
    Intake& intake_;
    Problem& problem_;
    std::optional<Place> unended_;
    Place place_;

    // Indexes of the problem, each with how much of the problem it has taken in.
    std::unordered_set<std::string> names_with_values_;
    int variables_seen_ = 0;
    std::unordered_map<VariableId, std::size_t> hypothesis_of_;
    std::size_t hypotheses_seen_ = 0;
    std::size_t closed_names_seen_ = 0;
    std::unordered_map<std::string, Expression> shown_;
    std::unordered_map<RelationPointer, Domain> distinct_rows_;
};

} // namespace nogood::text
