// Two variables of which one is row-valued, as in the hidden and dual encodings.

#include "consistency/arc.hpp"
#include "consistency/revisers/reviser.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

class RowPairReviser : public Reviser {
public:
    RowPairReviser(const Revised& revised, ArcMaker& maker)
        : arcs_(maker.arcs_of(revised.formula)),
          declared_{&revised.problem.variable(revised.scope[0]).domain,
                    &revised.problem.variable(revised.scope[1]).domain} {}

    bool revise(std::vector<Domain>& domains) override {
        const std::array live{bits_of(0, domains[0]), bits_of(1, domains[1])};
        for (const int side : {0, 1}) {
            ValueBits doubtful = live[1 - side];
            const int count = static_cast<int>(domains[side].size());
            if (!(*arcs_)[side].clear_supported(live[side], count, doubtful))
                continue;
            std::vector<Value> kept;
            std::size_t rank = 0;
            for (const Value value : *declared_[1 - side]) {
                if (has_bit(live[1 - side].data(), rank) && !has_bit(doubtful.data(), rank))
                    kept.push_back(value);
                ++rank;
            }
            if (kept.empty())
                return false;
            domains[1 - side] = Domain::of_values(kept);
        }
        return true;
    }

private:
    ValueBits bits_of(int side, const Domain& domain) const {
        ValueBits bits(words_for(declared_[side]->size()));
        auto next = domain.begin();
        std::size_t rank = 0;
        for (auto value = declared_[side]->begin(); next != domain.end(); ++value, ++rank) {
            if (*value == *next) {
                set_bit(bits.data(), rank);
                ++next;
            }
        }
        return bits;
    }

    ArcPair arcs_;
    std::array<const Domain*, 2> declared_;
};

} // namespace

ReviserPointer make_row_pair_reviser(const Revised& revised, ArcMaker& maker) {
    const auto has_rows = [&](VariableId id) { return !!revised.problem.variable(id).rows; };
    const auto is_listable = [&](VariableId id) {
        return has_rows(id) || revised.problem.variable(id).domain.size() <= most_listed_values;
    };
    if (revised.scope.size() != 2 || std::ranges::none_of(revised.scope, has_rows) ||
        !std::ranges::all_of(revised.scope, is_listable))
        return nullptr;
    return std::make_unique<RowPairReviser>(revised, maker);
}

} // namespace nogood::consistency
