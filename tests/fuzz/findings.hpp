#pragma once

// Input may be refused only by an `Error` with a place. Any other exception, like any fault that a
// sanitizer sees, is a finding.

#include "formats/input/source.hpp"
#include "formats/read_problem.hpp"

#include <cstdio>
#include <functional>

namespace nogood {

inline void require(bool condition, const std::string& finding) {
    if (!condition) {
        std::fprintf(stderr, "finding: %s\n", finding.c_str());
        std::abort();
    }
}

/// A short loop can ask for millions of things, which would only slow the fuzzer.
inline ScopePointer small_scope(ModelData data = {}) {
    data.max_expansion = 2000;
    return make_scope(data);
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
