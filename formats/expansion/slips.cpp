// Warnings for tests that would pass over a row in silence.

#include "formats/expansion/term_expander.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

namespace nogood::expansion {

/// Once for each column, and not if the model spells the word out.
void TermExpander::doubt(TableCell cell, std::string_view why) {
    const auto [table, row, column] = cell;
    const std::string& word = scope_.symbols.name(table->at(row, column).value);
    if (!table->sheet() || !doubted_columns_.emplace(table, column).second ||
        words_.source()->text().find(word) != std::string::npos)
        return;
    const Error slip =
        table->error_at(row, column, fmt::format("holds {}{}", syntax::cited(word), why));
    words_.warn(slip.what(), slip.place);
}

/// A column with `cpu` and `CPU` would quietly have one value too many. The rarer one is blamed.
const SetPointer& TermExpander::column_values(const Table& table, int column) {
    if (!table.sheet() || !listed_columns_.emplace(&table, column).second)
        return table.values(column);
    struct Use {
        std::size_t first_row = 0;
        std::size_t count = 0;
    };
    std::unordered_map<Value, Use> uses;
    for (std::size_t row = 0; row < table.size(); ++row)
        if (const Value value = table.value_at(row, column); is_symbol(value))
            ++uses.try_emplace(value, Use{row}).first->second.count;
    std::unordered_map<std::u32string, Value> spellings;
    for (std::size_t row = 0; row < table.size(); ++row) {
        Value odd = table.value_at(row, column);
        if (!is_symbol(odd) || uses.at(odd).first_row != row)
            continue;
        Value usual =
            spellings.emplace(tables::likeness_key(scope_.symbols.name(odd)), odd).first->second;
        if (usual == odd)
            continue;
        if (uses.at(odd).count > uses.at(usual).count)
            std::swap(odd, usual);
        doubt({&table, uses.at(odd).first_row, column},
              ", which is not the same symbol as " + syntax::cited(scope_.symbols.name(usual)));
    }
    return table.values(column);
}

void TermExpander::doubt_inequality(const Term& side, const Term& other) {
    if (source_of(other))
        return;
    const bool is_unknown = other.origin == Origin::written && !other.text.starts_with('"');
    const auto cell = source_of(side);
    const std::string word = syntax::name_of(other);
    if (cell && (tables::is_like_word(side.name, word) ||
                 (is_unknown && !scope_.symbols.find(word) && is_misspelling(word, side.name))))
        return doubt(*cell, ", which is not the same symbol as " + syntax::cited(other));

    // A heading is a known symbol, so `kind = cpu` would be a test like any other.
    const bool is_fixed = !scope_.bindings.empty() && !scope_.find(side.text) &&
                          side.name == side.text && !scope_.find(other.text) &&
                          other.name == other.text && side.text.data() < other.text.data();
    const bool is_stray = is_unknown && !cell && scope_.find_binding(side.text);
    if (!mode.is_constant || (!is_fixed && !is_stray) ||
        !doubted_terms_.insert(other.text.data()).second)
        return;
    words_.warn(is_fixed ? fmt::format("{} and {} are both symbols, so they are never equal; a "
                                       "cell of a row is written as in r.kind",
                                       syntax::cited(side), syntax::cited(other))
                         : syntax::cited(other) + " is not bound, and no set or table holds it, so "
                                                  "nothing equals it; quote it if that is meant",
                words_.place(other.text.data()));
}

} // namespace nogood::expansion
