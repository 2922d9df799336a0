// The paper's two ways to move a labelling from one set of premises to the next.

#include "tms/engines.hpp"

namespace nogood::tms {
namespace {

class PropagationEngine : public TruthMaintenance {
public:
    PropagationEngine(Theory& theory, SetLimits limits)
        : TruthMaintenance(theory, limits), network_(theory.clauses()) {}

protected:
    sat::UnitPropagation network_;

private:
    Answer decide(Literal literal) override {
        return network_.is_contradictory() || network_.holds(literal) ? Answer::yes
                                                                      : Answer::unknown;
    }

    Justification justify(Literal literal) override {
        return justify_by_propagation(theory(), premises(), network_, literal);
    }
};

class RetractingEngine : public PropagationEngine {
public:
    using PropagationEngine::PropagationEngine;

private:
    void update(const Literals& changes) override {
        switch_context(network_, premises(), changes);
        network_.forget_trail();
    }
};

/// Each premise has a level. Taking one out pops all above it; those that stay go back with the
/// most often changed on top, where the next change costs least.
class StackEngine : public PropagationEngine {
public:
    using PropagationEngine::PropagationEngine;

private:
    struct History {
        std::optional<std::size_t> position;
        std::uint64_t changes = 0;
    };

    void update(const Literals& changes) override {
        histories_.resize(theory().clauses().code_count());
        std::size_t kept = stack_.size();
        for (const Literal literal : changes) {
            History& history = histories_[literal.code];
            ++history.changes;
            if (history.position && !premises().contains(literal))
                kept = std::min(kept, *history.position);
        }
        Literals waiting(stack_.begin() + kept, stack_.end());
        for (const Literal literal : waiting)
            histories_[literal.code].position.reset();
        stack_.resize(kept);
        network_.close_levels(kept);

        waiting.insert(waiting.end(), changes.begin(), changes.end());
        std::ranges::stable_sort(waiting, {},
                                 [&](Literal one) { return histories_[one.code].changes; });
        for (const Literal literal : waiting)
            if (!histories_[literal.code].position && premises().contains(literal)) {
                histories_[literal.code].position = stack_.size();
                stack_.push_back(literal);
                network_.push(literal);
            }
        network_.propagate();
    }

    Literals stack_;
    std::vector<History> histories_;
};

} // namespace

void switch_context(sat::UnitPropagation& network, const Premises& premises,
                    const Literals& changes) {
    // Assuming first keeps what both the old and the new premises support.
    Literals gone;
    for (const Literal literal : changes)
        premises.contains(literal) ? network.assume(literal) : gone.push_back(literal);
    network.retract(std::move(gone));
    network.propagate();
}

std::unique_ptr<TruthMaintenance> make_bcp(Theory& theory, SetLimits limits) {
    return std::make_unique<RetractingEngine>(theory, limits);
}

std::unique_ptr<TruthMaintenance> make_stack(Theory& theory, SetLimits limits) {
    return std::make_unique<StackEngine>(theory, limits);
}

} // namespace nogood::tms
