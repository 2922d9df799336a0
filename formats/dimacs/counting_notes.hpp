#pragma once

#include "formats/dimacs/weights.hpp"

#include <string>
#include <vector>

namespace nogood {

/// What DIMACS files tell a model counter, beside which variables to show.
struct CountingNotes {
    /// A reason why a count may not be the one that the file's writer meant.
    struct Doubt {
        std::string message;
        Place place;
    };

    std::vector<WeightLine> weights;
    std::vector<Doubt> doubts;

    /// Call it for a question that counts. Only one that `is_weighted` uses the weights.
    void warn(const auto& handle, bool is_weighted) const {
        for (const auto& [message, place] : doubts)
            handle(message, place);
        if (!is_weighted && !weights.empty())
            handle("a count or a sample does not use the 'c p weight' lines; in tms-query they "
                   "weigh 'probability' and 'probe'",
                   weights.front().place);
    }
};

} // namespace nogood
