#include "propagate/store.hpp"

namespace nogood {
namespace {

std::int64_t span_between(Value low, Value high) {
    return static_cast<std::int64_t>(std::min<WideValue>(WideValue{high} - low + 1, max_integer));
}

Store::Layout layout_for(const Domain& domain, bool with_bits) {
    if (!with_bits)
        return {domain};
    const auto size = static_cast<std::int64_t>(domain.size());
    const std::int64_t span = span_between(domain.min(), domain.max());
    if (span <= (size <= word_bits ? word_bits : 2 * size))
        return {domain, {}, static_cast<int>(span)};
    return {domain, domain.values(), static_cast<int>(size)};
}

} // namespace

VariableId Store::add_variable(const Domain& domain, bool with_bits) {
    assert(trail.depth() == 0 && !domain.empty());
    with_bits |= domain.size() <= word_bits;
    const auto [entry, is_new] = layouts_.try_emplace({domain, with_bits});
    Layout& shared = entry->second;
    if (is_new)
        shared = layout_for(domain, with_bits);

    const VariableId x = variable_count();
    slots_.push_back({with_bits ? domain.min() : 0,
                      shared.values.empty() ? nullptr : shared.values.data(), &shared});
    pending_.emplace_back();
    changed_.push_back(0);
    Wide form{domain.min(), domain.max(), span_between(domain.min(), domain.max())};
    if (with_bits) {
        form = {0, shared.capacity - 1, static_cast<std::int64_t>(domain.size())};
        form.bits.resize(words_for(shared.capacity));
        int next = 0;
        for (const Value value : domain)
            set_bit(form.bits.data(), shared.values.empty() ? value - domain.min() : next++);
    }
    words_.push_back(form.bits.size() == 1 ? form.bits[0] : ~Word{0});
    if (form.bits.size() != 1) {
        slots_[x].wide = static_cast<int>(wides_.size());
        wides_.push_back(std::move(form));
    }
    return x;
}

int Store::index_of(VariableId x, Value value) const {
    const Slot& slot = slots_[x];
    const int capacity = slot.layout->capacity;
    if (slot.values == nullptr) {
        const Word index = static_cast<Word>(value) - static_cast<Word>(slot.base);
        return index < static_cast<Word>(capacity) ? static_cast<int>(index) : -1;
    }
    const auto index = std::lower_bound(slot.values, slot.values + capacity, value) - slot.values;
    return index < capacity && slot.values[index] == value ? static_cast<int>(index) : -1;
}

Interval Store::index_range(VariableId x, Value low, Value high) const {
    const Slot& slot = slots_[x];
    const int capacity = slot.layout->capacity;
    if (slot.values != nullptr) {
        const Value* const end = slot.values + capacity;
        return {std::lower_bound(slot.values, end, low) - slot.values,
                std::upper_bound(slot.values, end, high) - slot.values - 1};
    }
    const Value last = slot.base + (capacity - 1);
    if (low > last || high < slot.base)
        return {0, -1};
    return {std::max(low, slot.base) - slot.base, std::min(high, last) - slot.base};
}

bool Store::contains(VariableId x, Value value) const {
    if (!has_bits(x))
        return value >= wide(x).low && value <= wide(x).high && layout(x).initial.contains(value);
    const int index = index_of(x, value);
    return index >= 0 && has_bit(bits(x), index);
}

Domain Store::domain(VariableId x) const {
    if (!has_bits(x))
        return layout(x).initial.intersect(Domain::range(min(x), max(x)));
    std::vector<Value> values;
    for (const int index : indices(x))
        values.push_back(value_at(x, index));
    return Domain::of_values(values);
}

bool Store::is_false(const flat::Literal& literal) const {
    const auto [x, relation, value] = literal;
    switch (relation) {
    case Operator::equal:
        return !contains(x, value);
    case Operator::not_equal:
        return is_fixed(x) && min(x) == value;
    case Operator::less_equal:
        return min(x) > value;
    default:
        return max(x) <= value;
    }
}

Word Store::mask_of(const flat::Literal& literal) const {
    const auto [x, relation, value] = literal;
    const bool is_bound = relation == Operator::less_equal || relation == Operator::greater;
    const auto [low, high] = index_range(x, is_bound ? any_value : value, value);
    const Word mask = low_bits(high + 1) & ~low_bits(low);
    return relation == Operator::equal || relation == Operator::less_equal ? mask : ~mask;
}

bool Store::make_true(const flat::Literal& literal) {
    const auto [x, relation, value] = literal;
    switch (relation) {
    case Operator::equal:
        return assign(x, value);
    case Operator::not_equal:
        return remove(x, value);
    case Operator::less_equal:
        return set_max(x, value);
    default:
        return value < max_integer && set_min(x, value + 1);
    }
}

bool Store::remove(VariableId x, Value value) {
    if (has_bits(x)) {
        const int index = index_of(x, value);
        return index < 0 || remove_index(x, index);
    }
    if (value == min(x))
        return !is_fixed(x) && set_min(x, value + 1);
    return value != max(x) || set_max(x, value - 1);
}

bool Store::remove_index(VariableId x, int index) {
    if (is_small(x))
        return keep(x, ~bit(index));
    Word& word = wides_[slots_[x].wide].bits[index / word_bits];
    if ((word & bit(index)) == 0)
        return true;
    if (is_fixed(x))
        return false;
    trail.set(word, word & ~bit(index));
    finish_bit_removal(x, 1);
    return true;
}

bool Store::narrow(VariableId x, Value low, Value high) {
    if (!has_bits(x))
        return narrow_bounds(x, low, high);
    const Interval kept = index_range(x, low, high);
    if (is_small(x))
        return keep(x, low_bits(kept.high + 1) & ~low_bits(kept.low));
    return narrow_bits(x, kept);
}

bool Store::narrow_bounds(VariableId x, Value low, Value high) {
    low = std::max(low, wide(x).low);
    high = std::min(high, wide(x).high);
    if (low == wide(x).low && high == wide(x).high)
        return true;
    const auto& intervals = layout(x).initial.intervals();
    if (low <= high && intervals.size() > 1) {
        const auto first = std::ranges::lower_bound(intervals, low, {}, &Interval::high);
        const auto after_last = std::ranges::upper_bound(intervals, high, {}, &Interval::low);
        low = std::max(low, first->low);
        high = std::min(high, after_last[-1].high);
    }
    if (low > high)
        return false;
    update_wide(x, low, high, span_between(low, high));
    return true;
}

NOGOOD_HOT bool Store::narrow_bits(VariableId x, Interval kept) {
    Wide& form = wides_[slots_[x].wide];
    kept = {std::max(kept.low, form.low), std::min(kept.high, form.high)};
    if (kept == Interval{form.low, form.high})
        return true;
    const auto inside = [&](std::int64_t word) {
        const std::int64_t start = word * word_bits;
        return low_bits(std::clamp<std::int64_t>(kept.high + 1 - start, 0, word_bits)) &
               ~low_bits(std::clamp<std::int64_t>(kept.low - start, 0, word_bits));
    };
    std::int64_t occupied = kept.low / word_bits;
    while (occupied <= kept.high / word_bits && (form.bits[occupied] & inside(occupied)) == 0)
        ++occupied;
    if (kept.low > kept.high || occupied > kept.high / word_bits)
        return false;

    std::int64_t removed = 0;
    for (std::int64_t word = form.low / word_bits; word <= form.high / word_bits; ++word) {
        if (const Word gone = form.bits[word] & ~inside(word)) {
            removed += count_bits(gone);
            trail.set(form.bits[word], form.bits[word] ^ gone);
        }
        if (word >= kept.low / word_bits)
            word = std::max(word, kept.high / word_bits - 1); // the middle stays
    }
    finish_bit_removal(x, removed);
    return true;
}

NOGOOD_HOT bool Store::keep_bits(VariableId x, const Word* mask) {
    if (is_small(x))
        return keep(x, mask[0]);
    Wide& form = wides_[slots_[x].wide];
    const std::int64_t first = form.low / word_bits;
    const std::int64_t last = form.high / word_bits;
    std::int64_t removed = 0;
    for (std::int64_t word = first; word <= last; ++word)
        removed += count_bits(form.bits[word] & ~mask[word]);
    if (removed == 0 || removed == form.size)
        return removed == 0;
    for (std::int64_t word = first; word <= last; ++word)
        if ((form.bits[word] & ~mask[word]) != 0)
            trail.set(form.bits[word], form.bits[word] & mask[word]);
    finish_bit_removal(x, removed);
    return true;
}

void Store::finish_bit_removal(VariableId x, std::int64_t removed) {
    const Wide& form = wide(x);
    std::int64_t first = form.low / word_bits;
    std::int64_t last = form.high / word_bits;
    while (form.bits[first] == 0)
        ++first;
    while (form.bits[last] == 0)
        --last;
    update_wide(x, first * word_bits + lowest_bit(form.bits[first]),
                last * word_bits + highest_bit(form.bits[last]), form.size - removed);
}

void Store::update_wide(VariableId x, std::int64_t low, std::int64_t high, std::int64_t size) {
    Wide& form = wides_[slots_[x].wide];
    assert(form.low <= low && low <= high && high <= form.high);
    assert(size <= form.size && (size == 1) == (low == high));
    assert(contains(x, value_at(x, low)) && contains(x, value_at(x, high)));
    if (form.saved_in != trail.epoch()) {
        trail.set(form.saved_in, trail.epoch());
        trail.save(form.low);
        trail.save(form.high);
        trail.save(form.size);
    }
    note_change(x, on_change | (low != form.low || high != form.high ? on_bounds : 0));
    form.low = low;
    form.high = high;
    form.size = size;
    if (low == high)
        trail.set(words_[x], 1);
}

void Store::discard_changes() {
    while (changed_count_ > 0)
        pending_[changed_[--changed_count_]].events = 0;
}

void Store::touch_all() {
    cause_ = nullptr;
    for (VariableId x = variable_count(); x-- > 0;)
        note_change(x, on_change | on_bounds);
}

} // namespace nogood
