#include "propagate/column_link.hpp"
#include "propagate/propagators.hpp"
#include "support/random.hpp"

#include <numeric>
#include <unordered_map>

namespace nogood {
namespace {

/// One variable's values, grouped by key. Both sides number the keys alike.
struct KeyGroups {
    std::vector<int> group_of; // by index
    std::vector<int> starts;   // of each group in `members`
    std::vector<int> members;

    std::span<const int> members_of(int group) const {
        return std::span(members).subspan(starts[group], starts[group + 1] - starts[group]);
    }
};

std::array<KeyGroups, 2> group_by_key(const Store& store, const flat::KeyEquality& keys) {
    std::array<KeyGroups, 2> sides;
    std::unordered_map<std::vector<Value>, int, SequenceHash> numbers;
    std::vector<Value> cells(keys.left.rows ? keys.left.columns.size() : 1);
    const std::array both{&keys.left, &keys.right};
    for (const int side : {0, 1}) {
        const auto& [x, rows, columns] = *both[side];
        sides[side].group_of.resize(store.layout(x).capacity);
        for (const int index : store.indices(x)) {
            const Value value = store.value_at(x, index);
            for (std::size_t cell = 0; cell < cells.size(); ++cell)
                cells[cell] = rows ? rows->at(value, columns[cell]) : value;
            sides[side].group_of[index] = numbers.try_emplace(cells, numbers.size()).first->second;
        }
    }
    for (const int side : {0, 1}) {
        auto& [group_of, starts, members] = sides[side];
        const VariableId x = both[side]->variable;
        starts.resize(numbers.size() + 1);
        for (const int index : store.indices(x))
            ++starts[group_of[index]];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        members.resize(starts.back());
        for (const int index : store.indices(x))
            members[--starts[group_of[index]]] = index;
    }
    return sides;
}

/// A key lives while both sides have a value with it. Each step goes through the values that are
/// left or through the groups, whichever is less work.
class KeyEqualityPropagator final : public Propagator {
public:
    KeyEqualityPropagator(const Store& store, const flat::KeyEquality& keys)
        : Propagator({keys.left.variable, keys.right.variable}, {.idempotent = true}),
          sides_(group_by_key(store, keys)), groups_(sides_[0].starts.size() - 1),
          live_count_(std::ssize(groups_)), marks_(groups_.size()) {
        std::iota(groups_.begin(), groups_.end(), 0);
        for (const int side : {0, 1})
            residues_[side].assign(groups_.size(), -1);
    }

    bool propagate(Store& store) override {
        const std::array changed{store.size(scope[0]) != sizes_[0],
                                 store.size(scope[1]) != sizes_[1]};
        for (const int side : {0, 1}) {
            if (!changed[side])
                continue;
            const std::int64_t before = live_count_;
            drop_emptied_groups(store, side);
            if (live_count_ == 0)
                return false;
            const auto dropped = std::span(groups_).subspan(live_count_, before - live_count_);
            if (!dropped.empty() && !remove_groups(store, 1 - side, dropped))
                return false;
        }
        if (live_count_ == 1)
            return retire(store);
        for (const int side : {0, 1})
            store.trail.set(sizes_[side], store.size(scope[side]));
        return true;
    }

private:
    void drop_emptied_groups(Store& store, int side) {
        const VariableId x = scope[side];
        const KeyGroups& own = sides_[side];
        const Word* const bits = store.bits(x);
        // Looking for a group's survivor takes about as many steps as its size over its survivors.
        const bool few_left =
            store.size(x) * store.size(x) <= live_count_ * std::ssize(own.members) / 4;
        if (few_left) {
            ++mark_;
            for (const int index : store.indices(x))
                marks_[own.group_of[index]] = mark_;
            store.ticks += 2 * store.size(x);
        }
        const auto survives = [&](int group) {
            if (few_left)
                return marks_[group] == mark_;
            int& residue = residues_[side][group];
            if (residue >= 0 && has_bit(bits, residue))
                return true;
            for (const int index : own.members_of(group)) {
                ++store.ticks;
                if (has_bit(bits, index)) {
                    residue = index;
                    return true;
                }
            }
            return false;
        };
        store.ticks += 3 * live_count_;
        const std::int64_t left =
            std::partition(groups_.begin(), groups_.begin() + live_count_, survives) -
            groups_.begin();
        if (left != live_count_)
            store.trail.set(live_count_, left);
    }

    bool remove_groups(Store& store, int side, std::span<const int> dropped) {
        const VariableId x = scope[side];
        const KeyGroups& own = sides_[side];
        const auto live = std::span<const int>(groups_).first(live_count_);
        const auto size_of = [&](std::span<const int> groups) {
            std::int64_t total = 0;
            for (const int group : groups)
                total += std::ssize(own.members_of(group));
            return total;
        };
        const bool by_live = live.size() < dropped.size();
        const auto listed = by_live ? live : dropped;
        mask_.assign(words_for(store.layout(x).capacity), by_live ? 0 : ~Word{0});
        const auto flip = [&](int index) { mask_[index / word_bits] ^= bit(index); };
        if (size_of(listed) <= store.size(x)) {
            for (const int group : listed)
                std::ranges::for_each(own.members_of(group), flip);
        } else {
            ++mark_;
            for (const int group : listed)
                marks_[group] = mark_;
            for (const int index : store.indices(x))
                mask_[index / word_bits] ^= marks_[own.group_of[index]] == mark_ ? bit(index) : 0;
        }
        store.ticks += mask_.size() + 2 * std::min(size_of(listed), store.size(x));
        return store.keep_bits(x, mask_.data());
    }

    std::array<KeyGroups, 2> sides_;
    std::vector<int> groups_; // the live ones first
    std::int64_t live_count_;
    std::array<std::vector<int>, 2> residues_;
    std::array<std::int64_t, 2> sizes_{};
    std::vector<std::uint64_t> marks_;
    std::uint64_t mark_ = 0;
    std::vector<Word> mask_;
};

/// With a further test each value needs a partner of its own, which it seeks only in its group.
class FoldedKeyEquality final : public Propagator {
public:
    FoldedKeyEquality(const Store& store, const flat::KeyEquality& keys)
        : Propagator({keys.left.variable, keys.right.variable},
                     {.cost = Cost::medium, .idempotent = true}),
          sides_(group_by_key(store, keys)), also_(keys.also) {
        for (const int side : {0, 1})
            partners_[side].assign(sides_[side].group_of.size(), -1);
    }

    bool propagate(Store& store) override {
        const std::array changed{store.size(scope[0]) != sizes_[0],
                                 store.size(scope[1]) != sizes_[1]};
        for (const int side : {0, 1}) {
            if (!changed[1 - side])
                continue;
            const Word* const others = store.bits(scope[1 - side]);
            store.ticks += 10 * store.size(scope[side]);
            for (const int index : store.indices(scope[side])) {
                const int partner = partners_[side][index];
                if ((partner < 0 || !has_bit(others, partner)) &&
                    !find_partner(store, side, index) && !store.remove_index(scope[side], index))
                    return false;
            }
        }
        for (const int side : {0, 1})
            store.trail.set(sizes_[side], store.size(scope[side]));
        return true;
    }

private:
    bool find_partner(const Store& store, int side, int index) {
        const VariableId other = scope[1 - side];
        const Word* const others = store.bits(other);
        const Value own = store.value_at(scope[side], index);
        for (const int candidate : sides_[1 - side].members_of(sides_[side].group_of[index])) {
            if (!has_bit(others, candidate))
                continue;
            const Value theirs = store.value_at(other, candidate);
            if (side == 0 ? also_(own, theirs) : also_(theirs, own)) {
                partners_[side][index] = candidate;
                partners_[1 - side][candidate] = index;
                return true;
            }
        }
        return false;
    }

    std::array<KeyGroups, 2> sides_;
    std::function<bool(Value, Value)> also_;
    std::array<std::vector<int>, 2> partners_;
    std::array<std::int64_t, 2> sizes_{};
};

} // namespace

PropagatorPointer make_key_equality(const Store& store, const flat::KeyEquality& keys) {
    if (PropagatorPointer link = make_column_link(store, keys))
        return link;
    if (keys.also)
        return std::make_unique<FoldedKeyEquality>(store, keys);
    return std::make_unique<KeyEqualityPropagator>(store, keys);
}

} // namespace nogood
