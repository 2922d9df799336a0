#pragma once

#include "formats/flatzinc/draft.hpp"

namespace nogood::flatzinc {

/// What a variable can be replaced by.
struct Definition {
    enum class Kind : std::uint8_t {
        none,
        formula, ///< that of the call, whose result it is
        shifted, ///< `source + offset`
    };

    Kind kind = Kind::none;
    /// It is cheap to repeat.
    bool is_small = false;
    /// By other calls than this one.
    std::uint32_t uses = 0;
    std::uint32_t call = 0;
    Scalar source;
    Value offset = 0;
};

/// One for each variable. It takes no value outside the variable's domain, and is always defined.
std::vector<Definition> find_definitions(const Draft& draft);

} // namespace nogood::flatzinc
