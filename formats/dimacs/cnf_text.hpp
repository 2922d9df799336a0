#pragma once

#include "formats/dimacs/weights.hpp"

#include <unordered_map>

namespace nogood {

/// What a CNF file says, before anything is named. Comments may come anywhere.
struct CnfText {
    int variable_count = 0;
    /// Each clause ends in 0.
    std::vector<int> literals;
    std::vector<std::size_t> clause_offsets;
    std::unordered_map<std::int64_t, std::string_view> names;
    std::optional<std::vector<std::pair<std::int64_t, Place>>> shown;
    std::vector<WeightLine> weights;
    CountingTerms counting;
    /// From the lines `c nogood hyp` and `c nogood goal`. The first has numbers in place of atoms.
    std::vector<Hypothesis> hypotheses;
    std::vector<std::pair<std::int64_t, Place>> goals;
};

CnfText parse_cnf(const SourcePointer& source);

} // namespace nogood
