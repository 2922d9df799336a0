#include "tms/nearby_solutions.hpp"

#include <numeric>
#include <utility>

namespace nogood::tms {
namespace {

// Mending is a guess that CaDiCaL makes good, so these keep a wrong one cheap.
constexpr int most_failures_in_a_row = 16;
constexpr std::size_t most_moves = 32;
constexpr std::size_t widest_mended_scope = 8;
constexpr std::size_t most_rows_tried = 64;
constexpr std::size_t terms_tried_on_average = 16;
constexpr std::ptrdiff_t most_values_tried = 16;

} // namespace

NearbySolutions::NearbySolutions(const Theory& theory, sat::Oracle& oracle)
    : vocabulary_(theory.vocabulary()), trial_(theory, oracle) {
    for (std::size_t sum = 0; sum < trial_.sum_count(); ++sum)
        cursors_.push_back({.credit = 4 * trial_.terms_of(sum).size()});
}

bool NearbySolutions::is_summand(VariableId variable) const {
    bool is_in_sum = false;
    for (const Formula* constraint : trial_.constraints_on(variable)) {
        if (constraint->scope.size() > TrialSolution::most_terms_added)
            return false;
        is_in_sum = is_in_sum || !constraint->sums.empty();
    }
    return is_in_sum;
}

void NearbySolutions::sweep(VariableId variable, Manner manner, const LiteralTest& is_wanted,
                            const ChangeVisitor& visit) {
    const Rank start = trial_.rank_of(variable);
    const Rank width = trial_.width(variable);
    for (const Rank direction : {1, -1}) {
        int failures = 0;
        for (Rank rank = start + direction; rank >= 0 && rank < width; rank += direction) {
            if (!is_wanted(vocabulary_.literal_at(variable, rank)))
                continue;
            if (!reach(variable, rank,
                       manner != Manner::alone && failures < most_failures_in_a_row)) {
                trial_.undo_moves(0);
                ++failures;
                continue;
            }
            failures = 0;
            for (const auto [moved, from] : trial_.moves()) {
                visit(vocabulary_.literal_at(moved, from));
                visit(vocabulary_.literal_at(moved, trial_.rank_of(moved)));
            }
            manner == Manner::walking ? trial_.keep_moves() : trial_.undo_moves(0);
        }
    }
}

/// Whether the moves that this one leads to end in a solution. No variable moves twice, and each
/// constraint is checked after the last move that it reads.
bool NearbySolutions::reach(VariableId variable, Rank rank, bool may_mend) {
    if (!trial_.move(variable, rank))
        return false;
    for (std::size_t next = 0; next < trial_.moves().size();)
        for (const Formula* constraint : trial_.constraints_on(trial_.moves()[next++].variable))
            if (!trial_.satisfies(*constraint) && !(may_mend && mend(*constraint)))
                return false;
    return true;
}

/// Moves further variables so that the constraint holds.
bool NearbySolutions::mend(const Formula& constraint) {
    if (trial_.moves().size() >= most_moves)
        return false;
    return mend_by_row(constraint) || mend_by_any(constraint, constraint.scope) ||
           std::ranges::any_of(constraint.sums,
                               [&](std::size_t sum) { return mend_by_term(constraint, sum); });
}

/// The term that made up for the last move is likely to do so again, so the search starts there.
bool NearbySolutions::mend_by_term(const Formula& constraint, std::size_t sum) {
    const std::vector<Formula>& terms = trial_.terms_of(sum);
    Cursor& cursor = cursors_[sum];
    cursor.credit += terms_tried_on_average;
    for (std::size_t tried = 0; tried < terms.size() && cursor.credit > 0; ++tried) {
        if (mend_by_any(constraint, terms[cursor.term].scope))
            return true;
        cursor = {(cursor.term + 1) % terms.size(), cursor.credit - 1};
    }
    return false;
}

/// By a move of one of these variables.
bool NearbySolutions::mend_by_any(const Formula& constraint,
                                  const std::vector<VariableId>& variables) {
    if (std::max(variables.size(), constraint.scope.size()) > widest_mended_scope)
        return false;
    for (const VariableId member : variables) {
        const VariableId variable = trial_.owner_of(member);
        if (trial_.has_moved(variable))
            continue;
        if (trial_.width(variable) > most_values_tried) {
            if (mend_by_crossing(constraint, constraint.expression, variable))
                return true;
            continue;
        }
        for (Rank rank = 0; rank < trial_.width(variable); ++rank)
            if (mend_by_value(constraint, variable, rank))
                return true;
    }
    return false;
}

bool NearbySolutions::mend_by_value(const Formula& constraint, VariableId variable, Rank rank) {
    const std::size_t kept = trial_.moves().size();
    if (trial_.move(variable, rank) && trial_.satisfies(constraint))
        return true;
    trial_.undo_moves(kept);
    return false;
}

/// Tries the values at which the two sides of some comparison within `part` change places.
bool NearbySolutions::mend_by_crossing(const Formula& constraint, const Expression& part,
                                       VariableId variable) {
    if (!is_comparison(part.kind()))
        return std::ranges::any_of(part.operands(), [&](const Expression& operand) {
            return mend_by_crossing(constraint, operand, variable);
        });
    for (const Rank direction : {1, -1})
        if (const auto rank = find_crossing(constraint, part, variable, direction))
            if (mend_by_value(constraint, variable, *rank) ||
                mend_by_value(constraint, variable, *rank + direction)) // for a strict comparison
                return true;
    return false;
}

/// A rank in that direction at which the sides compare otherwise than now: the nearest, if they are
/// monotone in the variable. The stride doubles until it has passed one, and then halves.
std::optional<NearbySolutions::Rank> NearbySolutions::find_crossing(const Formula& constraint,
                                                                    const Expression& comparison,
                                                                    VariableId variable,
                                                                    Rank direction) {
    const Rank start = trial_.rank_of(variable);
    const auto order_at = [&](Rank distance) {
        return trial_.order_of_sides(constraint, comparison, variable,
                                     start + direction * distance);
    };
    const auto present = order_at(0);
    const Rank room = direction > 0 ? trial_.width(variable) - 1 - start : start;
    Rank before = 0;
    Rank beyond = std::min<Rank>(1, room);
    while (order_at(beyond) == present) {
        if (beyond == room)
            return std::nullopt;
        before = std::exchange(beyond, std::min(2 * beyond, room));
    }
    while (beyond - before > 1) {
        const Rank middle = std::midpoint(before, beyond);
        (order_at(middle) == present ? before : beyond) = middle;
    }
    return start + direction * beyond;
}

/// For a table of plain variables: moves them to a row that has the value of one that has moved.
bool NearbySolutions::mend_by_row(const Formula& table) {
    const std::vector<Expression>& columns = table.expression.operands();
    const auto is_plain = [&](const Expression& column) {
        return column.is(Operator::variable) &&
               !vocabulary_.problem().variable(column.variable()).is_atom;
    };
    if (!table.expression.is(Operator::in_table) || !table.sums.empty() ||
        !std::ranges::all_of(columns, is_plain))
        return false;
    const auto key = std::ranges::find_if(
        columns, [&](const Expression& column) { return trial_.has_moved(column.variable()); });
    const Relation& relation = *table.expression.relation();
    const auto take_row = [&](std::uint32_t row) {
        for (int column = 0; column < relation.arity(); ++column) {
            const VariableId variable = columns[column].variable();
            const Value cell = relation.at(row, column);
            const auto rank = vocabulary_.rank_of(variable, cell);
            if (cell != any_value && !(rank && trial_.move(variable, static_cast<Rank>(*rank))))
                return false;
        }
        return trial_.satisfies(table);
    };
    const auto rows =
        rows_with(relation, static_cast<int>(key - columns.begin()),
                  vocabulary_.value_at(key->variable(), trial_.rank_of(key->variable())));
    const std::size_t kept = trial_.moves().size();
    for (const std::uint32_t row : rows.first(std::min(rows.size(), most_rows_tried))) {
        if (take_row(row))
            return true;
        trial_.undo_moves(kept);
    }
    return false;
}

std::span<const std::uint32_t> NearbySolutions::rows_with(const Relation& relation, int column,
                                                          Value value) {
    const auto cell = [&](std::uint32_t row) { return relation.at(row, column); };
    std::vector<std::uint32_t>& rows = rows_by_column_[{&relation, column}];
    if (rows.empty()) {
        rows.resize(relation.size());
        std::iota(rows.begin(), rows.end(), 0);
        std::ranges::stable_sort(rows, {}, cell);
    }
    return {std::ranges::lower_bound(rows, value, {}, cell),
            std::ranges::upper_bound(rows, value, {}, cell)};
}

} // namespace nogood::tms
