// Lists the explanations of a wet lawn, cheapest first.
#include <nogood/abduce/explanations.hpp>
#include <nogood/files.hpp>

#include <iostream>

int main() {
    const nogood::Problem lawn = nogood::read_string("hyp rain cost 2.5\n"
                                                     "hyp hose, tap_open\n"
                                                     "rule wet <- rain | hose & tap_open\n"
                                                     "goal wet\n");
    for (const auto& [atoms, cost] : cheapest_explanations(lawn, 5)) {
        for (const nogood::VariableId atom : atoms)
            std::cout << lawn.variable(atom).name << ' ';
        std::cout << cost.to_string() << '\n';
    }
}
