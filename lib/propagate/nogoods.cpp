// The life of the clauses that a search learns.

#include "propagate/clauses.hpp"

#include "support/sort_unique.hpp"

namespace nogood {
namespace {

// The tiers of Oh, "Between SAT and UNSAT: the fundamental difference in CDCL SAT".
constexpr int lasting_glue = 2;
constexpr int good_glue = 6;

} // namespace

void Clauses::learn(Store& store, std::span<const StoreLiteral> literals, int glue) {
    const std::uint32_t clause = attach(store, literals, {.glue = glue, .reprieves = 0});
    store.log.because = {Log::clause, static_cast<int>(clause)};
    store.make_true(literals[0]);
}

void Clauses::note_use(int clause) {
    Header& header = cells_[clause].header;
    header.reprieves = header.glue <= good_glue ? 2 : 1;
}

void Clauses::reduce(Store& store) {
    assert(store.trail.depth() == 0);
    std::vector<Header*> idle;
    for (const std::uint32_t clause : std::exchange(nogoods_, {})) {
        Header& header = cells_[clause].header;
        if (header.reprieves > 0)
            --header.reprieves;
        else if (header.glue > lasting_glue)
            idle.push_back(&header);
    }
    std::ranges::stable_sort(idle, std::greater{},
                             [](const Header* one) { return std::pair(one->glue, one->size); });
    for (Header* const header : std::span(idle).first(idle.size() * 3 / 4))
        header->glue = -1;

    // The lists are made afresh, to suit the domains as they are now.
    const std::vector<Cell> old = std::exchange(cells_, {});
    cells_.reserve(old.size());
    watches_.clear();
    store.ticks += 30 * old.size();
    std::vector<StoreLiteral> open;
    for (std::size_t clause = 0; clause < old.size(); clause += 1 + old[clause].header.size) {
        Header header = old[clause].header;
        const std::span literals(&old[clause + 1].literal, header.size);
        if (header.glue < 0 ||
            std::ranges::any_of(literals, [&](auto& literal) { return store.is_true(literal); }))
            continue;
        open.clear();
        std::ranges::copy_if(literals, std::back_inserter(open),
                             [&](auto& literal) { return !store.is_false(literal); });
        header.search_from = 2;
        [[maybe_unused]] const bool can_hold = add_open(store, open, header);
        assert(can_hold);
    }
}

void Clauses::forget_nogoods() {
    if (nogoods_.empty())
        return;
    const std::uint32_t first = nogoods_.front();
    std::vector<std::uint32_t> lists;
    for (const std::uint32_t clause : std::exchange(nogoods_, {}))
        lists.insert(lists.end(), {first_of(clause)[0].list, first_of(clause)[1].list});
    sort_unique(lists);
    for (const std::uint32_t list : lists)
        std::erase_if(watches_[list], [&](const auto& one) { return one.clause >= first; });
    cells_.resize(first, {.header = {}});
}

} // namespace nogood
