#include "formats/dimacs/cnf_text.hpp"

#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"
#include "support/sort_unique.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace nogood {
namespace {

constexpr int max_dimacs_variables = 50'000'000;

/// `c ind` may also be the start of a remark, but not if numbers run up to a 0 or the line's end.
bool is_list_of_variables(LineScanner line) {
    if (line.at_line_end())
        return false;
    while (to_integer(line.peek()) > 0)
        line.word();
    return line.at_line_end() || line.peek() == "0";
}

bool has_only_numbers(LineScanner line) {
    return !line.at_line_end() &&
           line.rest().find_first_not_of("0123456789 \t,;./+-eE") == std::string_view::npos;
}

class CnfParser {
public:
    explicit CnfParser(const SourcePointer& source) : scanner_(source) {}

    CnfText parse() {
        while (scanner_.next_line() && !scanner_.peek().starts_with('%')) {
            const char first = scanner_.peek().front();
            if (syntax::is_ascii_letter(first))
                refuse_statement();
            if (first == 'c' || first == 'C' || first == '#')
                read_comment();
            else if (!header_)
                read_header();
            else if (syntax::is_ascii_letter(first))
                read_lettered_line();
            else
                read_literals();
        }
        if (!header_)
            scanner_.fail_expecting("the line 'p cnf VARIABLES CLAUSES'");
        check_count();
        check_shown();
        read_trailer();
        return std::move(cnf_);
    }

private:
    /// Without this, a `con` line would pass for a comment. Other lines that start with c are
    /// comments.
    void refuse_statement() const {
        const std::string_view word = scanner_.peek();
        const auto keyword = syntax::keyword_of(word.substr(0, syntax::word_length(word)));
        if (keyword != syntax::Keyword::unknown && keyword != syntax::Keyword::closed &&
            keyword != syntax::Keyword::column)
            throw Error("a statement of the text format cannot stand in a DIMACS file; give the "
                        "statements as another file",
                        scanner_.place());
    }

    /// SATLIB's files end in the lines `%` and `0`.
    void read_trailer() {
        scanner_.accept("%");
        while (scanner_.seek_word())
            if (!scanner_.accept("0"))
                throw Error(
                    "'%' ends a DIMACS file, but this one goes on; give the rest as another file",
                    scanner_.place());
    }

    void read_comment() {
        const Place start = scanner_.place();
        if (!scanner_.accept("c")) {
            if ((scanner_.accept("cind") || scanner_.accept("cr")) && has_only_numbers(scanner_))
                doubt({Error(unread_list, start)});
        } else if (const auto number = to_integer(scanner_.peek())) {
            scanner_.word();
            if (!scanner_.at_line_end())
                cnf_.names.emplace(*number, scanner_.rest());
        } else if (scanner_.accept("ind")) {
            if (is_list_of_variables(scanner_))
                read_shown();
            else if (has_only_numbers(scanner_))
                doubt({Error(unread_list, start)});
        } else if (scanner_.accept("p")) {
            if (scanner_.accept("show"))
                read_shown();
            else if (scanner_.accept("weight"))
                read_weight_line();
        } else if (scanner_.accept("show")) {
            if (has_only_numbers(scanner_))
                doubt({Error(unread_list, start)});
        } else if (scanner_.accept("w") || scanner_.accept("weight") ||
                   scanner_.accept("weights")) {
            if (has_only_numbers(scanner_))
                doubt({.error = Error("these may be weights, in a form that is not read; write a "
                                      "line 'c p weight 1 0.25 0' for each, or delete this one",
                                      start),
                       .bears_on_counts = false});
        } else if (scanner_.accept("nogood")) {
            read_own_comment();
        } else if (scanner_.accept("must") && scanner_.accept("multiply") &&
                   scanner_.accept("by")) {
            read_multiplier();
        }
    }

    /// One of each kind is enough, since only the first is ever reported.
    void doubt(CountingTerms::Doubt found) {
        if (std::ranges::none_of(cnf_.counting.doubts, [&](const CountingTerms::Doubt& known) {
                return known.bears_on_counts == found.bears_on_counts &&
                       known.bears_on_probabilities == found.bears_on_probabilities;
            }))
            cnf_.counting.doubts.push_back(std::move(found));
    }

    /// A preprocessor writes it for the variables that it has taken out. No share depends on it.
    void read_multiplier() {
        const Place place = scanner_.place();
        const std::optional<std::string> multiplier = to_multiplier(scanner_.word());
        if (!multiplier || (!scanner_.at_line_end() && scanner_.peek() != "0"))
            doubt({.error = Error("a count can be multiplied only by a whole number from 1 up, or "
                                  "a power of two such as 2**40",
                                  place),
                   .bears_on_probabilities = false});
        else if (multiplier != "1" && multiplier != "2**0")
            cnf_.counting.multipliers.push_back(*multiplier);
    }

    /// What `write_dimacs` keeps of a theory. Anything else after `c nogood` is a remark.
    void read_own_comment() {
        const bool is_goal = scanner_.accept("goal");
        if ((!is_goal && !scanner_.accept("hyp")) || !to_integer(scanner_.peek()))
            return;
        const Place place = scanner_.place();
        if (is_goal) {
            cnf_.goals.emplace_back(scanner_.integer("the number of a clause", 1), place);
            return scanner_.expect_line_end();
        }
        Hypothesis& hypothesis = cnf_.hypotheses.emplace_back(Hypothesis{.place = place});
        hypothesis.atom = static_cast<int>(scanner_.integer("a variable", 1, max_dimacs_variables));
        const bool is_chance = scanner_.accept("prob");
        if (!is_chance && !scanner_.accept("cost"))
            scanner_.fail_expecting("'cost' or 'prob'");
        const Place number = scanner_.place();
        if (is_chance)
            hypothesis.probability = read_probability(scanner_.word(), number);
        else
            hypothesis.cost = read_cost(scanner_.word(), number);
        scanner_.expect_line_end();
    }

    /// One list may follow another on a line, and a remark may follow the last.
    void read_shown() {
        if (!cnf_.shown)
            cnf_.shown.emplace();
        do {
            while (!scanner_.at_line_end() && !scanner_.accept("0")) {
                const Place place = scanner_.place();
                cnf_.shown->emplace_back(scanner_.integer("a variable to show", 1), place);
            }
        } while (is_list_of_variables(scanner_));
    }

    void read_weight_line() {
        WeightLine& line = cnf_.weights.emplace_back(WeightLine{scanner_.place()});
        line.literal = to_integer(scanner_.word()).value_or(0);
        line.weight = scanner_.word();
    }

    /// The lines that older model counters have among the clauses.
    void read_lettered_line() {
        if (scanner_.accept("vp")) {
            read_shown();
        } else if (scanner_.accept("w")) {
            read_weight_line();
            if (cnf_.weights.back().weight == "-1") // Cachet's way to give no weight
                cnf_.weights.pop_back();
        } else {
            scanner_.fail_expecting(scanner_.peek().starts_with('x')
                                        ? "a literal or 0, since xor clauses are not read"
                                    : scanner_.peek() == "a" || scanner_.peek() == "e"
                                        ? "a literal or 0, since quantifiers are not read"
                                        : "a literal or 0");
        }
    }

    /// A remark may end a line of clauses or the header.
    bool at_remark() const {
        const std::string_view word = scanner_.peek();
        return word.starts_with("//") || word.starts_with('#') || word.starts_with('%') ||
               word == "c" || word == "C";
    }

    void read_header() {
        header_ = scanner_.place();
        if (LineScanner line = scanner_;
            to_integer(line.word()) > 0 && to_integer(line.word()) > 0 && line.at_line_end())
            throw Error(
                "expected the line 'p cnf VARIABLES CLAUSES'; if this is an OR-Library file, "
                "'csp-gen cover --orlib' makes a problem of it",
                *header_);
        if (!scanner_.accept("p"))
            scanner_.fail_expecting("the line 'p cnf VARIABLES CLAUSES'");
        if (scanner_.accept("edge") || scanner_.accept("edges") || scanner_.accept("col"))
            throw Error("this is a graph; 'csp-gen coloring --graph' makes a problem of it",
                        *header_);
        if (scanner_.accept("wcnf"))
            throw Error("weighted clauses are not read; the text format has 'soft' for them",
                        *header_);
        if (!scanner_.accept("pcnf") && !scanner_.accept("cnf"))
            scanner_.fail_expecting("'cnf'");
        cnf_.variable_count =
            static_cast<int>(scanner_.integer("the number of variables", 0, max_dimacs_variables));
        declared_clauses_ = scanner_.integer("the number of clauses", 0);
        if (to_integer(scanner_.peek())) {
            promised_ = scanner_.place();
            promised_shown_ = scanner_.integer("the number of variables to show", 0);
        }
        if (!at_remark())
            scanner_.expect_line_end();
    }

    void read_literals() {
        while (!scanner_.at_line_end() && !at_remark()) {
            const std::string_view word = scanner_.peek();
            const std::int64_t literal = scanner_.integer("a literal or 0");
            if (literal < -cnf_.variable_count || literal > cnf_.variable_count)
                throw Error(fmt::format("the literal {} is beyond the header's {} variables",
                                        literal, cnf_.variable_count),
                            scanner_.place_of(word));
            if (!in_clause() && cnf_.clause_offsets.size() == declared_clauses_) {
                if (literal == 0 && !std::exchange(has_stray_zero_, true))
                    continue;
                throw Error(fmt::format("the header declares {} clauses, but there are more",
                                        declared_clauses_),
                            scanner_.place_of(word));
            }
            if (!in_clause())
                cnf_.clause_offsets.push_back(scanner_.place_of(word).offset);
            cnf_.literals.push_back(static_cast<int>(literal));
        }
        if (in_clause() && !first_open_line_)
            first_open_line_ = scanner_.place();
    }

    bool in_clause() const { return !cnf_.literals.empty() && cnf_.literals.back() != 0; }

    void check_count() const {
        if (in_clause())
            throw Error("the last clause does not end with 0: the input may be cut short",
                        {header_->source, cnf_.clause_offsets.back()});
        if (cnf_.clause_offsets.size() == declared_clauses_)
            return;
        throw Error(fmt::format("the header declares {} clauses, but there are {}: {}",
                                declared_clauses_, cnf_.clause_offsets.size(),
                                first_open_line_ ? "the 0 that ends a clause may be missing here"
                                                 : "the input may be cut short"),
                    first_open_line_.value_or(*header_));
    }

    /// A header may have a third number, which is how many variables are shown.
    void check_shown() {
        if (!promised_)
            return;
        std::vector<std::int64_t> shown;
        if (cnf_.shown)
            for (const auto& [number, place] : *cnf_.shown)
                shown.push_back(number);
        sort_unique(shown);
        const std::int64_t count = cnf_.shown ? std::ssize(shown) : cnf_.variable_count;
        if (promised_shown_ != count)
            doubt({Error(fmt::format("the header says that {} variables are shown, but {} are; a "
                                     "line 'c p show 1 2 0' lists them",
                                     promised_shown_, count),
                         *promised_)});
    }

    static constexpr const char* unread_list =
        "this may list the variables to count on, in a form that is not read; write "
        "'c p show 1 2 0', or delete this line";

    LineScanner scanner_;
    CnfText cnf_;
    std::optional<Place> header_;
    std::size_t declared_clauses_ = 0;
    std::optional<Place> promised_;
    std::int64_t promised_shown_ = 0;
    bool has_stray_zero_ = false;
    std::optional<Place> first_open_line_;
};

} // namespace

CnfText parse_cnf(const SourcePointer& source) {
    return CnfParser(source).parse();
}

} // namespace nogood
