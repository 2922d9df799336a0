#pragma once

#include "count/fingerprint.hpp"
#include "count/graph.hpp"

namespace nogood::count {

/// The node of each component that has been solved.
class ComponentCache {
public:
    std::optional<Node> find(const Fingerprint& key);
    void add(const Fingerprint& key, Node node);
    /// Keeps those that were used last, for as long as `moved` gives each a new node.
    void trim(const std::function<std::optional<Node>(Node)>& moved);

    std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

private:
    struct Slot {
        Fingerprint key;
        Node node = -1;
        std::uint32_t last_use = 0;
    };

    Slot& slot_of(const Fingerprint& key);
    std::vector<Slot> take_entries();
    void fill(const std::vector<Slot>& entries);

    std::vector<Slot> slots_{16}; // a hash table with open addressing
    std::uint32_t entry_count_ = 0;
    std::uint32_t clock_ = 0;
};

} // namespace nogood::count
