#include "propagate/table_reasons.hpp"

namespace nogood {

TableReasons::TableReasons(const Store& store, const std::vector<VariableId>& scope,
                           IndexedRows rows)
    : rows_(std::move(rows)), first_numbers_{0} {
    for (const VariableId x : scope)
        first_numbers_.push_back(first_numbers_.back() + store.layout(x).capacity + 1);
}

void TableReasons::explain(Reason& reason, const std::vector<VariableId>& scope) const {
    if (rows_with_.empty()) {
        rows_with_.resize(first_numbers_.back());
        states_.resize(rows_with_.size());
        for (std::size_t row = 0; row < rows_.size(); ++row)
            for (int column = 0; column < rows_.arity(); ++column)
                rows_with_[number_of(column, rows_.at(row, column))].push_back(row);
    }
    // A dead end is explained as the loss of all that the smallest domain had left.
    const VariableId x =
        reason.has_goal()
            ? reason.goal.variable
            : std::ranges::min(scope, {}, [&](VariableId y) { return reason.store.size(y); });
    const int column = static_cast<int>(std::ranges::find(scope, x) - scope.begin());
    if (!reason.has_goal())
        reason.domain_of(x);
    for (const int index : reason.has_goal() ? reason.lost_indices() : reason.store.indices(x))
        blame_rows(reason, scope, column, index);
    blame_rows(reason, scope, column, IndexedRows::star);
    for (const int number : known_)
        states_[number] = unknown;
    known_.clear();
}

void TableReasons::blame_rows(Reason& reason, const std::vector<VariableId>& scope, int column,
                              int index) const {
    const auto state_of = [&](int other, int cell) -> State& {
        const int number = number_of(other, cell);
        if (states_[number] == unknown) {
            known_.push_back(number);
            states_[number] = cell == IndexedRows::star || reason.then.has_index(scope[other], cell)
                                  ? present
                              : reason.root.has_index(scope[other], cell) ? gone
                                                                          : blamed;
        }
        return states_[number];
    };
    const std::vector<std::uint32_t>& rows = rows_with_[number_of(column, index)];
    reason.work += 3 * rows.size() * scope.size();
    for (const std::uint32_t row : rows) {
        // A cell that is blamed already is free. Else one of a fixed variable serves the most rows.
        int chosen = -1;
        int other = 0;
        for (; other < rows_.arity(); ++other) {
            const State state = other == column ? present : state_of(other, rows_.at(row, other));
            if (state == blamed)
                break;
            if (state == gone && (chosen < 0 || (!reason.store.is_fixed(scope[chosen]) &&
                                                 reason.store.is_fixed(scope[other]))))
                chosen = other;
        }
        if (other < rows_.arity())
            continue;
        assert(chosen >= 0);
        state_of(chosen, rows_.at(row, chosen)) = blamed;
        reason.lacks_index(scope[chosen], rows_.at(row, chosen));
    }
}

} // namespace nogood
