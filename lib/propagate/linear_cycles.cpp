#include "propagate/linear_cycles.hpp"

#include "support/rounding.hpp"

#include <numeric>
#include <set>

namespace nogood {
namespace {

// Within these sizes no step below overflows. An inequality that outgrows them is dropped.
constexpr Value max_coefficient = Value{1} << 30;
constexpr WideValue max_bound = WideValue{1} << 95;
constexpr std::size_t max_terms = 100'000; // in all the inequalities looked at

class Elimination {
public:
    explicit Elimination(const Store& store) : store_(store) {}

    /// False if it cannot hold within the bounds.
    bool add(const Inequality& given) {
        terms_seen_ += given.terms.size();
        if (terms_seen_ > max_terms)
            return true;
        std::map<VariableId, WideValue> coefficients;
        for (const auto [coefficient, x] : given.terms)
            coefficients[x] += coefficient;
        Inequality tidy{{}, given.bound};
        Value divisor = 0;
        for (const auto& [x, coefficient] : coefficients) {
            if (coefficient > max_coefficient || coefficient < -max_coefficient)
                return true;
            if (store_.is_fixed(x)) {
                tidy.bound -= coefficient * store_.min(x);
            } else if (coefficient != 0) {
                tidy.terms.push_back({static_cast<Value>(coefficient), x});
                divisor = std::gcd(divisor, tidy.terms.back().coefficient);
            }
        }
        if (divisor > 1)
            tidy.bound = floor_quotient<WideValue>(tidy.bound, divisor);
        WideValue least = 0;
        for (auto& [coefficient, x] : tidy.terms) {
            coefficient /= divisor;
            least += WideValue{coefficient} * (coefficient > 0 ? store_.min(x) : store_.max(x));
        }
        if (least > tidy.bound)
            return false;
        if (tidy.terms.size() > 1 && tidy.bound < max_bound && tidy.bound > -max_bound) {
            for (const flat::Term& term : tidy.terms)
                occurrences_[term.variable].push_back(rows_.size());
            rows_.push_back(std::move(tidy));
        }
        return true;
    }

    bool finds_contradiction() {
        // The widest domains go first, since they are the ones that creep.
        std::set<std::pair<std::int64_t, VariableId>> order;
        for (const auto& [x, rows] : occurrences_)
            order.emplace(-store_.size(x), x);
        return std::ranges::any_of(order, [&](auto item) { return !eliminate(item.second); });
    }

private:
    bool eliminate(VariableId x) {
        std::vector<std::pair<Value, Inequality>> upper;
        std::vector<std::pair<Value, Inequality>> lower;
        for (const std::size_t index : occurrences_[x]) {
            Inequality row = std::exchange(rows_[index], {});
            const auto term = std::ranges::find(row.terms, x, &flat::Term::variable);
            if (term != row.terms.end()) {
                const Value coefficient = term->coefficient;
                (coefficient > 0 ? upper : lower)
                    .emplace_back(std::abs(coefficient), std::move(row));
            }
        }
        upper.emplace_back(1, Inequality{{{1, x}}, store_.max(x)});
        lower.emplace_back(1, Inequality{{{-1, x}}, -WideValue{store_.min(x)}});
        for (const auto& [up, first] : upper) {
            for (const auto& [down, second] : lower) {
                if (terms_seen_ > max_terms)
                    return true;
                Inequality combined{{}, first.bound * down + second.bound * up};
                for (const flat::Term& term : first.terms)
                    combined.terms.push_back({term.coefficient * down, term.variable});
                for (const flat::Term& term : second.terms)
                    combined.terms.push_back({term.coefficient * up, term.variable});
                if (!add(combined))
                    return false;
            }
        }
        return true;
    }

    const Store& store_;
    std::size_t terms_seen_ = 0;
    std::vector<Inequality> rows_;
    std::map<VariableId, std::vector<std::size_t>> occurrences_;
};

} // namespace

bool contradict_linearly(const Store& store, std::vector<const Propagator*> propagators) {
    std::set<const Propagator*> seen;
    std::erase_if(propagators, [&](auto* propagator) { return !seen.insert(propagator).second; });
    std::vector<Inequality> inequalities;
    for (const Propagator* propagator : propagators)
        propagator->add_inequalities(store, inequalities);
    Elimination elimination(store);
    return std::ranges::any_of(inequalities, [&](auto& row) { return !elimination.add(row); }) ||
           elimination.finds_contradiction();
}

} // namespace nogood
