// MARCO (Liffiton, Previti, Malik and Marques-Silva, "Fast, flexible MUS enumeration"): a second
// solver maps the subsets that are neither above a known core nor below a known model.
//
// That finds cores early, but knows that it has them all only when it has met every maximal
// consistent set, and 30 independent pairs have 2^30 of those. So elimination runs beside it, on a
// quarter of the steps, and whichever finishes first ends the list.

#include "explain/all_cores.hpp"

#include "explain/core_elimination.hpp"
#include "explain/oracle.hpp"
#include "explain/totalizer.hpp"

#include <set>

namespace nogood::sat {
namespace {

class ClauseSubsets final : public SubsetOracle {
public:
    ClauseSubsets(const ClauseSet& clauses, Statistics* statistics)
        : oracle_(clauses, statistics) {}

    bool solve(const Literals& set) override { return oracle_.solve(set); }
    const Literals& core() const override { return oracle_.core(); }
    std::uint64_t work() const override { return oracle_.work(); }

    Literals grow(const Literals& all) override {
        UnitPropagation& network = oracle_.network();
        Literals rest;
        network.open_level();
        for (const Literal assumption : all)
            oracle_.is_true(assumption) ? network.assume(assumption) : rest.push_back(assumption);
        std::erase_if(rest, [&](Literal assumption) {
            const std::size_t levels = network.level_count();
            if (network.push(assumption) && oracle_.solve())
                return true;
            oracle_.close_levels(levels);
            return false;
        });
        oracle_.close_levels(0);
        return rest;
    }

private:
    Oracle oracle_;
};

class CoreEnumeration {
public:
    /// The elimination may be null.
    CoreEnumeration(SubsetOracle& oracle, CoreElimination* elimination, const Literals& assumptions,
                    const SetLimits& limits, const SetVisitor& visit, const SetTest& is_wanted)
        : oracle_(oracle), assumptions_(assumptions), limits_(limits), visit_(visit),
          is_wanted_(is_wanted), elimination_(elimination), map_(map_clauses_, limits.statistics),
          absent_(assumptions.empty() ? 0 : std::ranges::max(assumptions).code + 1) {
        // The map's atoms mean "left out". It leans to false, so its seeds tend to be large.
        for (const Literal assumption : assumptions)
            absent_[assumption.code] = map_clauses_.new_atom();
    }

    bool run() {
        if (limits_.size < assumptions_.size()) {
            Literals present;
            for (const Literal assumption : assumptions_)
                present.push_back(!absent_[assumption.code]);
            // The larger seeds can only show that no set is missing, which is worth less effort.
            if (explore({!Totalizer(map_clauses_, present).at_least(limits_.size + 1)}))
                limits_.steps = std::min(limits_.steps, 2 * steps() + limits_.steps / 100);
        }
        if (explore({}))
            return !is_cut_;
        if (!is_eliminated_)
            return false;
        for (const Literals& core : elimination_->cores())
            report(core);
        return !is_cut_;
    }

private:
    std::uint64_t search_steps() const { return oracle_.work() + map_.work(); }
    std::uint64_t steps() const {
        return search_steps() + (elimination_ != nullptr ? elimination_->steps() : 0);
    }

    /// Gives elimination its turn. True if the search is not to go on.
    bool must_stop() {
        is_eliminated_ = is_eliminated_ ||
                         (elimination_ != nullptr && elimination_->advance(search_steps() / 3));
        return is_eliminated_ || is_cut_ || steps() > limits_.steps;
    }

    void report(const Literals& core) {
        if (!reported_.insert(core).second || (is_wanted_ && !is_wanted_(core)))
            return;
        if (core.size() <= limits_.size)
            visit_(core);
        else
            is_cut_ = true;
    }

    /// Tries the seeds that meet these conditions on the map. False if it stopped before the last.
    bool explore(const Literals& conditions) {
        while (map_.solve(conditions)) {
            if (must_stop())
                return false;
            Literals seed = assumptions_;
            std::erase_if(seed, [&](Literal one) { return map_.is_true(absent_[one.code]); });
            if (oracle_.solve(seed)) {
                block(oracle_.grow(assumptions_), false);
            } else if (const auto core = shrink(oracle_.core())) {
                block(*core, true);
                report(*core);
            }
        }
        return true;
    }

    /// Later seeds must leave out one of the set, or else keep one of it.
    void block(Literals set, bool leave_out) {
        for (Literal& member : set)
            member = Literal::of(absent_[member.code].atom(), leave_out);
        map_clauses_.add(set);
    }

    /// Nothing if the search must stop first.
    std::optional<Literals> shrink(Literals core) {
        std::ranges::sort(core);
        // Those before `next` are needed, so every smaller core starts with them.
        for (std::size_t next = 0; next < core.size();) {
            if (must_stop())
                return std::nullopt;
            Literals others = core;
            others.erase(others.begin() + next);
            if (oracle_.solve(others)) {
                ++next;
            } else {
                core = oracle_.core();
                std::ranges::sort(core);
            }
        }
        return core;
    }

    SubsetOracle& oracle_;
    const Literals& assumptions_;
    SetLimits limits_;
    const SetVisitor& visit_;
    const SetTest& is_wanted_;
    CoreElimination* elimination_;
    ClauseSet map_clauses_;
    Oracle map_;
    Literals absent_;
    std::set<Literals> reported_;
    bool is_eliminated_ = false;
    bool is_cut_ = false; // a wanted core is too large
};

} // namespace

bool for_each_core(const ClauseSet& clauses, const Literals& assumptions, const SetLimits& limits,
                   const SetVisitor& visit, const SetTest& is_wanted) {
    ClauseSubsets oracle(clauses, limits.statistics);
    CoreElimination elimination(clauses, assumptions);
    return CoreEnumeration(oracle, &elimination, assumptions, limits, visit, is_wanted).run();
}

bool for_each_core(SubsetOracle& oracle, const Literals& assumptions, const SetLimits& limits,
                   const SetVisitor& visit, const SetTest& is_wanted) {
    return CoreEnumeration(oracle, nullptr, assumptions, limits, visit, is_wanted).run();
}

} // namespace nogood::sat
