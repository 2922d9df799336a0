#include "count/order.hpp"

#include "count/ladders.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace nogood::count {
namespace {

/// A constraint on a few variables is a clique. A longer one is a vertex of its own.
bool is_long(const flat::Primitive& primitive, std::size_t open_count) {
    return open_count > (std::holds_alternative<flat::Clause>(primitive) ? 4 : 8);
}

/// How much a long constraint has to remember of the variables that are fixed.
double state_bits(const flat::Primitive& primitive, const flat::Problem& problem, double all_bits) {
    if (std::holds_alternative<flat::Clause>(primitive))
        return 1;
    const auto* linear = std::get_if<flat::Linear>(&primitive);
    if (linear == nullptr)
        return all_bits / 2;
    double least = 0;
    double most = 0;
    for (const auto [coefficient, x] : linear->terms) {
        const auto at_min = static_cast<double>(coefficient * problem.domains[x].min());
        const auto at_max = static_cast<double>(coefficient * problem.domains[x].max());
        least += std::min(at_min, at_max);
        most += std::max(at_min, at_max);
    }
    const auto constant = static_cast<double>(linear->constant);
    const double sums = 1 + std::max(1.0, std::min(constant - least, most - constant));
    return std::min(all_bits / 2, std::log2(sums));
}

/// The variables are the first vertices.
CliqueGraph graph_of(const Subject& subject) {
    const flat::Problem& problem = subject.problem;
    CliqueGraph graph;
    for (VariableId x = 0; x < std::ssize(problem.domains); ++x) {
        graph.bits.push_back(std::log2(static_cast<double>(problem.domains[x].size())));
        graph.is_early.push_back(subject.is_hidden(x));
    }
    for (const flat::Primitive& primitive : problem.constraints) {
        std::vector<VariableId> scope = flat::scope_of(primitive);
        std::erase_if(scope, [&](VariableId x) { return graph.bits[x] == 0; });
        if (!is_long(primitive, scope.size())) {
            graph.cliques.add(scope);
            continue;
        }
        double all_bits = 0;
        for (const VariableId x : scope) {
            graph.cliques.add(std::array{x, static_cast<int>(graph.bits.size())});
            all_bits += graph.bits[x];
        }
        graph.bits.push_back(state_bits(primitive, problem, all_bits));
        graph.is_early.push_back(false);
    }
    return graph;
}

/// The work of branching on the variables as they were declared, which on a grid or a timetable is
/// often the best order.
double cost_as_declared(const CliqueGraph& graph, int variable_count) {
    // Each vertex matters from its first step to the last step of its neighbours.
    std::vector<std::pair<int, int>> lives(graph.bits.size(), {variable_count, 0});
    for (int clique = 0; clique < graph.cliques.size(); ++clique) {
        const std::span<const int> members = graph.cliques[clique];
        const bool is_link = members.size() == 2 && members[1] >= variable_count;
        for (const int v : members) {
            lives[v].first = std::min(lives[v].first, is_link ? members[0] : v);
            lives[v].second = std::max(lives[v].second, is_link ? members[0] : members.back());
        }
    }
    std::vector<double> changes(variable_count + 1);
    for (std::size_t v = 0; v < lives.size(); ++v) {
        if (lives[v].first <= lives[v].second) {
            changes[lives[v].first] += graph.bits[v];
            changes[lives[v].second + 1] -= graph.bits[v];
        }
    }
    double cost = 0;
    double bits = 0;
    for (int step = 0; step < variable_count; ++step)
        cost += std::exp2(bits += changes[step]);
    // Each step goes through all that is left, which is half of the problem on average.
    return cost * variable_count / 2;
}

/// The long clauses that are all that ties their variables. A long sum would go on tying them.
std::vector<std::size_t> clauses_to_cut(const Subject& subject) {
    const auto& constraints = subject.problem.constraints;
    std::vector<bool> is_in_sum(subject.interests.size());
    for (const flat::Primitive& primitive : constraints)
        if (const auto* sum = std::get_if<flat::Linear>(&primitive);
            sum != nullptr && is_long(primitive, sum->terms.size()))
            for (const flat::Term& term : sum->terms)
                is_in_sum[term.variable] = true;
    const auto is_tied = [&](const flat::Literal& one) { return is_in_sum[one.variable]; };
    const auto is_hidden = [&](const flat::Literal& one) {
        return subject.is_hidden(one.variable);
    };
    std::vector<std::size_t> clauses;
    for (std::size_t index = 0; index < constraints.size(); ++index)
        if (const auto* clause = std::get_if<flat::Clause>(&constraints[index]);
            clause != nullptr && is_long(constraints[index], clause->literals.size()) &&
            std::ranges::count_if(clause->literals, is_tied) <= 2 &&
            std::ranges::none_of(clause->literals, is_hidden))
            clauses.push_back(index);
    return clauses;
}

} // namespace

std::vector<int> branching_ranks(Subject& subject) {
    const int variable_count = static_cast<int>(subject.interests.size());
    const CliqueGraph graph = graph_of(subject);
    const Decomposition tree = decompose(graph);
    const bool follows_tree = tree.cost <= cost_as_declared(graph, variable_count);
    // They are even, which leaves room for the rungs of ladders.
    std::vector<int> ranks(variable_count);
    const int last = static_cast<int>(graph.bits.size());
    for (VariableId x = 0; x < variable_count; ++x) {
        // A wide leaf separates nothing, and if it waits it may be counted by its size.
        constexpr double many_bits = 6;
        const bool waits = tree[x].size == 1 && graph.bits[x] > many_bits;
        const int rank = !follows_tree ? x : waits ? last : tree[x].bag;
        ranks[x] = 2 * (rank + (subject.is_hidden(x) ? last + 1 : 0));
    }
    if (follows_tree)
        for (const std::size_t clause : clauses_to_cut(subject))
            for (const int position : cut_into_ladder(clause, tree, subject))
                ranks.push_back(2 * position - 1);
    return ranks;
}

} // namespace nogood::count
