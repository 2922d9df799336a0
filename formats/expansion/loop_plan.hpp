#pragma once

// Which tests of `where` belong to which binding of a loop.

#include "formats/expansion/scope.hpp"
#include "grammars/syntax.hpp"

namespace nogood::expansion {

/// Equations that must all hold, each between something of one binding alone and something that is
/// known before it.
struct Key {
    std::vector<const syntax::Term*> own;
    std::vector<const syntax::Term*> known;
};

struct LoopPlan {
    struct Test {
        const syntax::Term* term = nullptr;
        /// The last binding that it uses.
        std::size_t level = 0;
    };

    struct Level {
        const syntax::Term* pattern = nullptr;
        const syntax::Term* source = nullptr;
        /// An item can pass only if it matches one of these. None, if the source depends on a loop.
        std::vector<Key> keys;
        /// The tests that use this binding and no other.
        std::vector<const syntax::Term*> own_tests;
    };

    /// The scope has the bindings of the loops around it. Throws `syntax::SyntaxError` for a name
    /// that is bound twice.
    LoopPlan(const syntax::Term& loop, const Scope& scope);

    std::vector<Level> levels;
    /// The conjuncts of all its tests, in order.
    std::vector<Test> tests;
};

/// The names that a binding gives values to.
inline std::span<const syntax::Term> names_of_pattern(const syntax::Term& pattern) {
    return pattern.kind == syntax::Term::Kind::tuple ? std::span(pattern.parts)
                                                     : std::span(&pattern, 1);
}

} // namespace nogood::expansion
