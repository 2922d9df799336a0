#include "presolve/deductions/parities.hpp"

#include "support/bits.hpp"
#include "support/random.hpp"

#include <algorithm>

namespace nogood::presolve {
namespace {

/// So that a set of their assignments fits a word.
constexpr std::size_t most_variables = 6;
constexpr Word odd_assignments = 0x6996'9669'9669'6996;

class ParityFinder {
public:
    explicit ParityFinder(const flat::Problem& problem) : problem_(problem) {
        found_.is_covered.resize(problem.constraints.size());
    }

    Parities find() {
        for (; index_ < problem_.constraints.size(); ++index_)
            std::visit(*this, problem_.constraints[index_]);
        std::ranges::sort(short_clauses_);
        for (auto first = short_clauses_.begin(); first != short_clauses_.end();) {
            const auto end = std::find_if(first, short_clauses_.end(),
                                          [&](auto& one) { return one.first != first->first; });
            if (end - first > 1)
                add_clause_group({first, end});
            first = end;
        }
        return std::move(found_);
    }

    void operator()(const flat::Clause& clause) {
        std::uint64_t hash = 0;
        for (const flat::Literal& literal : clause.literals)
            hash += mix_bits(literal.variable + 1);
        if (clause.literals.size() > 1 && clause.literals.size() <= most_variables)
            short_clauses_.emplace_back(hash, index_);
    }

    void operator()(const flat::Linear& linear) {
        if (linear.relation != Operator::equal || linear.condition)
            return;
        Parity row{{}, linear.constant % 2 != 0};
        for (const auto [coefficient, x] : linear.terms)
            if (coefficient % 2 != 0)
                row.variables.push_back(x);
        found_.rows.push_back(std::move(row));
    }

    void operator()(const flat::Function& function) {
        const Domain& divisor = problem_.domains[function.operands.back()];
        if (function.kind == Operator::remainder && divisor.size() == 1 && divisor.min() % 2 == 0)
            found_.rows.push_back({{function.operands[0], function.result}});
    }

    void operator()(const flat::Table& table) {
        const Relation& rows = *table.relation;
        const std::size_t arity = table.scope.size();
        if (arity > 4 * most_variables || rows.size() != std::size_t{1} << (arity - 1) ||
            !are_bits(table.scope))
            return;
        std::vector<bool> is_listed(2 * rows.size());
        std::vector<Word> assignments(rows.size());
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (int column = 0; column < rows.arity(); ++column) {
                if (rows.at(row, column) != 0 && rows.at(row, column) != 1)
                    return;
                assignments[row] |= static_cast<Word>(rows.at(row, column)) << column;
            }
            if (is_listed[assignments[row]])
                return;
            is_listed[assignments[row]] = true;
        }
        // A variable that occurs twice in an `xor` has no say in it.
        Parity parity;
        Word counted = 0;
        for (std::size_t column = 0; column < arity; ++column) {
            if (!is_listed[assignments[0] ^ bit(column)]) {
                counted |= bit(column);
                parity.variables.push_back(table.scope[column]);
            }
        }
        const auto is_odd = [&](Word assignment) {
            return count_bits(assignment & counted) % 2 == 1;
        };
        if (counted == 0 || std::ranges::count(assignments, is_odd(assignments[0]), is_odd) !=
                                std::ssize(assignments))
            return;
        parity.is_odd = is_odd(assignments[0]) == table.allowed;
        found_.rows.push_back(std::move(parity));
        found_.is_covered[index_] = true;
    }

    void operator()(const auto& /*other*/) {}

private:
    using Keyed = std::pair<std::uint64_t, std::size_t>; // a hash of its variables, and the clause

    bool are_bits(std::span<const VariableId> scope) const {
        return std::ranges::all_of(scope, [&](VariableId x) {
            return problem_.domains[x].min() >= 0 && problem_.domains[x].max() <= 1;
        });
    }

    /// Each clause forbids one assignment, and a parity forbids every other one.
    void add_clause_group(std::span<const Keyed> group) {
        const auto clause_at = [&](const Keyed& one) -> const flat::Clause& {
            return std::get<flat::Clause>(problem_.constraints[one.second]);
        };
        if (group.size() < std::size_t{1} << (clause_at(group[0]).literals.size() - 1))
            return;
        const std::vector<VariableId> scope = flat::scope_of(problem_.constraints[group[0].second]);
        if (!are_bits(scope))
            return;
        Word forbidden = 0;
        for (const Keyed& one : group) {
            if (flat::scope_of(problem_.constraints[one.second]) != scope ||
                clause_at(one).literals.size() != scope.size())
                return;
            Word assignment = 0;
            for (const flat::Literal& literal : clause_at(one).literals) {
                if (literal.holds_for(0) == literal.holds_for(1))
                    return;
                assignment |= literal.holds_for(0)
                                  ? bit(std::ranges::find(scope, literal.variable) - scope.begin())
                                  : 0;
            }
            forbidden |= bit(assignment);
        }
        for (const bool is_odd : {false, true}) {
            const Word others =
                (is_odd ? ~odd_assignments : odd_assignments) & low_bits(1 << scope.size());
            if ((forbidden & others) == others)
                found_.rows.push_back({scope, is_odd});
            for (const Keyed& one : group)
                found_.is_covered[one.second] =
                    found_.is_covered[one.second] || forbidden == others;
        }
    }

    const flat::Problem& problem_;
    std::size_t index_ = 0;
    std::vector<Keyed> short_clauses_;
    Parities found_;
};

} // namespace

Parities parities_of(const flat::Problem& problem) {
    return ParityFinder(problem).find();
}

} // namespace nogood::presolve
