// Gaussian elimination on the rules. An atom's rules, less those that need the atom itself, take
// its place in the bodies of all the atoms that are left. That keeps the least fixpoint, and in the
// end each atom depends only on those eliminated after it. The size follows the width of the order,
// as in Rankooh and Rintanen, "Propositional encodings of acyclicity and reachability by using
// vertex elimination".

#include "encode/closure/cycles.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

namespace nogood::closure {
namespace {

/// Atoms of the component, ascending.
using Premises = std::vector<VariableId>;
/// A disjunction: for each set of premises, the conditions on other variables of which it needs
/// one.
using NormalForm = std::map<Premises, std::vector<Expression>>;

Premises united(const Premises& a, const Premises& b) {
    Premises both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    return both;
}

class Elimination {
public:
    Elimination(const ClosedRules& rules, int component, VariableId first, std::int64_t work)
        : rules_(rules), component_(component), result_(first), work_left_(work) {}

    std::int64_t work_left() const { return work_left_; }

    std::optional<Definitions> run() {
        for (const int member : rules_.components[component_]) {
            const ClosedRules::Atom& atom = rules_.atoms[member];
            const auto form = normal_form(any_of(atom.bodies));
            if (!form)
                return std::nullopt;
            nodes_.try_emplace(atom.id);
            for (const auto& [premises, conditions] : *form)
                for (const Expression& condition : conditions)
                    add_rule(atom.id, premises, condition);
        }
        for (const int member : rules_.components[component_])
            requeue(rules_.atoms[member].id);
        while (!queue_.empty())
            if (!eliminate(queue_.extract(queue_.begin()).value().second))
                return std::nullopt;
        return std::move(result_);
    }

private:
    struct Node {
        NormalForm rules;
        /// The rules that have it as a premise, by their head and premises.
        std::set<std::pair<VariableId, Premises>> uses;
        std::int64_t queued_cost = -1;
    };

    bool is_recursive(const Expression& formula) const {
        return rules_.is_member(formula, component_) ||
               std::ranges::any_of(formula.operands(),
                                   [&](auto& one) { return is_recursive(one); });
    }

    std::optional<NormalForm> normal_form(const Expression& formula) {
        if (rules_.is_member(formula, component_))
            return NormalForm{{{formula.variable()}, {1}}};
        if (!is_recursive(formula))
            return NormalForm{{{}, {formula}}};
        if (formula.is(Operator::implies))
            return normal_form(any_of({!formula[0], formula[1]}));
        const bool is_conjunction = formula.is(Operator::logical_and);
        if (!is_conjunction && !formula.is(Operator::logical_or))
            return std::nullopt;
        NormalForm whole = is_conjunction ? NormalForm{{{}, {1}}} : NormalForm{};
        for (const Expression& operand : formula.operands()) {
            auto part = normal_form(operand);
            if (!part || (is_conjunction && !multiply(whole, *part)))
                return std::nullopt;
            if (!is_conjunction)
                for (const auto& [premises, conditions] : *part)
                    std::ranges::copy(conditions, std::back_inserter(whole[premises]));
        }
        return whole;
    }

    /// Leaves one condition in place of several, so that copies of it are small.
    const Expression& named(std::vector<Expression>& conditions) {
        if (conditions.size() > 1 || !conditions.front().operands().empty())
            conditions = {result_.gate(conditions)};
        return conditions.front();
    }

    bool multiply(NormalForm& whole, NormalForm& factor) {
        NormalForm product;
        for (auto& [premises, conditions] : whole) {
            for (auto& [more, others] : factor) {
                work_left_ -= std::max<std::int64_t>(std::ssize(premises), 1);
                if (work_left_ < 0)
                    return false;
                product[united(premises, more)].push_back(
                    all_needed({named(conditions), named(others)}));
            }
        }
        whole = std::move(product);
        return true;
    }

    void add_rule(VariableId head, const Premises& premises, Expression condition) {
        if (std::ranges::binary_search(premises, head))
            return;
        std::vector<Expression>& conditions = nodes_[head].rules[premises];
        if (conditions.empty())
            for (const VariableId premise : premises)
                nodes_[premise].uses.emplace(head, premises);
        conditions.push_back(std::move(condition));
    }

    void forget_rule(VariableId head, const Premises& premises) {
        for (const VariableId premise : premises)
            nodes_[premise].uses.erase({head, premises});
    }

    /// The atom with the fewest resolvents goes first.
    void requeue(VariableId atom) {
        Node& node = nodes_[atom];
        queue_.erase({node.queued_cost, atom});
        node.queued_cost = std::ssize(node.rules) * std::ssize(node.uses);
        queue_.emplace(node.queued_cost, atom);
    }

    bool eliminate(VariableId atom) {
        NormalForm own = std::move(nodes_[atom].rules);
        std::set<VariableId> neighbours;
        for (const auto& [head, premises] : std::exchange(nodes_[atom].uses, {})) {
            forget_rule(head, premises);
            Premises others = premises;
            std::erase(others, atom);
            NormalForm resolvents{{others, nodes_[head].rules.extract(premises).mapped()}};
            if (!multiply(resolvents, own))
                return false;
            for (auto& [body, conditions] : resolvents)
                for (Expression& condition : conditions)
                    add_rule(head, body, std::move(condition));
            neighbours.insert(head);
            neighbours.insert(others.begin(), others.end());
        }
        std::vector<Expression> supports;
        for (auto& [premises, conditions] : own) {
            forget_rule(atom, premises);
            neighbours.insert(premises.begin(), premises.end());
            std::vector<Expression> body{named(conditions)};
            std::ranges::transform(premises, std::back_inserter(body), Expression::of_variable);
            supports.push_back(all_needed(std::move(body)));
        }
        result_.require_support(atom, std::move(supports));
        for (const VariableId neighbour : neighbours)
            requeue(neighbour);
        return true;
    }

    const ClosedRules& rules_;
    int component_;
    Definitions result_;
    std::int64_t work_left_;
    std::unordered_map<VariableId, Node> nodes_;
    std::set<std::pair<std::int64_t, VariableId>> queue_;
};

} // namespace

std::optional<Definitions> eliminate_cycles(const ClosedRules& rules, int component,
                                            VariableId first, std::int64_t& spare_work) {
    constexpr std::int64_t work_for_each_dependency = 20;
    std::int64_t work = spare_work;
    for (const int member : rules.components[component])
        work += work_for_each_dependency * std::ssize(rules.dependencies[member]);
    Elimination elimination(rules, component, first, work);
    auto result = elimination.run();
    spare_work = std::clamp<std::int64_t>(elimination.work_left(), 0, spare_work);
    return result;
}

} // namespace nogood::closure
