#include "consistency/value_tests.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace nogood::consistency {
namespace {

/// Given arc consistency, a value can fail to extend only to two variables that close a triangle.
class TriangleTest : public ValueTest {
public:
    TriangleTest(const PairRelations& network, bool only_single_supports)
        : network_(network), only_single_supports_(only_single_supports) {}

    bool prepare(VariableId variable) override {
        triangles_ = triangles_at(network_, variable);
        if (!only_single_supports_)
            std::erase_if(triangles_, [](auto& t) { return t.first.variable > t.second.variable; });
        return !triangles_.empty();
    }

    bool passes(VariableId /*variable*/, int value) override {
        return std::ranges::all_of(triangles_, [&](const Triangle& triangle) {
            return (only_single_supports_ && has_several_supports(value, triangle.first)) ||
                   extends(value, triangle);
        });
    }

private:
    bool has_several_supports(int value, const PairRelations::Neighbour& neighbour) const {
        int count = 0;
        return std::ranges::any_of(neighbour.arc->supports_of(value), [&](SparseWord word) {
            count += count_bits(word.bits & network_.bits(neighbour.variable)[word.index]);
            return count > 1;
        });
    }

    bool extends(int value, const Triangle& triangle) {
        const ValueBits& seconds = network_.bits(triangle.second.variable);
        candidates_.assign(seconds.size(), 0);
        for (const auto& [index, bits] : triangle.second.arc->supports_of(value))
            candidates_[index] = bits & seconds[index];
        return std::ranges::any_of(triangle.first.arc->supports_of(value), [&](SparseWord word) {
            word.bits &= network_.bits(triangle.first.variable)[word.index];
            for (const int support : word.ranks())
                if (have_common_value(triangle.across->supports_of(support), candidates_))
                    return true;
            return false;
        });
    }

    const PairRelations& network_;
    bool only_single_supports_;
    std::vector<Triangle> triangles_;
    ValueBits candidates_;
};

/// Searches the neighbourhood while maintaining arc consistency within it. A neighbour that touches
/// no other neighbour always has a value, and is left out.
class NeighbourhoodTest : public ValueTest {
public:
    explicit NeighbourhoodTest(PairRelations& network)
        : network_(network), is_member_(network.variable_count()),
          failures_(network.variable_count(), 1) {}

    bool prepare(VariableId variable) override {
        for (const VariableId member : members_)
            is_member_[member] = false;
        members_.clear();
        for (const Triangle& triangle : triangles_at(network_, variable)) {
            if (!is_member_[triangle.first.variable])
                members_.push_back(triangle.first.variable);
            is_member_[triangle.first.variable] = true;
        }
        return !members_.empty();
    }

    bool passes(VariableId variable, int value) override {
        const std::size_t start = network_.checkpoint();
        network_.confine_to(&is_member_);
        network_.assign(variable, value);
        const bool extends = search();
        network_.confine_to(nullptr);
        network_.undo_to(start);
        return extends;
    }

private:
    struct Decision {
        std::size_t checkpoint;
        VariableId variable;
        int value;
    };

    bool search() {
        std::vector<Decision> decisions;
        while (true) {
            if (network_.propagate()) {
                const std::optional<VariableId> next = most_constrained();
                if (!next)
                    return true;
                decisions.push_back({network_.checkpoint(), *next, network_.least_value(*next)});
                network_.assign(*next, decisions.back().value);
                continue;
            }
            failures_[network_.wiped_out()] += 1;
            if (decisions.empty())
                return false;
            network_.undo_to(decisions.back().checkpoint);
            network_.remove(decisions.back().variable, decisions.back().value);
            decisions.pop_back();
        }
    }

    std::optional<VariableId> most_constrained() const {
        const auto score = [&](VariableId id) { return network_.size(id) / failures_[id]; };
        std::optional<VariableId> best;
        for (const VariableId member : members_)
            if (network_.size(member) > 1 && (!best || score(member) < score(*best)))
                best = member;
        return best;
    }

    PairRelations& network_;
    std::vector<VariableId> members_;
    std::vector<bool> is_member_;
    std::vector<double> failures_;
};

/// A test that passes also passes every other value that it leaves alone in its domain.
class SingletonTest : public ValueTest {
public:
    explicit SingletonTest(PairRelations& network) : network_(network) {}

    bool prepare(VariableId variable) override { return network_.size(variable) > 1; }

    bool passes(VariableId variable, int value) override {
        const std::size_t start = network_.checkpoint();
        if (std::exchange(passed_at_, start) != start)
            passed_.clear();
        if (passed_.contains({variable, value}))
            return true;
        network_.assign(variable, value);
        const bool survives = network_.propagate();
        if (survives)
            network_.for_each_narrowed(start, [&](VariableId other) {
                if (other != variable && network_.size(other) == 1)
                    passed_.emplace(other, network_.least_value(other));
            });
        network_.undo_to(start);
        return survives;
    }

private:
    PairRelations& network_;
    std::set<std::pair<VariableId, int>> passed_;
    std::size_t passed_at_ = 0; // the checkpoint; a removal since then voids them
};

} // namespace

std::unique_ptr<ValueTest> make_triangle_test(const PairRelations& network,
                                              bool only_single_supports) {
    return std::make_unique<TriangleTest>(network, only_single_supports);
}

std::unique_ptr<ValueTest> make_neighbourhood_test(PairRelations& network) {
    return std::make_unique<NeighbourhoodTest>(network);
}

std::unique_ptr<ValueTest> make_singleton_test(PairRelations& network) {
    return std::make_unique<SingletonTest>(network);
}

} // namespace nogood::consistency
