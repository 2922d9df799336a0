#include "search/learning/activities.hpp"

#include "propagate/reason.hpp"
#include "support/random.hpp"

namespace nogood {
namespace {

constexpr int is_settled = -2; // instead of a place
constexpr int widest_table = 1 << 14;
constexpr std::size_t most_numbers = 1 << 22;

} // namespace

std::size_t Activities::Hash::operator()(const std::pair<std::int64_t, int>& key) const {
    return mix_bits(static_cast<std::uint64_t>(key.first) + (std::uint64_t(key.second) << 36));
}

int& Activities::number_of(const StoreLiteral& literal) {
    const VariableId x = literal.variable;
    const int form = literal.form == StoreLiteral::equal ? 1 : 0;
    if (x >= std::ssize(tables_))
        tables_.resize(store_.variable_count());
    Table& table = tables_[x];
    if (table.start == Table::unplaced) {
        const Past root = Past::root(store_);
        const WideValue size = WideValue{root.high(x)} - root.low(x) + 1;
        table = {root.low(x), Table::too_large, size == 2};
        if (size <= word_bits || (size <= widest_table && numbers_.size() < most_numbers)) {
            table.start = static_cast<int>(numbers_.size());
            numbers_.resize(numbers_.size() + static_cast<std::size_t>(size == 2 ? 1 : 2 * size));
        }
    }
    if (table.start == Table::too_large)
        return hashed_[{literal.operand, 2 * x + form}];
    return numbers_[table.start + (table.is_binary ? 0 : 2 * (literal.operand - table.low) + form)];
}

void Activities::bump(std::span<const StoreLiteral> literals) {
    constexpr double decay = 0.95;
    constexpr double largest = 1e100;
    store_.ticks += 25 * literals.size();
    for (const StoreLiteral& literal : literals) {
        int& number = number_of(literal);
        if (number == 0) {
            candidates_.push_back({literal});
            number = static_cast<int>(candidates_.size());
        }
        Candidate& candidate = candidates_[number - 1];
        candidate.activity += increment_;
        if (candidate.place >= 0) {
            heap_[candidate.place].activity = candidate.activity;
            sift_up(candidate.place);
        } else if (candidate.place != is_settled) {
            insert(number - 1);
        }
    }
    increment_ /= decay;
    if (increment_ < largest)
        return;
    increment_ /= largest;
    for (Candidate& candidate : candidates_)
        candidate.activity /= largest;
    for (Rank& rank : heap_)
        rank.activity /= largest;
}

void Activities::insert(int candidate) {
    heap_.push_back({candidates_[candidate].activity, candidate});
    sift_up(static_cast<int>(heap_.size()) - 1);
}

void Activities::sift_up(int place) {
    const Rank rising = heap_[place];
    for (; place > 0 && heap_[(place - 1) / 2].activity < rising.activity;
         place = (place - 1) / 2) {
        heap_[place] = heap_[(place - 1) / 2];
        candidates_[heap_[place].candidate].place = place;
    }
    heap_[place] = rising;
    candidates_[rising.candidate].place = place;
}

void Activities::pop() {
    const Rank sinking = heap_.back();
    heap_.pop_back();
    const auto size = static_cast<int>(heap_.size());
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
        child += child + 1 < size && heap_[child + 1].activity > heap_[child].activity ? 1 : 0;
        if (heap_[child].activity <= sinking.activity)
            break;
        heap_[place] = heap_[child];
        candidates_[heap_[place].candidate].place = place;
        place = child;
    }
    if (size > 0) {
        heap_[place] = sinking;
        candidates_[sinking.candidate].place = place;
    }
}

bool Activities::is_open(const StoreLiteral& literal) const {
    if (!store_.is_small(literal.variable))
        return !store_.is_false(literal) && !store_.is_true(literal);
    const Word word = store_.word(literal.variable);
    const auto index = static_cast<int>(literal.operand);
    const Word inside =
        word & (literal.form == StoreLiteral::equal ? bit(index) : low_bits(index + 1));
    return inside != 0 && inside != word;
}

std::optional<StoreLiteral> Activities::most_active() {
    while (!heap_.empty()) {
        const int top = heap_.front().candidate;
        if (is_open(candidates_[top].literal))
            return candidates_[top].literal;
        store_.ticks += 70;
        pop();
        candidates_[top].place = is_settled;
        settled_.emplace_back(top, store_.trail.depth());
    }
    return std::nullopt;
}

void Activities::note_backtrack() {
    for (; !settled_.empty() && settled_.back().second > store_.trail.depth(); settled_.pop_back())
        insert(settled_.back().first);
}

void Activities::forget_idle() {
    constexpr double idle = 1e-20;
    heap_.clear();
    settled_.clear();
    hashed_.clear();
    tables_.clear();
    numbers_.clear();
    for (const Candidate& candidate : std::exchange(candidates_, {})) {
        const bool is_wide = !store_.is_small(candidate.literal.variable);
        if (!is_open(candidate.literal) || (is_wide && candidate.activity < idle * increment_))
            continue;
        int& number = number_of(candidate.literal);
        if (number != 0) // the variable has only two values left
            continue;
        candidates_.push_back(candidate);
        number = static_cast<int>(candidates_.size());
        insert(static_cast<int>(candidates_.size()) - 1);
    }
}

} // namespace nogood
