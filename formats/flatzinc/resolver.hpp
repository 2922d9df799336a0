#pragma once

#include "formats/flatzinc/draft.hpp"

#include <unordered_map>

namespace nogood::flatzinc {

/// What the values and names of a model stand for in its draft. Each function throws `Error` at a
/// node that is not of its kind.
class Resolver {
public:
    explicit Resolver(Draft& draft) : draft_(draft) {}

    Argument argument(const Node& node);
    Scalar scalar(const Node& node);
    /// Of a range or of braces, or the name of a set.
    Domain set(const Node& node);
    /// Stores scalars as an argument.
    Argument stored(std::span<const Scalar> scalars, bool is_array);

    void define(const Node& name, Argument meaning);

private:
    std::optional<std::size_t> number_of(std::string_view name) const;
    Argument named(const Node& node) const;
    Value integer(const Node& node);

    Draft& draft_;
    std::unordered_map<std::string_view, Argument> names_;
    /// Those called `X_INTRODUCED_n_`, by number. Hashing them would take a quarter of the time.
    std::vector<std::optional<Argument>> introduced_;
    std::vector<Scalar> items_; // of the array being read
};

} // namespace nogood::flatzinc
