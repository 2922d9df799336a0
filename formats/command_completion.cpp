#include "formats/command_completion.hpp"

#include "formats/command_reader.hpp"
#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood {
namespace {

std::vector<std::string> words_after(const Problem& problem, std::string_view before) {
    const Verb verb = verb_of(before);
    if (verb == Verb::nothing) {
        const std::vector<std::string_view> words = first_words();
        return {words.begin(), words.end()};
    }
    if (verb == Verb::core || verb == Verb::diagnoses)
        return {verb == Verb::core ? "families" : "best"};
    before = before.substr(0, before.find_last_not_of(" \t") + 1);
    if (before.ends_with('=')) {
        before = before.substr(0, before.find_last_not_of(" \t!=<>") + 1);
        const std::string_view name = before.substr(before.find_last_of(completion_breaks) + 1);
        return spelled_values(problem, syntax::indexed_name_of(name));
    }
    std::vector<std::string> names;
    for (const Variable& variable : problem.variables())
        names.push_back(quote_indexed_name(variable.name));
    if (problem.show_list())
        for (const Shown& item : *problem.show_list())
            if (!item.name.empty())
                names.push_back(item_text(problem, item));
    if (takes_one_literal(verb))
        names.emplace_back("contradiction");
    return names;
}

} // namespace

std::vector<std::string> completions(const Problem& problem, std::string_view before,
                                     std::string_view word) {
    std::vector<std::string> words = words_after(problem, before);
    std::erase_if(words, [&](const std::string& one) { return !one.starts_with(word); });
    std::ranges::sort(words);
    words.erase(std::ranges::unique(words).begin(), words.end());
    return words;
}

} // namespace nogood
