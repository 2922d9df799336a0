// A theory whose arithmetic fits in 64 bits only once its domains are narrowed is explained as it
// was stated.

#include "formats/files.hpp"
#include "search/solve.hpp"
#include "testing/property.hpp"
#include "tms/reasoner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace nogood {
namespace {

constexpr std::array<Value, 5> wide_values{0, 1, 2, 6, 4'000'000'000'000};
using WidePoint = std::array<WideValue, 3>;

struct WideConstraint {
    std::string text;
    std::function<bool(const WidePoint&)> holds;
};

WideConstraint random_wide_constraint(Random& random) {
    const std::size_t a = random.below(3);
    const std::size_t b = random.below(3);
    const Value k = std::array{0, 1, 2, 6, 12}[random.below(5)];
    switch (random.below(6)) {
    case 0:
        return {fmt::format("x{}*x{} = {}", a, b, k), [=](auto& x) { return x[a] * x[b] == k; }};
    case 1:
        return {fmt::format("x{}*x{} > {}", a, b, k), [=](auto& x) { return x[a] * x[b] > k; }};
    case 2:
        return {fmt::format("x{}*x{} != x0", a, b), [=](auto& x) { return x[a] * x[b] != x[0]; }};
    case 3:
        return {fmt::format("x{} < x{}", a, b), [=](auto& x) { return x[a] < x[b]; }};
    default:
        return {fmt::format("x{} <= {}", a, k), [=](auto& x) { return x[a] <= k; }};
    }
}

bool has_wide_solution(const std::vector<WideConstraint>& constraints) {
    for (const Value a : wide_values)
        for (const Value b : wide_values)
            for (const Value c : wide_values)
                if (std::ranges::all_of(constraints, [&](auto& one) {
                        return one.holds({a, b, c});
                    }))
                    return true;
    return false;
}

PROPERTY(WideDomains, CoresAreMinimalAsTheConstraintsWereStated) {
    Random random = drawn_random();
    std::vector<WideConstraint> constraints;
    std::string text = fmt::format("var x0 x1 x2 in {{{}}}\n", fmt::join(wide_values, ", "));
    for (int label = 0; label < 5; ++label)
        text += fmt::format("con {}: {}\n", label,
                            constraints.emplace_back(random_wide_constraint(random)).text);
    RC_LOG() << text;
    std::optional<Reasoner::Reasons> reasons;
    try {
        reasons = Reasoner(read_string(text)).contradiction();
    } catch (const Error& refusal) {
        RC_DISCARD(refusal.what());
    }
    RC_ASSERT(reasons.has_value() == !has_wide_solution(constraints));
    if (!reasons)
        return;
    std::vector<WideConstraint> core;
    for (const std::string& label : reasons->constraints)
        core.push_back(constraints[std::stoi(label)]);
    RC_ASSERT(!has_wide_solution(core));
    for (std::size_t spared = 0; spared < core.size(); ++spared) {
        std::vector<WideConstraint> rest = core;
        rest.erase(rest.begin() + spared);
        RC_ASSERT(has_wide_solution(rest));
    }
}

TEST(AssumedBounds, ProveNothingToAProgram) {
    const Problem problem =
        read_string("var int: x :: output_var; constraint int_le(0, x); solve maximize x;");
    EXPECT_THROW(solve(problem), Unproved);
    EXPECT_THROW(count_solutions(problem), Unproved);
    EXPECT_THROW(Reasoner{problem}, Error);
    std::ostringstream text;
    EXPECT_THROW(write_problem(text, problem), Error);
}

} // namespace
} // namespace nogood
