#include "formats/globals/decompositions.hpp"

namespace nogood {

Expression is_position(const Expression& index, Value start, std::size_t count) {
    return Expression::of_member(index,
                                 Domain::range(start, start + static_cast<Value>(count) - 1));
}

Expression from_zero(const Expression& index, Value start) {
    return start == 0 ? index : index - start;
}

void post_inverse(const Poster& poster, const IndexedList& from, const IndexedList& to,
                  bool is_own) {
    check_item_count(WideValue{from.size()} * to.size());
    const Operator link = from.size() == to.size() ? Operator::equivalent : Operator::implies;
    for (Value i = 0; i < from.size(); ++i) {
        Expressions links{to.holds(from.items[i])};
        if (link == Operator::equivalent && !is_own)
            links.push_back(from.holds(to.items[i]));
        for (Value j = is_own ? i + 1 : 0; j < to.size(); ++j)
            links.push_back({link, {from.items[i] == j + to.start, to.items[j] == i + from.start}});
        poster.post(all_of(std::move(links)));
    }
    poster.post_implied(all_different(from.items));
}

} // namespace nogood
