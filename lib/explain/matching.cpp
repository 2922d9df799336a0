#include "explain/matching.hpp"

namespace nogood::sat {

std::optional<Literals> find_crowded_rows(const Lemma& different, const UnitPropagation& network) {
    constexpr std::size_t none = SIZE_MAX;
    const auto column_count = static_cast<std::size_t>(different.most + 1);
    std::vector<std::size_t> column_of(different.rows.size(), none);
    std::vector<std::size_t> row_of(column_count, none);
    std::vector<std::size_t> reached_in(column_count, none); // the search from that row
    std::vector<std::size_t> reached_from(column_count);
    for (std::size_t start = 0; start < different.rows.size(); ++start) {
        // Breadth first along alternating paths, to a free column.
        std::vector<std::size_t> rows{start};
        std::size_t free = none;
        for (std::size_t next = 0; next < rows.size() && free == none; ++next)
            for (const auto [literal, column] : different.rows[rows[next]]) {
                if (network.holds(!literal) || reached_in[column] == start)
                    continue;
                reached_in[column] = start;
                reached_from[column] = rows[next];
                if (row_of[column] == none) {
                    free = column;
                    break;
                }
                rows.push_back(row_of[column]);
            }
        if (free == none) {
            Literals confining;
            for (const std::size_t row : rows)
                for (const auto [literal, column] : different.rows[row])
                    if (reached_in[column] != start)
                        confining.push_back(!literal);
            return confining;
        }
        while (free != none) {
            row_of[free] = reached_from[free];
            std::swap(free, column_of[row_of[free]]);
        }
    }
    return std::nullopt;
}

} // namespace nogood::sat
