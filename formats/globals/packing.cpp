#include "formats/globals/decompositions.hpp"

#include "formats/possible_values.hpp"
#include "model/validate.hpp"

namespace nogood {
namespace {

/// The boxes that cross any one line fit side by side along it.
void post_projections(const Poster& poster, const Matrix& origins, const Matrix& lengths) try {
    for (const int along : {0, 1}) {
        const Domain starts = possible_values(poster.problem, origins[1 - along]);
        Expressions ends;
        for (std::size_t box = 0; box < origins[0].size(); ++box)
            ends.push_back(origins[1 - along][box] + lengths[1 - along][box]);
        const Domain reach = possible_values(poster.problem, ends);
        if (starts.empty() || reach.empty() || !is_integer(WideValue{reach.max()} - starts.min()))
            return;
        poster.post_implied({Operator::cumulative,
                             {list_of(origins[along]), list_of(lengths[along]),
                              list_of(lengths[1 - along]), reach.max() - starts.min()}});
    }
} catch (const Overflow&) {
    return; // they only help propagation
}

} // namespace

void post_no_overlap(const Poster& poster, const Matrix& origins, const Matrix& lengths,
                     bool zero_ignored) {
    Matrix is_empty(lengths.size());
    for (std::size_t box = 0; box < lengths.size(); ++box)
        for (const Expression& length : lengths[box])
            if (zero_ignored && possible_values(poster.problem, length).contains(0))
                is_empty[box].push_back(length == 0);

    for_each_pair(origins.size(), [&](std::size_t a, std::size_t b) {
        Expressions ways = is_empty[a];
        ways.insert(ways.end(), is_empty[b].begin(), is_empty[b].end());
        for (std::size_t axis = 0; axis < origins[a].size(); ++axis) {
            ways.push_back(origins[a][axis] + lengths[a][axis] <= origins[b][axis]);
            ways.push_back(origins[b][axis] + lengths[b][axis] <= origins[a][axis]);
        }
        poster.post(any_of(std::move(ways)));
    });
    if (origins.size() > 2 && origins[0].size() == 2)
        post_projections(poster, transposed(origins), transposed(lengths));
}

void post_loads(const Poster& poster, const Packing& packing, Operator relation,
                const IndexedList& limits) {
    check_item_count(WideValue{limits.size()} * packing.bins.size());
    for (const Expression& bin : packing.bins)
        poster.post(limits.holds(bin));
    for (Value bin = 0; bin < limits.size(); ++bin)
        poster.post({relation, {packing.load(bin + limits.start), limits.items[bin]}});
    poster.post_implied({relation, {sum(packing.sizes), sum(limits.items)}});
}

} // namespace nogood
