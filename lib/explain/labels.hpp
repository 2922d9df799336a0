#pragma once

#include "explain/all_cores.hpp"
#include "explain/literal_lists.hpp"
#include "explain/set_tries.hpp"

#include <deque>
#include <map>
#include <optional>

namespace nogood::sat {

/// Universal propagation (de Kleer, "An assumption-based TMS", for both signs as in McAllester).
/// A literal's label holds its supports: the minimal sets of possible premises from which
/// propagation derives it and no contradiction. The label of `contradiction` holds the nogoods.
///
/// Smaller sets are propagated first, so few are passed on and then found to be subsumed. Those few
/// stay in place, and are filtered when a label is read.
class Labels {
public:
    /// The clauses must outlive the labels, and may grow.
    Labels(const ClauseSet& clauses, SetLimits limits) : clauses_(clauses), limits_(limits) {}

    /// Computes only what this literal's label needs. For Horn clauses that no longer grow and
    /// positive premises; call it first.
    void focus_on(Literal literal);
    /// Declares a possible premise.
    void allow(Literal premise);
    /// Goes on until nothing is left, the limit on steps is reached, or `slice` steps have passed;
    /// returns false only in the last case.
    bool propagate(std::uint64_t slice = UINT64_MAX);

    bool is_exhausted() const { return steps() > limits_.steps; }
    /// Whether neither limit has left a set out.
    bool is_complete() const { return !is_cut_ && !is_exhausted(); }
    /// Of propagation; reading is free.
    std::uint64_t steps() const { return steps_ + tries_.steps() - reading_steps_; }

    /// Visits the supports; past the limit on steps, those that are certain.
    void read(Literal literal, const SetVisitor& visit);
    /// A set within `premises`, which ascend, from which the literal is derived.
    std::optional<std::span<const Literal>> support(Literal literal, const Literals& premises);

private:
    using SetId = SetTries::SetId;

    struct Label {
        std::vector<SetId> sets;
        SetTries::Family family;
        bool is_wanted = true;
        bool is_allowed = false;
    };
    /// A set on its way into a label.
    struct Update {
        Literal literal;
        SetId set = 0;
    };

    void catch_up();
    void attach(ClauseId clause);
    void accept(Update update);
    void fire(ClauseId clause, std::optional<Update> cause);
    void weave(ClauseId clause, Literal target, std::optional<Update> cause);
    std::vector<Literals> extend(const std::vector<Literals>& partial, Literal antecedent,
                                 Literal target);
    bool passes(std::span<const Literal> set, Literal target);
    SetId look_up(Literal literal, std::span<const Literal> set, SetId except = SetTries::no_set);
    void send(Literal target, std::span<const Literal> set);
    std::span<const Literal> members(SetId set) const {
        return {members_.data() + starts_[set], members_.data() + starts_[set + 1]};
    }

    const ClauseSet& clauses_;
    SetLimits limits_;
    bool is_focused_ = false;
    std::vector<Label> labels_;
    LiteralLists<ClauseId> consumers_;       // the clauses that hold a literal's negation
    std::vector<std::uint32_t> unsupported_; // a clause's literals whose negation has no support
    Literals members_;
    std::vector<std::size_t> starts_{0};
    SetTries tries_;
    std::map<std::size_t, std::deque<Update>> waiting_; // by size
    std::size_t certain_below_ = 0;                     // the size being propagated
    bool is_cut_ = false;
    std::uint64_t steps_ = 0;
    std::uint64_t reading_steps_ = 0;
};

/// Visits the label of one literal, for these possible premises, which are positive. Returns false
/// if a limit may have left a set out.
bool for_each_support(const ClauseSet& clauses, const Literals& premises, Literal literal,
                      const SetLimits& limits, const SetVisitor& visit);

} // namespace nogood::sat
