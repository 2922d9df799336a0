#pragma once

#include "formats/read_problem.hpp"
#include "formats/tables/table_file.hpp"
#include "model/decimal.hpp"

#include <variant>

namespace nogood::expansion {

using tables::SetPointer;
using tables::Table;

struct TableRow {
    const Table* table = nullptr;
    std::size_t row = 0;
};

/// It is looked at only when it is used, so a cell that the model does not need may hold anything.
struct TableCell {
    const Table* table = nullptr;
    std::size_t row = 0;
    int column = 0;
};

/// A `Value` is an integer, or one of the scope's symbols.
using Constant = std::variant<Value, Decimal, SetPointer, const Table*, TableRow, TableCell>;

struct Binding {
    std::string_view name;
    Constant value;
    /// Of a `let` in a block, which follows from the loop's own bindings.
    bool is_let = false;
    /// Its set holds symbols, so a number of it is just one more name.
    bool is_among_symbols = false;
};

/// A map that a `string_view` can search.
struct NameHash : std::hash<std::string_view> {
    using is_transparent = void;
};
template <class Item>
using ByName = std::unordered_map<std::string, Item, NameHash, std::equal_to<>>;

/// What a model knows beside its problem: tables, constants, arrays, and the bindings of the loops
/// that are running. It may outlast one reader, so that later text can use them.
class Scope {
public:
    struct Definition {
        Constant value;
        /// Set while it is from the command line, and no `let` or other use has met it.
        std::optional<Place> unused;
        bool awaits_let = false;
    };

    /// Reads the tables' files. Throws `Error` if two have one name.
    explicit Scope(const ModelData& data);
    Scope(const Scope&) = delete;

    /// The innermost binding or the constant of that name.
    const Constant* find(std::string_view name);
    const Binding* find_binding(std::string_view name) const;
    tables::TableFile* find_table(std::string_view name);
    bool has_tables() const { return !files_.empty(); }
    /// Those that the model has used so far.
    std::vector<const Table*> used_tables() const;
    /// For suggestions.
    std::vector<std::string_view> names() const;

    /// The values of the loops' bindings, as a `Source` of copies takes them, and their names.
    void append_bound_values(std::string& text) const;
    std::vector<std::string> bound_names() const;
    /// The place as one in the copy that is being made, if one is.
    Place in_this_copy(const Place& place) const;

    /// Throws `Error` for a constant of the command line that the model does not know.
    void refuse_unused_definitions() const;

    /// Throws `Error` if a word of the text and one of the model's files differ only because an
    /// encoding was guessed wrong. `add_file` also counts it among those files from now on.
    void check_encoding(const SourcePointer& text) const;
    void add_file(const SourcePointer& file);

    tables::Symbols symbols;
    std::vector<Binding> bindings;
    ByName<Definition> constants;
    /// The stems of what was declared with indices. True if it has no cells but those declared.
    ByName<bool> arrays;
    /// Each `NAME=VALUE` of the command line, until a reader has worked it out.
    std::vector<SourcePointer> pending_definitions;
    /// Tables of rows that stand in the text.
    std::deque<Table> inline_tables;
    // These three are the budget's.
    std::uint64_t most_size;
    std::uint64_t size_so_far = 0;
    std::uint64_t charges = 0;
    /// Whether a survey has counted some and passed over them.
    bool has_untested_bindings = false;
    /// Until it is set, a plain statement is read as it stands.
    bool is_in_use = false;

private:
    std::map<std::string, tables::TableFile, std::less<>> files_;
    std::vector<SourcePointer> sources_;
};

} // namespace nogood::expansion
