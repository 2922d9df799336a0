#pragma once

#include "encode/boxes/partial_check.hpp"
#include "encode/size_limit.hpp"
#include "support/random.hpp"

namespace nogood {

/// Cuts the combinations of a formula's variables into boxes, each wholly allowed or wholly
/// forbidden, by halving one variable after another until `PartialCheck` can tell. A variable that
/// the others determine is thus found in logarithmic time, however wide its domain.
class BoxSearch {
public:
    /// Searches the declared domains, none of which may be empty, the smallest first.
    BoxSearch(const Problem& problem, const Expression& formula, const SizeLimit& limit);

    const std::vector<VariableId>& scope() const { return check_.scope(); }
    /// Starts again on subsets of the declared domains, given by position. They must outlive the
    /// search. The position `first`, if any, is split before the others, and the caller is to
    /// `leave_first_value` after each box.
    void restart(std::vector<const Domain*> domains, std::optional<std::size_t> first = {});

    /// Goes to the next box with that verdict; false if there is none. Refuses through the limit
    /// if the steps run out, or a search that has proved long is foreseen to use them up.
    bool next(Verdict wanted);
    /// The bounds, by position. The box holds the domains' values within them.
    const std::vector<Interval>& box() const { return box_; }
    Domain values_at(std::size_t position) const;
    /// Skips the other boxes that have the same values at the first position.
    void leave_first_value();

    /// Refuses at once if random probes or a count show that the search would pass the limit, in
    /// steps or in what it finds: allowed rows for `yes`, forbidden boxes for `no`.
    void refuse_if_vast(Verdict wanted);

private:
    struct Split {
        std::size_t depth; // in `order_`
        Interval whole;
        std::optional<Interval> untried;
    };
    struct Forecast {
        double found = 0;
        double steps = 0;
    };

    void set(std::size_t position, Interval bounds);
    void split();
    bool backtrack(std::size_t kept = 0);
    bool descend(Verdict wanted, std::size_t kept, double most_steps);
    void unwind(std::size_t depth);
    Forecast probe(Verdict wanted, Random& random);
    void refuse_by_probes(Verdict wanted, double room);
    void refuse_by_counting();
    double box_size() const;
    double combinations() const;
    double steps_taken() const { return static_cast<double>(check_.steps() - steps_at_start_); }

    PartialCheck check_;
    const SizeLimit& limit_;
    std::vector<const Domain*> domains_;
    std::vector<std::size_t> order_;
    std::vector<Interval> box_;
    std::vector<Split> splits_;
    bool started_ = false;
    bool has_first_ = false;
    bool is_probed_ = false;
    std::uint64_t steps_at_start_ = 0;
};

} // namespace nogood
