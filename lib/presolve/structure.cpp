#include "presolve/structure.hpp"

#include "presolve/colouring/colouring_engine.hpp"
#include "presolve/disjunctives.hpp"
#include "presolve/set_aside.hpp"
#include "presolve/symmetry_breaking.hpp"
#include "presolve/value_count.hpp"

namespace nogood {

struct Structure::Findings {
    structure::SetAside set_aside;
    structure::BrokenSymmetry symmetry;
    std::optional<structure::ColouringProblem> colouring;
    bool has_rewritten = false;
};

namespace structure {
namespace {

class RestoringEngine : public Engine {
public:
    /// `owner` keeps the next two alive.
    RestoringEngine(std::unique_ptr<Engine> inner, std::shared_ptr<const void> owner,
                    const SetAside& set_aside, const BrokenSymmetry& symmetry, bool expand)
        : inner_(std::move(inner)), owner_(std::move(owner)), set_aside_(set_aside),
          renamer_(symmetry.cliques), expand_(expand) {}

    Step advance(std::uint64_t work) override {
        is_renaming_ = is_renaming_ && renamer_.next();
        if (!is_renaming_) {
            if (const Step step = inner_->advance(work); step != Step::solution)
                return step;
            is_renaming_ = expand_;
        }
        solution_ = inner_->solution();
        set_aside_.restore(solution_);
        if (is_renaming_) {
            renamer_.apply(solution_);
            ++renamed_;
        }
        return Step::solution;
    }

    const Assignment& solution() const override { return solution_; }
    void require_better_than(Value objective) override { inner_->require_better_than(objective); }
    std::optional<Value> bound() const override { return inner_->bound(); }
    double work_done() const override {
        return inner_->work_done() + static_cast<double>(renamed_);
    }
    bool is_distinct_on_shown() const override { return inner_->is_distinct_on_shown(); }

private:
    std::unique_ptr<Engine> inner_;
    std::shared_ptr<const void> owner_;
    const SetAside& set_aside_;
    Renamer renamer_;
    bool expand_;
    bool is_renaming_ = false;
    std::uint64_t renamed_ = 0; // each takes about a unit of work
    Assignment solution_;
};

bool says_nothing(const flat::Primitive& constraint) {
    const auto* all = std::get_if<flat::AllDifferent>(&constraint);
    return all != nullptr && all->scope.size() < 2;
}

} // namespace
} // namespace structure

Structure::Structure(flat::Problem& problem, Task task, Statistics& statistics) {
    using namespace structure;
    const auto findings = std::make_shared<Findings>();
    findings_ = findings;
    std::ranges::move(find_disjunctives(problem), std::back_inserter(problem.constraints));
    for (const flat::Primitive& primitive : problem.constraints)
        if (std::holds_alternative<flat::Disjunctive>(primitive))
            ++statistics["machines"];
    if (!problem.globals.empty() ||
        std::ranges::none_of(problem.constraints, may_be_blind_to_values))
        return;
    recognise_not_equal_tables(problem);
    findings->has_rewritten = replace_value_count(problem);

    DifferenceGraph graph(problem);
    std::optional<Ceiling> ceiling = find_ceiling(problem);
    const Vertices clique = ceiling ? bound_by_clique(problem, *ceiling, graph.edges) : Vertices{};
    if (task != Task::enumerate) {
        findings->set_aside = SetAside(problem, graph, ceiling, clique);
        findings->set_aside.detach(problem);
        if (!findings->set_aside.variables().empty())
            graph = DifferenceGraph(problem);
        findings->colouring = as_colouring(problem, graph, ceiling);
    }
    findings->symmetry = break_value_symmetry(problem, task, graph.edges, ceiling, clique);
    std::erase_if(problem.constraints, says_nothing);
    const std::size_t largest_clique = std::max(clique.size(), gather_into_alldiff(problem));

    for (const auto& [name, count] : {std::pair{"clique", largest_clique},
                                      {"set-aside", findings->set_aside.variables().size()},
                                      {"interchangeable-values", findings->symmetry.values}})
        if (count > 0)
            statistics[name] += count;
    findings->has_rewritten |= !clique.empty() || findings->symmetry.values > 0 ||
                               !findings->set_aside.variables().empty();
}

std::unique_ptr<Engine> Structure::make_specialist(std::uint64_t seed,
                                                   Statistics& statistics) const {
    return findings_->colouring
               ? structure::make_colouring_engine(*findings_->colouring, seed, statistics)
               : nullptr;
}

std::unique_ptr<Engine> Structure::restoring(std::unique_ptr<Engine> inner, bool expand) const {
    if (findings_->set_aside.variables().empty() && (!expand || renamings() == 1))
        return inner;
    return std::make_unique<structure::RestoringEngine>(
        std::move(inner), findings_, findings_->set_aside, findings_->symmetry, expand);
}

void add_implied_globals(flat::Problem& problem) {
    std::ranges::move(structure::find_disjunctives(problem),
                      std::back_inserter(problem.constraints));
    if (std::ranges::none_of(problem.constraints, structure::may_be_blind_to_values))
        return;
    structure::recognise_not_equal_tables(problem);
    structure::gather_into_alldiff(problem);
}

bool Structure::has_rewritten() const {
    return findings_->has_rewritten;
}

bool Structure::has_specialist() const {
    return findings_->colouring.has_value();
}

void Structure::restore(Assignment& solution) const {
    findings_->set_aside.restore(solution);
}

std::uint64_t Structure::renamings() const {
    return findings_->symmetry.renamings;
}

} // namespace nogood
