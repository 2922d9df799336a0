// Cores raise a bound on the cost until it is met. Requiring the soft literals that are left then
// fixes all that no core touched, and the rest is small enough to list by backtracking.

#include "sat/cheapest_sets.hpp"

#include "sat/projections.hpp"
#include "sat/simplify.hpp"
#include "sat/soft_literals.hpp"

namespace nogood::sat {
namespace {

class CorrectionSearch {
public:
    /// A free wish weighs 1, and all of those together less than a unit of cost. So a cheapest set
    /// has no needless member, and the order by cost is kept.
    CorrectionSearch(ClauseSet clauses, const std::vector<Wish>& wishes)
        : clauses_(std::move(clauses)), oracle_(clauses_), softs_(clauses_),
          scale_(1 + std::ranges::count(wishes, 0, &Wish::cost)) {
        for (const Wish& wish : wishes) {
            softs_.add(wish.literal, wish.cost == 0 ? 1 : wish.cost * scale_);
            wished_.push_back(wish.literal);
        }
        std::ranges::sort(wished_);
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
        for (WideValue stratum = std::max<WideValue>(1, softs_.top_stratum()); stratum > 0;) {
            if (oracle_.solve(softs_.from(stratum))) {
                if (!softs_.relax_paid())
                    stratum = softs_.stratum_below(stratum);
                continue;
            }
            if (oracle_.core().empty())
                return false;
            softs_.pay_for(oracle_.core());
            if (greatest && cost() > *greatest)
                return false;
        }
        return true;
    }

    /// Visits the sets that meet the bound, and rules out their supersets.
    bool list_cheapest(const CostedSetVisitor& visit) {
        Literals doubtful = wished_;
        std::erase_if(doubtful, [&](Literal literal) { return softs_.weight(literal) > 0; });
        Literals set;
        const auto visit_model = [&](const Oracle& model) {
            set.clear();
            for (const Literal literal : doubtful)
                if (!model.is_true(literal))
                    set.push_back(literal);
            clauses_.add(set);
            return visit(set, cost());
        };
        return for_each_projection(simplify(clauses_, softs_.from(1)), softs_.bisection(),
                                   visit_model);
    }

    ClauseSet clauses_;
    Oracle oracle_;
    SoftLiterals softs_;
    WideValue scale_;
    Literals wished_;
};

} // namespace

void for_each_correction(ClauseSet clauses, const std::vector<Wish>& wishes, Reach reach,
                         const CostedSetVisitor& visit) {
    CorrectionSearch(std::move(clauses), wishes).run(reach, visit);
}

} // namespace nogood::sat
