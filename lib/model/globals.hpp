#pragma once

// The constraints that stand only alone: how each is spelt, and what it takes.

#include "model/problem.hpp"

#include <string_view>

namespace nogood {

enum class Parameter : std::uint8_t {
    number,
    numbers, ///< a `list`
    value,   ///< a number or a symbol
    values,
};

struct Global {
    Operator kind;
    std::string_view name;
    /// With none, it takes any count of numbers.
    std::vector<Parameter> parameters;
    /// How it is written in the text format.
    std::string_view usage;
    /// Throws `Error` if operands of the right types break a further rule.
    void (*check_rules)(const Problem&, const Expression&) = nullptr;
};

std::span<const Global> all_globals();
const Global& global_of(Operator kind);

constexpr bool is_list(Parameter parameter) {
    return parameter == Parameter::numbers || parameter == Parameter::values;
}

} // namespace nogood
