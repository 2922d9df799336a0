// Régin, "A filtering algorithm for constraints of difference in CSPs", for operands that are each
// a function of a variable of their own, or constant.

#include "consistency/revisers/reviser.hpp"
#include "model/check.hpp"
#include "model/index_lists.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

/// Gives each item one of its options, all different, by augmenting paths.
class OptionMatching {
public:
    OptionMatching(const IndexLists& options, std::size_t option_count)
        : options_(options), owners_(option_count, -1), chosen_(options.size(), -1) {}

    bool complete() {
        for (int item = 0; item < options_.size(); ++item)
            if (!augment(item))
                return false;
        return true;
    }
    /// -1 for an option that is free.
    int owner(int option) const { return owners_[option]; }

private:
    bool augment(int start) {
        std::vector<int> displaced_by(options_.size(), -1);
        std::vector<int> queue{start};
        for (std::size_t next = 0; next < queue.size(); ++next) {
            for (int option : options_[queue[next]]) {
                const int rival = owners_[option];
                if (rival < 0) {
                    for (int item = queue[next]; item >= 0; item = displaced_by[item]) {
                        owners_[option] = item;
                        std::swap(chosen_[item], option);
                    }
                    return true;
                }
                if (displaced_by[rival] < 0) {
                    displaced_by[rival] = queue[next];
                    queue.push_back(rival);
                }
            }
        }
        return false;
    }

    const IndexLists& options_;
    std::vector<int> owners_;
    std::vector<int> chosen_;
};

/// Narrows sets from which different members are to be chosen. One with a member for every set can
/// always choose last, so it stays out of the matching, however wide it is.
bool keep_choosable(std::vector<Domain>& sets) {
    std::vector<std::size_t> tight;
    std::vector<Interval> intervals;
    for (std::size_t index = 0; index < sets.size(); ++index) {
        if (sets[index].size() < sets.size()) {
            tight.push_back(index);
            intervals.insert(intervals.end(), sets[index].intervals().begin(),
                             sets[index].intervals().end());
        }
    }
    const std::vector<Value> values = Domain::of_intervals(std::move(intervals)).values();
    IndexLists options;
    for (const std::size_t index : tight) {
        for (const Value value : sets[index])
            options.push(
                static_cast<int>(std::ranges::lower_bound(values, value) - values.begin()));
        options.close();
    }
    OptionMatching matching(options, values.size());
    if (!matching.complete())
        return false;

    // An item points at those whose value it could take. One more vertex owns the free values and
    // points at every item, so a value can be given up exactly along a cycle.
    const int spare = options.size();
    const auto holder = [&](int option) {
        return matching.owner(option) < 0 ? spare : matching.owner(option);
    };
    IndexLists edges;
    for (int item = 0; item < spare; ++item) {
        for (const int option : options[item])
            edges.push(holder(option));
        edges.close();
    }
    for (int item = 0; item < spare; ++item)
        edges.push(item);
    edges.close();
    const std::vector<int> component = strong_components(edges);

    std::vector<Value> needed;
    for (int option = 0; option < std::ssize(values); ++option)
        if (component[holder(option)] != component[spare])
            needed.push_back(values[option]);
    const Domain taken = Domain::of_values(needed);
    for (Domain& set : sets)
        set = set.subtract(taken);
    for (int item = 0; item < spare; ++item) {
        std::vector<Value> kept;
        for (const int option : options[item])
            if (component[holder(option)] == component[item])
                kept.push_back(values[option]);
        sets[tight[item]] = Domain::of_values(kept);
    }
    return true;
}

class AllDifferentReviser : public Reviser {
public:
    /// Both lists are empty for a plain variable.
    struct Operand {
        std::vector<Value> values;
        std::vector<Value> images;
    };

    AllDifferentReviser(std::vector<Operand> operands, std::vector<Value> constants)
        : operands_(std::move(operands)), constants_(std::move(constants)) {}

    bool revise(std::vector<Domain>& domains) override {
        std::vector<Domain> sets;
        for (std::size_t index = 0; index < operands_.size(); ++index) {
            const auto& [values, images] = operands_[index];
            sets.push_back(values.empty() ? domains[index]
                                          : mapped(values, images, domains[index]));
        }
        for (const Value constant : constants_)
            sets.push_back({constant});
        for (Domain& set : sets) {
            set = set.subtract({undefined_value});
            if (set.empty())
                return false;
        }
        if (!keep_choosable(sets))
            return false;
        for (std::size_t index = 0; index < operands_.size(); ++index) {
            const auto& [values, images] = operands_[index];
            domains[index] = domains[index].intersect(
                values.empty() ? sets[index] : mapped(images, values, sets[index]));
        }
        return true;
    }

private:
    static Domain mapped(const std::vector<Value>& from, const std::vector<Value>& to,
                         const Domain& chosen) {
        std::vector<Value> result;
        for (std::size_t index = 0; index < from.size(); ++index)
            if (chosen.contains(from[index]))
                result.push_back(to[index]);
        return Domain::of_values(result);
    }

    std::vector<Operand> operands_;
    std::vector<Value> constants_;
};

} // namespace

ReviserPointer make_all_different_reviser(const Revised& revised) {
    const auto& [problem, formula, scope, limit] = revised;
    if (!formula.is(Operator::all_different))
        return nullptr;
    std::vector<VariableId> plain;
    for (const Expression& operand : formula.operands())
        if (operand.is(Operator::variable))
            plain.push_back(operand.variable());
    std::ranges::sort(plain);
    if (std::ranges::adjacent_find(plain) != plain.end()) // as insoluble as two equal constants
        return std::make_unique<AllDifferentReviser>(std::vector<AllDifferentReviser::Operand>(),
                                                     std::vector<Value>{0, 0});

    std::vector<AllDifferentReviser::Operand> operands;
    std::vector<Value> constants;
    for (const Expression& operand : formula.operands()) {
        const std::vector<VariableId> own = scope_of(operand);
        if (own.empty()) {
            constants.push_back(evaluate(problem, operand, {}));
            continue;
        }
        if (own.size() > 1 || operands.size() == scope.size() || own[0] != scope[operands.size()])
            return nullptr;
        const Domain& domain = problem.variable(own[0]).domain;
        if (operand.is(Operator::variable))
            operands.emplace_back();
        else if (domain.size() <= most_listed_values)
            operands.push_back({domain.values(), images_of(problem, operand, own[0])});
        else
            return nullptr;
    }
    return std::make_unique<AllDifferentReviser>(std::move(operands), std::move(constants));
}

} // namespace nogood::consistency
