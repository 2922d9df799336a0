// Nogoods on any variables under the same pattern of constraints, applied with look-ahead by one:
// the paper's Figure 3.

#include "forward_checking/generalised_store.hpp"
#include "forward_checking/policy.hpp"
#include "support/random.hpp"

#include <algorithm>

namespace nogood::forward_checking {
namespace {

class GeneralisedLearning : public Policy {
public:
    GeneralisedLearning(SearchState& state, Blame blame, Matching matching,
                        const ForwardCheckingOptions& options)
        : Policy(state), blame_(blame), matching_(matching), options_(options),
          store_(state.network, matching != Matching::identity) {}

    bool before_preclusion(VariableId current) override {
        return std::ranges::all_of(state_.network.arcs[current], [&](const Arc& arc) {
            return !state_.is_future(arc.to) || preclude_around(arc.to);
        });
    }

    void on_wipeout(VariableId hub) override {
        if (!explain_wipeout(state_, hub, blame_, spokes_) || !store_.add(hub, spokes_))
            return;
        ++state_.counts.nogoods;
        if (options_.on_nogood)
            options_.on_nogood(publish(state_.network, hub, spokes_, true));
    }

private:
    /// A nogood of which all but one element are matched by assignments.
    struct Match {
        int nogood = 0;
        int element = 0;
    };
    /// What is known of one hub under one assignment of its neighbours.
    struct Context {
        std::vector<Match> matches;
        /// The nogoods from this one on have not been tried.
        int untried = 0;
    };

    bool preclude_around(VariableId hub) {
        const std::vector<int>& nogoods = store_.applicable_to(hub);
        if (nogoods.empty())
            return true;
        collect_assigned_spokes(state_, hub, spokes_);
        if (spokes_.size() == state_.network.arcs[hub].size())
            return true;
        Context& context = context_of(hub);
        match_untried(hub, nogoods, context);
        return std::all_of(context.matches.rbegin(), context.matches.rend(), [&](Match match) {
            const auto elements = store_.elements(match.nogood);
            return elements.empty() || remove_images(hub, elements[match.element]);
        });
    }

    /// "Match and store": a context that was met before costs one look-up, as an ordinary nogood
    /// does. Otherwise every context is new.
    Context& context_of(VariableId hub) {
        if (!options_.match_and_store) {
            fresh_.matches.clear();
            fresh_.untried = 0;
            return fresh_;
        }
        if (remembered_ > max_stored_elements) {
            contexts_.clear();
            remembered_ = 0;
        }
        key_.assign(1, hub);
        for (const Spoke& spoke : spokes_)
            key_.insert(key_.end(), {spoke.variable, spoke.index});
        const auto [entry, is_new] = contexts_.try_emplace(key_);
        if (is_new)
            remembered_ += key_.size();
        else
            ++state_.counts.nogood_checks;
        return entry->second;
    }

    void match_untried(VariableId hub, const std::vector<int>& nogoods, Context& context) {
        const std::size_t degree = state_.network.arcs[hub].size();
        const auto first = std::ranges::lower_bound(nogoods, context.untried);
        for (const int nogood : std::span(first, nogoods.end())) {
            const auto elements = store_.elements(nogood);
            if (elements.size() > degree)
                continue;
            ++state_.counts.nogood_checks;
            const int element = sole_unmatched(matching_, elements, spokes_, scratch_);
            if (element != none) {
                context.matches.push_back({nogood, element});
                ++remembered_;
            }
        }
        context.untried = store_.size();
    }

    /// Removes each value of the hub's future neighbours that would complete the nogood.
    bool remove_images(VariableId hub, const Spoke& missing) {
        for (const Arc& arc : state_.network.arcs[hub]) {
            const auto completes = [&](int index) {
                const Spoke image{arc.to, index, arc.link->reverse};
                if (!matches(matching_, missing, image))
                    return false;
                if (options_.on_application)
                    report_application(image);
                return true;
            };
            if (state_.is_future(arc.to) && !state_.remove_if(arc.to, completes))
                return false;
        }
        return true;
    }

    void report_application(const Spoke& removed) const {
        std::vector<Instantiation> excluded;
        excluded.reserve(spokes_.size() + 1);
        for (const Spoke& spoke : spokes_)
            excluded.push_back({spoke.variable, spoke.value()});
        excluded.push_back({removed.variable, removed.value()});
        options_.on_application(excluded);
    }

    Blame blame_;
    Matching matching_;
    const ForwardCheckingOptions& options_;
    GeneralisedStore store_;
    std::unordered_map<std::vector<int>, Context, SequenceHash> contexts_;
    std::size_t remembered_ = 0;
    Context fresh_;
    std::vector<int> key_;
    std::vector<Spoke> spokes_;
    std::vector<Spoke> scratch_;
};

} // namespace

std::unique_ptr<Policy> make_generalised_learning(SearchState& state, Blame blame,
                                                  Matching matching,
                                                  const ForwardCheckingOptions& options) {
    return std::make_unique<GeneralisedLearning>(state, blame, matching, options);
}

} // namespace nogood::forward_checking
