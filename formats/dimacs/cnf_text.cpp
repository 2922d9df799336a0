#include "formats/dimacs/cnf_text.hpp"

#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"
#include "grammars/statement_grammar.hpp"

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
        read_trailer();
        return std::move(cnf_);
    }

private:
    /// Without this, a `con` line would pass for a comment. A `closed` line is one.
    void refuse_statement() const {
        const std::string_view word = scanner_.peek();
        const auto keyword = syntax::keyword_of(word.substr(0, syntax::word_length(word)));
        if (keyword != syntax::Keyword::unknown && keyword != syntax::Keyword::closed)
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
                doubt(unread_list, start);
        } else if (const auto number = to_integer(scanner_.peek())) {
            scanner_.word();
            if (!scanner_.at_line_end())
                cnf_.names.emplace(*number, scanner_.rest());
        } else if (scanner_.accept("ind")) {
            if (is_list_of_variables(scanner_))
                read_shown();
            else if (has_only_numbers(scanner_))
                doubt(unread_list, start);
        } else if (scanner_.accept("p")) {
            if (scanner_.accept("show"))
                read_shown();
            else if (scanner_.accept("weight"))
                read_weight();
        } else if (scanner_.accept("show")) {
            if (has_only_numbers(scanner_))
                doubt(unread_list, start);
        } else if (scanner_.accept("w") || scanner_.accept("weight") ||
                   scanner_.accept("weights")) {
            if (has_only_numbers(scanner_))
                doubt("these weights are not used; write a line 'c p weight 1 0.25 0' for each",
                      start);
        } else if (scanner_.accept("must") && scanner_.accept("multiply") &&
                   scanner_.accept("by")) {
            // A preprocessor writes this for the variables that it has taken out.
            if (const std::string_view factor = scanner_.word(); factor != "1" && factor != "2**0")
                doubt(fmt::format("only this file's own solutions are counted; multiply by {} for "
                                  "those of the file that it was made from",
                                  syntax::cited(factor)),
                      start);
        }
    }

    /// Each message is given once, and there are few.
    void doubt(const std::string& message, const Place& place) {
        constexpr std::size_t most_doubts = 5;
        auto& doubts = cnf_.counting.doubts;
        if (doubts.size() < most_doubts &&
            std::ranges::count(doubts, message, &CountingNotes::Doubt::message) == 0)
            doubts.push_back({message, place});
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

    void read_weight() {
        WeightLine& line = cnf_.counting.weights.emplace_back(WeightLine{scanner_.place()});
        line.literal = to_integer(scanner_.word()).value_or(0);
        line.weight = scanner_.word();
    }

    /// The lines that older model counters have among the clauses.
    void read_lettered_line() {
        if (scanner_.accept("vp")) {
            read_shown();
        } else if (scanner_.accept("w")) {
            read_weight();
            if (cnf_.counting.weights.back().weight == "-1") // Cachet's way to give no weight
                cnf_.counting.weights.pop_back();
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
        const bool is_projected = scanner_.accept("pcnf");
        if (!is_projected && !scanner_.accept("cnf"))
            scanner_.fail_expecting("'cnf'");
        cnf_.variable_count =
            static_cast<int>(scanner_.integer("the number of variables", 0, max_dimacs_variables));
        declared_clauses_ = scanner_.integer("the number of clauses", 0);
        if (is_projected && to_integer(scanner_.peek()))
            scanner_.word(); // how many variables the `vp` lines show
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

    static constexpr const char* unread_list =
        "this is read as a remark; to count on some variables only, write 'c p show 1 2 0'";

    LineScanner scanner_;
    CnfText cnf_;
    std::optional<Place> header_;
    std::size_t declared_clauses_ = 0;
    bool has_stray_zero_ = false;
    std::optional<Place> first_open_line_;
};

} // namespace

CnfText parse_cnf(const SourcePointer& source) {
    return CnfParser(source).parse();
}

} // namespace nogood
