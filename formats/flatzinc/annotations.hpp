#pragma once

#include "formats/flatzinc/resolver.hpp"
#include "formats/read_problem.hpp"

#include <unordered_set>

namespace nogood::flatzinc {

/// Reads search annotations, and warns once of each annotation that nothing reads.
class AnnotationReader {
public:
    AnnotationReader(Draft& draft, Resolver& resolver, const WarningHandler& warn)
        : draft_(draft), resolver_(resolver), warn_(warn) {}

    /// Its variables go by their place in the draft, and are pinned there.
    void read_search(const Node& annotation, SearchAdvice& advice);
    /// Is silent about those that MiniZinc leaves as notes to itself.
    void pass_over(const Node& annotation);

private:
    void read_phase(const std::vector<const Node*>& parts, SearchAdvice& advice);
    void read_warm_start(const Node& variables, const Node& values, SearchAdvice& advice);
    bool read_restarts(const Node& annotation, SearchAdvice& advice);
    VariableId pinned(Scalar variable);
    template <class Meaning, std::size_t count>
    Meaning meaning_of(const Node& word,
                       const std::pair<std::string_view, Meaning> (&known)[count]);

    Draft& draft_;
    Resolver& resolver_;
    const WarningHandler& warn_;
    std::unordered_set<std::string_view> passed_;
};

} // namespace nogood::flatzinc
