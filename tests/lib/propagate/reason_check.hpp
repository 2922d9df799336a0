#pragma once

// On a random walk, every reason in the log is checked: it held at the time, and no solution has it
// without what it is said to imply.

#include "flatten/flatten.hpp"
#include "propagate/justifier.hpp"
#include "propagate/post.hpp"
#include "testing/property.hpp"
#include "testing/store_literals.hpp"

#include <set>

namespace nogood::testing {

/// Gives some variables more values, which a clause takes away again, so that they are wide.
inline void widen_some(flat::Problem& problem, Random& random) {
    std::set<VariableId> bounded; // those whose domains a primitive relies on
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto* function = std::get_if<flat::Function>(&primitive);
        const auto* linear = std::get_if<flat::Linear>(&primitive);
        const auto is_huge = [](flat::Term term) { return std::abs(term.coefficient) > 1'000'000; };
        if (const auto* element = std::get_if<flat::Element>(&primitive))
            bounded.insert(element->index);
        else if (std::holds_alternative<flat::Circuit>(primitive) ||
                 std::holds_alternative<flat::KeyEquality>(primitive) ||
                 (function != nullptr && function->kind >= Operator::divide &&
                  function->kind <= Operator::power) ||
                 (linear != nullptr && std::ranges::any_of(linear->terms, is_huge)))
            for (const VariableId x : flat::scope_of(primitive))
                bounded.insert(x);
    }
    for (VariableId x = 0; x < std::ssize(problem.domains); ++x) {
        Domain& domain = problem.domains[x];
        const Value high = domain.max();
        if (bounded.contains(x) || domain.has_symbols() || std::abs(high) > 1'000'000 ||
            random.chance(0.3))
            continue;
        domain = domain.unite(Domain::range(high + 1, high + (random.chance(0.9) ? 70 : 5000)));
        problem.constraints.emplace_back(flat::Clause{{{x, Operator::less_equal, high}}});
    }
}

class ReasonCheck {
public:
    ReasonCheck(const Problem& problem, const std::vector<Assignment>& expected, Random& random)
        : random_(random) {
        flat::Problem flat = flatten(problem, {.tabulation_limit = 0, .keep_folded_keys = true});
        if (random.chance(0.5))
            widen_some(flat, random);
        post(network_, flat, false);
        const bool is_consistent = network_.propagate();
        if (is_consistent)
            list_solutions(0);
        // So those are the brute-force solutions, with each way to fill in the helpers.
        std::set<Assignment> listed;
        for (const Assignment& solution : solutions_)
            listed.emplace(solution.begin(), solution.begin() + problem.variable_count());
        RC_ASSERT(std::vector(listed.begin(), listed.end()) == expected);
        for (int dive = 0; is_consistent && dive < 6; ++dive) {
            while (store_.trail.depth() < 12 && step()) {
            }
            store_.backtrack(0);
        }
    }

private:
    bool decide(const flat::Literal& literal) {
        store_.push_level();
        store_.log.because = {};
        return network_.apply(literal);
    }

    void list_solutions(VariableId x) {
        while (x < store_.variable_count() && store_.is_fixed(x))
            ++x;
        if (x == store_.variable_count()) {
            for (Assignment& solution = solutions_.emplace_back(x); x-- > 0;)
                solution[x] = store_.min(x);
            return;
        }
        const int depth = store_.trail.depth();
        for (const Value value : store_.domain(x)) {
            if (decide({x, Operator::equal, value}))
                list_solutions(x + 1);
            store_.backtrack(depth);
        }
    }

    /// False at a dead end.
    bool step() {
        const auto x = static_cast<VariableId>(random_.below(store_.variable_count()));
        const std::vector<Value> values = store_.domain(x).values();
        constexpr std::array relations{Operator::equal, Operator::not_equal, Operator::less_equal,
                                       Operator::greater};
        const flat::Literal literal{x, relations[random_.below(4)],
                                    values[random_.below(values.size())]};
        const bool is_consistent = decide(store_.is_false(literal) ? !literal : literal);
        for (int position = store_.log.start_of(store_.trail.depth()); position < store_.log.size();
             ++position)
            if (store_.log[position].source != Log::decision)
                check_entry(position);
        if (!is_consistent) {
            std::vector<StoreLiteral> clause;
            justifier_.explain_dead_end(clause);
            check_clause(clause, store_.log.size(), {});
        }
        return is_consistent;
    }

    /// Asks for a random part of what the entry did.
    void check_entry(int position) {
        const Log::Entry& entry = store_.log[position];
        StoreLiteral asked = justifier_.refuted_by(entry);
        if (const Word part = asked.indices() & random_.next();
            asked.form == StoreLiteral::mask && part != 0)
            asked = StoreLiteral::within(entry.variable, part);
        else if (asked.form == StoreLiteral::at_most)
            asked.operand = random_.between(entry.before, asked.operand);
        else if (asked.form == StoreLiteral::at_least)
            asked.operand = random_.between(asked.operand, entry.before);
        std::vector<StoreLiteral> clause;
        const Word ruled_out = justifier_.explain(position, asked, clause);
        if (asked.form == StoreLiteral::mask) {
            RC_ASSERT((asked.indices() & ~ruled_out) == 0U);
            asked = StoreLiteral::within(entry.variable, ruled_out);
        }
        check_clause(clause, position, !asked);
    }

    void check_clause(std::vector<StoreLiteral> clause, int position,
                      std::optional<StoreLiteral> implied) const {
        const Past then(store_, position);
        for (const StoreLiteral& literal : clause) {
            Assignment values(store_.variable_count());
            const VariableId x = literal.variable;
            for (std::int64_t index = then.low(x); index <= then.high(x); ++index) {
                values[x] = store_.value_at(x, index);
                RC_ASSERT((!then.has_index(x, index) || !satisfies(values, literal, store_)));
            }
        }
        if (implied)
            clause.push_back(*implied);
        RC_ASSERT(std::ranges::all_of(
            solutions_, [&](const Assignment& one) { return satisfies_any(one, clause, store_); }));
    }

    Random& random_;
    Network network_{true};
    Store& store_ = network_.store;
    Justifier justifier_{network_};
    std::vector<Assignment> solutions_;
};

} // namespace nogood::testing
