#pragma once

#include "formats/flatzinc/annotations.hpp"

namespace nogood::flatzinc {

/// An output whose values are still variables of the draft.
struct DraftOutput {
    Output output;
    std::vector<std::size_t> variables;
    /// Of each of those, such as `q[2][1]`.
    std::vector<std::string> names;
};

/// Reads the declarations of parameters and variables into a draft.
class DeclarationReader {
public:
    DeclarationReader(Draft& draft, Resolver& resolver, AnnotationReader& annotations)
        : draft_(draft), resolver_(resolver), annotations_(annotations) {}

    void read(const Item& item);
    std::vector<DraftOutput>& outputs() { return outputs_; }

private:
    Argument parameter(const Item& item);
    Argument variables(const Item& item);
    std::optional<std::size_t> length_of(const Item& item);
    Scalar new_variable(const Item& item, Domain domain);
    void add_output(const Item& item, Argument meaning, std::vector<Interval> index_sets);
    std::vector<Interval> index_sets_of(const Node& annotation, Argument array);

    Draft& draft_;
    Resolver& resolver_;
    AnnotationReader& annotations_;
    std::vector<DraftOutput> outputs_;
};

} // namespace nogood::flatzinc
