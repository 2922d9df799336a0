#include "encode/clauses/constraint_clauses.hpp"

#include "encode/boxes/box_search.hpp"
#include "model/tuples.hpp"

#include <algorithm>
#include <numeric>

namespace nogood {

void ConstraintClauses::prime_implicates(const Expression& formula) {
    const auto [heads, rows] = tabulator_.by_variable(formula);
    const unsigned all = (1U << heads.size()) - 1;
    std::vector<unsigned> models(rows->size());
    for (std::size_t row = 0; row < rows->size(); ++row)
        for (int column = 0; column < rows->arity(); ++column)
            models[row] |= static_cast<unsigned>(rows->at(row, column)) << column;
    const auto is_forbidden = [&](unsigned chosen, unsigned signs) {
        return std::ranges::none_of(
            models, [&](unsigned model) { return ((model ^ signs) & chosen) == 0; });
    };
    for (unsigned chosen = 0; chosen <= all; ++chosen) {
        for (unsigned signs = 0; signs <= chosen; ++signs) {
            bool is_prime = (signs & ~chosen) == 0 && is_forbidden(chosen, signs);
            NumberedClause clause;
            for (std::size_t column = 0; column < heads.size() && is_prime; ++column) {
                const unsigned bit = 1U << column;
                if ((chosen & bit) == 0)
                    continue;
                is_prime = !is_forbidden(chosen & ~bit, signs);
                const int atom = builder_.atom(heads[column].variable());
                clause.push_back((signs & bit) != 0 ? -atom : atom);
            }
            if (is_prime)
                builder_.add_given(clause);
        }
    }
}

void ConstraintClauses::pair(const Expression& formula, ClauseStyle style) {
    const std::vector<VariableId> scope = scope_of(formula);
    const std::vector<int>& left = builder_.literals(scope[0]);
    const std::vector<int>& right = builder_.literals(scope[1]);
    const RelationPointer rows = tabulator_.by_variable(formula).rows;
    const double forbidden = combinations_of(problem_, scope) - static_cast<double>(rows->size());
    const bool by_supports =
        style == ClauseStyle::positive ||
        (style == ClauseStyle::shortest &&
         forbidden > static_cast<double>(rows->size() + left.size() + right.size()));
    if (!by_supports)
        limit_.spend(forbidden, "clauses");

    for (int side = 0; side < (by_supports ? 2 : 1); ++side) {
        const std::vector<int>& own = side == 0 ? left : right;
        const std::vector<int>& other = side == 0 ? right : left;
        std::vector<std::vector<std::size_t>> supports(own.size());
        for (std::size_t row = 0; row < rows->size(); ++row)
            supports[builder_.rank(scope[side], rows->at(row, side))].push_back(
                builder_.rank(scope[1 - side], rows->at(row, 1 - side)));
        for (std::size_t value = 0; value < own.size(); ++value) {
            std::ranges::sort(supports[value]);
            if (by_supports) {
                NumberedClause clause{-own[value]};
                for (const std::size_t support : supports[value])
                    clause.push_back(other[support]);
                builder_.add(clause);
                continue;
            }
            for (std::size_t partner = 0; partner < other.size(); ++partner)
                if (!std::ranges::binary_search(supports[value], partner))
                    builder_.add_given({-own[value], -other[partner]});
        }
    }
}

void ConstraintClauses::supporting_rows(const Expression& formula) {
    const std::vector<VariableId> scope = scope_of(formula);
    std::vector<std::vector<NumberedClause>> supports(scope.size());
    for (std::size_t column = 0; column < scope.size(); ++column)
        for (const int literal : builder_.literals(scope[column]))
            supports[column].push_back({-literal});
    const auto add_row = [&](std::span<const Value> cells) {
        const int chosen = builder_.new_helper();
        for (std::size_t column = 0; column < scope.size(); ++column) {
            if (cells[column] == any_value) {
                for (NumberedClause& clause : supports[column])
                    clause.push_back(chosen);
                continue;
            }
            const std::size_t rank = builder_.rank(scope[column], cells[column]);
            builder_.add({-chosen, builder_.literals(scope[column])[rank]});
            supports[column][rank].push_back(chosen);
        }
    };
    if (is_plain_table(formula, Operator::in_table) && formula.relation()->has_stars()) {
        for_each_usable_row(problem_, formula, scope, add_row);
    } else {
        const RelationPointer rows = tabulator_.by_variable(formula).rows;
        if (const auto count = static_cast<double>(rows->size() * scope.size());
            count > limit_.room())
            limit_.refuse(count_text(count) + " clauses");
        for (std::size_t row = 0; row < rows->size(); ++row)
            add_row(rows->row(row));
    }
    for (const auto& column : supports)
        for (const NumberedClause& clause : column)
            builder_.add(clause);
}

void ConstraintClauses::exclude(const Expression& formula, const NumberedClause& unless) {
    if (is_plain_table(formula, Operator::not_in_table))
        exclude_listed(formula, unless);
    else if (is_plain_table(formula, Operator::in_table) && !formula.relation()->has_stars() &&
             !scope_of(formula).empty())
        exclude_unlisted(formula, unless);
    else
        exclude_boxes(formula, unless);
}

void ConstraintClauses::exclude_opposite(const Expression& formula, const NumberedClause& unless) {
    if (is_plain_table(formula, Operator::in_table))
        exclude(not_in_table(formula.operands(), formula.relation()), unless);
    else if (is_plain_table(formula, Operator::not_in_table))
        exclude(in_table(formula.operands(), formula.relation()), unless);
    else
        exclude(!formula, unless);
}

void ConstraintClauses::exclude_boxes(const Expression& formula, const NumberedClause& unless) {
    BoxSearch search(problem_, formula, limit_);
    search.refuse_if_vast(Verdict::no);
    while (search.next(Verdict::no)) {
        std::vector<VariableId> narrowed;
        std::vector<Domain> sides;
        for (std::size_t position = 0; position < search.scope().size(); ++position) {
            const Domain& whole = problem_.variable(search.scope()[position]).domain;
            if (search.box()[position] != Interval{whole.min(), whole.max()}) {
                narrowed.push_back(search.scope()[position]);
                sides.push_back(search.values_at(position));
            }
        }
        for_each_tuple(sides, [&](std::span<const Value> values) {
            NumberedClause clause = unless;
            for (std::size_t index = 0; index < values.size(); ++index)
                clause.push_back(-builder_.literal(narrowed[index], values[index]));
            builder_.add(clause);
        });
    }
}

void ConstraintClauses::exclude_listed(const Expression& table, const NumberedClause& unless) {
    const std::vector<VariableId> scope = scope_of(table);
    for_each_usable_row(problem_, table, scope, [&](std::span<const Value> cells) {
        NumberedClause clause = unless;
        for (std::size_t column = 0; column < scope.size(); ++column)
            if (cells[column] != any_value)
                clause.push_back(-builder_.literal(scope[column], cells[column]));
        builder_.add(clause);
    });
}

/// Walks the rows as a trie, and forbids each step off it.
void ConstraintClauses::exclude_unlisted(const Expression& table, const NumberedClause& unless) {
    const std::vector<VariableId> scope = scope_of(table);
    const RelationPointer rows = tabulator_.by_variable(table).rows;
    std::vector<std::vector<std::size_t>> groups(1, std::vector<std::size_t>(rows->size()));
    std::iota(groups[0].begin(), groups[0].end(), 0);
    for (int column = 0; column < std::ssize(scope); ++column) {
        const std::vector<int>& literals = builder_.literals(scope[column]);
        std::vector<std::vector<std::size_t>> finer;
        for (const std::vector<std::size_t>& group : groups) {
            std::vector<std::vector<std::size_t>> branches(literals.size());
            for (const std::size_t row : group)
                branches[builder_.rank(scope[column], rows->at(row, column))].push_back(row);
            NumberedClause clause = unless;
            for (int earlier = 0; earlier < column; ++earlier)
                clause.push_back(-builder_.literal(scope[earlier], rows->at(group[0], earlier)));
            clause.push_back(0);
            for (std::size_t value = 0; value < literals.size(); ++value) {
                clause.back() = -literals[value];
                if (branches[value].empty())
                    builder_.add(clause);
                else
                    finer.push_back(std::move(branches[value]));
            }
        }
        groups = std::move(finer);
    }
}

} // namespace nogood
