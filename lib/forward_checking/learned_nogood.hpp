#pragma once

#include "model/expression.hpp"

#include <optional>

namespace nogood {

struct Instantiation {
    VariableId variable = 0;
    Value value = 0;
};

/// Assignments to some neighbours of a variable, the hub, that together leave it no value.
struct LearnedNogood {
    struct Element : Instantiation {
        /// If the constraint is `variable comparison hub`.
        std::optional<Operator> comparison;
        /// The hub's values that this assignment rules out.
        Domain excluded;
    };

    std::vector<Element> elements;
    VariableId hub = 0;
    /// Whether it also holds for other variables under such constraints.
    bool is_generalised = false;
    /// For a generalised nogood, the values that another hub must keep within. Absent when all the
    /// variables have one domain.
    std::optional<Domain> hub_domain;
};

/// How the caller writes a variable and one of its values.
struct Spelling {
    std::function<std::string(VariableId)> variable;
    std::function<std::string(VariableId, Value)> value;
};

/// `x=3 y=4` for an ordinary nogood. A generalised one is in the paper's notation, `(>= 3) (= 4)`,
/// with `(excludes {1 2})` for a constraint that is no comparison and `within {1 2 3}` for the
/// hub's domain.
std::string describe(const LearnedNogood& nogood, const Spelling& spelling);

} // namespace nogood
