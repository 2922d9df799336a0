// Cores raise a bound on the cost until it is met. Requiring the soft literals that are left then
// fixes all that no core touched, and the rest is small enough to list by backtracking.

#include "explain/cheapest_sets.hpp"

#include "explain/oracle.hpp"
#include "explain/projections.hpp"
#include "explain/simplify.hpp"
#include "explain/soft_literals.hpp"

namespace nogood::sat {
namespace {

class CorrectionSearch {
public:
    CorrectionSearch(ClauseSet clauses, const std::vector<SoftLiteral>& softs,
                     Statistics* statistics)
        : clauses_(std::move(clauses)), statistics_(statistics), oracle_(clauses_, statistics),
          softs_(clauses_), scale_(weight_of_unit_cost(softs)), is_soft_(clauses_.code_count()) {
        for (const SoftLiteral& soft : softs) {
            softs_.add(soft.literal, soft.cost == 0 ? 1 : soft.cost * scale_);
            is_soft_[soft.literal.code] = true;
        }
    }

    void run(Reach reach, const CostedSetVisitor& visit) {
        std::optional<WideValue> greatest;
        while (raise_bound(greatest) && list_cheapest(visit)) {
            if (reach == Reach::least_cost && scale_ == 1)
                return;
            if (reach == Reach::least_cost)
                greatest = cost();
        }
    }

private:
    WideValue cost() const { return softs_.bound() / scale_; }

    /// Goes on until all softs hold together. False if no set is left, or none within `greatest`.
    bool raise_bound(std::optional<WideValue> greatest) {
        softs_.start();
        do {
            if (!pay_for_cores(greatest))
                return false;
        } while (softs_.advance());
        return true;
    }

    /// Goes on until the assumptions hold together. They are assumed once and
    /// retracted as they are paid for, so that each of many independent faults costs only its core.
    bool pay_for_cores(std::optional<WideValue> greatest) {
        UnitPropagation& network = oracle_.network();
        network.propagate();
        Literals assumed = softs_.assumptions();
        std::erase_if(assumed, [&](Literal soft) { return network.holds(soft); });
        for (const Literal soft : assumed)
            network.assume(soft);
        while (!oracle_.solve()) {
            if (oracle_.core().empty())
                return false;
            softs_.pay_for(oracle_.core());
            if (greatest && cost() > *greatest)
                return false;
            Literals paid = oracle_.core();
            std::erase_if(paid, [&](Literal member) { return softs_.is_assumption(member); });
            network.retract(std::move(paid));
        }
        network.retract(std::move(assumed));
        return true;
    }

    /// Visits the sets that meet the bound, and rules out their supersets.
    bool list_cheapest(const CostedSetVisitor& visit) {
        Literals set;
        // A literal that can be false has no weight left, so it is in a core and its denial a
        // branch.
        const auto visit_model = [&](const Literals& true_branches) {
            set.clear();
            for (const Literal branch : true_branches)
                if (branch.code < is_soft_.size() && is_soft_[(!branch).code])
                    set.push_back(!branch);
            std::ranges::sort(set);
            clauses_.add(set);
            return visit(set, cost());
        };
        return for_each_projection(simplify(clauses_, softs_.assumptions()), softs_.bisection(),
                                   visit_model, statistics_);
    }

    ClauseSet clauses_;
    Statistics* statistics_;
    Oracle oracle_;
    SoftLiterals softs_;
    WideValue scale_;
    std::vector<bool> is_soft_;
};

} // namespace

void for_each_correction(ClauseSet clauses, const std::vector<SoftLiteral>& softs, Reach reach,
                         const CostedSetVisitor& visit, Statistics* statistics) {
    CorrectionSearch(std::move(clauses), softs, statistics).run(reach, visit);
}

} // namespace nogood::sat
