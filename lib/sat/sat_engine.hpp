#pragma once

#include "cnf/clause_encoder.hpp"
#include "flat/engine.hpp"

namespace nogood {

/// Encodes the problem as clauses and solves it with CaDiCaL. `flat` is the problem flattened,
/// without whole globals or folded keys, and with what is shown if the task is to enumerate.
///
/// Making it only plans the encoding, and throws `TooLarge` past the options' size limit. The
/// clauses are written during `advance`, as part of its work. CaDiCaL searches badly in short
/// slices, so a call may overdraw by a part of the work done so far; later calls then pause at
/// once.
std::unique_ptr<Engine> make_sat_engine(const Problem& problem, const flat::Problem& flat,
                                        Task task, std::uint64_t seed, Statistics& statistics,
                                        const cnf::EncoderOptions& options = {});

} // namespace nogood
