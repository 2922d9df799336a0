#include "flatten/globals.hpp"

namespace nogood::flat {

/// From the last position back: the rest is in order if this pair is, and is strictly so or is
/// followed by a rest in order.
void require_lex(Builder& builder, const Scope& left, const Scope& right, bool strict) {
    Literal in_order = Builder::truth(!strict);
    for (std::size_t position = left.size(); position-- > 0;) {
        const Sum difference = Sum::of(left[position]) - Sum::of(right[position]);
        const Literal at_most = builder.literal_of(difference, Operator::less_equal);
        const Literal below = builder.literal_of(difference, Operator::less);
        in_order = builder.all_of({at_most, builder.any_of({below, in_order})});
    }
    builder.require(in_order);
}

} // namespace nogood::flat
