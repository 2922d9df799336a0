#pragma once

// Inconsistency-preserving mappings from the spokes of a nogood to those of another hub.
//
// The spokes of a nogood rule out every value of its hub. If another hub has no value that the
// first lacks, and each spoke has an image there that rules out at least as much, then the images
// leave that hub no value either. Every matching here picks only such images.

#include "forward_checking/dead_end.hpp"

namespace nogood::forward_checking {

enum class Matching {
    identity,      ///< the same constraint and the same value
    same_operator, ///< the same constraint, and a value that rules out at least as much
    subset,        ///< any constraint and value that rule out at least as much
};

/// The domain of the image's hub must lie within that of the source's, here and in `matches`.
bool excludes_as_much(const Spoke& source, const Spoke& image);

inline bool matches(Matching matching, const Spoke& source, const Spoke& image) {
    if (matching != Matching::subset && source.link->kind != image.link->kind)
        return false;
    return matching == Matching::identity ? source.value() == image.value()
                                          : excludes_as_much(source, image);
}

/// Gives each element of the nogood the first free spoke that matches it, without backtracking.
/// Returns the element that is left over if there is exactly one, else `none`.
int sole_unmatched(Matching matching, std::span<const Spoke> nogood, std::span<const Spoke> spokes,
                   std::vector<Spoke>& scratch);

/// The paper's minimalisation, for two nogoods on one domain: they differ in one element only,
/// both bound the hub there from the same side, and `kept` asks for no more than `other`.
bool is_more_inclusive(std::span<const Spoke> kept, std::span<const Spoke> other);

} // namespace nogood::forward_checking
