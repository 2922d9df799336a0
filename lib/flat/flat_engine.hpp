#pragma once

#include "flat/engine.hpp"
#include "flat/problem.hpp"

namespace nogood {

/// An engine for a flat problem, which can work beside others on the same one.
class FlatEngine : public Engine {
public:
    double work_done() const override = 0;
    /// Hears another engine's solution, which may leave out the later variables.
    virtual void search_near(const Assignment& /*solution*/) {}
    /// The bounds and values that it has settled since the last call. Such a *fact* holds in every
    /// solution that is still wanted.
    virtual std::vector<flat::Literal> take_facts() { return {}; }
    virtual void add_facts(std::span<const flat::Literal> /*facts*/) {}
};

} // namespace nogood
