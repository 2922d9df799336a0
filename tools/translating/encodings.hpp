#pragma once

// The option `--to`.

#include "common/command_line.hpp"
#include "encode/clauses.hpp"

namespace nogood {

enum class Encoding { hidden, dual, doubled, hybrid, table, positive, negative };

/// What `--to` and the options that go with it ask for.
struct EncodingRequest {
    std::optional<Encoding> to;
    bool all_constraints = false;
    std::vector<std::string> eliminated;

    /// Set for the translations to clauses.
    std::optional<ClauseStyle> clause_style() const;
};

void add_encoding_options(CommandLine& line, EncodingRequest& request);
/// Refuses options that do not go together.
void check_request(const EncodingRequest& request);

Problem encoded(Problem problem, const EncodingRequest& request, const SizeLimit& limit);

} // namespace nogood
