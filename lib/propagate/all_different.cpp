#include "propagate/backoff.hpp"
#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// Régin, "A filtering algorithm for constraints of difference in CSPs", on sets of values held in
/// `width` words. Fixed variables take no part, since their values are already gone from the rest.
///
/// `keep_distinct_members` prunes the same, on intervals. This keeps its matching between calls and
/// allocates nothing, which makes it 70 times as fast on 30 variables.
template <int width>
class Matching final : public Propagator {
public:
    Matching(const Store& store, const flat::AllDifferent& different,
             const std::vector<Value>& values, bool adaptive)
        : Propagator(different.scope, {.cost = Cost::high}), backoff_(adaptive),
          members_(scope.size()), owners_(values.size(), -1) {
        for (std::size_t position = 0; position < scope.size(); ++position) {
            const VariableId x = scope[position];
            Member& member = members_[position];
            member.slots.resize(store.layout(x).capacity, -1);
            for (const int index : store.indices(x)) {
                const Value value = store.value_at(x, index) + different.offsets[position];
                member.slots[index] = std::ranges::lower_bound(values, value) - values.begin();
            }
            const int first = *store.indices(x);
            member.shift = member.slots[first] - first;
            member.is_shifted = width == 1 && store.is_small(x);
            for (const int index : store.indices(x))
                member.is_shifted &= member.slots[index] == index + member.shift;
        }
    }

    bool propagate(Store& store) override {
        return backoff_.run([&](bool& pruned) { return filter(store, pruned); });
    }

    /// The reason is a Hall set: the values that can be reached from the lost ones, through their
    /// owners in the noted matching. Downing, Feydy and Stuckey, "Explaining alldifferent".
    void explain(Reason& reason) const override {
        const Value* const matches = reason.note() + 1;
        std::vector<int> owners(owners_.size(), -1);
        for (int position = 0; position < std::ssize(scope); ++position)
            if (matches[position] >= 0)
                owners[matches[position]] = position;
        Set taken{};
        std::vector<int> takers;
        const auto take = [&](int value) {
            if (!has_bit(taken.data(), value))
                takers.push_back(owners[value]);
            set_bit(taken.data(), value);
        };
        if (reason.has_goal()) {
            const auto loser = std::ranges::find(scope, reason.goal.variable) - scope.begin();
            for (const int index : reason.lost_indices())
                take(members_[loser].slots[index]);
        } else {
            takers.push_back(static_cast<int>(reason.note()[0]));
        }
        for (std::size_t next = 0; next < takers.size(); ++next) {
            const VariableId x = scope[takers[next]];
            const std::int64_t last = reason.then.high(x);
            for (std::int64_t index = reason.then.low(x); index <= last; ++index)
                if (reason.then.has_index(x, index))
                    take(members_[takers[next]].slots[index]);
            reason.work += 5 * last;
        }
        for (const int position : takers)
            reason.only(scope[position], [&](int index) {
                const int value = members_[position].slots[index];
                return value < 0 || has_bit(taken.data(), value);
            });
    }

private:
    using Set = std::array<Word, width>;

    struct Member {
        Set domain{};
        int match = -1;
        int shift = 0;
        bool is_shifted = false; // its word, shifted, is its set of values
        std::vector<int> slots;  // for each index, the number of its value
    };

    static bool meet(const Set& a, const Set& b) {
        Word common = 0;
        for (int word = 0; word < width; ++word)
            common |= a[word] & b[word];
        return common != 0;
    }
    static SetBits values_in(const Set& set) {
        return width == 1 ? SetBits(set[0]) : SetBits(set.data(), 0, width);
    }

    NOGOOD_HOT bool filter(Store& store, bool& pruned) {
        read_domains(store);
        store.ticks += 15 * width * open_.size();
        for (const int position : open_) {
            Set visited{};
            if (members_[position].match < 0 && !augment(position, visited)) {
                note_matching(store, position);
                return false;
            }
        }

        // A value is loose if it is free, or its owner can move to a loose one.
        Set loose;
        loose.fill(~Word{0});
        for (const int position : open_)
            clear_bit(loose.data(), members_[position].match);
        const auto tight = split_off_reaching(loose, open_);
        if (tight.empty())
            return true;
        note_matching(store, -1);
        for (const int position : std::span(open_).subspan(tight.size()))
            pruned |= restrict(store, position, loose);

        // The others form Hall sets, one for each strongly connected component.
        for (std::span<int> left = tight; !left.empty();) {
            Set component{};
            set_bit(component.data(), members_[left[0]].match);
            const Set forward = reachable_from(component, left);
            const auto outside = std::partition(left.begin(), left.end(), [&](int position) {
                return !has_bit(forward.data(), members_[position].match);
            });
            const std::size_t before = outside - left.begin();
            const std::size_t rest =
                before + split_off_reaching(component, left.subspan(before)).size();
            for (const int position : left.subspan(rest))
                pruned |= restrict(store, position, component);
            left = left.first(rest);
        }
        return true;
    }

    void note_matching(Store& store, int unmatched) const {
        if (!store.is_logging())
            return;
        store.log.note({unmatched});
        for (const Member& member : members_)
            store.log.extend_note(member.match);
    }

    NOGOOD_INLINE void read_domains(const Store& store) {
        open_.clear();
        for (int position = 0; position < std::ssize(scope); ++position) {
            const VariableId x = scope[position];
            Member& member = members_[position];
            member.domain = {};
            if (!store.is_fixed(x)) {
                open_.push_back(position);
                if (member.is_shifted)
                    member.domain[0] = shifted(store.word(x), member.shift);
                else
                    for (const int index : store.indices(x))
                        set_bit(member.domain.data(), member.slots[index]);
            }
            if (member.match >= 0 && !has_bit(member.domain.data(), member.match)) {
                owners_[member.match] = -1;
                member.match = -1;
            }
        }
    }

    bool augment(int position, Set& visited) {
        Member& member = members_[position];
        const auto take = [&](int value) {
            member.match = value;
            owners_[value] = position;
            return true;
        };
        for (const int value : values_in(member.domain))
            if (owners_[value] < 0)
                return take(value);
        for (const int value : values_in(member.domain)) {
            if (has_bit(visited.data(), value))
                continue;
            set_bit(visited.data(), value);
            if (augment(owners_[value], visited))
                return take(value);
        }
        return false;
    }

    /// Grows `values` by the match of each member that can move into it, and puts those members
    /// last. Returns the others.
    NOGOOD_INLINE std::span<int> split_off_reaching(Set& values, std::span<int> positions) const {
        for (std::size_t before = 0; before != positions.size();) {
            before = positions.size();
            for (std::size_t next = before; next-- > 0;) {
                const Member& member = members_[positions[next]];
                if (meet(member.domain, values)) {
                    set_bit(values.data(), member.match);
                    std::swap(positions[next], positions.back());
                    positions = positions.first(positions.size() - 1);
                }
            }
        }
        return positions;
    }

    /// The matched values of `among` that can be reached from `start` through their owners.
    NOGOOD_INLINE Set reachable_from(const Set& start, std::span<const int> among) const {
        Set unreached{};
        for (const int position : among)
            set_bit(unreached.data(), members_[position].match);
        Set reached{};
        for (Set frontier = start; meet(frontier, unreached);) {
            Set next{};
            for (int word = 0; word < width; ++word) {
                frontier[word] &= unreached[word];
                unreached[word] &= ~frontier[word];
                reached[word] |= frontier[word];
            }
            for (const int value : values_in(frontier))
                for (int word = 0; word < width; ++word)
                    next[word] |= members_[owners_[value]].domain[word];
            frontier = next;
        }
        return reached;
    }

    /// Returns whether a value went. The member's match stays, so this cannot fail.
    NOGOOD_INLINE bool restrict(Store& store, int position, const Set& allowed) const {
        const Member& member = members_[position];
        const VariableId x = scope[position];
        Word lost = 0;
        for (int word = 0; word < width; ++word)
            lost |= member.domain[word] & ~allowed[word];
        if (lost != 0 && member.is_shifted)
            store.keep(x, shifted(allowed[0], -member.shift));
        else if (lost != 0)
            for (const int index : store.indices(x))
                if (!has_bit(allowed.data(), member.slots[index]))
                    store.remove_index(x, index);
        return lost != 0;
    }

    Backoff backoff_;
    std::vector<Member> members_;
    std::vector<int> owners_;
    std::vector<int> open_;
};

} // namespace

PropagatorPointer make_all_different(const Store& store, const flat::AllDifferent& different,
                                     bool adaptive) {
    constexpr int max_width = 16;
    std::vector<Interval> intervals;
    bool all_bits = true;
    for (std::size_t position = 0; position < different.scope.size(); ++position) {
        const Value offset = different.offsets[position];
        all_bits &= store.has_bits(different.scope[position]);
        for (const auto [low, high] : store.layout(different.scope[position]).initial.intervals())
            intervals.push_back({low + offset, high + offset});
    }
    const Domain values = Domain::of_intervals(std::move(intervals));
    if (!all_bits || values.size() > max_width * word_bits)
        return make_hall_intervals(different);
    if (values.size() <= word_bits)
        return std::make_unique<Matching<1>>(store, different, values.values(), adaptive);
    if (values.size() <= 4 * word_bits)
        return std::make_unique<Matching<4>>(store, different, values.values(), adaptive);
    return std::make_unique<Matching<max_width>>(store, different, values.values(), adaptive);
}

} // namespace nogood
