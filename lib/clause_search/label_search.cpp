// Choices without backtracking (de Kleer, "A comparison of ATMS and CSP techniques"). Each value is
// a possible premise, each clause of the negative translation is a nogood, and a chain of atoms
// says "the first k variables have values". The last one's label is the set of solutions.

#include "clause_search/algorithms.hpp"
#include "clause_search/translation.hpp"
#include "explain/labels.hpp"

#include <fmt/core.h>

#include <utility>

namespace nogood::sat {
namespace {

class LabelSearch : public Engine {
public:
    LabelSearch(const Problem& problem, VariableOrder order, Statistics& statistics)
        : translation_(problem, ClauseStyle::negative), labels_(rules_, limits_),
          steps_(statistics["label-steps"]), solution_(problem.variable_count()) {
        std::vector<Literals> variables;
        for (const VariableId variable : translation_.static_order(order)) {
            variables.push_back(translation_.literals[variable]);
            for (const Value value : translation_.values[variable])
                meanings_.emplace_back(variable, value);
        }
        add_helpers(variables);
        write_rules(variables);
    }

    Step advance(std::uint64_t work) override {
        if (!solutions_) {
            const bool is_done =
                labels_.propagate(std::min<std::uint64_t>(work, 1 << 30) * steps_a_unit);
            steps_ = labels_.steps();
            if (labels_.is_exhausted())
                refuse();
            if (!is_done)
                return Step::paused;
            solutions_.emplace();
            labels_.read(assigned_, [&](const Literals& set) { solutions_->push_back(set); });
            std::ranges::sort(*solutions_, std::greater{});
        }
        while (!solutions_->empty()) {
            for (const Literal choice : solutions_->back())
                if (choice.atom() <= meanings_.size())
                    solution_[meanings_[choice.atom() - 1].first] =
                        meanings_[choice.atom() - 1].second;
            solutions_->pop_back();
            if (translation_.is_solution(solution_))
                return Step::solution;
        }
        return Step::exhausted;
    }

    const Assignment& solution() const override { return solution_; }
    double work_done() const override {
        return static_cast<double>(labels_.steps()) / steps_a_unit;
    }

private:
    static constexpr std::uint64_t steps_a_unit = 100;

    [[noreturn]] void refuse() const {
        throw TooLarge(fmt::format("the labels need more than {} steps; atms keeps all partial "
                                   "solutions at once, so use another algorithm",
                                   limits_.steps));
    }

    /// The translation's own definitions of subformulas are chosen too, after the variables.
    void add_helpers(std::vector<Literals>& variables) {
        std::vector<bool> is_chosen(translation_.clauses.atom_count() + 1);
        for (const Literals& values : variables)
            for (const Literal value : values)
                is_chosen[value.atom()] = true;
        for_each_constraint_clause([&](std::span<const Literal> clause) {
            for (const Literal literal : clause)
                if (!is_chosen[literal.atom()]) {
                    is_chosen[literal.atom()] = true;
                    variables.push_back({literal, !literal});
                }
        });
    }

    template <class Visit>
    void for_each_constraint_clause(Visit visit) const {
        for (ClauseId clause = 0; clause < translation_.clauses.size(); ++clause)
            if (translation_.origins[clause].kind == ClauseOrigin::Kind::constraint)
                visit(translation_.clauses[clause]);
    }

    void write_rules(const std::vector<Literals>& variables) {
        // For each literal of the translation, the atom of the rules that says that it is false.
        Literals refuted(translation_.clauses.code_count());
        Literals choices;
        for (const Literals& values : variables)
            for (const Literal value : values)
                refuted[(!value).code] = choices.emplace_back(rules_.new_atom());
        std::vector<bool> is_derived(refuted.size());
        for_each_constraint_clause([&](std::span<const Literal> clause) {
            Literals nogood;
            for (const Literal literal : clause) {
                if (refuted[literal.code] == contradiction) {
                    refuted[literal.code] = rules_.new_atom();
                    is_derived[literal.code] = true;
                }
                nogood.push_back(!refuted[literal.code]);
            }
            rules_.add(nogood);
        });
        rules_.add({assigned_ = rules_.new_atom()});
        for (const Literals& values : variables) {
            const Literal before = std::exchange(assigned_, rules_.new_atom());
            for (const Literal value : values) {
                const Literal choice = refuted[(!value).code];
                rules_.add({!before, !choice, assigned_});
                for (const Literal rival : values) {
                    if (rival < value)
                        rules_.add({!choice, !refuted[(!rival).code]});
                    if (rival != value && is_derived[rival.code])
                        rules_.add({!choice, refuted[rival.code]});
                }
                if (rules_.literal_count() > limits_.steps / 10)
                    refuse();
            }
        }
        labels_.focus_on(assigned_);
        for (const Literal choice : choices)
            labels_.allow(choice);
    }

    Translation translation_;
    SetLimits limits_;
    ClauseSet rules_;
    Labels labels_;
    Literal assigned_;
    std::vector<std::pair<VariableId, Value>> meanings_; // of the first atoms of the rules
    Statistics::Counter& steps_;
    std::optional<std::vector<Literals>> solutions_;
    Assignment solution_;
};

} // namespace

std::unique_ptr<Engine> make_label_search(const Problem& problem, VariableOrder order,
                                          Statistics& statistics) {
    return std::make_unique<LabelSearch>(problem, order, statistics);
}

} // namespace nogood::sat
