// Within a minimal set of constraints, it derives facts from one constraint at a time while it can,
// and otherwise from two or more neighbours. Only the steps that lead to the goal are then reduced
// to what they need.

#include "tms/short_steps.hpp"

#include "flatten/builder.hpp"
#include "tms/minimal_sets.hpp"
#include "tms/solver/formula_sets.hpp"
#include "tms/solver/possible_values.hpp"

#include <deque>
#include <numeric>
#include <set>

namespace nogood::tms {
namespace {

/// Positions among the constraints of the proof, ascending.
using Members = std::vector<int>;

class StepFinder {
public:
    StepFinder(Theory& theory, const Justification& whole, Literal goal)
        : theory_(theory), problem_(theory.problem()), goal_(goal),
          groups_(theory.groups(Grouping::none)) {
        std::erase_if(groups_, [&](const Group& group) {
            return !std::ranges::binary_search(whole.constraints, group.front());
        });
        for (int member = 0; member < std::ssize(groups_); ++member) {
            formulas_.push_back(theory.formulas(groups_[member]));
            scopes_.push_back(scope_of(Expression(Operator::list, formulas_.back())));
            for (const VariableId x : scopes_.back())
                state_of(x).members.push_back(member);
        }
        for (const Literal premise : whole.literals)
            note(theory.vocabulary().comparison(premise), {});
    }

    void run(std::map<Literal, Justification>& steps) {
        Members all(groups_.size());
        std::iota(all.begin(), all.end(), 0);
        pending_.assign(all.begin(), all.end());
        while (groups_.size() > 1 && !last_step_ && !is_spent() && advance()) {
        }
        std::vector<std::size_t> needed;
        steps.emplace(goal_, justify(goal_, last_step_.value_or(all), facts_.size(), needed));
        while (!needed.empty()) {
            const std::size_t at = needed.back();
            needed.pop_back();
            const Literal literal = theory_.literal(facts_[at].comparison);
            if (!facts_[at].source.empty() && !steps.contains(literal))
                steps.emplace(literal, justify(literal, facts_[at].source, at, needed));
        }
    }

private:
    struct Fact {
        Comparison comparison;
        /// Empty for a premise.
        Members source;
    };
    struct State {
        Domain domain;
        Members members;
        std::vector<std::size_t> facts;
        std::size_t narrowings = 0;
    };

    State& state_of(VariableId x) {
        return states_.try_emplace(x, State{problem_.variable(x).domain}).first->second;
    }

    /// After a second or two, what is left becomes one step.
    bool is_spent() const { return work_ > 3e5 + 2000 * static_cast<double>(groups_.size()); }

    void note(const Comparison& comparison, const Members& source) {
        State& state = state_of(comparison.variable);
        state.domain = state.domain.intersect(flat::values_where(comparison.flat()));
        state.facts.push_back(facts_.size());
        facts_.push_back({comparison, source});
    }

    /// Bounds that creep around a cycle are left to a larger step.
    void narrow(VariableId x, const Domain& values, const Members& source) {
        constexpr std::size_t few_rounds = 8;
        const Variable& variable = problem_.variable(x);
        State& state = state_of(x);
        const bool is_number = !variable.rows && !variable.domain.has_symbols();
        const bool is_wide = is_number && variable.domain.size() > most_narrow_values;
        if (is_wide && state.narrowings > few_rounds + groups_.size())
            return;
        const std::size_t before = facts_.size();
        if (values.size() == 1 && state.domain.size() > 1)
            note({x, Operator::equal, values.min()}, source);
        // For the loss of one value, `x!=3` is the plainer.
        const std::uint64_t least_loss = is_wide ? 1 : 2;
        for (const Comparison bound : {Comparison{x, Operator::greater_equal, values.min()},
                                       Comparison{x, Operator::less_equal, values.max()}})
            if (is_number &&
                state.domain.subtract(flat::values_where(bound.flat())).size() >= least_loss)
                note(bound, source);
        for (const Value value : is_wide ? Domain() : state.domain.subtract(values))
            note({x, Operator::equal, value, true}, source);
        if (facts_.size() == before)
            return;
        ++state.narrowings;
        std::ranges::copy(state.members, std::back_inserter(pending_));
    }

    /// Notes what follows from these constraints and the facts. Returns whether that is anything
    /// new.
    bool derive(const Members& members) {
        std::size_t fact_count = 0;
        for (const int member : members)
            for (const VariableId x : scopes_[member])
                fact_count += state_of(x).facts.size();
        if (std::exchange(tried_[members], fact_count + 1) == fact_count + 1)
            return false;

        Excerpt excerpt(problem_);
        for (const int member : members)
            for (const Expression& formula : formulas_[member])
                excerpt.problem.add(excerpt.take(formula));
        std::vector<VariableId> public_variables;
        for (VariableId own = 0; own < excerpt.problem.variable_count(); ++own) {
            excerpt.problem.restrict(own, state_of(excerpt.originals()[own]).domain);
            if (!theory_.vocabulary().is_private(excerpt.originals()[own]))
                public_variables.push_back(own);
        }
        AssumingSolver solver(std::move(excerpt.problem), theory_.statistics());
        const std::size_t before = facts_.size();
        if (!solver.solve(denial_in(excerpt)))
            last_step_ = members;
        else
            find_possible_values(solver, {}, public_variables, Detail::only_bounds_if_wide,
                                 [&](VariableId own, const Domain& values) {
                                     narrow(excerpt.originals()[own], values, members);
                                 });
        work_ += solver.work() + 20 + 5 * static_cast<double>(public_variables.size());
        return last_step_ || facts_.size() > before;
    }

    AssumingSolver::Assumptions denial_in(const Excerpt& excerpt) const {
        if (goal_ == contradiction)
            return {};
        const flat::Literal denial = !theory_.vocabulary().comparison(goal_).flat();
        const std::optional<VariableId> own = excerpt.own_variable(denial.variable);
        if (!own)
            return {};
        return {{*own, denial.relation, denial.value}};
    }

    /// The nearest first, and the member itself before those. Settled variables link nothing.
    Members neighbours(int member, std::size_t most, bool are_direct) {
        Members found{member};
        for (std::size_t next = 0; next < (are_direct ? 1 : found.size()); ++next)
            for (const VariableId x : scopes_[found[next]])
                for (const int other : state_of(x).members)
                    if (found.size() < most && state_of(x).domain.size() > 1 &&
                        std::ranges::count(found, other) == 0)
                        found.push_back(other);
        return found;
    }

    /// Takes the smallest step that it can find. False if there is none.
    bool advance() {
        constexpr std::size_t largest = 32;
        for (; !pending_.empty(); pending_.pop_front())
            if (derive({pending_.front()}))
                return true;
        for (std::size_t size = 2; size <= largest && size < groups_.size(); size *= 2) {
            for (int member = 0; member < std::ssize(groups_) && !is_spent(); ++member) {
                Members near = neighbours(member, size == 2 ? largest : size, size == 2);
                std::ranges::sort(near);
                const auto helps = [&](int other) {
                    return other > member && derive({member, other});
                };
                if (size == 2 ? std::ranges::any_of(near, helps) : derive(near))
                    return true;
            }
        }
        return false;
    }

    /// Among the first `known`. With no member, the premises are enough, so it takes all.
    std::vector<std::size_t> facts_on(const Members& members, std::size_t known) {
        std::set<std::size_t> found;
        for (std::size_t fact = 0; members.empty() && fact < known; ++fact)
            found.insert(fact);
        for (const int member : members)
            for (const VariableId x : scopes_[member])
                found.insert(state_of(x).facts.begin(), state_of(x).facts.end());
        return {found.begin(), found.lower_bound(known)};
    }

    /// Proves the literal from as few constraints as will do. Among the first `known` facts it
    /// prefers the earliest, and adds those that it uses to `needed`.
    Justification justify(Literal literal, const Members& members, std::size_t known,
                          std::vector<std::size_t>& needed) {
        const std::vector<std::size_t> facts = facts_on(members, known);
        std::vector<Formulas> suspects;
        suspects.reserve(facts.size() + members.size());
        for (const std::size_t fact : facts)
            suspects.push_back({formula_of(problem_, facts_[fact].comparison.flat())});
        for (const int member : members)
            suspects.push_back(formulas_[member]);
        Justification step;
        const std::vector<int> blamed =
            minimal_groups(problem_, {theory_.formula(!literal)}, suspects, theory_.statistics())
                .value();
        for (const std::size_t suspect : blamed) {
            if (suspect >= facts.size()) {
                step.constraints.push_back(groups_[members[suspect - facts.size()]].front());
                continue;
            }
            needed.push_back(facts[suspect]);
            step.literals.push_back(theory_.literal(facts_[facts[suspect]].comparison));
        }
        theory_.vocabulary().sort(step.literals);
        if (step.constraints.empty() && (literal != contradiction || !step.literals.empty()))
            step.domain = theory_.vocabulary().variable_of(
                literal != contradiction ? literal : step.literals[0]);
        return step;
    }

    Theory& theory_;
    const Problem& problem_;
    Literal goal_;
    // By member.
    std::vector<Group> groups_;
    std::vector<Formulas> formulas_;
    std::vector<std::vector<VariableId>> scopes_;

    std::unordered_map<VariableId, State> states_;
    std::vector<Fact> facts_;
    std::deque<int> pending_;
    /// One more than the number of facts on their variables, when they were last tried.
    std::map<Members, std::size_t> tried_;
    std::optional<Members> last_step_;
    double work_ = 0;
};

} // namespace

void prove_in_short_steps(Theory& theory, const Literals& premises, Literal literal,
                          std::map<Literal, Justification>& steps) {
    StepFinder(theory, justify_by_refutation(theory, premises, literal, Guards::kept), literal)
        .run(steps);
}

} // namespace nogood::tms
