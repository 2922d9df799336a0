#include "forward_checking/learned_nogood.hpp"

#include <array>

namespace nogood {
namespace {

void append_word(std::string& text, const std::string& word) {
    text += (text.empty() ? "" : " ") + word;
}

std::string hub_values_text(const Domain& values, VariableId hub, const Spelling& spelling) {
    std::string text;
    for (const Value value : values)
        append_word(text, spelling.value(hub, value));
    return "{" + text + "}";
}

std::string comparison_sign(Operator comparison) {
    constexpr std::array signs{"=", "!=", "<", "<=", ">", ">="};
    return signs[static_cast<int>(comparison) - static_cast<int>(Operator::equal)];
}

} // namespace

std::string describe(const LearnedNogood& nogood, const Spelling& spelling) {
    std::string text;
    for (const LearnedNogood::Element& element : nogood.elements) {
        const std::string value = spelling.value(element.variable, element.value);
        if (!nogood.is_generalised)
            append_word(text, spelling.variable(element.variable) + "=" + value);
        else if (element.comparison)
            append_word(text, "(" + comparison_sign(*element.comparison) + " " + value + ")");
        else
            append_word(text, "(excludes " +
                                  hub_values_text(element.excluded, nogood.hub, spelling) + ")");
    }
    if (nogood.hub_domain)
        append_word(text, "within " + hub_values_text(*nogood.hub_domain, nogood.hub, spelling));
    return text;
}

} // namespace nogood
