#pragma once

#include "model/probability.hpp"
#include "portfolio/census.hpp"

#include <list>

namespace nogood::tms {

/// Counts, draws and weighs the solutions of a problem that agree with some premises. It compiles
/// the problem once if it can, and answers each question by a pass over the graph.
///
/// Solutions are distinct on what is shown. Where they are weighed, each hypothesis that has a
/// probability counts as shown, and weighs a solution by P if it is true and by 1 - P if not. What
/// is asked about counts as shown too, and any other atom that is shown has its own weight.
class Counter {
public:
    using Conditions = std::vector<flat::Literal>;

    explicit Counter(const Problem& problem, SolveOptions options = {});

    count::Natural count(const Conditions& premises);
    /// As `Census::sample`.
    bool sample(const Conditions& premises, std::uint64_t count, Random& random,
                const AssignmentVisitor& visit);

    /// The natural logarithm of a literal's share of the weight. An absent literal stands for a
    /// contradiction. This and `entropies` return nothing if the premises leave no weight.
    std::optional<double> log_probability(Conditions premises,
                                          std::optional<flat::Literal> literal);
    /// For each item that is not settled, its position and the entropy of its value in bits. The
    /// highest is the best thing to measure next: de Kleer and Williams, "Diagnosing multiple
    /// faults". An item is a variable, or has a name that is shown.
    std::optional<std::map<std::size_t, double>> entropies(const Conditions& premises,
                                                           std::span<const Shown> items);

private:
    /// What makes one graph differ from another. Each list is a sorted set.
    struct Recipe {
        std::vector<VariableId> shown;
        std::vector<VariableId> needed;
        /// The premises that are compiled as constraints.
        Conditions built_in;

        friend bool operator==(const Recipe&, const Recipe&) = default;
    };
    struct View {
        const Census& census;
        count::Restriction restriction;
    };

    View view(const std::vector<VariableId>& shown, Conditions premises,
              const std::vector<VariableId>& needed = {});
    const Census* census_for(const Recipe& recipe, double most_work);
    Problem problem_for(const Recipe& recipe) const;
    std::vector<VariableId> shown_if_weighed(std::vector<VariableId> asked) const;
    Weights weights_on(const std::vector<VariableId>& shown) const;

    Problem problem_;
    Weights chances_;
    SolveOptions options_;
    std::vector<VariableId> shown_;
    std::map<std::string, VariableId> named_;
    /// The latest first. One that took too long is null.
    std::list<std::pair<Recipe, std::unique_ptr<Census>>> censuses_;
};

} // namespace nogood::tms
