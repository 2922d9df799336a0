// Supports in any formula, found by searching boxes of values.

#include "consistency/revisers/reviser.hpp"

#include "encode/boxes/box_search.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

class SearchReviser : public Reviser {
public:
    explicit SearchReviser(const Revised& revised)
        : search_(revised.problem, revised.formula, revised.limit) {}

    bool revise(std::vector<Domain>& domains) override {
        supported_.assign(domains.size(), {});
        std::vector<const Domain*> searched;
        double combinations = 1;
        double largest = 1;
        for (const Domain& domain : domains) {
            searched.push_back(&domain);
            combinations *= static_cast<double>(domain.size());
            largest = std::max(largest, static_cast<double>(domain.size()));
        }
        // Where one variable is far wider than the others, as the result of a function is, it is
        // quicker to go through their combinations than through its values.
        const bool at_once =
            domains.size() < 2 || (domains.size() > 2 && combinations / largest <= 16 * largest);
        if (at_once) {
            search_.restart(searched);
            if (!note_boxes(false))
                return false;
        }
        for (std::size_t position = 0; position < domains.size(); ++position) {
            const Domain doubtful = domains[position].subtract(known(position));
            if (!at_once && !doubtful.empty()) {
                searched[position] = &doubtful;
                search_.restart(searched, position);
                note_boxes(true);
                searched[position] = &domains[position];
            }
            domains[position] = domains[position].intersect(known(position));
            if (domains[position].empty())
                return false;
        }
        return true;
    }

private:
    /// Bounds within which every value is supported.
    Domain known(std::size_t position) const { return Domain::of_intervals(supported_[position]); }

    bool note_boxes(bool one_for_each_value) {
        bool found = false;
        while (search_.next(Verdict::yes)) {
            found = true;
            for (std::size_t position = 0; position < supported_.size(); ++position) {
                std::vector<Interval>& list = supported_[position];
                if (list.size() == list.capacity() && list.size() > 64)
                    compact(list);
                if (list.empty() || list.back() != search_.box()[position])
                    list.push_back(search_.box()[position]);
            }
            if (one_for_each_value)
                search_.leave_first_value();
        }
        return found;
    }

    static void compact(std::vector<Interval>& list) {
        list = Domain::of_intervals(std::move(list)).intervals();
        list.reserve(2 * list.size() + 64);
    }

    BoxSearch search_;
    std::vector<std::vector<Interval>> supported_;
};

} // namespace

ReviserPointer make_search_reviser(const Revised& revised) {
    return std::make_unique<SearchReviser>(revised);
}

std::vector<Value> images_of(const Problem& problem, const Expression& unary, VariableId variable) {
    PartialCheck check(problem, unary);
    std::vector<Value> images = problem.variable(variable).domain.values();
    for (Value& value : images) {
        check.set(0, {value, value});
        value = check.estimate().bounds.low;
    }
    return images;
}

} // namespace nogood::consistency
