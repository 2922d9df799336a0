#include "formats/answers/answer_reader.hpp"

#include "formats/answers/instantiation.hpp"
#include "formats/answers/json_answer.hpp"
#include "formats/input/line_scanner.hpp"
#include "formats/text/vocabulary.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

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
    return solution.style != SolutionStyle::xcsp3 ||
           syntax::is_keyword(last.substr(std::min(last.rfind('<'), last.size())),
                              "</instantiation>");
}

PrintedItem item_of(const Term& literal, text::Vocabulary& words) {
    PrintedItem item{.denied = literal.kind == Term::Kind::complement};
    const Term& term = item.denied ? literal.parts.front() : literal;
    item.name = syntax::indexed_name_of(term.text);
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

/// For the styles that are first spelled as the csp style is. Errors go to the solution's start.
std::vector<PrintedItem> respelled_items(const PrintedSolution& solution, Problem& problem,
                                         const xcsp3::InstanceNotes& instance) try {
    const auto source = std::make_shared<Source>(
        "", solution.style == SolutionStyle::json
                ? items_of_json_line(solution.lines.front(), problem)
                : items_of_instantiation(solution.lines, problem, instance));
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

void add_status(PrintedAnswer& answer, std::string_view status) {
    answer.has_status = true;
    answer.says_unsatisfiable |= syntax::is_keyword(status, "unsatisfiable");
}

/// Before any solution, it says what an `o` line does.
void add_cost(PrintedAnswer& answer, std::string_view cost) {
    (answer.solutions.empty() ? answer.objective : answer.solutions.back().cost) = cost;
}

void read_json_line(PrintedAnswer& answer, std::string_view line) {
    const auto member = member_of_json_line(line);
    if (!member)
        throw Error(
            "this is not a well-formed JSON object on one line; 'jq -c' joins the lines of one",
            answer.place_of(line));
    const auto [key, value] = *member;
    if (key == "solution" || key == "explanation")
        answer.solutions.push_back({answer.place_of(line), SolutionStyle::json, {line}});
    else if (key == "status")
        add_status(answer, value);
    else if (key == "objective")
        answer.objective = value;
    else if (key == "broken")
        answer.broken.push_back(string_of_json_line(line));
    else if (key == "cost")
        add_cost(answer, value);
}

bool opens_instantiation(std::string_view word) {
    return word.starts_with("<?xml") ||
           (word.starts_with('<') &&
            syntax::is_keyword(word.substr(1, word.find('>') - 1), "instantiation"));
}

/// XCSP3's checkers take a solution with no `v` before its lines.
PrintedSolution bare_instantiation(LineScanner& scanner) {
    PrintedSolution solution{scanner.place(), SolutionStyle::xcsp3};
    do
        solution.lines.push_back(scanner.rest());
    while (!is_whole(solution) && scanner.next_line());
    return solution;
}

/// A solver's banner or log is words, or a line that is ruled. The items of a solution that has
/// lost its `v` are neither.
bool is_plain_text(std::string_view line) {
    if (line.find_first_not_of(" -=*#+|^") == std::string_view::npos)
        return true;
    if (line.starts_with('!') || line.substr(syntax::indexed_name_length(line)).starts_with('='))
        return false;
    const auto count = [&](const auto& is_counted) {
        return std::ranges::count_if(line, is_counted);
    };
    const auto is_sign = [](char byte) {
        return std::string_view("!$%&?@\\^`{}~;<>").find(byte) != std::string_view::npos;
    };
    return count([](unsigned char byte) { return byte < ' ' && byte != '\t'; }) == 0 &&
           count(syntax::is_ascii_letter) > 2 * count(is_sign);
}

[[noreturn]] void refuse_answer_line(const Place& place) {
    throw Error("expected a line of an answer, which starts with v, s, o, d or c", place);
}

} // namespace

std::optional<std::string_view> PrintedSolution::stated_objective() const {
    for (std::string_view line : style == SolutionStyle::xcsp3 ? lines : decltype(lines){}) {
        for (const std::string_view opening : {"cost='", "cost=\""}) {
            if (const std::size_t start = line.find(opening); start < line.find("<list")) {
                line.remove_prefix(start + opening.size());
                return line.substr(0, line.find(opening.back()));
            }
        }
    }
    return std::nullopt;
}

PrintedAnswer read_answer(const SourcePointer& source) {
    PrintedAnswer answer{source};
    auto& solutions = answer.solutions;
    for (LineScanner scanner(source); scanner.next_line();) {
        const Place place = scanner.place();
        if (scanner.accept("v")) {
            if (solutions.empty() || is_whole(solutions.back()))
                solutions.push_back({place, style_of_line(scanner.peek())});
            solutions.back().lines.push_back(scanner.rest());
        } else if (opens_instantiation(scanner.peek())) {
            solutions.push_back(bare_instantiation(scanner));
        } else if (scanner.peek().starts_with('{')) {
            read_json_line(answer, scanner.rest());
        } else if (scanner.accept("s")) {
            add_status(answer, scanner.word());
        } else if (scanner.accept("o")) {
            answer.objective = scanner.word();
        } else if (scanner.accept("d")) {
            if (scanner.accept("cost"))
                add_cost(answer, scanner.word());
            else if (scanner.accept("broken"))
                answer.broken.emplace_back(scanner.rest());
        } else if (!scanner.accept("c") && !scanner.peek().starts_with('#')) {
            if (!is_plain_text(scanner.rest()))
                refuse_answer_line(place);
            answer.other_text = answer.other_text.value_or(place);
        }
    }
    if (answer.other_text && solutions.empty() && !answer.has_status)
        refuse_answer_line(*answer.other_text);
    for (const PrintedSolution& solution : solutions)
        if (!is_whole(solution))
            throw Error("this solution has no end: the input was cut short", solution.place);
    return answer;
}

std::vector<PrintedItem> read_items(const PrintedSolution& solution, Problem& problem,
                                    const xcsp3::InstanceNotes& instance) {
    if (solution.style == SolutionStyle::csp)
        return csp_items(solution.place.source, solution.lines.front(), problem);
    if (solution.style == SolutionStyle::dimacs)
        return dimacs_items(solution, problem);
    std::vector<PrintedItem> items = respelled_items(solution, problem, instance);
    for (PrintedItem& item : items)
        if (const auto symbol = instance.codes.find(item.value.value_or(0));
            symbol != instance.codes.end())
            item.value = symbol->second;
    return items;
}

} // namespace nogood
