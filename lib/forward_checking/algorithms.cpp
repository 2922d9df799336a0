// Which policy each of the paper's algorithms is.

#include "forward_checking/search_loop.hpp"

#include <algorithm>

namespace nogood {

std::vector<std::pair<std::string, ForwardChecking>> forward_checking_algorithms() {
    using enum ForwardChecking;
    return {{"fc", plain},
            {"fc-la1", look_ahead_by_one},
            {"fc-cbj", backjumping},
            {"mac3", arc_consistency},
            {"ng-adj", ordinary_adjacency},
            {"ng-precl", ordinary_preclusion},
            {"gen-adj", generalised_adjacency},
            {"gen-adj-min", generalised_minimal_adjacency},
            {"gen-precl", generalised_preclusion},
            {"gen-id", generalised_identity},
            {"gen-idop", generalised_same_operator},
            {"gen-subset", generalised_subset}};
}

std::unique_ptr<forward_checking::Policy>
forward_checking::make_policy(SearchState& state, const ForwardCheckingOptions& options) {
    using enum ForwardChecking;
    const auto generalised = [&](Blame blame, Matching matching) {
        return make_generalised_learning(state, blame, matching, options);
    };
    switch (options.algorithm) {
    case plain:
        break;
    case look_ahead_by_one:
        return make_look_ahead(state, Reach::one_step);
    case backjumping:
        return make_backjumping(state);
    case arc_consistency:
        return make_look_ahead(state, Reach::fixpoint);
    case ordinary_adjacency:
        return make_ordinary_learning(state, Blame::adjacency, options);
    case ordinary_preclusion:
        return make_ordinary_learning(state, Blame::preclusion, options);
    case generalised_adjacency:
        return generalised(Blame::adjacency, Matching::identity);
    case generalised_minimal_adjacency:
        return generalised(Blame::minimal_adjacency, Matching::identity);
    // The paper has two names for this, one for colouring and one for relational operators.
    case generalised_preclusion:
    case generalised_identity:
        return generalised(Blame::preclusion, Matching::identity);
    case generalised_same_operator:
        return generalised(Blame::preclusion, Matching::same_operator);
    case generalised_subset:
        return generalised(Blame::preclusion, Matching::subset);
    }
    return std::make_unique<Policy>(state);
}

bool is_forward_checking(const std::string& algorithm) {
    return std::ranges::any_of(forward_checking_algorithms(),
                               [&](const auto& named) { return named.first == algorithm; });
}

} // namespace nogood
