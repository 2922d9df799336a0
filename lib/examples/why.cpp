// Asks which rules keep a choice from the customer.
#include <nogood/tms/reasoner.hpp>

#include <iostream>

int main() {
    nogood::Problem car;
    const auto towbar = car.atom("towbar");
    const auto open_top = car.atom("open_top");
    const auto power = car.add_variable("power", {80, 120, 200});
    car.add(implies(towbar, power >= 200), "towing");
    car.add(implies(open_top, power <= 120), "light_frame");
    nogood::Reasoner reasoner(car);
    reasoner.assume(towbar);
    if (const auto reasons = reasoner.why(!open_top))
        for (const std::string& rule : reasons->constraints)
            std::cout << rule << '\n';
}
