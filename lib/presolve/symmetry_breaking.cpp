#include "presolve/symmetry_breaking.hpp"

#include "support/cliques.hpp"

namespace nogood::presolve {
namespace {

class SymmetryBreaker {
public:
    SymmetryBreaker(flat::Problem& problem, Task task, const Adjacency& graph,
                    const Vertices& preferred)
        : problem_(problem), task_(task), graph_(graph), is_preferred_(problem.domains.size()),
          is_shown_(problem.domains.size()) {
        for (const VariableId variable : preferred)
            is_preferred_[variable] = true;
        for (const VariableId variable : problem.shown)
            is_shown_[variable] = true;
    }

    void add(Interchangeable symmetry) {
        Vertices order = symmetry.variables;
        std::ranges::stable_sort(order, std::greater{}, [&](VariableId variable) {
            return std::pair<bool, int>(is_preferred_[variable], degree(graph_, variable));
        });
        Vertices clique = clique_within(order, symmetry.values);
        if (task_ == Task::enumerate)
            clique.resize(countable_part(clique.size(), symmetry.values.size()));
        for (std::size_t index = 0; index < clique.size(); ++index)
            problem_.domains[clique[index]] = {symmetry.values[index]};

        if (task_ != Task::enumerate) {
            std::erase_if(order,
                          [&](int variable) { return problem_.domains[variable].size() == 1; });
            add_precedence(order, std::span(symmetry.values).subspan(clique.size()));
        } else if (clique.empty()) {
            return;
        }
        result.values += symmetry.values.size();
        if (task_ == Task::enumerate)
            result.cliques.push_back({std::move(symmetry), clique.size()});
    }

    BrokenSymmetry result;

private:
    /// A clique of candidates whose domains are exactly these values. In an enumeration they must
    /// be shown, so that every renaming looks different.
    Vertices clique_within(Vertices candidates, const std::vector<Value>& values) const {
        std::erase_if(candidates, [&](VariableId variable) {
            return problem_.domains[variable].size() != values.size() ||
                   (task_ == Task::enumerate && !is_shown_[variable]);
        });
        Vertices clique = greedy_clique(graph_, candidates);
        clique.resize(std::min(clique.size(), values.size()));
        return clique;
    }

    std::size_t countable_part(std::size_t clique_size, std::size_t values) {
        constexpr std::uint64_t max_renamings = std::uint64_t{1} << 32;
        std::size_t fixed = 0;
        for (; fixed < clique_size && result.renamings * (values - fixed) <= max_renamings; ++fixed)
            result.renamings *= values - fixed;
        return fixed;
    }

    /// No variable takes a value unless an earlier one has the value before (Law and Lee, "Global
    /// constraints for integer and set value precedence"). The clauses grow with the square of the
    /// variables, so only the first few have them.
    void add_precedence(const Vertices& order, std::span<const Value> values) {
        constexpr std::size_t max_ordered_variables = 60;
        const std::size_t count = std::min(order.size(), max_ordered_variables);
        for (std::size_t place = 0; place < count && values.size() > 1 && literals_left_ > 0;
             ++place) {
            const std::size_t reachable = std::min(place + 1, values.size());
            Domain& domain = problem_.domains[order[place]];
            domain = domain.subtract(Domain::of_values(values.subspan(reachable)));
            for (std::size_t rank = 1; rank < reachable; ++rank) {
                flat::Clause clause{{{order[place], Operator::not_equal, values[rank]}}};
                for (std::size_t earlier = rank - 1; earlier < place; ++earlier)
                    clause.literals.push_back({order[earlier], Operator::equal, values[rank - 1]});
                literals_left_ -= std::ssize(clause.literals);
                problem_.constraints.emplace_back(std::move(clause));
            }
        }
    }

    flat::Problem& problem_;
    Task task_;
    const Adjacency& graph_;
    std::vector<bool> is_preferred_;
    std::vector<bool> is_shown_;
    std::int64_t literals_left_ = 200'000;
};

/// Renaming to the lowest values raises no ceiling, unless it gives them to variables outside it.
bool suits_ceiling(const Interchangeable& symmetry, const Ceiling& ceiling) {
    return std::ranges::all_of(symmetry.variables, [&](VariableId variable) {
        return ceiling.is_member[variable] == ceiling.is_member[symmetry.variables.front()];
    });
}

} // namespace

BrokenSymmetry break_value_symmetry(flat::Problem& problem, Task task, const Adjacency& graph,
                                    const std::optional<Ceiling>& ceiling,
                                    const Vertices& preferred) {
    auto symmetries = find_interchangeable(
        problem, ceiling ? ceiling->is_link : std::vector<bool>(problem.constraints.size()));
    if (symmetries.empty())
        return {};
    SymmetryBreaker breaker(problem, task, graph,
                            preferred.empty() ? large_clique(graph) : preferred);
    for (Interchangeable& symmetry : symmetries)
        if (!ceiling || suits_ceiling(symmetry, *ceiling))
            breaker.add(std::move(symmetry));
    return std::move(breaker.result);
}

Renamer::Renamer(const std::vector<FixedClique>& cliques) : cliques_(cliques) {
    for (const FixedClique& clique : cliques)
        images_.push_back(clique.symmetry.values);
}

bool Renamer::next() {
    for (std::size_t index = 0; index < cliques_.size(); ++index) {
        // With the tail at its last permutation, the next one changes the clique's values.
        const std::span image(images_[index]);
        std::ranges::reverse(image.subspan(cliques_[index].fixed));
        if (std::ranges::next_permutation(image).found)
            return true;
    }
    return false;
}

void Renamer::apply(Assignment& solution) const {
    for (std::size_t index = 0; index < cliques_.size(); ++index) {
        const auto& [variables, values] = cliques_[index].symmetry;
        for (const VariableId variable : variables) {
            if (variable >= std::ssize(solution))
                break;
            const auto place = std::ranges::lower_bound(values, solution[variable]);
            if (place != values.end() && *place == solution[variable])
                solution[variable] = images_[index][place - values.begin()];
        }
    }
}

} // namespace nogood::presolve
