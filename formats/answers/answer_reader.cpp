#include "formats/answers/answer_reader.hpp"

#include "formats/answers/json_answer.hpp"
#include "formats/input/line_scanner.hpp"
#include "formats/text/vocabulary.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>

namespace nogood {
namespace {

using syntax::Term;

SolutionStyle style_of_line(std::string_view first_word) {
    if (first_word.starts_with('<'))
        return SolutionStyle::xcsp3;
    return to_integer(first_word) ? SolutionStyle::dimacs : SolutionStyle::csp;
}

bool is_whole(const PrintedSolution& solution) {
    const std::string_view last = solution.lines.back();
    if (solution.style == SolutionStyle::dimacs)
        return last.substr(last.find_last_of(" \t") + 1) == "0";
    return solution.style != SolutionStyle::xcsp3 || last.ends_with("</instantiation>");
}

PrintedItem item_of(const Term& literal, text::Vocabulary& words) {
    PrintedItem item{.denied = literal.kind == Term::Kind::complement};
    const Term& term = item.denied ? literal.parts.front() : literal;
    item.name = syntax::name_of(term.text);
    if (term.kind != Term::Kind::comparison)
        return item;
    const Term& value = term.parts[1];
    if (value.kind != Term::Kind::tuple) {
        item.value = value.text == "undefined" ? undefined_value
                                               : words.value(value, text::NewSymbols::made);
        return item;
    }
    item.row.emplace();
    for (const Term& cell : value.parts)
        item.row->push_back(words.value(cell, text::NewSymbols::made));
    return item;
}

std::vector<PrintedItem> csp_items(const SourcePointer& source, std::string_view line,
                                   Problem& problem) {
    text::Vocabulary words(problem, {});
    words.set_source(source);
    try {
        const std::vector<Term> literals = syntax::parse_literals(line);
        std::vector<PrintedItem> items;
        items.reserve(literals.size());
        for (const Term& literal : literals)
            items.push_back(item_of(literal, words));
        return items;
    } catch (const syntax::SyntaxError& error) {
        throw Error(error.what(), words.place(error.at));
    }
}

/// Splits at the blanks outside double quotes.
std::vector<std::string_view> quoted_words(std::string_view text) {
    std::vector<std::string_view> words;
    while (!text.empty()) {
        std::size_t end = 0;
        while (end < text.size() && text[end] != ' ' && text[end] != '\t')
            end += std::max<std::size_t>(syntax::name_length(text.substr(end)), 1);
        if (end > 0)
            words.push_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return words;
}

std::string items_of_instantiation(const PrintedSolution& solution) {
    std::string xml;
    for (const std::string_view line : solution.lines)
        xml.append(line).append(" ");
    pugi::xml_document document;
    if (!document.load_string(xml.c_str()) || !document.child("instantiation"))
        throw Error("this is not a well-formed <instantiation>");
    const auto names = quoted_words(document.child("instantiation").child_value("list"));
    const auto values = quoted_words(document.child("instantiation").child_value("values"));
    if (names.size() != values.size())
        throw Error(fmt::format("this lists {} names but {} values", names.size(), values.size()));

    std::string line;
    for (std::size_t index = 0; index < names.size(); ++index) {
        const std::string_view name = names[index];
        const std::string_view value = values[index];
        const bool is_valued_atom = name.substr(syntax::name_length(name)).starts_with('=');
        line += is_valued_atom && (value == "0" || value == "1")
                    ? fmt::format(" {}{}", value == "0" ? "!" : "", name)
                    : fmt::format(" {}={}", name, value);
    }
    return line;
}

/// For the styles that are first spelled as the csp style is. Errors go to the solution's start.
std::vector<PrintedItem> respelled_items(const PrintedSolution& solution, Problem& problem) try {
    const auto source =
        std::make_shared<Source>("", solution.style == SolutionStyle::json
                                         ? items_of_json_line(solution.lines.front(), problem)
                                         : items_of_instantiation(solution));
    return csp_items(source, source->text(), problem);
} catch (const Error& error) {
    throw Error(error.what(), solution.place);
}

std::vector<PrintedItem> dimacs_items(const PrintedSolution& solution, const Problem& problem) {
    const char* const text = solution.place.source->text().data();
    const int count = problem.variable_count();
    std::vector<PrintedItem> items;
    for (const std::string_view line : solution.lines) {
        for (const std::string_view word : quoted_words(line)) {
            const auto literal = to_integer(word);
            if (!literal || *literal < -count || *literal > count)
                throw Error(fmt::format("expected a literal from -{0} to {0}, found {1}", count,
                                        syntax::cited(word)),
                            {solution.place.source, static_cast<std::size_t>(word.data() - text)});
            if (*literal == 0)
                continue;
            const Variable& variable = problem.variable(static_cast<int>(std::abs(*literal)) - 1);
            if (variable.is_atom)
                items.push_back({variable.name, variable.atom_value, {}, *literal < 0});
            else
                items.push_back({variable.name, *literal > 0});
        }
    }
    return items;
}

/// Each line of `--json` is an object of one member, so its key tells what it is.
void read_json_line(PrintedAnswer& answer, std::string_view line) {
    const auto trimmed = [](std::string_view text) {
        constexpr std::string_view signs = "{}\" \t";
        text.remove_prefix(std::min(text.find_first_not_of(signs), text.size()));
        return text.substr(0, text.find_last_not_of(signs) + 1);
    };
    const std::size_t colon = std::min(line.find(':'), line.size() - 1);
    const std::string_view key = trimmed(line.substr(0, colon));
    const std::string_view value = trimmed(line.substr(colon + 1));
    if (key == "solution" || key == "explanation")
        answer.solutions.push_back({answer.place_of(line), SolutionStyle::json, {line}});
    else if (key == "status")
        answer.says_unsatisfiable |= value == "UNSATISFIABLE";
    else if (key == "objective")
        answer.objective = value;
    else if (key == "cost" && !answer.solutions.empty())
        answer.solutions.back().cost = value;
}

} // namespace

PrintedAnswer read_answer(const SourcePointer& source) {
    PrintedAnswer answer{source};
    auto& solutions = answer.solutions;
    for (LineScanner scanner(source); scanner.next_line();) {
        const Place place = scanner.place();
        if (scanner.accept("v")) {
            if (solutions.empty() || is_whole(solutions.back()))
                solutions.push_back({place, style_of_line(scanner.peek())});
            solutions.back().lines.push_back(scanner.rest());
        } else if (scanner.peek().starts_with('{')) {
            read_json_line(answer, scanner.rest());
        } else if (scanner.accept("s")) {
            answer.says_unsatisfiable |= scanner.accept("unsatisfiable");
        } else if (scanner.accept("o")) {
            answer.objective = scanner.word();
        } else if (scanner.accept("d") && scanner.accept("cost") && !solutions.empty()) {
            solutions.back().cost = scanner.word();
        }
    }
    if (!solutions.empty() && !is_whole(solutions.back()))
        throw Error("this solution has no end: the input was cut short", solutions.back().place);
    return answer;
}

std::vector<PrintedItem> read_items(const PrintedSolution& solution, Problem& problem) {
    if (solution.style == SolutionStyle::csp)
        return csp_items(solution.place.source, solution.lines.front(), problem);
    return solution.style == SolutionStyle::dimacs ? dimacs_items(solution, problem)
                                                   : respelled_items(solution, problem);
}

} // namespace nogood
