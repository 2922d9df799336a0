#include "count/implications.hpp"

#include "count/tidy.hpp"
#include "support/index_lists.hpp"

#include <algorithm>

namespace nogood::count {
namespace {

/// Twice a variable that has two values, plus 1 for its greater value.
int code_of(const flat::Literal& literal) {
    return 2 * literal.variable + (literal.relation == Operator::greater ? 1 : 0);
}

/// Edges 2i and 2i + 1 are the two readings of one clause.
struct Implications {
    explicit Implications(const flat::Problem& problem) {
        const auto is_two_valued = [&](const flat::Literal& literal) {
            return problem.domains[literal.variable].size() == 2;
        };
        std::vector<int> sources;
        for (std::size_t index = 0; index < problem.constraints.size(); ++index) {
            const auto* clause = std::get_if<flat::Clause>(&problem.constraints[index]);
            if (clause == nullptr || clause->literals.size() != 2 ||
                !std::ranges::all_of(clause->literals, is_two_valued))
                continue;
            clauses.push_back(index);
            for (const int side : {0, 1}) {
                sources.push_back(code_of(clause->literals[side]) ^ 1);
                targets.push_back(code_of(clause->literals[1 - side]));
            }
        }
        edges_from = group_by(sources, 2 * static_cast<int>(problem.domains.size()));
        IndexLists successors;
        for (int code = 0; code < edges_from.size(); ++code) {
            for (const int edge : edges_from[code])
                successors.push(targets[edge]);
            successors.close();
        }
        components = strong_components(successors);
    }

    std::vector<std::size_t> clauses;
    std::vector<int> targets;
    IndexLists edges_from;
    std::vector<int> components;
};

} // namespace

void merge_equivalent_literals(flat::Problem& problem) {
    const std::vector<int> components = Implications(problem).components;
    std::vector<int> firsts(components.size(), -1);
    const auto literal_of = [&](int code) -> flat::Literal {
        return {code / 2, code % 2 == 1 ? Operator::greater : Operator::less_equal,
                problem.domains[code / 2].min()};
    };
    std::vector<flat::Clause> ties;
    for (int code = 0; code < std::ssize(components); ++code) {
        int& first = firsts[components[code]];
        if (first < 0)
            first = code;
        else
            ties.push_back({{!literal_of(first), literal_of(code)}});
    }
    if (ties.empty())
        return;
    for (flat::Primitive& primitive : problem.constraints)
        if (auto* clause = std::get_if<flat::Clause>(&primitive))
            for (flat::Literal& literal : clause->literals)
                if (const int first = firsts[components[code_of(literal)]];
                    first != code_of(literal))
                    literal = literal_of(first);
    problem.constraints.insert(problem.constraints.end(), ties.begin(), ties.end());
    tidy_clauses(problem);
}

void drop_transitive_implications(flat::Problem& problem) {
    const Implications graph(problem);
    const int code_count = graph.edges_from.size();
    const IndexLists members = group_by(graph.components, code_count);
    // Between components. Each is reduced after all those that it leads to.
    IndexLists reduced;
    std::vector<int> last_reached_from(code_count, -1);
    std::vector<bool> is_needless(problem.constraints.size());
    std::int64_t steps_left = 100'000 + 50 * std::ssize(graph.targets);
    const auto component_at = [&](int edge) { return graph.components[graph.targets[edge]]; };
    for (int from = 0; from < code_count && steps_left > 0; ++from, reduced.close()) {
        // The two readings of a clause may have the same ends, and neither makes the other
        // needless.
        const auto leads_out = [&](int edge) {
            return component_at(edge) != from &&
                   (edge % 2 == 0 || component_at(edge) != component_at(edge - 1));
        };
        std::vector<int> edges;
        for (const int code : members[from])
            std::ranges::copy_if(graph.edges_from[code], std::back_inserter(edges), leads_out);
        // Of two edges with the same ends, both readings must keep the same clause.
        std::ranges::sort(edges, {},
                          [&](int edge) { return std::pair(-component_at(edge), edge); });
        for (const int edge : edges) {
            if (last_reached_from[component_at(edge)] == from) {
                is_needless[graph.clauses[edge / 2]] = true;
                continue;
            }
            reduced.push(component_at(edge));
            for (std::vector waiting{component_at(edge)}; edges.size() > 1 && !waiting.empty();) {
                const int next = waiting.back();
                waiting.pop_back();
                if (std::exchange(last_reached_from[next], from) != from)
                    waiting.insert(waiting.end(), reduced[next].begin(), reduced[next].end());
                --steps_left;
            }
        }
    }
    drop_constraints(problem, is_needless);
}

} // namespace nogood::count
