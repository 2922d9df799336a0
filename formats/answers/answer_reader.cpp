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
SolutionContents respelled_contents(const PrintedSolution& solution, Problem& problem,
                                    const xcsp3::InstanceNotes& instance) try {
    auto [items, cost] =
        solution.style == SolutionStyle::json
            ? Instantiation{items_of_json_line(solution.lines.front(), problem), std::nullopt}
            : read_instantiation(solution.lines, problem, instance);
    const auto source = std::make_shared<Source>("", std::move(items));
    return {csp_items(source, source->text(), problem), std::move(cost)};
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
    if (answer.solutions.empty())
        answer.objectives.push_back(cost);
    else
        answer.solutions.back().cost = cost;
}

void add_probability(PrintedAnswer& answer, std::string_view probability) {
    if (!answer.solutions.empty())
        answer.solutions.back().probability = probability;
}

/// Some solvers print an `o` line before each improved solution, and others after it. The last one
/// belongs to the last solution, so it shows which.
void pair_objectives(PrintedAnswer& answer) {
    auto& solutions = answer.solutions;
    if (solutions.empty() || answer.objectives.empty())
        return;
    const auto solution_after = [&](std::string_view objective) {
        return std::ranges::upper_bound(solutions, answer.place_of(objective).offset, {},
                                        [](auto& solution) { return solution.place.offset; });
    };
    const auto after_last = solution_after(answer.objectives.back());
    for (const std::string_view objective : answer.objectives) {
        const auto next = solution_after(objective);
        if (next == after_last)
            break;
        if (after_last != solutions.end())
            next->objective = objective;
        else if (next != solutions.begin() && !std::prev(next)->objective)
            std::prev(next)->objective = objective;
    }
    solutions.back().objective = answer.objectives.back();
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
        answer.objectives.push_back(value);
    else if (key == "broken")
        answer.broken.push_back(string_of_json_line(line));
    else if (key == "cost")
        add_cost(answer, value);
    else if (key == "probability")
        add_probability(answer, value);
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

/// Tells a solver's banner or log from a solution that has lost its `v`. A banner is mostly words,
/// or a line of dashes or the like.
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
            answer.objectives.push_back(scanner.word());
        } else if (scanner.accept("d")) {
            if (scanner.accept("cost"))
                add_cost(answer, scanner.word());
            else if (scanner.accept("probability"))
                add_probability(answer, scanner.word());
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
    pair_objectives(answer);
    return answer;
}

SolutionContents read_contents(const PrintedSolution& solution, Problem& problem,
                               const xcsp3::InstanceNotes& instance) {
    if (solution.style == SolutionStyle::csp)
        return {.items = csp_items(solution.place.source, solution.lines.front(), problem)};
    if (solution.style == SolutionStyle::dimacs)
        return {.items = dimacs_items(solution, problem)};
    SolutionContents contents = respelled_contents(solution, problem, instance);
    for (PrintedItem& item : contents.items)
        if (const auto symbol = instance.codes.find(item.value.value_or(0));
            symbol != instance.codes.end())
            item.value = symbol->second;
    return contents;
}

} // namespace nogood
