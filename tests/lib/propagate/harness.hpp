#pragma once

// Every propagator goes through one harness: on a random walk of removals and backtracking, it
// loses no solution, decides a fixed scope, is at a fixpoint, and is as strong as it claims.
// Then its reasons are checked.

#include "flatten/flatten.hpp"
#include "propagate/post.hpp"
#include "reason_check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"

#include <algorithm>

namespace nogood::testing {

enum class Claim { nothing, bounds, domain };

struct WalkOptions {
    Claim claim = Claim::nothing;
    /// Asserts what a propagator that claims no consistency is there to prune, at each fixpoint.
    std::function<void(const std::vector<Domain>&, const std::vector<Assignment>& solutions)>
        expect;
    /// Propagators may sit out, so a second propagation may find more.
    bool is_adaptive = false;
};

/// Draws one constraint over fresh variables.
class Draw {
public:
    Value between(Value low, Value high) { return random.between(low, high); }

    Expression range(Value low, Value high) { return add(Domain::range(low, high)); }
    /// Up to `size` values, in any of the store's forms but the widest.
    Expression variable(int size) {
        const Value step = random.chance(0.2) ? 50 : 1;
        std::vector<Value> values(between(1, 2 * size));
        for (Value& value : values)
            value = between(0, size - 1) * step - 1;
        return add(Domain::of_values(values));
    }
    std::vector<Expression> variables(int count, int size) {
        std::vector<Expression> result(count);
        std::ranges::generate(result, [&] { return variable(size); });
        return result;
    }
    std::vector<Expression> ranges(int count, Value low, Value high) {
        std::vector<Expression> result(count);
        std::ranges::generate(result, [&] { return range(between(low, low + 1), high); });
        return result;
    }

    /// Mostly over the domains of the first variables.
    RelationPointer relation(int arity, Value rows, double stars = 0) {
        auto result = std::make_shared<Relation>(arity);
        std::vector<Value> row(arity);
        for (; rows > 0; --rows) {
            for (int column = 0; column < arity; ++column) {
                const Domain& domain = problem.variable(column % problem.variable_count()).domain;
                row[column] = random.chance(stars)  ? any_value
                              : random.chance(0.03) ? 7
                                                    : domain.values()[random.below(domain.size())];
            }
            result->add_row(row);
        }
        return result;
    }

    Expression weighted_sum(const std::vector<Expression>& operands, Value weight) {
        std::vector<Expression> terms(operands.size());
        std::ranges::transform(operands, terms.begin(),
                               [&](const Expression& x) { return between(-weight, weight) * x; });
        return sum(terms);
    }

    Random random = drawn_random();
    Problem problem;

private:
    Expression add(Domain domain) {
        return problem.add_variable("x" + std::to_string(problem.variable_count()),
                                    std::move(domain));
    }
};

class Walk {
public:
    Walk(const Problem& problem, WalkOptions options, Random& random)
        : problem_(problem), options_(std::move(options)), random_(random) {
        const flat::Problem flat =
            flatten(problem, {.tabulation_limit = 0, .keep_folded_keys = true});
        post(network_, flat, options_.is_adaptive);
        const std::vector<Assignment> solutions = all_solutions(problem);
        if (check(network_.propagate(), solutions))
            descend(solutions);
        if (solutions.size() < 500 && random.chance(0.5))
            const ReasonCheck reasons(problem, solutions, random);
    }

private:
    void descend(const std::vector<Assignment>& solutions) {
        Store& store = network_.store;
        for (int tries = 0; tries < 3 && steps_++ < 40; ++tries) {
            const auto x = static_cast<VariableId>(random_.below(problem_.variable_count()));
            const std::vector<Value> values = store.domain(x).values();
            constexpr std::array relations{Operator::equal, Operator::not_equal,
                                           Operator::less_equal, Operator::greater};
            flat::Literal literal{x, relations[random_.below(4)],
                                  values[random_.below(values.size())]};
            if (!store.has_bits(x) && literal.relation == Operator::not_equal)
                literal.relation = Operator::equal;
            std::vector<Assignment> left = solutions;
            std::erase_if(left, [&](const Assignment& one) { return !literal.holds_for(one[x]); });

            const std::vector<Domain> before = domains();
            store.trail.push_level();
            if (check(network_.apply(literal), left))
                descend(left);
            store.trail.pop_level();
            RC_ASSERT(domains() == before);
        }
    }

    std::vector<Domain> domains() const {
        std::vector<Domain> result(problem_.variable_count());
        for (VariableId x = 0; x < problem_.variable_count(); ++x)
            result[x] = network_.store.domain(x);
        return result;
    }

    bool check(bool consistent, const std::vector<Assignment>& solutions) {
        RC_ASSERT(consistent || solutions.empty());
        if (!consistent)
            return false;
        const std::vector<Domain> current = domains();
        const bool all_fixed =
            std::ranges::all_of(current, [](auto& one) { return one.size() == 1; });
        RC_ASSERT(!solutions.empty() || (options_.claim == Claim::nothing && !all_fixed));
        for (VariableId x = 0; x < problem_.variable_count(); ++x) {
            std::vector<Value> used(solutions.size());
            std::ranges::transform(solutions, used.begin(), [&](auto& one) { return one[x]; });
            const Domain supported = Domain::of_values(used);
            RC_ASSERT(supported.subtract(current[x]).empty());
            if (options_.claim == Claim::domain)
                RC_ASSERT(current[x].values() == supported.values());
            if (options_.claim == Claim::bounds)
                RC_ASSERT(current[x].min() == supported.min() &&
                          current[x].max() == supported.max());
        }
        if (options_.expect)
            options_.expect(current, solutions);
        if (options_.is_adaptive)
            return true;
        network_.store.touch_all();
        RC_ASSERT(network_.propagate());
        RC_ASSERT(domains() == current);
        return true;
    }

    const Problem& problem_;
    WalkOptions options_;
    Random& random_;
    Network network_;
    int steps_ = 0;
};

inline void check_propagator(Claim claim, const std::function<Expression(Draw&)>& make) {
    Draw draw;
    draw.problem.add(make(draw));
    RC_LOG() << draw.problem;
    const Walk walk(draw.problem, {claim}, draw.random);
}

#define PROPAGATOR(name, claim)                                                                    \
    Expression draw_##name(Draw& draw);                                                            \
    PROPERTY(Propagator, name) {                                                                   \
        check_propagator(Claim::claim, draw_##name);                                               \
    }                                                                                              \
    Expression draw_##name(Draw& draw)

} // namespace nogood::testing
