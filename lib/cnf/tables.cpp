// Tables: a matrix for two variables, else a diagram of allowed rows or a clause a forbidden one.

#include "cnf/primitives.hpp"

#include <algorithm>

namespace nogood::cnf {
namespace {

bool is_possible_row(const Plan& plan, const flat::Table& table, std::size_t row) {
    for (int column = 0; column < std::ssize(table.scope); ++column) {
        const Value cell = table.relation->at(row, column);
        if (cell != any_value && !plan.domains[table.scope[column]].contains(cell))
            return false;
    }
    return true;
}

/// Whether the table is small and dense enough to be spread out.
bool suits_matrix(const Plan& plan, const flat::Table& table) {
    if (table.scope.size() != 2 || plan.any_wide(table.scope) || table.scope[0] == table.scope[1])
        return false;
    return plan.count(table.scope[0]) * plan.count(table.scope[1]) <=
           1e4 + 100 * static_cast<double>(table.relation->size());
}

/// A table on two variables, as whether each pair of their values is allowed.
class PairMatrix {
public:
    PairMatrix(const Target& target, const flat::Table& table)
        : target_(target), scope_(table.scope) {
        const Relation& relation = *table.relation;
        std::vector<std::pair<std::size_t, std::size_t>> ranks[2]; // those that each code matches
        for (const int side : {0, 1}) {
            const std::vector<Value>& values = target.variables.values(scope_[side]);
            counts_[side] = values.size();
            for (const Value cell : relation.dictionary()) {
                const auto [first, last] = std::equal_range(values.begin(), values.end(), cell);
                ranks[side].emplace_back(first - values.begin(),
                                         cell == any_value ? values.size() : last - values.begin());
            }
        }
        cells_.assign(counts_[0] * counts_[1], !table.allowed);
        for (std::size_t row = 0; row < relation.size(); ++row) {
            const auto [first, last] = ranks[1][relation.code(row, 1)];
            for (auto [at, end] = ranks[0][relation.code(row, 0)]; at < end; ++at)
                std::fill_n(cells_.begin() + at * counts_[1] + first, last - first, table.allowed);
        }
    }

    /// Support clauses give arc consistency (Gent, "Arc consistency in SAT"), and are taken unless
    /// they are much longer than clauses against the conflicts, singly or in runs.
    void encode(bool needs_supports) const {
        const auto allowed = static_cast<std::size_t>(std::ranges::count(cells_, 1));
        const std::size_t conflicts = cells_.size() - allowed;
        std::size_t runs = 0;
        for (const int side : {0, 1})
            for_each_run(side, [&](auto... /*run*/) { ++runs; });
        const bool is_matching = conflicts <= std::min(counts_[0], counts_[1]);
        if (needs_supports || (!is_matching && allowed <= 4 * std::min(conflicts, runs)))
            write_supports();
        else if (conflicts <= 2 * runs)
            write_conflicts();
        else
            write_runs();
    }

private:
    bool allows(int side, std::size_t own, std::size_t other) const {
        return cells_[side == 0 ? own * counts_[1] + other : other * counts_[1] + own] != 0;
    }
    const Literals& direct(int side) const { return target_.variables.direct(scope_[side]); }

    /// Calls `visit(own, first, last)` for each longest run of values that conflict with `own`.
    template <class Visitor>
    void for_each_run(int side, Visitor visit) const {
        const std::size_t count = counts_[1 - side];
        for (std::size_t own = 0; own < counts_[side]; ++own)
            for (std::size_t last = 0; last < count; ++last) {
                if (allows(side, own, last))
                    continue;
                const std::size_t first = last;
                while (last + 1 < count && !allows(side, own, last + 1))
                    ++last;
                visit(own, first, last);
            }
    }

    void write_supports() const {
        Literals clause;
        for (const int side : {0, 1}) {
            const Literals& others = direct(1 - side);
            for (std::size_t own = 0; own < counts_[side]; ++own) {
                clause.assign(1, -direct(side)[own]);
                for (std::size_t other = 0; other < others.size(); ++other)
                    if (allows(side, own, other))
                        clause.push_back(others[other]);
                if (clause.size() <= others.size())
                    target_.gates.add(clause);
            }
        }
    }

    void write_conflicts() const {
        for_each_run(0, [&](std::size_t own, std::size_t first, std::size_t last) {
            for (std::size_t other = first; other <= last; ++other)
                target_.gates.add({-direct(0)[own], -direct(1)[other]});
        });
    }

    void write_runs() const {
        for (const int side : {0, 1}) {
            const Literals& at_most = target_.variables.order(scope_[1 - side]);
            for_each_run(side, [&](std::size_t own, std::size_t first, std::size_t last) {
                target_.gates.add(
                    {-direct(side)[own], first == 0 ? never : at_most[first - 1], -at_most[last]});
            });
        }
    }

    const Target& target_;
    const std::vector<VariableId>& scope_;
    std::size_t counts_[2] = {};
    std::vector<std::uint8_t> cells_;
};

void forbid_rows(const Target& target, const flat::Table& table) {
    CellLiterals cell(target, table);
    Literals clause(table.scope.size());
    for (std::size_t row = 0; row < table.relation->size(); ++row) {
        if (!cell.is_possible(row))
            continue;
        for (int column = 0; column < std::ssize(clause); ++column)
            clause[column] = -cell(row, column);
        target.gates.add(clause);
    }
}

} // namespace

CellLiterals::CellLiterals(const Target& target, const flat::Table& table)
    : target_(target), table_(table),
      by_code_(table.scope.size(), Literals(table.relation->dictionary().size())) {}

int CellLiterals::operator()(std::size_t row, int column) {
    int& known = by_code_[column][table_.relation->code(row, column)];
    if (known == 0) {
        const Value cell = table_.relation->at(row, column);
        known = cell == any_value ? always : target_.variables.equals(table_.scope[column], cell);
    }
    return known;
}

bool CellLiterals::is_possible(std::size_t row) const {
    return is_possible_row(target_.plan, table_, row);
}

void encode_table(const Target& target, const flat::Table& table) {
    if (suits_matrix(target.plan, table))
        PairMatrix(target, table).encode(table.allowed && target.plan.options.support_clauses);
    else if (table.allowed)
        encode_diagram(target, table);
    else
        forbid_rows(target, table);
}

double table_size(const Plan& plan, const flat::Table& table) {
    // The rows within the domains are judged from a sample.
    constexpr std::size_t sample_size = 64;
    const std::size_t all = table.relation->size();
    const std::size_t stride = all / sample_size + 1;
    double rows = 0;
    for (std::size_t row = 0; row < all; row += stride)
        rows += is_possible_row(plan, table, row) ? static_cast<double>(stride) : 0;
    double values = 0;
    for (const VariableId variable : table.scope)
        values += plan.is_wide(variable) ? 200 * rows : plan.count(variable);
    if (suits_matrix(plan, table)) {
        const double pairs = plan.count(table.scope[0]) * plan.count(table.scope[1]);
        return values + 2 * (table.relation->has_stars() ? pairs / 2
                                                         : std::min(rows, std::abs(pairs - rows)));
    }
    return values + rows * static_cast<double>(table.scope.size()) * (table.allowed ? 3 : 1);
}

} // namespace nogood::cnf
