#include "encode/hidden.hpp"

#include "encode/goals.hpp"
#include "encode/rewriter.hpp"
#include "encode/tabulate.hpp"
#include "flatten/connectives.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

namespace nogood {
namespace {

struct DualVariable {
    VariableId id;
    std::size_t constraint;
    std::vector<Expression> heads; // what each column equals
};

struct HiddenProblem {
    Problem problem;
    std::vector<DualVariable> duals;
    std::vector<Expression> kept; // the formulas that were not hidden
};

/// `v3` for the third constraint, as in the paper, or `v_budget` for one with a label.
std::string dual_name(const Constraint& constraint, std::size_t index) {
    const std::string& label = constraint.label;
    const bool is_word = !label.empty() && !std::isdigit(static_cast<unsigned char>(label[0]));
    return is_word ? "v_" + label : fmt::format("v{}", index + 1);
}

void link_to_heads(Problem& problem, const DualVariable& dual, const Place& place) {
    std::map<VariableId, std::vector<Expression>> links;
    for (int column = 0; column < std::ssize(dual.heads); ++column)
        links[dual.heads[column].variable()].push_back(Expression::of_column(dual.id, column) ==
                                                       dual.heads[column]);
    for (const Expression& head : dual.heads)
        if (auto link = links.extract(head.variable()))
            problem.add({conjunction_of(std::move(link.mapped())), {}, place});
}

HiddenProblem hide(const Problem& problem, const HidingChoice& is_chosen, SizeLimit& limit) {
    HiddenProblem hidden{without_hard_constraints(problem)};
    Problem& result = hidden.problem;
    result.set_show_list(printed_items(problem));
    Tabulator tabulator(problem, limit);
    for (std::size_t index = 0; index < problem.constraints().size(); ++index) {
        const Constraint& constraint = problem.constraints()[index];
        const std::vector<VariableId> scope = scope_of(constraint.formula);
        if (scope.empty() || is_atomic_goal(problem, constraint) ||
            !is_chosen(constraint.formula, scope)) {
            result.add(constraint);
            hidden.kept.push_back(constraint.formula);
            continue;
        }
        limit.blame_constraint(problem, index);
        Tabulation table = tabulator.by_column(constraint.formula);
        const Expression dual = result.add_variable(
            Variable{.name = result.unused_name(dual_name(constraint, index)),
                     .domain = Domain::range(0, static_cast<Value>(table.rows->size()) - 1),
                     .rows = table.rows});
        hidden.duals.push_back({dual.variable(), index, std::move(table.heads)});
        link_to_heads(result, hidden.duals.back(), constraint.place);
    }
    return hidden;
}

HidingChoice choice_for(Hiding hiding) {
    return [hiding](const Expression&, const std::vector<VariableId>& scope) {
        return hiding == Hiding::all || scope.size() > 2;
    };
}

/// Adds the double encoding's constraints between dual variables.
class Doubler {
public:
    Doubler(const Problem& original, HiddenProblem& hidden, SizeLimit& limit)
        : original_(original), hidden_(hidden), limit_(limit), binary_(original.variable_count()) {
        for (std::size_t dual = 0; dual < hidden.duals.size(); ++dual)
            for (int column = 0; column < std::ssize(hidden.duals[dual].heads); ++column)
                holders_[head_key(hidden.duals[dual].heads[column])].emplace_back(dual, column);
        for (const Expression& formula : hidden.kept) {
            const std::vector<VariableId> scope = scope_of(formula);
            if (scope.size() == 2 && !is_global(formula.kind()) &&
                !original.variable(scope[0]).rows && !original.variable(scope[1]).rows) {
                binary_[scope[0]].emplace(scope[1], formula);
                binary_[scope[1]].emplace(scope[0], formula);
            }
        }
    }

    void connect() {
        for (const auto& [head, holders] : holders_) {
            const auto count = static_cast<double>(holders.size());
            limit_.blame_variable(original_.variable(head.first));
            limit_.spend(count * (count - 1) / 2, "equalities");
        }
        for (std::size_t dual = 0; dual < hidden_.duals.size(); ++dual) {
            const DualVariable& own = hidden_.duals[dual];
            limit_.blame_constraint(original_, own.constraint);
            const Cells cells = cells_of(own);
            std::vector<Expression> restrictions;
            fold(cells, cells, restrictions);
            add(std::move(restrictions), own);
            for (auto& [partner, conditions] : equalities_with_later(dual)) {
                Cells theirs = cells_of(hidden_.duals[partner]);
                Cells ours = cells;
                std::erase_if(ours, [&](const auto& cell) { return theirs.erase(cell.first) > 0; });
                fold(ours, theirs, conditions);
                add(std::move(conditions), own);
            }
        }
    }

private:
    using HeadKey = std::pair<VariableId, int>;
    /// The column that stands for each plain variable.
    using Cells = std::map<VariableId, Expression>;

    static HeadKey head_key(const Expression& head) { return {head.variable(), head.column()}; }

    static Cells cells_of(const DualVariable& dual) {
        Cells cells;
        for (int column = 0; column < std::ssize(dual.heads); ++column)
            if (dual.heads[column].is(Operator::variable))
                cells[dual.heads[column].variable()] = Expression::of_column(dual.id, column);
        return cells;
    }

    std::map<std::size_t, std::vector<Expression>> equalities_with_later(std::size_t dual) const {
        const DualVariable& own = hidden_.duals[dual];
        std::map<std::size_t, std::vector<Expression>> equalities;
        for (int column = 0; column < std::ssize(own.heads); ++column)
            for (const auto& [partner, their_column] : holders_.at(head_key(own.heads[column])))
                if (partner > dual)
                    equalities[partner].push_back(
                        Expression::of_column(own.id, column) ==
                        Expression::of_column(hidden_.duals[partner].id, their_column));
        return equalities;
    }

    /// Restates, over columns, each binary constraint with one variable on each side.
    void fold(const Cells& left, const Cells& right, std::vector<Expression>& conditions) {
        for (const auto& one : left) {
            const auto restate = [&](const std::pair<const VariableId, Expression>& binary) {
                const auto other = right.find(binary.first);
                if (other == right.end() || (&left == &right && one.first >= other->first))
                    return;
                limit_.spend(1, "folded constraints");
                conditions.push_back(substitute(binary.second, [&](const Expression& leaf) {
                    return leaf.variable() == one.first ? one.second : other->second;
                }));
            };
            // Either list can be long, so the shorter one is walked.
            const auto& binaries = binary_[one.first];
            if (binaries.size() <= right.size()) {
                std::ranges::for_each(binaries, restate);
                continue;
            }
            for (const auto& other : right) {
                const auto [first, last] = binaries.equal_range(other.first);
                std::for_each(first, last, restate);
            }
        }
    }

    void add(std::vector<Expression> conditions, const DualVariable& dual) {
        const Place& place = original_.constraints()[dual.constraint].place;
        if (!conditions.empty())
            hidden_.problem.add({conjunction_of(std::move(conditions)), {}, place});
    }

    const Problem& original_;
    HiddenProblem& hidden_;
    SizeLimit& limit_;
    std::map<HeadKey, std::vector<std::pair<std::size_t, int>>> holders_; // (dual, column)
    std::vector<std::multimap<VariableId, Expression>> binary_;
};

} // namespace

Problem hide_constraints(const Problem& problem, const HidingChoice& is_chosen, SizeLimit& limit) {
    return hide(problem, is_chosen, limit).problem;
}

Problem hidden_encoding(const Problem& problem, Hiding hiding, SizeLimit limit) {
    return hide_constraints(problem, choice_for(hiding), limit);
}

Problem double_encoding(const Problem& problem, Hiding hiding, SizeLimit limit) {
    HiddenProblem hidden = hide(problem, choice_for(hiding), limit);
    Doubler(problem, hidden, limit).connect();
    return std::move(hidden.problem);
}

} // namespace nogood
