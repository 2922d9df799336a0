#pragma once

#include "model/problem.hpp"

namespace nogood::text {

/// The spelled names of the relations that have a `rel` statement; the others are written in place.
using RelationNames = std::unordered_map<const Relation*, std::string>;

/// Appends expressions to a text, with just the brackets that make them read back as the same tree.
class ExpressionWriter {
public:
    ExpressionWriter(const Problem& problem, const RelationNames& relations, std::string& text)
        : problem_(problem), relations_(relations), text_(text) {}

    void write(const Expression& expression) { write(expression, Level::equivalence); }
    /// Keeps the right side of a `show` item from reading as the value of an atom.
    void write_definition(const Expression& expression);
    /// `1..9`, or values in braces.
    void write_set(const Domain& set);
    void write_braced_set(const Domain& set);
    /// `between_rows` is called after each row, when the text may be emptied.
    void write_table(const Relation& table, const std::function<void()>& between_rows = {});

private:
    void append_variable(VariableId id);
    /// How tightly something binds, loosest first.
    enum class Level {
        equivalence,
        implication,
        disjunction,
        conjunction,
        comparison,
        sum,
        product,
        unary,
        primary,
        bracketed, ///< asks for brackets around anything
    };

    Level level_of(const Expression& expression) const;
    bool is_valued_atom(const Expression& expression) const;
    bool is_named_as_symbol(const Expression& expression) const;

    void write(const Expression& expression, Level least);
    void write_node(const Expression& expression);
    void write_constant(Value value);
    void write_value(Value value);
    void write_joined(std::span<const Expression> operands, const char* joint, Level least);
    void write_binary(const Expression& expression, const char* joint, Level left, Level right);
    void write_list(std::span<const Expression> items);
    void write_call(const Expression& expression);
    bool has_notin_form(const Expression& denied) const;
    void write_complement(const Expression& operand);
    void write_sum(std::span<const Expression> terms);
    void write_product(std::span<const Expression> factors);
    void write_equality(const Expression& expression);
    void write_table_test(const Expression& expression);
    void write_relation(const Relation& relation);
    void write_global(const Expression& expression);

    const Problem& problem_;
    const RelationNames& relations_;
    std::string& text_;
    /// The variables that have been found to need no quotes.
    std::vector<bool> is_plainly_named_;
};

} // namespace nogood::text
