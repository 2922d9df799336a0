#pragma once

#include "propagate/network.hpp"
#include "propagate/table_masks.hpp"

namespace nogood {

/// Chooses the propagator for each table, and shares what it builds between tables of one relation
/// over the same domains.
class TablePoster {
public:
    explicit TablePoster(Network& network) : network_(network), store_(network.store) {}

    void post(const flat::Table& table);

private:
    using Key = std::tuple<RelationPointer, bool, std::vector<const Store::Layout*>>;

    Key key_of(const flat::Table& table) const;
    double combinations(const flat::Table& table) const;
    void post_binary(const flat::Table& table);
    void post_forbidden(const flat::Table& table);
    void post_as_implicates(const flat::Table& table);
    void post_as_clauses(const flat::Table& table);
    RelationPointer complement(const flat::Table& table) const;
    std::shared_ptr<const TableMasks> masks_for(const flat::Table& table);

    Network& network_;
    const Store& store_;
    std::size_t arc_bytes_ = 0;
    std::map<Key, std::shared_ptr<const BitMatrix>> matrices_;
    std::map<Key, std::shared_ptr<const TableMasks>> masks_;
    std::map<Key, RelationPointer> complements_;
    std::map<Key, RelationPointer> implicates_;
};

} // namespace nogood
