#include "cnf/plan.hpp"

#include "testing/property.hpp"

namespace nogood::testing {
namespace {

/// A forecast that is too high would refuse an encoding that fits.
template <class Global>
void require_modest_forecast(const flat::Problem& bare, const Global& global) {
    cnf::Plan plan(bare, {});
    const double foreseen = least_primitives_of(plan, global);
    RC_TAG(foreseen > 0);
    const flat::Primitive primitive = global;
    decompose(plan, primitive);
    RC_ASSERT(foreseen <= static_cast<double>(plan.constraints.size()));
}

PROPERTY(Plan, ForeseesNoMoreOfACircuitThanItMakes) {
    Random random = drawn_random();
    flat::Problem bare;
    flat::Circuit circuit;
    const Value nodes = random.between(1, 30);
    const double density = random.chance(0.3) ? 1 : random.fraction();
    for (VariableId node = 0; node < nodes; ++node) {
        std::vector<Value> successors{random.between(0, nodes - 1)};
        for (Value to = 0; to < nodes; ++to)
            if (random.chance(density))
                successors.push_back(to);
        bare.domains.push_back(Domain::of_values(successors));
        circuit.successors.push_back(node);
    }
    require_modest_forecast(bare, circuit);
}

PROPERTY(Plan, ForeseesNoMoreOfACumulativeThanItMakes) {
    Random random = drawn_random();
    flat::Problem bare;
    const auto variable = [&](Value most) {
        bare.domains.push_back(Domain::range(0, random.between(0, most)));
        return static_cast<VariableId>(bare.domains.size()) - 1;
    };
    flat::Cumulative tasks{.capacity = variable(5)};
    const Value horizon = random.chance(0.5) ? 10 : 10'000'000;
    for (auto left = random.between(1, 8); left > 0; --left) {
        tasks.starts.push_back(variable(horizon));
        tasks.lengths.push_back(variable(3));
        tasks.heights.push_back(variable(3));
    }
    require_modest_forecast(bare, tasks);
}

} // namespace
} // namespace nogood::testing
