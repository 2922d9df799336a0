#pragma once

// The commands of tms-query.

#include "flat/comparison.hpp"

namespace nogood {

enum class Verb {
    assume,
    retract,
    push,
    pop,
    follows,
    why,
    implied,
    conflict,
    core,
    label,
    nogoods,
    diagnoses,
    values,
    repair,
    solution,
    count,
    sample,
    probability,
    probe,
    premises,
    help,
    quit,
    statement, ///< of the text format
    nothing,   ///< blanks or a comment
    unknown,
};

constexpr bool takes_one_literal(Verb verb) {
    return verb == Verb::follows || verb == Verb::why || verb == Verb::label ||
           verb == Verb::probability;
}

struct Claim {
    /// The value of an equation is in the variable's domain.
    Comparison comparison;
    Place place;
};

struct Command {
    Verb verb = Verb::nothing;
    /// `follows`, `why`, `label` and `probability` have one, or none for `contradiction`.
    std::vector<Claim> claims;
    /// What `values` or `probe` asks about; empty for all that is shown.
    std::vector<Shown> items;
    /// `core families`.
    bool is_by_family = false;
    /// For `sample`, and the forms of `diagnoses` and `repair` that do not list all.
    std::optional<std::uint64_t> count;
    bool is_best = false;
    Place place;
};

/// From a line's first word alone.
Verb verb_of(std::string_view line);
/// Of a command, `assume` to `quit`.
std::string_view verb_name(Verb verb);

/// Hears of a shown expression that a literal names, and adds a variable of that name to the
/// problem.
using ItemDefiner = std::function<void(const Shown&)>;

/// Reads a source of one line; a statement is left for the text reader. Throws `Error`, with a
/// suggestion, for an unknown command, name or value.
Command read_command(const SourcePointer& source, const Problem& problem,
                     const ItemDefiner& define = {});

/// As a command would spell it: `a`, `!a`, `x=3`, `x<=3` and so on.
std::string claim_text(const Problem& problem, const Comparison& comparison);

/// The words that a line can start with.
std::vector<std::string_view> first_words();
/// Those of the variable, or of the atoms `name=value`; the first few thousand.
std::vector<std::string> spelled_values(const Problem& problem, const std::string& name);

} // namespace nogood
