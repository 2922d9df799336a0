#pragma once

#include "propagate/network.hpp"

namespace nogood {

/// Reads the reasons out of a network's log. A reason is a list of false literals, which it
/// appends.
class Justifier {
public:
    explicit Justifier(Network& network) : store_(network.store), clauses_(network.clauses) {}

    /// Why the entry at `position`, which is no decision, made `literal` false; for a mask, the
    /// part of it that the entry took. Returns all of a small variable's indices that this rules
    /// out.
    Word explain(int position, const StoreLiteral& literal, std::vector<StoreLiteral>& reason);
    /// Why the last propagation failed.
    void explain_dead_end(std::vector<StoreLiteral>& reason);
    /// The strongest literal that an entry made false.
    StoreLiteral refuted_by(const Log::Entry& entry) const;

    /// What was logged before this position counts as given.
    int first = 1;

private:
    Word ask(const Log::Entry& entry, int position, const StoreLiteral& literal,
             std::vector<StoreLiteral>& reason);

    Store& store_;
    const Clauses& clauses_;
};

} // namespace nogood
