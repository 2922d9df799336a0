#include "formats/answers/parts.hpp"

#include "formats/answers/json_answer.hpp"
#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace nogood {
namespace {

using Kind = PartQuestion::Kind;
using WholeNumber = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                  boost::multiprecision::et_off>;

constexpr std::array<std::string_view, 5> kind_names{"first", "list", "count", "least", "greatest"};

std::optional<PartQuestion> question_of(std::string_view text) {
    const std::string_view head = text.substr(0, text.find(':'));
    const std::string_view name = head.substr(0, head.find('-'));
    const auto* const kind = std::ranges::find(kind_names, name);
    if (kind == kind_names.end() || head == text)
        return std::nullopt;
    PartQuestion question{static_cast<Kind>(kind - kind_names.begin())};
    if (name != head)
        question.most = to_integer(head.substr(name.size() + 1));
    question.fingerprint = text.substr(head.size() + 1);
    return question;
}

/// An `o`, `s` or `d` line by the key that it has in JSON. The key of any other line is empty.
std::pair<std::string_view, std::string_view> key_and_value(std::string_view line) {
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    if (line.starts_with('{'))
        return member_of_json_line(line).value_or(std::pair<std::string_view, std::string_view>{});
    // A row of a grid may start with one of these letters too, but then has two spaces.
    if (line.size() < 3 || line[1] != ' ' || line[2] == ' ')
        return {};
    const std::string_view rest = line.substr(2);
    if (line[0] == 'o' || line[0] == 's')
        return {line[0] == 'o' ? "objective" : "status", rest};
    const std::size_t space = rest.find(' ');
    if (line[0] != 'd' || space == std::string_view::npos)
        return {};
    return {rest.substr(0, space), rest.substr(space + 1)};
}

/// Removes the line, and returns it without its end.
std::string_view take_last_line(std::string_view& text) {
    text.remove_suffix(text.ends_with('\n') ? 1 : 0);
    const std::string_view line = text.substr(text.rfind('\n') + 1);
    text.remove_suffix(line.size());
    return line;
}

bool is_optimisation(Kind kind) {
    return kind == Kind::least || kind == Kind::greatest;
}

/// From the status on, the lines are read backwards, since a solution may look like anything.
bool read_ending(std::string_view& text, PartAnswer& part) {
    bool is_cut_short = false;
    while (!text.empty()) {
        const std::string_view line = take_last_line(text);
        const auto [key, value] = key_and_value(line);
        if (key == "status") {
            part.has_solution = value == "SATISFIABLE" || value == "OPTIMUM FOUND";
            part.is_finished =
                !is_cut_short &&
                (value == "UNSATISFIABLE" ||
                 value == (is_optimisation(part.question.kind) ? "OPTIMUM FOUND" : "SATISFIABLE"));
            return true;
        }
        if (key == "solutions")
            part.solution_count = value;
        else if (key == "broken")
            part.broken.insert(0, std::string(line) + '\n');
        is_cut_short = is_cut_short || key == "solutions-so-far";
    }
    return false;
}

/// An optimisation starts with its `o` lines.
void read_objectives(std::string_view& text, PartAnswer& part) {
    while (true) {
        const std::size_t end = text.find('\n');
        const auto [key, value] = key_and_value(text.substr(0, end));
        if (key != "objective" || !to_decimal(value) || end == std::string_view::npos)
            return;
        part.objective = value;
        text.remove_prefix(end + 1);
    }
}

/// In every style but the grid, a solution is one line.
bool has_listed_all(const PartAnswer& part) {
    const std::string_view lines = part.solutions;
    const bool is_grid = !part.is_json && !lines.starts_with("v\n") &&
                         (!lines.starts_with("v ") || lines.starts_with("v  "));
    return is_grid || part.solution_count == std::to_string(std::ranges::count(lines, '\n'));
}

/// Whether the solutions and the numbers that the merging needs are there.
bool is_whole(const PartAnswer& part) {
    const auto [kind, most, fingerprint] = part.question;
    if (kind != Kind::count && part.has_solution == part.solutions.empty())
        return false;
    if (is_optimisation(kind))
        return !part.has_solution || !part.objective.empty();
    return kind == Kind::first || most ||
           (!part.solution_count.empty() &&
            part.solution_count.find_first_not_of("0123456789") == std::string_view::npos &&
            (kind == Kind::count || has_listed_all(part)));
}

bool is_less(std::string_view a, std::string_view b) {
    const auto scaled = [](std::string_view own, std::string_view other) {
        return to_decimal(own)->units * pow(WholeNumber(10), to_decimal(other)->places);
    };
    return scaled(a, b) < scaled(b, a);
}

std::vector<PartAnswer> all_parts(const std::vector<SourcePointer>& sources) {
    std::vector<PartAnswer> parts;
    const Source* stranger = nullptr;
    for (const SourcePointer& source : sources)
        if (std::optional<PartAnswer> part = read_part_answer(source))
            parts.push_back(std::move(*part));
        else if (stranger == nullptr)
            stranger = source.get();
    const std::string remark =
        stranger == nullptr ? ""
                            : stranger->name() + " does not end as the answer of a part does, with "
                                                 "the lines 'd part' and 'd question'";
    if (parts.empty())
        throw Error(remark);
    std::vector<std::optional<bool>> is_finished(parts.front().count);
    for (const PartAnswer& part : parts) {
        require_part_of(part, parts.front().question, parts.front().count);
        if (std::exchange(is_finished[part.index], part.is_finished).has_value())
            throw Error(fmt::format("part {} is given twice", part.index), part.place);
    }
    std::vector<int> missing;
    for (int index = 0; index < parts.front().count; ++index)
        if (!is_finished[index].value_or(false))
            missing.push_back(index);
    if (!missing.empty())
        throw Error(fmt::format("no answer, since these parts are missing or not finished: {}{}",
                                fmt::join(missing, " "), remark.empty() ? "" : "; " + remark));
    if (stranger != nullptr)
        throw Error(remark);
    std::ranges::sort(parts, {}, &PartAnswer::index);
    return parts;
}

/// Each solution is one line.
void take_first_solutions(const std::vector<PartAnswer>& parts, std::uint64_t most,
                          MergedAnswer& whole) {
    for (const PartAnswer& part : parts) {
        std::size_t end = 0;
        for (; most > 0 && end < part.solutions.size(); --most)
            end = part.solutions.find('\n', end) + 1;
        whole.solutions.push_back(part.solutions.substr(0, end));
    }
}

} // namespace

std::string PartQuestion::text() const {
    return fmt::format("{}{}:{}", kind_names[static_cast<std::size_t>(kind)],
                       most ? "-" + std::to_string(*most) : "", fingerprint);
}

std::optional<PartAnswer> read_part_answer(const SourcePointer& source) {
    std::string_view text = source->text();
    text = text.substr(0, text.find_last_not_of(" \n") + 1);
    const std::string_view last = take_last_line(text);
    const auto [last_key, word] = key_and_value(last);
    const auto [key, fraction] = key_and_value(take_last_line(text));
    const std::optional<PartQuestion> question = question_of(word);
    const std::size_t slash = fraction.find('/');
    const std::int64_t index = to_integer(fraction.substr(0, slash)).value_or(-1);
    const std::int64_t count = to_integer(fraction.substr(slash + 1)).value_or(0);
    if (last_key != "question" || key != "part" || !question || index < 0 || index >= count ||
        count > most_parts)
        return std::nullopt;
    PartAnswer part{*question, LineScanner(source).place_of(last), static_cast<int>(index),
                    static_cast<int>(count), last.starts_with('{')};
    if (!read_ending(text, part))
        return std::nullopt;
    if (is_optimisation(question->kind))
        read_objectives(text, part);
    part.solutions = text;
    part.is_finished = part.is_finished && is_whole(part);
    return part;
}

void require_part_of(const PartAnswer& part, const PartQuestion& question, int count) {
    if (part.count != count)
        throw Error(fmt::format("this is a part of another question: it is one of {}, not of {}",
                                part.count, count),
                    part.place);
    if (part.question != question)
        throw Error("this is a part of another question: the model, its data, the kind of answer "
                    "or the version of csp-solve differs",
                    part.place);
}

MergedAnswer merge_parts(const std::vector<SourcePointer>& sources) {
    std::vector<PartAnswer> parts = all_parts(sources);
    const auto [kind, most, fingerprint] = parts.front().question;
    MergedAnswer whole{.is_json = parts.front().is_json};
    std::erase_if(parts, [](const PartAnswer& part) { return !part.has_solution; });
    whole.has_solution = !parts.empty();
    if (most) {
        take_first_solutions(parts, *most, whole);
    } else if (kind == Kind::list || kind == Kind::count) {
        WholeNumber total;
        for (const PartAnswer& part : parts) {
            total += WholeNumber(std::string(part.solution_count));
            whole.solutions.push_back(part.solutions);
        }
        whole.solution_count = total.str();
    } else if (whole.has_solution) {
        const auto is_better = [&, wanted = kind](const PartAnswer& a, const PartAnswer& b) {
            return wanted == Kind::least
                       ? is_less(a.objective, b.objective)
                       : wanted == Kind::greatest && is_less(b.objective, a.objective);
        };
        const PartAnswer& best = *std::ranges::min_element(parts, is_better);
        whole.solutions = {best.solutions};
        whole.objective = best.objective;
        whole.broken = best.broken;
    }
    return whole;
}

} // namespace nogood
