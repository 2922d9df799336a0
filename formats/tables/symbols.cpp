#include "formats/tables/symbols.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/tables/likeness.hpp"

namespace nogood::tables {

void Symbols::sort_into_families() const {
    while (families_.size() < names_.size()) {
        const Value symbol = first_symbol + std::ssize(families_);
        const auto number = to_integer(name(symbol));
        const Value first =
            number && is_integer(*number)
                ? *number
                : families_by_key_.try_emplace(likeness_key(name(symbol)), symbol).first->second;
        families_.push_back(first);
        if (first != symbol)
            members_.try_emplace(first, 1, first).first->second.push_back(symbol);
    }
}

Value Symbols::family(Value value) const {
    if (!is_symbol(value))
        return value;
    sort_into_families();
    return families_[value - first_symbol];
}

std::span<const Value> Symbols::likes(Value value) const {
    const auto found = has_likes() ? members_.find(family(value)) : members_.end();
    return found == members_.end() ? std::span<const Value>() : found->second;
}

bool Symbols::has_one_like(std::string_view word) const {
    sort_into_families();
    return to_integer(word) || families_by_key_.contains(likeness_key(word));
}

bool Symbols::has_likes() const {
    sort_into_families();
    return !members_.empty();
}

} // namespace nogood::tables
