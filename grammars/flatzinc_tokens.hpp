#pragma once

// FlatZinc's tokens. Each function looks at the front of `text`, and if its token is there, takes
// that and the blanks after it. A malformed token throws `syntax::SyntaxError`.

#include "flatzinc_grammar.hpp"

namespace nogood::flatzinc {

/// Comments too.
void skip_blanks(std::string_view& text);
void skip_to_end_of_item(std::string_view& text);

inline bool take_sign(std::string_view& text, std::string_view sign) {
    if (!text.starts_with(sign))
        return false;
    text.remove_prefix(sign.size());
    if (!text.empty() && text.front() <= '%')
        skip_blanks(text);
    return true;
}
bool take_word(std::string_view& text, std::string_view word);
bool take_name(std::string_view& text, Node& node);
bool take_number(std::string_view& text, Node& node);
bool take_string(std::string_view& text, Node& node);

/// Throws "expected WHAT, found ...".
[[noreturn]] void fail_expecting(std::string_view what, std::string_view text);

} // namespace nogood::flatzinc
