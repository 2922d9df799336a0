#pragma once

#include "search/mac.hpp"

namespace nogood {

/// MAC with the automatic order. A domain keeps the form that it was posted with, so once the bound
/// on the objective makes most of the wide ones fit a word, it starts afresh on the narrowed
/// problem. The problem must outlive it.
std::unique_ptr<MacEngine> make_reposting_mac(const flat::Problem& problem, Task task,
                                              std::uint64_t seed, Statistics& statistics);

} // namespace nogood
