#pragma once

// What a name looks like. The grammars and the writers share this, so they cannot disagree.

#include "grammars/syntax.hpp"
#include "grammars/unicode.hpp"

namespace nogood::syntax {

/// How many ASCII digits `text` starts with.
std::size_t leading_digits(std::string_view text);
/// The length of the letters, digits and `_` at the start of `text`.
std::size_t word_length(std::string_view text);
/// The length of the name at the start of `text`, or 0: a plain one with its indices, or one in
/// double quotes that close on the same line.
std::size_t name_length(std::string_view text);
bool is_plain_name(std::string_view text);

/// The same as `name_length`, where an index may also be a symbol, as in `work["Ann Lee"][3]`.
std::size_t indexed_name_length(std::string_view text);

/// A name apart from its indices, each as it is spelled between its brackets.
struct IndexedName {
    std::string_view stem;
    std::vector<std::string_view> indices;
};
/// A name that does not end in well-formed indices is all stem.
IndexedName split_indices(std::string_view name);
/// Appends `[symbol]`, with quotes unless the symbol is one word.
void append_symbolic_index(std::string& name, std::string_view symbol);
/// The name that a spelling of `indexed_name_length` stands for.
std::string indexed_name_of(std::string_view spelling);

/// `name` in double quotes, with escapes for what would not survive being saved and read.
std::string in_quotes(std::string_view name);
/// The name that a spelling, plain or in quotes, stands for.
std::string name_of(std::string_view spelling);
inline std::string name_of(const Term& name) {
    return name.origin == Term::Origin::written ? name_of(name.text) : name.name;
}

/// Keywords, given in lower case, may be written in any case.
bool is_keyword(std::string_view word, std::string_view keyword);

/// `text` in single quotes for a message: cut if it is long, and without control characters.
std::string cited(std::string_view text);
inline std::string cited(const Term& name) {
    return cited(name.origin == Term::Origin::written ? name.text : name.name);
}

} // namespace nogood::syntax
