#pragma once

// Input may be refused only by an `Error` with a place. Any other exception, like any fault that a
// sanitizer sees, is a finding.

#include "formats/input/source.hpp"

#include <cstdio>
#include <functional>

namespace nogood {

inline void require(bool condition, const std::string& finding) {
    if (!condition) {
        std::fprintf(stderr, "finding: %s\n", finding.c_str());
        std::abort();
    }
}

inline void try_reading(const std::string& bytes,
                        const std::function<void(const SourcePointer&)>& read) {
    try {
        read(decode_source("in", bytes));
    } catch (const Error& error) {
        const Place& place = error.place;
        require(place.source && place.offset <= place.source->text().size(),
                std::string("an error without a place: ") + error.what());
    }
}

} // namespace nogood
