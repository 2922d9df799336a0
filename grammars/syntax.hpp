#pragma once

// The syntax trees of the text format. Every view in them points into the text that was parsed.

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace nogood::syntax {

/// How deep brackets and signs may nest, so that the parser fits the stack.
inline constexpr int max_nesting = 1000;

class SyntaxError : public std::runtime_error {
public:
    SyntaxError(const std::string& message, const char* where)
        : std::runtime_error(message), at(where) {}

    const char* at;
};

enum class Infix : std::uint8_t {
    none,
    times,
    divide,
    remainder,
    plus,
    minus,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    in,
    not_in,
    conjunction,
    disjunction,
    implies,
    equivalent,
};

struct Term {
    enum class Kind : std::uint8_t {
        integer,
        name,
        column,     ///< `v.1`: `text` is the name and `number` the column
        range,      ///< `1..9`, in two parts
        braces,     ///< `text` is all of `{...}`, left for `parse_rows`
        call,       ///< `text` is the function's name
        tuple,      ///< `(a, b)`
        list,       ///< `[a, b]`
        negation,   ///< `-a`
        complement, ///< `!a`
        definition, ///< `name = expression` in a `show` statement

        // What is expanded before a statement is read.
        decimal,       ///< `0.25`; expansion sets `number` and `places`
        field,         ///< `r.day`, in two parts
        indexed,       ///< `q[i][j]`: what is indexed, then the indices
        comprehension, ///< an item and a `loop`
        loop,          ///< bindings, and the tests of `where`
        binding,       ///< a name or a tuple of names, and what it runs over

        // What expansion leaves.
        rows,   ///< braces that held constants, as tuples of integers, names, ranges and stars
        star,   ///< the `*` of such a row
        lookup, ///< an index that is no constant, then each of its values with the item it chooses

        // Chains: a run of operators that bind equally tightly is one flat term, however long.
        product,
        sum,
        comparison,
        conjunction,
        disjunction,
        implication,
        equivalence,
    };

    enum class Origin : std::uint8_t {
        written,
        built,    ///< a name that expansion gave its indices, or a list that it made
        constant, ///< the number or the symbol that a constant stood for
    };

    Kind kind = Kind::integer;
    Origin origin = Origin::written;
    /// The operator on its left, if it is a later part of a chain.
    Infix joined_by = Infix::none;
    bool bracketed = false;
    std::uint8_t places = 0;
    /// Its first token; all of a field or an indexed name.
    std::string_view text;
    /// Of a name: the symbol of a `constant` one, and 1 + the variable of a `built` one if known.
    std::int64_t number = 0;
    std::vector<Term> parts;
    /// Of a name that is not as it is written.
    std::string name;

    bool is_bare(Kind wanted) const { return kind == wanted && !bracketed; }
};

/// Each keyword is followed by what its statement's `terms` are. An atom is a name, or a comparison
/// of a name with an integer or a name.
enum class Keyword : std::uint8_t {
    var,      ///< names, then a range, braces, or a relation's name with any braces as its part
    rel,      ///< a name and braces
    con,      ///< a formula
    minimize, ///< an expression
    maximize, ///< an expression
    show,     ///< names and definitions
    hyp,      ///< atoms
    fact,     ///< atoms
    rule,     ///< an atom and a formula
    nogood,   ///< a formula
    goal,     ///< a formula
    axiom,    ///< a formula
    atom,     ///< atoms
    symbols,  ///< names
    begin,    ///< an integer
    end,
    soft,     ///< a formula
    closed,   ///< names
    weight,   ///< an atom, and two decimals as they are written
    multiply, ///< a decimal as it is written
    column,   ///< the name of a table, that of a column or its number, and how to read it
    let,      ///< a name and its value
    loop,     ///< `for`: a loop, and the statements of `body`
    unknown,  ///< a word that starts no statement; the rest of the line is not read
};

struct Statement {
    Keyword keyword = Keyword::unknown;
    /// The keyword as written.
    std::string_view text;
    std::optional<Term> label;
    /// What follows `cost` or `prob`. A lone number is a `decimal`, however it is misspelt.
    std::optional<Term> amount;
    bool is_probability = false;
    /// Whether it has no form that needs expansion. Its names may still be constants.
    bool is_plain = true;
    std::vector<Term> terms;
    std::vector<Statement> body;
};

/// One item between braces.
struct Cell {
    enum class Kind : std::uint8_t {
        integer,
        range,
        name,
        star,
        value, ///< `low` is an integer or a symbol that expansion has worked out
    };

    Kind kind = Kind::integer;
    std::string_view text;
    std::int64_t low = 0;
    /// Of a range.
    std::int64_t high = 0;
};

} // namespace nogood::syntax
