#include "explain/matching.hpp"

#include "model/distinct_members.hpp"

namespace nogood::sat {

std::optional<Literals> find_crowded_rows(const Lemma& different, const UnitPropagation& network) {
    std::vector<Domain> sets;
    for (const auto& row : different.rows) {
        std::vector<Value> numbers;
        for (const auto [literal, number] : row)
            if (!network.holds(!literal))
                numbers.push_back(number);
        sets.push_back(Domain::of_values(numbers));
    }
    const std::vector<int> crowded = crowded_sets(sets);
    if (crowded.empty())
        return std::nullopt;
    Domain left;
    for (const int row : crowded)
        left = left.unite(sets[row]);
    Literals confining;
    for (const int row : crowded)
        for (const auto [literal, number] : different.rows[row])
            if (!left.contains(number))
                confining.push_back(!literal);
    return confining;
}

} // namespace nogood::sat
