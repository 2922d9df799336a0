// Exact supports in a sum: by its bounds where those decide, and otherwise by its partial sums.

#include "consistency/revisers/partial_sums.hpp"
#include "consistency/revisers/separable_sum.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

using SumTerm = SeparableSum::Term;

/// The values of `domain` whose term lies in `allowed`.
Domain values_giving(const SumTerm& term, const Domain& domain, const Domain& allowed) {
    if (term.values.empty() && term.coefficient == 0)
        return allowed.contains(0) ? domain : Domain();
    if (term.values.empty())
        return domain.intersect(divided(allowed, term.coefficient));
    std::vector<Value> kept;
    for (std::size_t index = 0; index < term.values.size(); ++index)
        if (allowed.contains(term.images[index]))
            kept.push_back(term.values[index]);
    return domain.intersect(Domain::of_values(kept));
}

class SumReviser : public Reviser {
public:
    SumReviser(SeparableSum sum, SizeLimit& limit) : sum_(std::move(sum)), limit_(limit) {}

    bool revise(std::vector<Domain>& domains) override {
        if (!find_bounds(domains))
            return false;
        const Domain totals = sum_.totals.intersect(Domain::range(total_.low, total_.high));
        if (totals.empty())
            return false;
        const auto open = std::ranges::count_if(bounds_, [](auto b) { return b.low != b.high; });
        const bool is_one_sided = totals.intervals().size() == 1 &&
                                  (totals.min() == total_.low || totals.max() == total_.high);
        const bool misses_one = totals.size() + 1 == Domain::range(total_.low, total_.high).size();
        for (std::size_t index = 0; index < domains.size(); ++index) {
            // The others add between these two, and exactly that if none of them is open.
            const Value least = total_.low - bounds_[index].low;
            const Value most = total_.high - bounds_[index].high;
            std::vector<Interval> allowed = totals.intervals();
            for (auto& [low, high] : allowed) {
                low -= most;
                high -= least;
            }
            domains[index] =
                values_giving(sum_.terms[index], domains[index], Domain::of_intervals(allowed));
            if (domains[index].empty())
                return false;
        }
        return open <= 1 || is_one_sided || misses_one || revise_exactly(domains);
    }

private:
    /// Of each term and of the total. False if a term is undefined for every value.
    bool find_bounds(const std::vector<Domain>& domains) {
        bounds_.clear();
        total_ = {};
        for (std::size_t index = 0; index < domains.size(); ++index) {
            const SumTerm& term = sum_.terms[index];
            const Domain ends = term.values.empty()
                                    ? Domain{term.coefficient * domains[index].min(),
                                             term.coefficient * domains[index].max()}
                                    : images(term, domains[index]);
            if (ends.empty())
                return false;
            bounds_.push_back({ends.min(), ends.max()});
            total_ = {total_.low + ends.min(), total_.high + ends.max()};
        }
        return true;
    }

    Domain images(const SumTerm& term, const Domain& domain) {
        std::vector<Value> found;
        for (std::size_t index = 0; index < term.values.size(); ++index)
            if (term.images[index] != undefined_value && domain.contains(term.values[index]))
                found.push_back(term.images[index]);
        if (!term.values.empty())
            return Domain::of_values(found);
        if (std::abs(term.coefficient) <= 1)
            return term.coefficient == 0  ? Domain{0}
                   : term.coefficient > 0 ? domain
                                          : negated_set(domain);
        if (const auto count = static_cast<double>(domain.size()); count > limit_.room())
            limit_.refuse(count_text(count) + " partial sums");
        for (const Value value : domain)
            found.push_back(term.coefficient * value);
        return Domain::of_values(found);
    }

    bool revise_exactly(std::vector<Domain>& domains) {
        std::vector<Domain> terms(domains.size());
        for (std::size_t index = 0; index < domains.size(); ++index)
            terms[index] = images(sum_.terms[index], domains[index]);
        if (!keep_summable(terms, sum_.totals, limit_))
            return false;
        for (std::size_t index = 0; index < domains.size(); ++index)
            domains[index] = values_giving(sum_.terms[index], domains[index], terms[index]);
        return true;
    }

    SeparableSum sum_;
    SizeLimit& limit_;
    std::vector<Interval> bounds_;
    Interval total_;
};

} // namespace

ReviserPointer make_sum_reviser(const Revised& revised) {
    std::optional<SeparableSum> sum = as_separable_sum(revised);
    return sum ? std::make_unique<SumReviser>(std::move(*sum), revised.limit) : nullptr;
}

} // namespace nogood::consistency
