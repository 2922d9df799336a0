#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// Follows the fixed successors into chains, as in Caseau and Laburthe, "Solving small TSPs with
/// constraints". That successors differ is left to `alldiff`, which has run by then.
class CircuitChains final : public Propagator {
public:
    explicit CircuitChains(const flat::Circuit& circuit)
        : Propagator(circuit.successors, {.cost = Cost::medium}) {}

    bool propagate(Store& store) override {
        const int count = static_cast<int>(scope.size());
        store.ticks += 10 * count;
        const auto must_move = [&](int node) { return !store.contains(scope[node], node); };
        int movers = 0;
        int stayers = 0;
        has_predecessor_.assign(count, false);
        for (int node = 0; node < count; ++node) {
            movers += must_move(node) ? 1 : 0;
            if (store.is_fixed(scope[node])) {
                if (has_predecessor_[store.min(scope[node])])
                    return false;
                has_predecessor_[store.min(scope[node])] = true;
                stayers += must_move(node) ? 0 : 1;
            }
        }
        if (stayers > count - 2)
            return false;

        // A chain may not close while a node outside it has to be visited.
        seen_.assign(count, false);
        closings_.clear();
        for (int head = 0; head < count; ++head) {
            if (has_predecessor_[head] || !store.is_fixed(scope[head]))
                continue;
            int node = head;
            int length = 0;
            for (; store.is_fixed(scope[node]); node = store.min(scope[node]), ++length)
                seen_[node] = true;
            if (length + (must_move(node) ? 1 : 0) < movers)
                closings_.emplace_back(node, head);
        }
        for (int node = 0; node < count; ++node)
            if (!seen_[node] && store.is_fixed(scope[node]) && must_move(node))
                return leave_out_all_but_the_cycle_of(store, node);
        return std::ranges::all_of(closings_, [&](const auto& closing) {
            store.log.because.detail = closing.second;
            return store.remove(scope[closing.first], closing.second);
        });
    }

    /// The detail is the head of a chain, or the complement of a node on a cycle. Francis and
    /// Stuckey, "Explaining circuit propagation".
    void explain(Reason& reason) const override {
        if (!reason.has_goal())
            return Propagator::explain(reason);
        const bool is_cycle = reason.detail < 0;
        std::vector<bool> is_inside(scope.size());
        for (int node = is_cycle ? ~reason.detail : reason.detail; !is_inside[node];) {
            is_inside[node] = true;
            if (!is_cycle && scope[node] == reason.goal.variable)
                break;
            reason.domain_of(scope[node]);
            node = static_cast<int>(reason.then.min(scope[node]));
        }
        for (const Past* const when : {&reason.root, &reason.then})
            for (int node = 0; !is_cycle && node < std::ssize(scope); ++node)
                if (!is_inside[node] && !when->contains(scope[node], node))
                    return reason.lacks(scope[node], node);
    }

private:
    bool leave_out_all_but_the_cycle_of(Store& store, int node) {
        seen_.assign(scope.size(), false);
        store.log.because.detail = ~node;
        for (; !seen_[node]; node = store.min(scope[node]))
            seen_[node] = true;
        for (int other = 0; other < std::ssize(scope); ++other)
            if (!seen_[other] && !store.assign(scope[other], other))
                return false;
        return true;
    }

    std::vector<bool> has_predecessor_;
    std::vector<bool> seen_;
    std::vector<std::pair<int, int>> closings_;
};

} // namespace

PropagatorPointer make_circuit(const flat::Circuit& circuit) {
    return std::make_unique<CircuitChains>(circuit);
}

} // namespace nogood
