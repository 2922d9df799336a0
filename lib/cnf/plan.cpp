#include "cnf/plan.hpp"

#include "cnf/primitives.hpp"
#include "model/tuples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace nogood::cnf {
namespace {

/// Unary forms propagate better and binary ones are smaller. The first tier that keeps the whole
/// within `comfortable_size` is taken, or else the smallest.
struct Tier {
    std::uint64_t ordered_values;
    double sum_clauses;
};
constexpr Tier tiers[] = {{1 << 15, 1e6}, {1 << 15, 1e5}, {1 << 12, 1e4}, {1 << 8, 1e3}};
constexpr double comfortable_size = 8e6;

/// An added primitive takes the memory of at least this many literals.
constexpr double primitive_size = 10;

void add_rejected_rows(Plan& plan, const flat::Test& test) {
    double combinations = 1;
    std::vector<Domain> domains;
    for (const VariableId variable : test.scope)
        combinations *= static_cast<double>(domains.emplace_back(plan.domains[variable]).size());
    check_size(plan.options, combinations * static_cast<double>(test.scope.size()));
    auto rejected = std::make_shared<Relation>(test.scope.size());
    for_each_tuple(domains, [&](std::span<const Value> row) {
        if (!test.accepts(row))
            rejected->add_row(row);
    });
    plan.add(flat::Table{test.scope, rejected, false});
}

struct TestedValues {
    std::vector<bool>& marks;

    void mark(const flat::Literal& literal) const {
        if (literal.relation == Operator::equal || literal.relation == Operator::not_equal)
            marks[literal.variable] = true;
    }
    void mark(std::span<const VariableId> scope) const {
        for (const VariableId variable : scope)
            marks[variable] = true;
    }

    void operator()(const flat::Clause& clause) const {
        for (const flat::Literal& literal : clause.literals)
            mark(literal);
    }
    void operator()(const flat::Linear& linear) const {
        if (linear.condition)
            mark(*linear.condition);
    }
    void operator()(const flat::Table& table) const { mark(table.scope); }
    void operator()(const flat::AllDifferent& different) const { mark(different.scope); }
    void operator()(const flat::NotEqual& pair) const {
        marks[pair.left] = marks[pair.right] = true;
    }
    void operator()(const flat::Element& element) const { marks[element.index] = true; }
    void operator()(const flat::KeyEquality& keys) const {
        marks[keys.left.variable] = marks[keys.right.variable] = true;
    }
    void operator()(const auto& /*arithmetic*/) const {}
};

} // namespace

void check_size(const EncoderOptions& options, double size) {
    if (size > static_cast<double>(options.size_limit))
        throw TooLarge(fmt::format("the clauses for this problem would hold more than {} literals",
                                   options.size_limit));
}

void decompose(Plan& plan, const flat::Primitive& primitive) {
    if (const auto* function = std::get_if<flat::Function>(&primitive))
        decompose_function(plan, *function);
    else if (const auto* tasks = std::get_if<flat::Cumulative>(&primitive))
        decompose_cumulative(plan, *tasks);
    else if (const auto* circuit = std::get_if<flat::Circuit>(&primitive))
        decompose_circuit(plan, *circuit);
    else if (const auto* test = std::get_if<flat::Test>(&primitive))
        add_rejected_rows(plan, *test);
    else if (const auto* keys = std::get_if<flat::KeyEquality>(&primitive); keys && keys->also)
        throw Unsupported("folded keys must be flattened before they can become clauses");
    else if (!std::holds_alternative<flat::Disjunctive>(primitive))
        plan.constraints.push_back(&primitive);
}

Plan::Plan(const flat::Problem& problem, const EncoderOptions& chosen)
    : options(chosen), domains(problem.domains) {
    if (!problem.globals.empty())
        throw Unsupported("lex and regular must be flattened before they can become clauses");
    // These grow with a square or a cube, and would fill the memory on the way to the limit.
    double foreseen = 0;
    for (const flat::Primitive& primitive : problem.constraints)
        if (const auto* tasks = std::get_if<flat::Cumulative>(&primitive))
            foreseen += least_primitives_of(*this, *tasks);
        else if (const auto* circuit = std::get_if<flat::Circuit>(&primitive))
            foreseen += least_primitives_of(*this, *circuit);
    check_size(options, primitive_size * foreseen);
    for (const flat::Primitive& primitive : problem.constraints)
        decompose(*this, primitive);
    drop_unused_directions(*this, problem);
    for (const Domain& domain : domains)
        counts_.push_back(domain.size());
    mark_tested_values();

    const auto adopt = [&](const Tier& tier) {
        max_ordered_values = std::min(tier.ordered_values, options.max_unary_values);
        max_sum_clauses =
            std::min(tier.sum_clauses, 4 * static_cast<double>(options.max_unary_values));
    };
    const Tier* best = tiers;
    size = HUGE_VAL;
    for (const Tier& tier : tiers) {
        adopt(tier);
        // A later tier has to pay for its weaker propagation.
        if (const double total = estimate(); total < 0.7 * size) {
            size = total;
            best = &tier;
        }
        if (size <= comfortable_size)
            break;
    }
    adopt(*best);
}

void Plan::mark_tested_values() {
    constexpr std::uint64_t few = 4;
    for (const std::uint64_t values : counts_)
        by_value.push_back(values <= few);
    for (const flat::Primitive* primitive : constraints)
        std::visit(TestedValues{by_value}, *primitive);
}

double Plan::estimate() const {
    double total = 0;
    for (VariableId variable = 0; variable < std::ssize(domains); ++variable) {
        if (is_wide(variable))
            total += 1000 * static_cast<double>(domains[variable].intervals().size());
        else if (count(variable) > 2)
            total += count(variable) * (by_value[variable] ? 10 : 2);
    }
    for (const flat::Primitive* primitive : constraints)
        total += size_of(*this, *primitive);
    return total;
}

bool Plan::is_wide(VariableId variable) const {
    // Past this, a literal for each value costs more than a gate for each that is asked for.
    const std::uint64_t tested_limit = std::min(32 * max_ordered_values, options.max_unary_values);
    return counts_[variable] >
           std::max<std::uint64_t>(2, by_value[variable] ? tested_limit : max_ordered_values);
}

bool Plan::any_wide(std::span<const VariableId> scope) const {
    return std::ranges::any_of(scope, [&](VariableId variable) { return is_wide(variable); });
}

VariableId Plan::add_variable(Domain domain) {
    domains.push_back(std::move(domain));
    return static_cast<VariableId>(domains.size()) - 1;
}

void Plan::add(flat::Primitive primitive) {
    constraints.push_back(&added_.emplace_back(std::move(primitive)));
    check_size(options, primitive_size * static_cast<double>(added_.size()));
}

} // namespace nogood::cnf
