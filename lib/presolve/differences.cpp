#include "presolve/differences.hpp"

#include "support/cliques.hpp"

#include <map>

namespace nogood::presolve {
namespace {

/// The values on which the rows are exactly the equal pairs, if `diagonal`, or the unequal ones.
std::optional<Domain> values_of_pair_table(const Relation& rows, bool diagonal) {
    if (rows.arity() != 2 || rows.has_stars())
        return std::nullopt;
    for (std::size_t row = 0; row < rows.size(); ++row)
        if ((rows.at(row, 0) == rows.at(row, 1)) != diagonal)
            return std::nullopt;
    const std::size_t count = rows.dictionary().size();
    const std::size_t unequal = count * (count - 1);
    if (!diagonal && (rows.size() < unequal || rows.distinct_rows().size() != unequal))
        return std::nullopt;
    return Domain::of_values(rows.dictionary());
}

bool matching_pays(std::size_t variables, std::uint64_t values) {
    return variables > values || (variables >= 4 && variables == values) ||
           (variables >= 6 && 3 * variables >= values);
}

Adjacency not_equal_graph(const flat::Problem& problem) {
    IndexLists pairs;
    for (const flat::Primitive& constraint : problem.constraints)
        if (std::holds_alternative<flat::NotEqual>(constraint))
            pairs.add(different_variables(constraint));
    return pairs.empty() ? Adjacency{}
                         : union_of_cliques(pairs, static_cast<int>(problem.domains.size()));
}

} // namespace

Vertices different_variables(const flat::Primitive& constraint) {
    if (const auto* pair = std::get_if<flat::NotEqual>(&constraint))
        return pair->left != pair->right ? Vertices{pair->left, pair->right} : Vertices{};
    const auto* all = std::get_if<flat::AllDifferent>(&constraint);
    if (all == nullptr ||
        std::ranges::adjacent_find(all->offsets, std::not_equal_to{}) != all->offsets.end())
        return {};
    return all->scope;
}

void recognise_not_equal_tables(flat::Problem& problem) {
    std::map<std::pair<RelationPointer, bool>, std::optional<Domain>> examined;
    for (flat::Primitive& constraint : problem.constraints) {
        const auto* table = std::get_if<flat::Table>(&constraint);
        if (table == nullptr || table->scope.size() != 2)
            continue;
        const auto [entry, is_new] = examined.try_emplace({table->relation, table->allowed});
        if (is_new)
            entry->second = values_of_pair_table(*table->relation, !table->allowed);
        if (!entry->second)
            continue;
        const flat::NotEqual pair{table->scope[0], table->scope[1]};
        const Domain& left = problem.domains[pair.left];
        const Domain& right = problem.domains[pair.right];
        const Domain needed = table->allowed ? left.unite(right) : left.intersect(right);
        if (needed.subtract(*entry->second).empty())
            constraint = pair;
    }
}

DifferenceGraph::DifferenceGraph(const flat::Problem& problem) {
    std::size_t spare_pairs = 500'000;
    IndexLists cliques;
    for (const flat::Primitive& constraint : problem.constraints) {
        const Vertices clique = different_variables(constraint);
        const std::size_t pairs = clique.size() > 2 ? clique.size() * (clique.size() - 1) / 2 : 0;
        covers.push_back(!clique.empty() && pairs <= spare_pairs);
        if (covers.back()) {
            spare_pairs -= pairs;
            cliques.add(clique);
        }
    }
    edges = union_of_cliques(cliques, static_cast<int>(problem.domains.size()));
}

Domain united_domains(const flat::Problem& problem, std::span<const int> variables) {
    std::vector<Interval> intervals;
    const Domain* previous = nullptr;
    for (const VariableId variable : variables) {
        const Domain& domain = problem.domains[variable];
        if (previous == nullptr || *previous != domain)
            intervals.insert(intervals.end(), domain.intervals().begin(), domain.intervals().end());
        previous = &domain;
    }
    return Domain::of_intervals(std::move(intervals));
}

std::size_t gather_into_alldiff(flat::Problem& problem) {
    const Adjacency graph = not_equal_graph(problem);
    if (graph.empty())
        return 0;
    IndexLists cliques;
    std::size_t largest = 0;
    for (Vertices& clique : covering_cliques(graph, [&](const Vertices& candidate) {
             return matching_pays(candidate.size(), united_domains(problem, candidate).size());
         })) {
        std::ranges::sort(clique);
        cliques.add(clique);
        largest = std::max(largest, clique.size());
        if (clique.size() > united_domains(problem, clique).size())
            problem.constraints.emplace_back(flat::Clause{});
        problem.constraints.emplace_back(
            flat::AllDifferent{clique, std::vector<Value>(clique.size())});
    }
    const Adjacency covered = union_of_cliques(cliques, graph.size());
    std::erase_if(problem.constraints, [&](const flat::Primitive& constraint) {
        const auto* pair = std::get_if<flat::NotEqual>(&constraint);
        return pair != nullptr && are_adjacent(covered, pair->left, pair->right);
    });
    return largest;
}

} // namespace nogood::presolve
