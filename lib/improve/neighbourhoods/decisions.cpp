#include "improve/neighbourhoods/decisions.hpp"

#include "flat/cost.hpp"

#include <algorithm>

namespace nogood {
namespace {

class Definitions {
public:
    explicit Definitions(const flat::Problem& problem)
        : problem_(problem), marks_(problem.domains.size()) {}

    bool defines(VariableId x) const { return marks_[x] == defined || x == problem_.objective; }

    void operator()(const flat::Element& element) { marks_[element.result] = defined; }
    void operator()(const flat::Function& function) { marks_[function.result] = defined; }

    void operator()(const flat::Linear& linear) {
        if (linear.condition)
            note_gate(*linear.condition);
        else if (const flat::Term* const total = flat::total_in(linear, problem_))
            marks_[total->variable] = defined;
    }

    /// A gate's output is usually declared after its inputs.
    void operator()(const flat::Clause& clause) {
        if (!clause.literals.empty())
            note_gate(std::ranges::max(clause.literals));
    }

    /// A short table with no more rows than its other columns have combinations looks up its last.
    void operator()(const flat::Table& table) {
        double combinations = 1;
        for (const VariableId x : std::span(table.scope).first(table.scope.size() - 1))
            combinations *= static_cast<double>(problem_.domains[x].size());
        if (table.allowed && table.scope.size() <= 3 && !table.relation->has_stars() &&
            static_cast<double>(table.relation->size()) <= combinations)
            marks_[table.scope.back()] = defined;
    }

    void operator()(const auto& /*other*/) {}

private:
    /// One bit for each of a flag's values that has a consequence.
    static constexpr std::uint8_t defined = 3;

    void note_gate(const flat::Literal& literal) {
        const Domain& domain = problem_.domains[literal.variable];
        if (domain.size() == 2)
            marks_[literal.variable] |= literal.holds_for(domain.min()) ? 1 : 2;
    }

    const flat::Problem& problem_;
    std::vector<std::uint8_t> marks_;
};

} // namespace

std::vector<VariableId> decision_variables(const flat::Problem& problem) {
    constexpr std::size_t too_few = 4;
    Definitions definitions(problem);
    for (const flat::Primitive& primitive : problem.constraints)
        std::visit(definitions, primitive);
    std::vector<VariableId> open;
    std::vector<VariableId> free;
    for (VariableId x = 0; x < problem.original_count; ++x) {
        if (problem.domains[x].size() == 1 || x == problem.objective)
            continue;
        open.push_back(x);
        if (!definitions.defines(x))
            free.push_back(x);
    }
    return free.size() < too_few ? open : free;
}

} // namespace nogood
