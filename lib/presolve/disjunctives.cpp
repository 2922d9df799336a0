#include "presolve/disjunctives.hpp"

#include "support/cliques.hpp"

#include <map>
#include <ranges>

namespace nogood::presolve {
namespace {

/// `first + gap <= second`, or the same as an equation.
struct Precedence {
    VariableId first;
    VariableId second;
    Value gap;
};

class DisjunctiveFinder {
public:
    explicit DisjunctiveFinder(const flat::Problem& problem) : problem_(problem) {
        for (const flat::Primitive& primitive : problem.constraints)
            if (const auto* linear = std::get_if<flat::Linear>(&primitive))
                note(*linear);
            else if (const auto* tasks = std::get_if<flat::Disjunctive>(&primitive))
                for (const VariableId start : tasks->starts)
                    stated_.emplace(start, tasks);
    }

    std::vector<flat::Disjunctive> find() {
        IndexLists pairs;
        for (const flat::Literal& side : meanings_ | std::views::keys) {
            const auto one = meaning_of(side);
            const auto other = meaning_of(!side);
            if (!one || !other || one->first != other->second || one->second != other->first ||
                is_stated(one->first, one->second))
                continue;
            pairs.add(std::vector{one->first, one->second});
            for (const auto& [first, second, gap] : {*one, *other})
                gaps_[{first, second}] = gap;
        }
        if (pairs.empty())
            return {};
        const Adjacency graph = union_of_cliques(pairs, static_cast<int>(problem_.domains.size()));
        std::vector<flat::Disjunctive> disjunctives;
        for (const Vertices& clique : covering_cliques(graph, [](const Vertices& tasks) {
                 return tasks.size() > 2 && tasks.size() <= flat::Disjunctive::max_tasks;
             }))
            disjunctives.push_back(disjunctive_of(clique));
        return disjunctives;
    }

private:
    bool is_time(VariableId x) const { return flat::Disjunctive::is_time(problem_.domains[x]); }

    bool is_stated(VariableId a, VariableId b) const {
        const auto [first, end] = stated_.equal_range(a);
        return std::any_of(first, end, [&](const auto& entry) {
            return std::ranges::count(entry.second->starts, b) > 0;
        });
    }

    void note(const flat::Linear& linear) {
        const auto& terms = linear.terms;
        if (terms.size() != 2 || std::abs(terms[0].coefficient) != 1 ||
            terms[0].coefficient != -terms[1].coefficient || !is_time(terms[0].variable) ||
            !is_time(terms[1].variable) || std::abs(linear.constant) > flat::Disjunctive::max_time)
            return;
        const int plus = terms[0].coefficient > 0 ? 0 : 1;
        const Precedence found{terms[plus].variable, terms[1 - plus].variable, -linear.constant};
        if (linear.condition && linear.relation == Operator::less_equal)
            meanings_.emplace(*linear.condition, found);
        if (!linear.condition && linear.relation == Operator::equal) {
            const Precedence forward =
                found.gap >= 0 ? found : Precedence{found.second, found.first, -found.gap};
            ends_.emplace(forward.second, forward);
        }
    }

    /// Between starts, though the model may have a variable for the end of a task.
    std::optional<Precedence> meaning_of(const flat::Literal& literal) const {
        const auto known = meanings_.find(literal);
        if (known == meanings_.end())
            return std::nullopt;
        Precedence result = known->second;
        if (const auto end = ends_.find(result.first); end != ends_.end() && result.gap <= 0)
            result = {end->second.first, result.second, result.gap + end->second.gap};
        return result.gap > 0 && result.first != result.second ? std::optional(result)
                                                               : std::nullopt;
    }

    flat::Disjunctive disjunctive_of(const Vertices& tasks) const {
        flat::Disjunctive disjunctive{tasks, {}};
        for (const VariableId first : tasks) {
            Value& length = disjunctive.lengths.emplace_back(max_integer);
            for (const VariableId second : tasks)
                if (second != first)
                    length = std::min(length, gaps_.at({first, second}));
        }
        return disjunctive;
    }

    const flat::Problem& problem_;
    std::multimap<VariableId, const flat::Disjunctive*> stated_;
    std::map<flat::Literal, Precedence> meanings_;
    std::map<VariableId, Precedence> ends_; // equations, by their later variable
    std::map<std::pair<VariableId, VariableId>, Value> gaps_;
};

} // namespace

std::vector<flat::Disjunctive> find_disjunctives(const flat::Problem& problem) {
    return DisjunctiveFinder(problem).find();
}

} // namespace nogood::presolve
