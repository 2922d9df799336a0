#pragma once

// Tables for the encodings, of any size within a limit: the search visits little more than the
// rows. Small tables come from `flatten/grid.hpp`, which tries every
// combination.

#include "encode/size_limit.hpp"
#include "support/random.hpp"

#include <unordered_map>

namespace nogood {

/// The distinct rows that a formula allows, within the domains.
struct Tabulation {
    /// Distinct variables or columns, in the order in which they first occur.
    std::vector<Expression> heads;
    RelationPointer rows;
};

/// Lists allowed rows. Formulas that differ only in their variables' names share one relation.
class Tabulator {
public:
    /// Both must outlive it. The caller tells the limit what to blame.
    Tabulator(const Problem& problem, SizeLimit& limit) : problem_(problem), limit_(limit) {}

    /// Every head is a variable; the cell of a row-valued one is the index of its row.
    Tabulation by_variable(const Expression& formula);
    /// A row-valued variable gives the columns that the formula mentions, so the heads can stand
    /// in a constraint.
    Tabulation by_column(const Expression& formula);

private:
    struct Known {
        Expression formula; // keeps alive the addresses in its key
        RelationPointer rows;
    };

    RelationPointer filter_table(const Expression& table, const std::vector<VariableId>& scope);
    RelationPointer search_rows(const Expression& formula);

    const Problem& problem_;
    SizeLimit& limit_;
    std::unordered_map<std::vector<Value>, Known, SequenceHash> known_;
};

/// The same problem with every constraint on a variable as a table. Tables stay as they are.
Problem table_encoding(const Problem& problem, SizeLimit limit = SizeLimit());

} // namespace nogood
