// Counts, weighs and draws the throws of thirty dice that add up to a hundred.
#include <nogood/tms/solution_space.hpp>

#include <iostream>

int main() {
    nogood::Problem table;
    const auto dice = table.add_variables("die", 30, nogood::Domain::range(1, 6));
    table.add(sum(dice) == 100);
    nogood::SolutionSpace throws(table);
    std::cout << throws.count() << '\n';
    std::cout << throws.probability(dice[0] == 6, {dice[1] <= 2}).value_or(0) << '\n';
    for (const nogood::Solution& drawn : throws.sample(2, {dice[0] == 6}))
        std::cout << drawn[dice[0]] << " of " << drawn[sum(dice)] << '\n';
}
