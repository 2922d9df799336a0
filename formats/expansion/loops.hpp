#pragma once

#include "formats/expansion/budget.hpp"
#include "grammars/syntax.hpp"

namespace nogood::expansion {

class TermExpander;

/// Runs the bindings of `for`. Each test of `where` is tried as soon as its names are bound, and a
/// test such as `r.day = d` finds its rows by a hash of the key, so a join takes linear time.
class Loops {
public:
    Loops(TermExpander& terms, Scope& scope);
    ~Loops();

    /// Calls `visit` with each set of bindings in the scope, and charges `weight` for each.
    /// An exception leaves its bindings there, for the message.
    void run(const syntax::Term& loop, std::uint64_t weight, const std::function<void()>& visit);
    /// Call before the terms that were run are freed.
    void forget();

private:
    class Nest;

    TermExpander& terms_;
    Scope& scope_;
    std::unordered_map<const syntax::Term*, std::unique_ptr<Nest>> nests_;
};

/// About how many names and numbers a term makes, apart from its own loops and slices.
std::uint64_t weight_of(const syntax::Term& term);

} // namespace nogood::expansion
