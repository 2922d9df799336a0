#include "portfolio/census.hpp"

#include "encode/shown_variables.hpp"
#include "portfolio/compilation.hpp"
#include "search/learning/learning_search.hpp"
#include "support/sort_unique.hpp"

namespace nogood {

std::unique_ptr<Census> Census::take(Problem problem, const SolveOptions& options,
                                     std::vector<VariableId> needed, double most_work) {
    constexpr std::uint64_t few_values = 64;
    for (const VariableId x : shown_variables(problem))
        if (problem.variable(x).domain.size() <= few_values)
            needed.push_back(x);
    std::optional<count::Graph> graph;
    {
        const Job job(problem, Task::enumerate, options);
        for (Compilation compilation(job, std::move(needed));
             !graph && compilation.work_done() < most_work;)
            graph = compilation.advance();
    }
    return graph ? std::make_unique<Census>(std::move(problem), std::move(*graph)) : nullptr;
}

Census::Census(Problem problem, count::Graph graph)
    : problem_(std::move(problem)), graph_(std::move(graph)) {
    for (count::Node node = 0; node < graph_.size(); ++node)
        if (graph_.kind(node) == count::Graph::Kind::leaf)
            recorded_.push_back(graph_.leaf(node).variable);
    sort_unique(recorded_);
}

bool Census::records(VariableId x) const {
    return graph_.root() == count::Graph::none || std::ranges::binary_search(recorded_, x);
}

bool Census::sample(count::Restriction restriction, std::uint64_t count, Random& random,
                    const AssignmentVisitor& visit, Statistics* meter) const {
    const count::Counts counts(graph_, std::move(restriction));
    if (counts.total() == 0)
        return false;
    const int variable_count = problem_.variable_count();
    // A search finds values for the variables that the graph leaves out.
    Statistics unheard;
    std::ptrdiff_t flat_count = 0; // any later variable is defined by those
    std::optional<LearningSearch> search;
    if (std::ranges::lower_bound(recorded_, variable_count) - recorded_.begin() < variable_count) {
        const flat::Problem flat = flatten_for_counting(problem_);
        flat_count = flat.domains.size();
        search.emplace(flat, 0, unheard);
    }

    Assignment values;
    for (std::uint64_t drawn = 0; drawn < count; ++drawn) {
        if (meter != nullptr)
            meter->spend(1);
        values.resize(recorded_.empty() ? 0 : recorded_.back() + 1);
        counts.draw(random, values);
        if (search) {
            std::vector<flat::Literal> assumptions;
            assumptions.reserve(recorded_.size());
            for (const VariableId x : recorded_)
                if (x < flat_count)
                    assumptions.push_back({x, Operator::equal, values[x]});
            search->assume(std::move(assumptions));
            if (search->run({}) != LearningSearch::Outcome::solution)
                throw std::logic_error("a sample has no solution behind it");
            values = search->values(variable_count);
        }
        values.resize(variable_count);
        visit(values);
    }
    return true;
}

} // namespace nogood
