#pragma once

#include "syntax.hpp"

#include <array>
#include <utility>

namespace nogood::syntax {

inline constexpr std::array<std::pair<std::string_view, Keyword>, 25> keywords{{
    {"con", Keyword::con},           {"rule", Keyword::rule},
    {"axiom", Keyword::axiom},       {"var", Keyword::var},
    {"hyp", Keyword::hyp},           {"rel", Keyword::rel},
    {"fact", Keyword::fact},         {"nogood", Keyword::nogood},
    {"goal", Keyword::goal},         {"show", Keyword::show},
    {"minimize", Keyword::minimize}, {"maximize", Keyword::maximize},
    {"minimise", Keyword::minimize}, {"maximise", Keyword::maximize},
    {"atom", Keyword::atom},         {"symbols", Keyword::symbols},
    {"begin", Keyword::begin},       {"end", Keyword::end},
    {"soft", Keyword::soft},         {"closed", Keyword::closed},
    {"let", Keyword::let},           {"for", Keyword::loop},
    {"column", Keyword::column},     {"weight", Keyword::weight},
    {"multiply", Keyword::multiply},
}};

Keyword keyword_of(std::string_view word);

// These throw `SyntaxError`.

/// Parses the next statement and removes it from `text`. False if only blanks and comments are
/// left.
bool parse_statement(std::string_view& text, Statement& statement);

/// The whole of `text` as the `n = 8` that follows `let`.
Statement parse_definition(std::string_view text);

/// The literals up to the end of the line. Each is an atom, perhaps with a tuple as its value, or
/// the complement of one.
std::vector<Term> parse_literals(std::string_view text);

} // namespace nogood::syntax
