#include "abduce/explanations.hpp"

#include "abduce/abduce.hpp"

namespace nogood {

std::vector<Explanation> cheapest_explanations(const Problem& problem, std::size_t count) {
    const HornTheory theory = horn_theory(problem);
    Statistics unheard;
    std::vector<Explanation> found;
    if (count > 0)
        abduce::for_each_explanation(theory, {}, unheard, [&](const abduce::Explanation& one) {
            found.push_back({one.atoms, theory.decimal(one.cost)});
            return found.size() < count;
        });
    return found;
}

} // namespace nogood
