#pragma once

#include "formats/expansion/array_index.hpp"
#include "formats/expansion/folding.hpp"
#include "formats/expansion/loops.hpp"
#include "formats/tables/header_check.hpp"
#include "formats/text/vocabulary.hpp"

#include <set>

namespace nogood::expansion {

/// Turns a term of a model into the plain term that it stands for under the scope's bindings, or
/// works it out as a constant. What is wrong is thrown as an `Error` or a `syntax::SyntaxError`.
class TermExpander {
public:
    struct Mode {
        /// Every name is a constant or a symbol.
        bool is_constant = false;
        /// The result is thrown away, so its lists are only counted.
        bool is_forecast = false;
        /// A quicker forecast, which counts the bindings of inner loops and does not test them.
        bool is_survey = false;
        /// What a variable looks up is about to be multiplied, so it may be a decimal.
        bool is_scaled = false;
        /// An unknown name will become an atom.
        bool makes_atoms = false;
    };

    TermExpander(Scope& scope, text::Vocabulary& words)
        : scope_(scope), words_(words), problem_(words.problem()), budget_(scope),
          arrays_(problem_, scope.symbols), loops_(*this, scope) {}

    Mode mode;
    Loops& loops() { return loops_; }
    /// Call before the terms that were expanded are freed.
    void forget();

    Term expand(const Term& term);
    /// What follows `in`: a range, rows, braces, or the name of a relation.
    Term expand_values(const Term& term);

    // In declarations.cpp.
    enum class Naming {
        variable,
        atom,   ///< in `hyp` or `atom`
        stated, ///< a fact or a rule's head
        shown,
        reference, ///< a label, or any other name that is no cell of an array
    };
    /// Appends what an item of a statement names. No index is a variable here.
    void expand_names(const Term& item, Naming naming, std::vector<Term>& names);
    Term expand_name(const Term& item, Naming naming);

    // These take the term as a constant.
    Value value(const Term& term);
    bool test(const Term& term);
    /// An integer or a decimal.
    Term number(const Term& term);
    Constant constant(const Term& term);
    /// A set, or a table.
    Constant items(const Term& term, bool wants_rows);
    /// For a binding or a `let`, where a list would lose its repeats in silence.
    void refuse_repeats(const Term& source);
    /// For a side of a comparison, as it is written, that gives a number: whether that is meant as
    /// one. A number from the data may be a name among others.
    bool is_surely_number(const Term& written) const;
    /// The table of that name as a relation of the problem, or null.
    RelationPointer relation(const std::string& name);

    /// Runs `action`. False if it met a fault in the model or its data, which is then forgotten.
    bool attempt(const auto& action) {
        const std::size_t depth = scope_.bindings.size();
        try {
            action();
            return true;
        } catch (const std::runtime_error&) {
            scope_.bindings.resize(depth);
            return false;
        }
    }
    [[noreturn]] void fail(const Term& at, const std::string& message) const {
        words_.fail(at.text, message);
    }
    /// "row 4, column 3 holds 'x', REASON" if the term came from a cell, and else `message`.
    [[noreturn]] void fail_on_value(const Term& at, const std::string& reason,
                                    const std::string& message) const;

private:
    using Kind = Term::Kind;
    using Origin = Term::Origin;
    using Terms = std::span<const Term>;

    /// Holds a mode until the end of a block.
    class InMode {
    public:
        InMode(Mode& mode, Mode held) : mode_(mode), before_(std::exchange(mode, held)) {}
        InMode(const InMode&) = delete;
        ~InMode() { mode_ = before_; }

    private:
        Mode& mode_;
        Mode before_;
    };

    /// Keeps a term among the `connectives_` until the end of a block.
    class InConnective {
    public:
        InConnective(std::vector<const Term*>& stack, const Term& term) : stack_(stack) {
            stack.push_back(&term);
        }
        InConnective(const InConnective&) = delete;
        ~InConnective() { stack_.pop_back(); }

    private:
        std::vector<const Term*>& stack_;
    };

    /// Like `expand`, but the result may be an empty cell, or one that has a twin.
    Term expand_any(const Term& term);
    Term expand_node(const Term& term);
    Term name(const Term& term);
    Term constant_name(const Term& term);
    Term operation(const Term& term);
    Term symbol_call(const Term& term);
    Term call(const Term& term);
    void expand_items(Terms items, std::vector<Term>& result);
    Term comprehension(const Term& term);
    Term folded(const Term& term);
    Term value_term(Value value, const Term& at) const;
    Value value_of(const Term& expanded);
    bool is_symbol_term(const Term& expanded) const;
    void require_number(const Term& expanded) const;
    void refuse_decimals(Terms expanded) const;

    // In declarations.cpp.
    void finish_names(const Term& item, Naming naming, std::vector<Term>& names, std::size_t first);

    // In comparisons.cpp.
    Term comparison(const Term& term);
    std::optional<bool> compare_symbols(const Term& left, const Term& right);
    bool is_word_of_column(const Term& name, const Term& cells);
    Term membership(const Term& term);
    /// `expand_any`, for a side of `=`, `!=` or `in`. Where a variable may choose an empty cell of
    /// a wide sheet, that is the symbol `""`, and `blank` is set to one such cell.
    Term expand_compared(const Term& side, std::optional<TableCell>& blank);
    void allow_blank(const Term& side, bool is_asked_for) const;
    /// For a cell, or the cells of a look-up, that the other side of an equation takes for numbers.
    void refuse_words_for_number(const Term& side, const Term& other, const Term& other_as_written,
                                 syntax::Infix sign);
    bool is_arithmetic(const Term& expanded) const;

    // In collections.cpp.
    std::optional<Constant> collection(const Term& term);
    std::optional<Constant> collection_call(const Term& term);
    const Table* table_of(const Term& term, std::string_view heading = {});
    /// The first cell of the column that a term such as `t.price` stands for.
    std::optional<TableCell> whole_column(const Term& term);
    const Table* table_of_rows(const Term& term);
    const Term& cells_of(const Term& braces);
    bool has_constants(const Term& braces);
    Term expand_cells(const Term& cells);
    void expand_cell(const Term& cell, std::vector<Term>& row);
    SetPointer set_of(Terms items);
    SetPointer set_in_braces(const Term& cell);
    Term rows_of(const Constant& items, const Term& at);

    // In cells.cpp.
    std::optional<Term> scalar(const Constant& constant, const Term& at);
    Term cell_term(TableCell cell, const Term& at, bool is_square = false);
    Term field(const Term& term);
    int column_of(const Table& table, const Term& field);
    void require_header(const Table& table, tables::HeaderUse use);
    std::string missing_table_hint(const Term& name) const;
    std::optional<TableCell> source_of(const Term& expanded) const;

    // In slips.cpp.
    /// Whether the model's text compares something with that word, and so knows of it.
    bool is_tested_for(const std::string& word);
    void warn_of_word_among_numbers(TableCell cell);
    /// For two symbols that were found to differ.
    void refuse_futile_test(const Term& side, const Term& other);
    /// For a symbol that is compared with numbers, of which `holds_zero` says whether 0 is one.
    void refuse_word_for_number(const Term& word, syntax::Infix sign, bool holds_zero);
    /// For variables that must be in a table or a column, where a row with a word would never
    /// match.
    void refuse_words_in_columns(Terms cells, const Term& source);
    void refuse_unguarded_miss(const Term& at, const Term& index, Value key) const;

    // In spellings.cpp.
    /// The values that one side of a comparison can have, as the scope's.
    struct Side {
        Domain values;
        /// Set if they are known to be cells of that column.
        std::optional<TableCell> cell;
        bool is_written = false;
    };
    /// For a term that serves as a name, if it came from a cell.
    void refuse_twin(const Term& expanded, bool may_be_amount = false) const;
    /// `value_of` for such a term.
    Value name_value(const Term& expanded);
    void refuse_equal_twins(const Term& left, const Term& right) const;
    void note_word(const Term& expanded);
    /// False if no two values are alike, and so nothing can nearly match.
    bool may_nearly_match();
    Side side_of(const Term& expanded);
    /// That side and, for a look-up, each cell by itself that has a like: among them all, an `x`
    /// would hide that an `X` misses.
    std::vector<Side> sides_of(const Term& expanded);
    Domain own_values(const Domain& values) const;
    void refuse_near_miss(const Term& left, const Term& right);
    void refuse_near_miss(Terms cells, const Constant& source);
    void refuse_near_miss(const Side& one, const Side& another);
    /// For the index after `start`, if the array also has one that is like it.
    void refuse_like_index(const std::string& start, Value index);
    /// For a set that joins columns, as `{link.from, link.to}` does.
    void refuse_like_members(const Term& rows);
    std::optional<TableCell> cell_holding(Value value, const Side& side);
    void judge_near_miss(Value value, const Side& side, Value like, const Side& other);

    // In circuits.cpp.
    void number_nodes(std::vector<Term>& successors);

    // In indexing.cpp.
    using Index = std::variant<Value, SetPointer, Term>;
    using ItemMaker = std::function<Term(Value)>;
    Term indexed(const Term& term);
    Index index_of(const Term& term, const std::string* start);
    Term table_item(const Term& term, const Table& table, std::optional<int> column);
    Term row_item(const Term& term, TableRow row);
    Term array_item(const Term& term, std::string name, std::size_t position, bool is_declaration);
    Term checked(Term cell);
    Term over_index(const Index& index, const Term& at, const SetPointer& keys,
                    const ItemMaker& item);
    Term lookup(const Term& at, const Term& index, const SetPointer& keys, const ItemMaker& item);
    std::optional<Term> whole_array(const Term& at, std::string_view start);
    void append_index(std::string& name, Value index);
    std::string keys_text(const tables::ValueSet& keys) const;

    struct Braces {
        std::optional<bool> has_constants;
        std::optional<Term> cells;
        /// If it has no constants.
        SetPointer set;
        const Table* table = nullptr;
    };
    struct OddCell {
        TableCell cell;
        /// Of a sheet that is read by row and column, where an empty cell is nothing unusual.
        bool is_square = false;
    };

    Scope& scope_;
    text::Vocabulary& words_;
    Problem& problem_;
    Budget budget_;
    ArrayIndex arrays_;
    Loops loops_;
    /// The operations and calls around the term that is being expanded, as they are written.
    std::vector<const Term*> connectives_;
    /// Where the term starts that `expand_compared` is at, and what it has found.
    std::pair<const char*, std::optional<TableCell>> compared_;
    // These three go by the position of a term in the text.
    std::unordered_map<const char*, Braces> braces_;
    /// The last cell other than an integer that each term has stood for.
    std::unordered_map<const char*, OddCell> odd_cells_;
    /// The last cell that it has stood for, if that is a number with a twin.
    std::unordered_map<const char*, TableCell> twin_numbers_;
    std::unordered_map<RelationPointer, const Table*> tables_of_relations_;
    std::set<std::pair<const Table*, int>> doubted_columns_;
    std::set<std::pair<const Table*, tables::HeaderUse>> checked_headers_;
    std::map<std::pair<SourcePointer, std::string>, bool> tested_words_;
    /// For each of the problem's symbols, the scope's.
    std::vector<Value> own_symbols_;
    /// What `cell_holding` has found.
    std::unordered_map<Value, std::optional<TableCell>> cells_of_values_;
    /// What `is_word_of_column` has found.
    std::map<std::tuple<const Table*, int, VariableId>, bool> words_of_columns_;
};

/// The `number` of the term for an empty cell, whose name is "".
inline constexpr Value blank_mark = any_value;

/// Visits the items of a look-up, and of the look-ups among them.
void for_each_item(const Term& lookup, const auto& visit) {
    for (std::size_t at = 2; at < lookup.parts.size(); at += 2)
        if (lookup.parts[at].kind == Term::Kind::lookup)
            for_each_item(lookup.parts[at], visit);
        else
            visit(lookup.parts[at]);
}

inline bool is_blank(const Term& term) {
    return term.kind == Term::Kind::name && term.number == blank_mark;
}

/// A list that expansion made stands for its items, among those of another list.
inline bool is_spliced(const Term& term) {
    return term.kind == Term::Kind::list && term.origin == Term::Origin::built;
}

/// Appends the term, or its items if it is such a list.
void splice(Term term, std::vector<Term>& items);

/// A term of that kind in the place of another, with no parts yet.
inline Term shell_of(const Term& term, Term::Kind kind,
                     Term::Origin origin = Term::Origin::written) {
    return {.kind = kind, .origin = origin, .text = term.text};
}

} // namespace nogood::expansion
