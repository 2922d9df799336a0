#pragma once

#include "propagate/store.hpp"

namespace nogood {

/// Helps a search at each node that propagation leaves open. It counts its work in the store.
class Guide {
public:
    /// The length of a run that is never cut short.
    static constexpr std::uint64_t endless = std::uint64_t{1} << 62;

    virtual ~Guide() = default;

    /// Whether it has yet to look at the domains as they are. Only a search that learns asks.
    virtual bool has_work(Store& /*store*/) { return false; }
    /// May narrow the domains, with reasons. False at a dead end.
    virtual bool work(Store& /*store*/) { return true; }
    /// A literal that is neither true nor false, or nothing to leave the choice to the search.
    virtual std::optional<flat::Literal> choose(Store& store) = 0;
    /// Whether its choices are better than those of a search that learns, which else takes turns.
    virtual bool leads() const { return false; }
    /// Hears the variables of each constraint that fails.
    virtual void note_dead_end(const std::vector<VariableId>& /*conflict*/) {}
    /// The dead ends until the next restart, or nothing to leave that to the search.
    virtual std::optional<std::uint64_t> next_run() { return std::nullopt; }
};

} // namespace nogood
