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
    ranges_.push_back(with_bits ? Interval{0, shared.capacity - 1}
                                : Interval{domain.min(), domain.max()});
    Wide form{span_between(domain.min(), domain.max())};
    if (with_bits) {
        form.size = static_cast<std::int64_t>(domain.size());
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
    if (is_logging_) {
        log.latest_.resize(2 * words_.size());
        log.origins_.resize(2 * words_.size());
        log.holes_.resize(wides_.size());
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

bool Store::contains(VariableId x, Value value) const {
    if (!has_bits(x))
        return value >= ranges_[x].low && value <= ranges_[x].high &&
               layout(x).initial.contains(value);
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

StoreLiteral Store::indexed(const flat::Literal& literal) const {
    const auto [x, relation, value] = literal;
    const bool is_negated = relation == Operator::greater || relation == Operator::not_equal;
    StoreLiteral plain{value, x, StoreLiteral::equal};
    if (relation == Operator::less_equal || relation == Operator::greater) {
        const std::int64_t last = last_index_to(x, value);
        plain = is_small(x) ? StoreLiteral::within(x, low_bits(static_cast<int>(last) + 1))
                            : StoreLiteral{last, x, StoreLiteral::at_most};
        if (last == max_integer)
            plain = {any_value + 1, x, StoreLiteral::at_least}; // as true, and it has a negation
    } else if (has_bits(x)) {
        const int index = index_of(x, value);
        plain = is_small(x) ? StoreLiteral::within(x, index < 0 ? 0 : bit(index))
                            : StoreLiteral{index, x,
                                           index < 0 ? StoreLiteral::at_most : StoreLiteral::equal};
    }
    return is_negated ? !plain : plain;
}

bool Store::make_true_on_wide(const StoreLiteral& literal) {
    const VariableId x = literal.variable;
    const std::int64_t index = literal.operand;
    if (literal.form == StoreLiteral::not_equal)
        return has_bits(x) ? remove_index(x, static_cast<int>(index)) : remove(x, index);
    const Interval kept{literal.form == StoreLiteral::at_most ? ranges_[x].low : index,
                        literal.form == StoreLiteral::at_least ? ranges_[x].high : index};
    return is_logging_ ? raise_logged(x, kept.low) && lower_logged(x, kept.high)
                       : narrow_indices(x, kept);
}

bool Store::make_true(const flat::Literal& literal) {
    const auto [x, relation, value] = literal;
    if (is_small(x))
        return keep(x, indexed(literal).indices());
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
    if (is_logging_)
        return remove_logged(x, value);
    if (value == min(x))
        return !is_fixed(x) && set_min(x, value + 1);
    return value != max(x) || set_max(x, value - 1);
}

bool Store::remove_index(VariableId x, int index) {
    if (is_small(x))
        return keep(x, ~bit(index));
    if (is_logging_)
        return remove_logged(x, index);
    if (!has_bit(wide(x).bits.data(), index))
        return true;
    if (is_fixed(x))
        return false;
    clear_index(x, index);
    return true;
}

void Store::clear_index(VariableId x, int index) {
    Word& word = wides_[slots_[x].wide].bits[index / word_bits];
    trail.set(word, word & ~bit(index));
    finish_bit_removal(x, 1);
}

bool Store::narrow(VariableId x, Value low, Value high) {
    const Interval kept{first_index_from(x, low), last_index_to(x, high)};
    if (is_logging_)
        return raise_logged(x, kept.low) && lower_logged(x, kept.high);
    if (is_small(x))
        return keep(x, low_bits(kept.high + 1) & ~low_bits(kept.low));
    return narrow_indices(x, kept);
}

bool Store::narrow_bounds(VariableId x, Value low, Value high) {
    low = std::max(low, ranges_[x].low);
    high = std::min(high, ranges_[x].high);
    if (ranges_[x] == Interval{low, high})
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
    const auto [low, high] = ranges_[x];
    kept = {std::max(kept.low, low), std::min(kept.high, high)};
    if (kept == ranges_[x])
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
    for (std::int64_t word = low / word_bits; word <= high / word_bits; ++word) {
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
    if (is_logging_)
        return keep_bits_logged(x, mask);
    Wide& form = wides_[slots_[x].wide];
    const std::int64_t first = ranges_[x].low / word_bits;
    const std::int64_t last = ranges_[x].high / word_bits;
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
    std::int64_t first = ranges_[x].low / word_bits;
    std::int64_t last = ranges_[x].high / word_bits;
    while (form.bits[first] == 0)
        ++first;
    while (form.bits[last] == 0)
        --last;
    update_wide(x, first * word_bits + lowest_bit(form.bits[first]),
                last * word_bits + highest_bit(form.bits[last]), form.size - removed);
}

void Store::update_wide(VariableId x, std::int64_t low, std::int64_t high, std::int64_t size) {
    Wide& form = wides_[slots_[x].wide];
    Interval& range = ranges_[x];
    assert(range.low <= low && low <= high && high <= range.high);
    assert(size <= form.size && (size == 1) == (low == high));
    assert(contains(x, value_at(x, low)) && contains(x, value_at(x, high)));
    if (form.saved_in != trail.epoch()) {
        trail.set(form.saved_in, trail.epoch());
        trail.save(range.low);
        trail.save(range.high);
        trail.save(form.size);
    }
    note_change(x, on_change | (low != range.low ? on_bounds | on_min : 0) |
                       (high != range.high ? on_bounds | on_max : 0));
    range = {low, high};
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
        note_change(x, on_change | on_bounds | on_min | on_max);
}

} // namespace nogood
