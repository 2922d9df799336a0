#include "formats/xcsp3/spelling.hpp"

#include "formats/escape.hpp"
#include "formats/names.hpp"
#include "formats/xcsp3/functions.hpp"
#include "grammars/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace nogood::xcsp3 {
namespace {

using syntax::is_ascii_word_character;

/// The keywords that the specification reserves, beside the functions that are read here.
constexpr std::string_view reserved_ids[] = {
    "in",   "notin", "set",  "sqr",    "dist",   "others", "card",   "union",  "inter",
    "diff", "sdiff", "hull", "djoint", "subset", "subseq", "supseq", "supset", "convex",
    "PI",   "E",     "fdiv", "fmod",   "sqrt",   "nroot",  "exp",    "ln",     "log",
    "sin",  "cos",   "tan",  "asin",   "acos",   "atan",   "sinh",   "cosh",   "tanh"};

bool is_legal_id(std::string_view name) {
    return !name.empty() && syntax::is_ascii_letter(name[0]) &&
           std::ranges::all_of(name, is_ascii_word_character) && !find_function(name) &&
           std::ranges::count(reserved_ids, name) == 0;
}

/// The indices of `[2][10]`, if that is exactly how XCSP3 would spell them.
std::optional<std::vector<Value>> cell_indices(std::string_view text) {
    std::vector<Value> indices;
    while (!text.empty()) {
        std::uint32_t index = 0;
        std::from_chars(text.data() + 1, text.data() + text.size(), index);
        const std::string spelled = fmt::format("[{}]", index);
        if (!text.starts_with(spelled))
            return std::nullopt;
        indices.push_back(index);
        text.remove_prefix(spelled.size());
    }
    return indices;
}

using Cells = std::map<std::vector<Value>, VariableId>;

/// Nothing unless the cells have one number of dimensions and fill a fair part of their box.
std::optional<std::vector<Value>> array_sizes(const Cells& cells) {
    std::vector<Value> sizes(cells.begin()->first.size());
    for (const auto& [indices, variable] : cells) {
        if (indices.size() != sizes.size())
            return std::nullopt;
        for (std::size_t dimension = 0; dimension < sizes.size(); ++dimension)
            sizes[dimension] = std::max(sizes[dimension], indices[dimension] + 1);
    }
    double volume = 1;
    for (const Value size : sizes)
        volume *= static_cast<double>(size);
    return volume <= 1e4 + 16.0 * cells.size() ? std::optional(sizes) : std::nullopt;
}

} // namespace

std::string note_attribute(std::string_view text) {
    return text.empty() ? "" : fmt::format(" note=\"{}\"", xml_text(text));
}

Spelling::Spelling(const Problem& problem)
    : problem_(problem), variable_ids_(problem.variable_count()) {
    declare_legal_names();
    Value longest_side = 0; // a reader must not take it, or an index, for a code
    for (const Declaration& array : declarations_)
        for (const Value size : array.sizes)
            longest_side = std::max(longest_side, size);
    codes_ = choose_codes(problem, longest_side);
    for (const auto& [code, symbol] : codes_)
        symbol_ids_.push_back(std::to_string(code));
    for (const std::string& symbol : std::span(problem.symbols()).subspan(codes_.size()))
        symbol_ids_.push_back(fresh_id(symbol));
    std::vector<Interval> declared;
    for (VariableId id = 0; id < problem.variable_count(); ++id) {
        const Variable& variable = problem.variable(id);
        if (variable_ids_[id].empty()) {
            variable_ids_[id] = fresh_id(variable.name);
            declarations_.push_back({variable_ids_[id], {}, {id}});
        }
        if (variable.domain.has_symbols())
            declared.insert(declared.end(), variable.domain.intervals().begin(),
                            variable.domain.intervals().end());
    }
    std::ranges::sort(declarations_, {}, [](const Declaration& next) { return next.members[0]; });
    const Domain symbols = Domain::range(first_symbol, first_symbol + std::ssize(symbol_ids_) - 1);
    for (const Value symbol : symbols.subtract(Domain::of_intervals(std::move(declared))))
        if (codes_.empty())
            symbol_holders_.emplace_back(fresh_id("symbol"), symbol);
}

void Spelling::declare_legal_names() {
    std::map<std::string_view, Cells> arrays;
    for (VariableId id = 0; id < problem_.variable_count(); ++id) {
        const std::string_view name = problem_.variable(id).name;
        const std::string_view stem = name.substr(0, name.find('['));
        if (const auto indices = cell_indices(name.substr(stem.size()));
            indices && is_legal_id(stem))
            arrays[stem][*indices] = id;
    }
    for (const auto& [stem, cells] : arrays) {
        const auto sizes = array_sizes(cells);
        if (!sizes)
            continue;
        Declaration& array = declarations_.emplace_back(Declaration{std::string(stem), *sizes, {}});
        taken_.insert(array.id);
        for (const auto& [indices, id] : cells) {
            array.members.push_back(id);
            variable_ids_[id] = problem_.variable(id).name;
        }
    }
}

std::string Spelling::fresh_id(std::string_view name) {
    std::string stem;
    for (const char letter : name)
        if (is_ascii_word_character(letter) || (letter != ']' && !stem.ends_with('_')))
            stem += is_ascii_word_character(letter) ? letter : '_';
    if (!is_legal_id(stem))
        stem.insert(0, stem.starts_with('_') ? "v" : "v_");
    std::string id = stem;
    for (std::size_t suffix = taken_.size(); !taken_.insert(id).second; ++suffix)
        id = fmt::format("{}_{}", stem, suffix);
    return id;
}

std::string Spelling::value(Value value) const {
    if (value == any_value)
        return "*";
    return is_symbol(value) ? symbol_ids_[value - first_symbol] : std::to_string(value);
}

std::string Spelling::domain(const Domain& domain) const {
    std::string text;
    // A code is above every integer.
    std::vector<Interval> intervals = domain.intervals();
    std::ranges::stable_partition(intervals,
                                  [](const Interval& one) { return !is_symbol(one.low); });
    for (const auto [low, high] : intervals) {
        if (low >= min_integer && low < high)
            text += fmt::format(" {}..{}", low, high);
        else
            for (const Value next : Domain::range(low, high))
                text += " " + value(next);
    }
    return text.erase(0, 1);
}

void Spelling::append(std::string& text, const Expression& expression) const {
    constexpr std::uint64_t longest_listed_set = 1'000'000;
    if (expression.is(Operator::constant)) {
        text += value(expression.constant());
        return;
    }
    if (expression.is(Operator::variable)) {
        text += variable_ids_[expression.variable()];
        return;
    }
    text += expression.is(Operator::member) ? "in" : find_function(expression.kind())->name;
    char separator = '(';
    for (const Expression& operand : expression.operands()) {
        text += separator;
        append(text, operand);
        separator = ',';
    }
    if (expression.is(Operator::member)) {
        std::string members;
        if (expression.set().size() > longest_listed_set)
            members = " " + domain(expression.set());
        else
            for (const Value member : expression.set())
                members += " " + value(member);
        std::ranges::replace(members, ' ', ',');
        text += fmt::format(",set({})", members.erase(0, 1));
    }
    text += ')';
}

std::string Spelling::expression(const Expression& expression) const {
    return list({&expression, 1});
}

std::string Spelling::list(std::span<const Expression> items) const {
    std::string text;
    for (const Expression& item : items) {
        if (!text.empty())
            text += ' ';
        append(text, item);
    }
    return text;
}

void Spelling::write_array_domains(std::ostream& out, const Declaration& array) const {
    std::map<Domain, std::string> cells;
    for (const VariableId id : array.members)
        cells[problem_.variable(id).domain] += " " + variable_ids_[id];
    Value volume = 1;
    for (const Value size : array.sizes)
        volume *= size;
    if (cells.size() == 1 && volume == std::ssize(array.members)) {
        out << ' ' << domain(cells.begin()->first) << ' ';
        return;
    }
    for (const auto& [values, ids] : cells)
        out << fmt::format("\n      <domain for=\"{}\"> {} </domain>", ids.substr(1),
                           domain(values));
    out << "\n    ";
}

std::string Spelling::respelled_symbols() const {
    std::string text;
    for (std::size_t index = 0; index < symbol_ids_.size(); ++index)
        if (const std::string& name = problem_.symbols()[index]; name != symbol_ids_[index])
            text += fmt::format("{}{} is {}", text.empty() ? "" : ", ", symbol_ids_[index],
                                quote_name(name));
    return text;
}

void Spelling::write_declarations(std::ostream& out) const {
    out << "  <variables"
        << note_attribute(codes_.empty() ? respelled_symbols() : codes_note(codes_, problem_))
        << ">\n";
    for (const Declaration& next : declarations_) {
        const char* const element = next.sizes.empty() ? "var" : "array";
        out << fmt::format("    <{} id=\"{}\"", element, next.id);
        std::string sizes;
        for (const Value size : next.sizes)
            sizes += fmt::format("[{}]", size);
        if (const std::string& name = problem_.variable(next.members[0]).name; !sizes.empty())
            out << fmt::format(" size=\"{}\"", sizes);
        else if (name != next.id)
            out << note_attribute(name);
        const bool symbolic = std::ranges::any_of(next.members, [&](VariableId id) {
            return problem_.variable(id).domain.has_symbols();
        });
        out << (symbolic && codes_.empty() ? " type=\"symbolic\">" : ">");
        write_array_domains(out, next);
        out << fmt::format("</{}>\n", element);
    }
    for (const auto& [id, symbol] : symbol_holders_)
        out << fmt::format("    <var id=\"{}\" type=\"symbolic\"> {} </var>\n", id, value(symbol));
    out << "  </variables>\n";
}

bool Spelling::declares_what_is_shown() const {
    std::vector<VariableId> declared;
    for (const Declaration& next : declarations_)
        declared.insert(declared.end(), next.members.begin(), next.members.end());
    return symbol_holders_.empty() &&
           std::ranges::equal(declared, problem_.shown(), {}, {},
                              [](const Shown& item) { return item.value.variable(); });
}

} // namespace nogood::xcsp3
