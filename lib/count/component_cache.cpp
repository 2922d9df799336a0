#include "count/component_cache.hpp"

#include <bit>

namespace nogood::count {

ComponentCache::Slot& ComponentCache::slot_of(const Fingerprint& key) {
    for (std::size_t place = key.first;; ++place)
        if (Slot& slot = slots_[place & (slots_.size() - 1)]; slot.node < 0 || slot.key == key)
            return slot;
}

std::optional<Node> ComponentCache::find(const Fingerprint& key) {
    Slot& slot = slot_of(key);
    slot.last_use = clock_;
    return slot.node < 0 ? std::nullopt : std::optional(slot.node);
}

void ComponentCache::add(const Fingerprint& key, Node node) {
    slot_of(key) = {key, node, ++clock_};
    if (++entry_count_ > slots_.size() / 4 * 3)
        fill(take_entries());
}

std::vector<ComponentCache::Slot> ComponentCache::take_entries() {
    std::erase_if(slots_, [](const Slot& slot) { return slot.node < 0; });
    return std::move(slots_);
}

void ComponentCache::fill(const std::vector<Slot>& entries) {
    slots_.assign(std::bit_ceil(2 * entries.size() + 16), {});
    entry_count_ = entries.size();
    for (const Slot& entry : entries)
        slot_of(entry.key) = entry;
}

void ComponentCache::trim(const std::function<std::optional<Node>(Node)>& moved) {
    std::vector<Slot> entries = take_entries();
    // By age, which stays right when the clock wraps round.
    std::ranges::sort(entries, {}, [&](const Slot& entry) { return clock_ - entry.last_use; });
    std::size_t kept = 0;
    for (; kept < entries.size(); ++kept) {
        const std::optional<Node> node = moved(entries[kept].node);
        if (!node)
            break;
        entries[kept].node = *node;
    }
    entries.resize(kept);
    fill(entries);
}

} // namespace nogood::count
