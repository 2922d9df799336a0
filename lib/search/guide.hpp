#pragma once

#include "propagate/store.hpp"

namespace nogood {

/// Helps a search at each node that propagation leaves open. It counts its work in the store.
class Guide {
public:
    virtual ~Guide() = default;

    /// Whether it has yet to look at the domains as they are.
    virtual bool has_work(Store& store) = 0;
    /// May narrow the domains. False at a dead end.
    virtual bool work(Store& store) = 0;
    /// A literal that is neither true nor false, or nothing to leave the choice to the search.
    virtual std::optional<flat::Literal> choose(Store& store) = 0;
};

} // namespace nogood
