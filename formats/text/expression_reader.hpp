#pragma once

#include "formats/text/functions.hpp"
#include "formats/text/vocabulary.hpp"

namespace nogood::text {

/// Whether a name that is not known becomes an atom, or is an error.
enum class NewAtoms {
    refused,
    plain, ///< only where a truth is wanted, so that a misspelt variable is still an error
    made,
};

/// Turns a syntax tree into an expression. Names are met from left to right, which is therefore
/// the order of the atoms that it makes.
class ExpressionReader {
public:
    ExpressionReader(Vocabulary& words, NewAtoms atoms)
        : words_(words), problem_(words.problem()), atoms_(atoms) {}

    Expression formula(const syntax::Term& term) { return read(term, Use::truth); }
    Expression value(const syntax::Term& term) { return read(term, Use::value); }
    /// A fact or a rule's head.
    Expression stated_atom(const syntax::Term& term);

private:
    /// What the context needs, which decides what a lone name stands for. A `truth` is never a
    /// symbol, and a `value` is never a new atom.
    enum class Use { truth, number, value };
    using Terms = std::span<const syntax::Term>;

    Expression read(const syntax::Term& term, Use use);
    Expression read_node(const syntax::Term& term, Use use);
    std::vector<Expression> read_all(Terms terms, Use use);
    void descend(const syntax::Term& term, std::size_t levels);

    Expression name(const syntax::Term& term, Use use);
    Expression column(const syntax::Term& term);
    Expression product(const syntax::Term& term);
    Expression sum(const syntax::Term& term);
    void refuse_hyphenated_name(const syntax::Term& term) const;
    Expression subtracted(const syntax::Term& term);
    Expression nested_chain(const syntax::Term& term);

    // In comparison_reader.cpp.
    Expression comparison(const syntax::Term& term);
    Expression equality(Operator kind, const syntax::Term& left, const syntax::Term& right);
    Expression compare_values(Operator kind, const syntax::Term& left, const syntax::Term& right);
    std::optional<Expression> valued_atom(const syntax::Term& left, const syntax::Term& right);
    Expression membership(const syntax::Term& left, const syntax::Term& right);
    void warn_of_foreign_symbols(const Expression& tested, const Domain& values,
                                 const syntax::Term& where) const;
    void refuse_denied_number(const syntax::Term& left, const syntax::Term& right);
    void prefer_symbol(const syntax::Term& term, Expression& side, const Expression& other) const;
    bool is_declared(const syntax::Term& term) const;
    bool holds_symbols(const Expression& expression) const;

    // In call_reader.cpp.
    Expression call(const syntax::Term& term);
    Expression plain_call(const syntax::Term& term, const Function& function);
    Expression list(const syntax::Term& term, Use use);
    Expression element_call(Terms arguments);
    Expression count_call(Terms arguments);
    Expression lex_call(Terms arguments);
    Expression regular_call(Terms arguments);
    Expression symbol_call(Terms arguments);

    // In lookup_reader.cpp.
    Expression lookup(const syntax::Term& term);

    Vocabulary& words_;
    Problem& problem_;
    NewAtoms atoms_;
    std::size_t depth_ = 0;
    bool counting_ = false;
};

} // namespace nogood::text
