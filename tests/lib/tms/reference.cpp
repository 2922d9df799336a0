#include "reference.hpp"

#include "model/check.hpp"

#include <numeric>

namespace nogood::tms {
namespace {

using ValueLists = std::vector<std::vector<Value>>;

ValueLists values_allowed(const Theory& theory, const Literals& premises) {
    ValueLists lists;
    for (VariableId id = 0; id < theory.problem().variable_count(); ++id) {
        lists.push_back(theory.problem().variable(id).domain.values());
        for (const Literal premise : premises)
            if (theory.vocabulary().variable_of(premise) == id)
                std::erase_if(lists.back(), [&](Value value) {
                    return (value == theory.vocabulary().value_of(premise)) !=
                           premise.is_positive();
                });
    }
    return lists;
}

/// Keeps the values of `scope` that occur in a joint solution of the constraints.
void keep_supported(const Problem& problem, const Indices& constraints,
                    const std::vector<VariableId>& scope, ValueLists& lists) {
    std::vector<std::set<Value>> supported(lists.size());
    Assignment values(lists.size());
    bool has_solution = false;
    const std::function<void(std::size_t)> extend = [&](std::size_t depth) {
        if (depth < scope.size()) {
            for (const Value value : lists[scope[depth]]) {
                values[scope[depth]] = value;
                extend(depth + 1);
            }
            return;
        }
        for (const std::size_t index : constraints)
            if (!holds(problem, problem.constraints()[index].formula, values))
                return;
        has_solution = true;
        for (const VariableId id : scope)
            supported[id].insert(values[id]);
    };
    extend(0);
    for (const VariableId id : scope)
        lists[id].assign(supported[id].begin(), supported[id].end());
    if (!has_solution)
        lists.assign(lists.size() + 1, {});
}

bool has_empty_list(const ValueLists& lists) {
    return std::ranges::any_of(lists, &std::vector<Value>::empty);
}

std::optional<LiteralSet> literals_of_lists(const Theory& theory, const Literals& all,
                                            const ValueLists& lists) {
    if (has_empty_list(lists))
        return std::nullopt;
    LiteralSet found;
    for (const Literal literal : all)
        if (std::ranges::all_of(lists[theory.vocabulary().variable_of(literal)], [&](Value value) {
                return (value == theory.vocabulary().value_of(literal)) == literal.is_positive();
            }))
            found.insert(literal);
    return found;
}

Expression random_leaf(Random& random, const Problem& problem) {
    const auto id = static_cast<VariableId>(random.below(problem.variable_count()));
    const Expression variable = Expression::of_variable(id);
    const Expression plain = problem.variable(id).is_atom ? variable : variable == random.below(4);
    return random.chance(0.5) ? plain : !plain;
}

Expression random_nest(Random& random, const Problem& problem, int depth) {
    if (depth == 0 || random.chance(0.3))
        return random_leaf(random, problem);
    const auto kind = static_cast<Operator>(random.between(static_cast<int>(Operator::logical_not),
                                                           static_cast<int>(Operator::equivalent)));
    std::vector<Expression> operands(kind == Operator::logical_not ? 1
                                     : kind >= Operator::implies   ? 2
                                                                   : random.between(1, 3));
    for (Expression& operand : operands)
        operand = random_nest(random, problem, depth - 1);
    return {kind, operands};
}

} // namespace

Literals Reference::all_literals() const {
    Literals all;
    for (std::uint32_t code = 0; code < theory_.clauses().code_count(); ++code)
        if (!theory_.vocabulary().is_helper({code}) && !theory_.vocabulary().is_bound({code}))
            all.push_back({code});
    return all;
}

Indices Reference::all_constraints() const {
    Indices all(theory_.problem().constraints().size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

std::optional<LiteralSet> Reference::entailed(const Literals& premises,
                                              const Indices& constraints) const {
    ValueLists lists = values_allowed(theory_, premises);
    std::set<VariableId> scope;
    for (const std::size_t index : constraints)
        for (const VariableId id : scope_of(theory_.problem().constraints()[index].formula))
            scope.insert(id);
    keep_supported(theory_.problem(), constraints, {scope.begin(), scope.end()}, lists);
    return literals_of_lists(theory_, all_literals(), lists);
}

std::optional<LiteralSet> Reference::propagated(const Literals& premises) const {
    const Problem& problem = theory_.problem();
    ValueLists lists = values_allowed(theory_, premises);
    for (ValueLists before; lists != before && !has_empty_list(lists);) {
        before = lists;
        for (const std::size_t index : all_constraints())
            keep_supported(problem, {index}, scope_of(problem.constraints()[index].formula), lists);
    }
    return literals_of_lists(theory_, all_literals(), lists);
}

bool is_well_founded(const Proof& proof) {
    // Without a cycle, each round establishes a step whose antecedents are established.
    std::vector<bool> established(proof.steps.size());
    for (std::size_t round = 0; round < proof.steps.size(); ++round)
        for (std::size_t step = 0; step < proof.steps.size(); ++step)
            established[step] = std::ranges::all_of(proof.steps[step].antecedents,
                                                    [&](auto one) { return established[one]; });
    return established[0];
}

std::multiset<Literals> minimal_subsets(const Literals& all,
                                        const std::function<bool(const Literals&)>& passes) {
    std::multiset<Literals> found;
    for (unsigned bits = 0; bits < 1U << all.size(); ++bits) {
        Literals set;
        for (std::size_t index = 0; index < all.size(); ++index)
            if ((bits >> index & 1) != 0)
                set.push_back(all[index]);
        const auto is_within = [&](const Literals& part) {
            return std::ranges::includes(set, part);
        };
        if (std::ranges::none_of(found, is_within) && passes(set))
            found.insert(set);
    }
    return found;
}

Problem random_vocabulary(Random& random) {
    Problem problem;
    for (auto left = random.between(1, 6); left > 0; --left) {
        const Expression atom = problem.atom("a" + std::to_string(left));
        if (random.chance(0.6))
            problem.add_hypothesis({.atom = atom.variable(), .cost = {random.between(1, 3), 0}});
    }
    if (random.chance(0.4))
        problem.add_variable("x", Domain::range(0, random.chance(0.2) ? 9 : 2));
    if (random.chance(0.2))
        problem.add_variable("y", Domain::range(1, random.between(1, 3)));
    return problem;
}

Expression random_formula(Random& random, const Problem& problem) {
    const auto variable = [&] {
        return Expression::of_variable(
            static_cast<VariableId>(random.below(problem.variable_count())));
    };
    std::vector<Expression> leaves(random.chance(0.05) ? 1 : random.between(2, 4));
    for (Expression& leaf : leaves)
        leaf = random_leaf(random, problem);
    switch (random.below(10)) {
    case 0:
        return variable() != variable();
    case 1:
        return variable() + variable() >= variable();
    case 2:
    case 3:
        return random_nest(random, problem, 3) || random_leaf(random, problem);
    case 4:
    case 5:
        return implies(variable() && variable(), variable());
    default:
        return any_of(leaves);
    }
}

} // namespace nogood::tms
