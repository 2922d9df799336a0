// Random sequences of all that tms-query can be asked, beside a list of every assignment.

#include "reference.hpp"

#include "model/check.hpp"
#include "testing/brute_force.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "tms/best_solution.hpp"
#include "tms/complete_engine.hpp"
#include "tms/minimal_sets.hpp"
#include "tms/proof.hpp"

#include <bitset>

namespace nogood::tms {
namespace {

constexpr std::size_t most_assignments = 9000;
/// A set of assignments, by their places in the list.
using Worlds = std::bitset<most_assignments>;

/// A theory of clauses, one of any constraints, or one with a variable that has no atoms.
Problem drawn_theory(Random& random) {
    const std::uint64_t kind = random.below(10);
    if (kind < 3)
        return random_vocabulary(random);
    Problem problem;
    if (kind < 9) {
        problem = *testing::problems({.max_variables = 4, .predicates = true, .objective = true});
    } else {
        const Expression wide = problem.add_variable("wide", Domain::range(-5, 1030));
        const Expression x = problem.add_variable("x", Domain::range(0, 1));
        problem.add(wide / 200 + x != random.between(0, 5), "rest[1]");
        problem.add(implies(problem.atom("wide", 7), x == 1), "rest[2]");
        problem.add({Operator::equivalent, {problem.atom("wide", 7), wide == 7}});
    }
    const Expression switched = problem.atom("switch");
    problem.add_hypothesis({switched.variable(), {random.between(0, 2), 0}});
    return problem;
}

class Conversation {
public:
    Conversation()
        : random_(drawn_random()), problem_(drawn_theory(random_)),
          theory_(problem_, random_.chance(0.8) ? Translation::lean : Translation::whole),
          engine_(theory_, {}),
          all_(testing::all_solutions(theory_.constraints_only().without_constraints())) {
        std::erase_if(all_, [&](const Assignment& values) { return !mirrors_agree(values); });
        RC_PRE(all_.size() <= most_assignments);
    }

    void take_turn() {
        const Literals premises = engine_.premises().list();
        switch (random_.below(16)) {
        case 0:
        case 1:
            return add_constraint();
        case 2:
        case 3:
        case 4:
            if (const Literal literal = any_literal(); literal.atom() != contradiction.atom())
                engine_.premises().assume(literal);
            return;
        case 5:
            if (!premises.empty())
                engine_.premises().retract(premises[random_.below(premises.size())]);
            return;
        case 6:
            return random_.chance(0.5) ? engine_.premises().push() : void(engine_.premises().pop());
        case 7:
        case 8:
        case 9:
            return check_follows(random_.chance(0.2) ? contradiction : any_literal());
        case 10:
            return check_values();
        case 11:
            return check_implied();
        case 12:
            check_conflict(premises);
            return check_core(premises, static_cast<Grouping>(random_.below(3)));
        case 13:
            return check_corrections(premises);
        case 14:
            return check_label(premises, random_.chance(0.3) ? contradiction : any_literal());
        default:
            return check_solution(premises);
        }
    }

private:
    bool mirrors_agree(const Assignment& values) const {
        for (VariableId x = 0; x < problem_.variable_count(); ++x)
            if (const auto mirrored = theory_.vocabulary().mirrored_by(x);
                mirrored && (values[x] == 1) != (values[mirrored->variable] == mirrored->value))
                return false;
        return true;
    }

    Worlds where(const std::function<bool(const Assignment&)>& test) const {
        Worlds worlds;
        for (std::size_t at = 0; at < all_.size(); ++at)
            worlds[at] = test(all_[at]);
        return worlds;
    }

    Worlds where(const Literals& literals) const {
        return where([&](const Assignment& values) {
            return std::ranges::all_of(literals, [&](Literal one) {
                if (one.atom() == contradiction.atom())
                    return one != contradiction;
                const auto [x, relation, value, is_negated] = theory_.vocabulary().comparison(one);
                return compare(relation, values[x], value) != is_negated;
            });
        });
    }

    Worlds where(const Indices& constraints) {
        Worlds worlds = where(Literals{});
        for (const std::size_t index : constraints) {
            const auto [entry, is_new] = of_constraint_.try_emplace(index);
            if (is_new)
                entry->second = where([&](const Assignment& values) {
                    return holds(problem_, problem_.constraints()[index].formula, values);
                });
            worlds &= entry->second;
        }
        return worlds;
    }

    Worlds models() { return where(Reference(theory_).all_constraints()); }
    Worlds solutions() { return models() & where(engine_.premises().list()); }

    bool is_number(VariableId x) const {
        const Variable& variable = problem_.variable(x);
        return !variable.rows && !variable.domain.has_symbols() && !variable.atom_value;
    }

    Literal any_literal() {
        const auto x = static_cast<VariableId>(random_.below(problem_.variable_count()));
        const std::vector<Value> values = problem_.variable(x).domain.values();
        if (values.empty())
            return contradiction;
        Comparison comparison{x, Operator::equal, values[random_.below(values.size())],
                              random_.chance(0.5)};
        if (is_number(x) && random_.chance(0.4)) {
            comparison.relation =
                random_.chance(0.5) ? Operator::less_equal : Operator::greater_equal;
            comparison.value += random_.between(-1, 1);
        }
        return theory_.literal(comparison);
    }

    void add_constraint() {
        std::vector<Expression> ways(random_.between(1, 3));
        std::ranges::generate(ways, [&] { return theory_.formula(any_literal()); });
        const std::array labels{"", "", "rest[1]", "rest[2]", "other"};
        engine_.add_constraint(any_of(std::move(ways)), labels[random_.below(labels.size())]);
    }

    void check_follows(Literal literal) {
        const bool follows = (solutions() & where(Literals{!literal})).none();
        RC_ASSERT(engine_.follows(literal) == (follows ? Answer::yes : Answer::no));
        if (!follows)
            return;
        const Proof proof = prove(engine_, literal);
        for (const auto& [conclusion, why, antecedents] : proof.steps) {
            RC_ASSERT(why.is_premise == engine_.premises().contains(conclusion));
            RC_ASSERT(why.is_premise ||
                      (where(why.literals) & where(why.constraints) & where(Literals{!conclusion}))
                          .none());
        }
        RC_ASSERT(is_well_founded(proof));
    }

    Domain values_of(VariableId x, const Worlds& worlds) const {
        std::vector<Value> values;
        for (std::size_t at = 0; at < all_.size(); ++at)
            if (worlds[at])
                values.push_back(all_[at][x]);
        return Domain::of_values(values);
    }

    void check_values() {
        const Worlds worlds = solutions();
        std::vector<VariableId> asked(random_.between(1, 4));
        for (VariableId& x : asked)
            x = static_cast<VariableId>(random_.below(problem_.variable_count()));
        std::vector<VariableId> answered;
        RC_ASSERT(worlds.any() == engine_.values(asked, [&](VariableId x, const Domain& values) {
            RC_ASSERT(values == values_of(x, worlds));
            answered.push_back(x);
        }));
        RC_ASSERT(answered == (worlds.any() ? asked : std::vector<VariableId>{}));
    }

    void check_implied() {
        const Worlds worlds = solutions();
        if (worlds.none())
            return;
        std::multiset<Literal> found;
        RC_ASSERT(engine_.implied([&](Literal literal) { found.insert(literal); }));
        LiteralSet expected;
        for (VariableId x = 0; x < problem_.variable_count(); ++x) {
            const Domain values = values_of(x, worlds);
            for (const Value value : problem_.variable(x).domain)
                if (!values.contains(value) || values.size() == 1)
                    expected.insert(
                        theory_.literal({x, Operator::equal, value, !values.contains(value)}));
        }
        RC_ASSERT(std::ranges::equal(found, expected));
    }

    /// Whether the sets have no world in common, though any fewer of them have.
    static bool is_minimal_clash(const Worlds& given, const std::vector<Worlds>& sets) {
        const auto clash_without = [&](std::size_t left_out) {
            Worlds common = given;
            for (std::size_t at = 0; at < sets.size(); ++at)
                common &= at == left_out ? given : sets[at];
            return common.none();
        };
        for (std::size_t at = 0; at < sets.size(); ++at)
            if (clash_without(at))
                return false;
        return clash_without(sets.size());
    }

    void check_conflict(const Literals& premises) {
        const auto conflict = minimal_conflict(theory_, premises, [&](const Literals& set) {
            RC_ASSERT((models() & where(set)).none());
        });
        RC_ASSERT(conflict.has_value() == solutions().none());
        std::vector<Worlds> sets;
        for (const Literal premise : conflict.value_or(Literals{}))
            sets.push_back(where(Literals{premise}));
        RC_ASSERT(!conflict || is_minimal_clash(models(), sets));
    }

    void check_core(const Literals& premises, Grouping grouping) {
        std::optional<Indices> last;
        const auto core =
            minimal_core(theory_, premises, grouping, [&](const Indices& set) { last = set; });
        RC_ASSERT(core.has_value() == solutions().none());
        RC_ASSERT(core == last);
        std::vector<Worlds> sets;
        for (const std::size_t first : core.value_or(Indices{})) {
            Indices group = Reference(theory_).all_constraints();
            std::erase_if(group, [&](std::size_t other) {
                return grouping == Grouping::none ? other != first
                                                  : group_name(problem_, other, grouping) !=
                                                        group_name(problem_, first, grouping);
            });
            sets.push_back(where(group));
        }
        RC_ASSERT(!core || is_minimal_clash(where(premises), sets));
    }

    Literals hypotheses() const {
        Literals literals;
        for (const sat::SoftLiteral& soft : theory_.hypotheses())
            literals.push_back(soft.literal);
        return literals;
    }

    void check_corrections(const Literals& premises) {
        std::multiset<Literals> found;
        WideValue last_cost = 0;
        const auto take = [&](const Literals& set, WideValue cost) {
            RC_ASSERT(static_cast<bool>(std::exchange(last_cost, cost) <= cost));
            found.insert(set);
            return true;
        };
        const auto corrections = [&](const Worlds& given, const Literals& all) {
            return minimal_subsets(all, [&](const Literals& given_up) {
                Literals kept;
                std::ranges::set_difference(all, given_up, std::back_inserter(kept));
                return (given & where(kept)).any();
            });
        };
        for_each_diagnosis(theory_, premises, sat::Reach::every_cost, take);
        RC_ASSERT(std::exchange(found, {}) == corrections(solutions(), hypotheses()));
        last_cost = 0;
        for_each_repair(theory_, premises, take);
        RC_ASSERT(found == corrections(models(), premises));
    }

    void check_label(Literals given, Literal literal) {
        const Literals all = hypotheses();
        std::erase_if(given, [&](Literal one) { return std::ranges::count(all, one) > 0; });
        const Worlds possible = models() & where(given);
        const Worlds denied = where(Literals{!literal});
        std::multiset<Literals> found;
        RC_ASSERT(engine_.label(literal, [&](const Literals& set) { found.insert(set); }));
        RC_ASSERT(found == minimal_subsets(all, [&](const Literals& set) {
                      const Worlds worlds = possible & where(set);
                      return (worlds & denied).none() && (literal == contradiction || worlds.any());
                  }));
    }

    void check_solution(const Literals& premises) {
        Problem whole = problem_;
        for (const Literal premise : premises)
            whole.add(theory_.formula(premise));
        std::optional<Assignment> last;
        find_best_solution(theory_, premises, [&](const Assignment& values) { last = values; });
        RC_ASSERT(last.has_value() == !testing::all_solutions(whole).empty());
        RC_ASSERT(!last || find_violations(whole, *last).empty());
        if (last && whole.objective())
            RC_ASSERT(evaluate(whole, whole.objective()->value, *last) == *testing::optimum(whole));
    }

    Random random_;
    Problem problem_;
    Theory theory_;
    CompleteEngine engine_;
    std::vector<Assignment> all_;
    std::map<std::size_t, Worlds> of_constraint_;
};

PROPERTY(Commands, in_any_order_agree_with_brute_force) {
    Conversation conversation;
    for (int left = *rc::gen::inRange(10, 30); left > 0; --left)
        conversation.take_turn();
}

} // namespace
} // namespace nogood::tms
