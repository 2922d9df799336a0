#pragma once

#include "flatten/builder.hpp"
#include "propagate/reason.hpp"

namespace nogood::linear {

/// An integer variable, or with a `value` the number that is 1 if it has that value and else 0.
struct Column {
    VariableId variable = 0;
    std::optional<Value> value;

    /// In a `Store` or a `Past`.
    template <class Domains>
    Interval bounds(const Domains& store) const {
        if (!value)
            return {store.min(variable), store.max(variable)};
        return store.contains(variable, *value) ? Interval{store.is_fixed(variable) ? 1 : 0, 1}
                                                : Interval{0, 0};
    }
    /// False if that leaves the variable no value.
    bool narrow(Store& store, Interval to) const;
    /// The literal that says the column is above `limit`, which is within its bounds.
    flat::Literal above(Value limit) const;
};

/// A circuit, whose rows are too many to write before they are needed.
struct Tour {
    struct Arc {
        int target;
        flat::Sum is_taken;
    };

    std::vector<std::vector<Arc>> arcs_from;
    /// Whether a node cannot be its own successor.
    std::vector<bool> is_required;
};

/// `sum relation 0`, with each column once.
flat::Linear row_of(const flat::Sum& sum, Operator relation);

/// Linear consequences of a problem. The terms of its rows name columns, not variables.
struct LinearModel {
    /// A constraint whose terms can add up to more is left out. That keeps well within the
    /// precision of a double, and below what Clp takes for infinite.
    static constexpr double max_magnitude = 0x1p31;
    static constexpr double max_cut_magnitude = 0x1p40;
    /// Past this, no row is added.
    static constexpr std::size_t max_terms = 200'000;

    std::vector<Column> columns;
    /// Equations and inequalities, without conditions.
    std::vector<flat::Linear> rows;
    std::size_t term_count = 0;
    std::optional<int> objective;
    std::vector<Tour> tours;

    bool is_full() const { return term_count > max_terms; }
    void add(flat::Linear row) {
        term_count += row.terms.size();
        rows.push_back(std::move(row));
    }
};

} // namespace nogood::linear
