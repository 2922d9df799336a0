#include "count/order.hpp"

#include "count/min_fill.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace nogood::counting {
namespace {

inline double knob(const char* name, double usual) {
    const char* t = getenv(name);
    return t ? atof(t) : usual;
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

/// The variables come first. A short constraint is a clique, and a long one a vertex of its own.
CliqueGraph graph_of(const Subject& subject) {
    const std::size_t max_clique = knob("CLIQUE", 8);
    const flat::Problem& problem = subject.problem;
    CliqueGraph graph;
    for (VariableId x = 0; x < std::ssize(problem.domains); ++x) {
        graph.bits.push_back(std::log2(static_cast<double>(problem.domains[x].size())));
        graph.is_early.push_back(subject.is_hidden(x));
    }
    for (const flat::Primitive& primitive : problem.constraints) {
        std::vector<VariableId> scope = flat::scope_of(primitive);
        std::erase_if(scope, [&](VariableId x) { return graph.bits[x] == 0; });
        if (scope.size() <= max_clique) {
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

/// The variables as they were declared, which on a grid or a timetable is often the best order.
Decomposition as_declared(const CliqueGraph& graph, int variable_count) {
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
    Decomposition result{std::vector<int>(variable_count)};
    std::iota(result.order.begin(), result.order.end(), 0);
    double bits = 0;
    // Each step goes through all that is left, which is half of the problem on average.
    for (int step = 0; step < variable_count; ++step)
        result.cost += std::exp2(bits += changes[step]) * variable_count / 2;
    return result;
}

} // namespace

std::vector<int> branching_ranks(const Subject& subject) {
    const int variable_count = static_cast<int>(subject.interests.size());
    const CliqueGraph graph = graph_of(subject);
    const Decomposition tree = decompose(graph);
    const Decomposition path = as_declared(graph, variable_count);
    if (knob("V", 0))
        fprintf(stderr, "vars %d cons %zu tree %.1f path %.1f\n", variable_count,
                subject.problem.constraints.size(), std::log2(tree.cost), std::log2(path.cost));
    std::vector<int> ranks(variable_count);
    int rank = 0;
    for (const int v : path.cost < tree.cost && knob("PATH_", 1) ? path.order : tree.order)
        if (v < variable_count)
            ranks[v] = rank++ + (subject.is_hidden(v) ? variable_count : 0);
    return ranks;
}

} // namespace nogood::counting
