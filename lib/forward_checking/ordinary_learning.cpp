// Nogoods on particular variables: the paper's Figure 2.

#include "forward_checking/policy.hpp"
#include "support/random.hpp"

#include <unordered_set>

namespace nogood::forward_checking {
namespace {

class OrdinaryLearning : public Policy {
public:
    OrdinaryLearning(SearchState& state, Blame blame, const ForwardCheckingOptions& options)
        : Policy(state), blame_(blame), options_(options), shelves_(state.network.size()) {}

    /// The paper tests all of the variable's nogoods, latest first. They are counted so, though
    /// only those with its present value need to be looked at.
    bool before_preclusion(VariableId current) override {
        const Shelf& shelf = shelves_[current];
        if (shelf.count == 0)
            return true;
        const std::vector<Filed>& candidates = shelf.by_value[state_.assigned(current)];
        for (auto filed = candidates.rbegin(); filed != candidates.rend(); ++filed)
            if (!preclude(filed->nogood)) {
                state_.counts.nogood_checks += shelf.count - filed->position;
                return false;
            }
        state_.counts.nogood_checks += shelf.count;
        return true;
    }

    void on_wipeout(VariableId hub) override {
        if (stored_ >= max_stored_elements || !explain_wipeout(state_, hub, blame_, spokes_))
            return;
        pairs_.clear();
        for (const Spoke& spoke : spokes_)
            pairs_.insert(pairs_.end(), {spoke.variable, spoke.index});
        const auto [nogood, is_new] = known_.insert(pairs_);
        if (!is_new)
            return;
        stored_ += spokes_.size();
        ++state_.counts.nogoods;
        // Under a dynamic order, any of its variables may be the next to last to be assigned.
        if (options_.order == VariableOrder::dom)
            for (const Spoke& spoke : spokes_)
                file(*nogood, spoke);
        else
            file(*nogood, spokes_[spokes_.size() < 2 ? 0 : spokes_.size() - 2]);
        if (options_.on_nogood)
            options_.on_nogood(publish(state_.network, hub, spokes_, false));
    }

private:
    /// Variables and the indices of their values, in turn.
    using Pairs = std::span<const int>;

    struct Filed {
        Pairs nogood;
        std::size_t position = 0;
    };
    /// The nogoods associated with one variable.
    struct Shelf {
        std::vector<std::vector<Filed>> by_value;
        std::size_t count = 0;
    };

    void file(Pairs nogood, const Spoke& spoke) {
        Shelf& shelf = shelves_[spoke.variable];
        shelf.by_value.resize(spoke.link->from->size());
        shelf.by_value[spoke.index].push_back({nogood, shelf.count++});
    }

    bool preclude(Pairs nogood) {
        Pairs open;
        for (std::size_t at = 0; at < nogood.size(); at += 2) {
            const int assigned = state_.assigned(nogood[at]);
            if (assigned == nogood[at + 1])
                continue;
            if (assigned != none || !open.empty())
                return true;
            open = nogood.subspan(at, 2);
        }
        return !open.empty() &&
               (!has_bit(state_.domain(open[0]).data(), open[1]) ||
                state_.remove_if(open[0], [&](int index) { return index == open[1]; }));
    }

    Blame blame_;
    const ForwardCheckingOptions& options_;
    std::unordered_set<std::vector<int>, SequenceHash> known_;
    std::vector<Shelf> shelves_;
    std::size_t stored_ = 0;
    std::vector<Spoke> spokes_;
    std::vector<int> pairs_;
};

} // namespace

std::unique_ptr<Policy> make_ordinary_learning(SearchState& state, Blame blame,
                                               const ForwardCheckingOptions& options) {
    return std::make_unique<OrdinaryLearning>(state, blame, options);
}

} // namespace nogood::forward_checking
