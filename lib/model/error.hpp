#pragma once

#include "place.hpp"

#include <stdexcept>
#include <string>
#include <utility>

namespace nogood {

/// Input or usage that cannot be accepted, described in words for the user.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message, Place where = {})
        : std::runtime_error(message), place(std::move(where)) {}

    Place place;
};

/// Well-formed input that uses a feature this program does not have.
class Unsupported : public Error {
public:
    using Error::Error;
};

/// Work refused because its result would pass a size limit.
class TooLarge : public Error {
public:
    using Error::Error;
};

/// A search has ended within bounds that were only assumed, so it has not settled the problem.
class Unproved : public Error {
public:
    using Error::Error;
};

} // namespace nogood
