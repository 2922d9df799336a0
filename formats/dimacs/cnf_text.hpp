#pragma once

#include "formats/dimacs/counting_notes.hpp"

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
    CountingNotes counting;
};

CnfText parse_cnf(const SourcePointer& source);

} // namespace nogood
