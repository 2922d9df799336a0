#include "explain/labels.hpp"
#include "tms/engines.hpp"

#include <fmt/core.h>

namespace nogood::tms {
namespace {

/// A literal becomes a possible premise when it is first assumed. From then on, a change of
/// premises propagates nothing: a question looks in a label for a subset of them.
class AtmsEngine : public TruthMaintenance {
public:
    AtmsEngine(Theory& theory, SetLimits limits)
        : TruthMaintenance(theory, limits), labels_(theory.clauses(), limits),
          replay_(theory.clauses()) {}

private:
    void update(const Literals& changes) override {
        if (!changes.empty()) {
            follow_premises(changes);
            replay_.close_levels(0);
        }
        for (const Literal literal : changes)
            if (premises().contains(literal))
                labels_.allow(literal);
        labels_.propagate();
        if (labels_.is_exhausted())
            throw TooLarge(fmt::format("the labels need more than {} steps; bound their size, "
                                       "raise the limit or use another engine",
                                       limits().steps));
        if (!changes.empty() || labels_.steps() != steps_)
            is_contradictory_ = labels_.support(contradiction, current_).has_value();
        steps_ = labels_.steps();
    }

    /// Listing the premises afresh would make a long run of single changes quadratic.
    void follow_premises(const Literals& changes) {
        constexpr std::size_t few_changes = 64;
        if (changes.size() > few_changes) {
            current_ = premises().list();
            return;
        }
        for (const Literal literal : changes) {
            const auto place = std::ranges::lower_bound(current_, literal);
            if (place != current_.end() && *place == literal)
                current_.erase(place);
            else
                current_.insert(place, literal);
        }
    }

    Answer decide(Literal literal) override {
        return is_contradictory_ || labels_.support(literal, current_) ? Answer::yes
                                                                       : Answer::unknown;
    }

    bool list_implied(const LiteralVisitor& visit) override {
        visit_those([&](Literal literal) { return decide(literal) == Answer::yes; }, visit);
        return labels_.is_complete() || current_.size() <= limits().size;
    }

    /// Labels keep no reasons, so the proof is found again by propagating one support.
    Justification justify(Literal literal) override {
        if (!is_replayed(literal)) {
            if (replay_.is_contradictory())
                replay_.close_levels(0);
            if (!replay(literal)) {
                replay_.close_levels(0);
                replay(literal);
            }
        }
        return justify_by_propagation(theory(), premises(), replay_, literal);
    }

    bool is_replayed(Literal literal) {
        const bool is_consistent = replay_.propagate();
        return replay_.holds(literal) || (!is_consistent && is_contradictory_);
    }

    bool replay(Literal literal) {
        replay_.open_level();
        if (const auto support =
                labels_.support(is_contradictory_ ? contradiction : literal, current_))
            for (const Literal premise : *support)
                replay_.assume(premise);
        return is_replayed(literal);
    }

    sat::Labels labels_;
    sat::UnitPropagation replay_;
    Literals current_; // the premises, ascending
    bool is_contradictory_ = false;
    std::uint64_t steps_ = 0; // of the labels, when `is_contradictory_` was found
};

} // namespace

std::unique_ptr<TruthMaintenance> make_atms(Theory& theory, SetLimits limits) {
    return std::make_unique<AtmsEngine>(theory, limits);
}

} // namespace nogood::tms
