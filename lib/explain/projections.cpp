#include "explain/projections.hpp"

#include "explain/open_branches.hpp"
#include "explain/oracle.hpp"

namespace nogood::sat {
namespace {

/// Dead ends leave nogoods, but not so long or so many that they slow propagation more than they
/// help.
constexpr std::size_t longest_kept_nogood = 32;
constexpr std::size_t room_for_nogoods = 200'000;

class ProjectionSearch {
public:
    ProjectionSearch(ClauseSet clauses, const Literals& branches, Statistics* statistics)
        : clauses_(std::move(clauses)), branches_(branches, clauses_),
          oracle_(clauses_, statistics), network_(oracle_.network()) {}

    bool run(const ProjectionVisitor& visit) {
        network_.open_level(); // outside all levels, the oracle would forget the trail
        renew_patience();
        while (true) {
            if (!network_.propagate()) {
                learn(network_.blamed_premises());
            } else if (network_.work() > patience_end_) {
                if (!restart())
                    return true;
                continue;
            } else if (descend()) {
                continue;
            } else if (!oracle_.solve()) {
                learn(oracle_.core());
            } else if (!visit(branches_.holding())) {
                return false;
            } else {
                renew_patience();
            }
            if (!take_other_branch())
                return true;
        }
    }

private:
    struct Decision {
        Literal literal;
        bool is_second = false;
    };

    /// Backtracking may take about as long as a few calls of CaDiCaL to find the next model.
    void renew_patience() { patience_end_ = network_.work() + 2 * clauses_.literal_count() + 2000; }

    /// Decides the next open branch, after a restart as the oracle's model does. False if none is.
    bool descend() {
        branches_.catch_up(network_.trail());
        const std::optional<Literal> branch = branches_.first();
        if (!branch)
            return false;
        path_.push_back({is_guided_ && !oracle_.is_true(*branch) ? !*branch : *branch});
        network_.push(path_.back().literal);
        return true;
    }

    /// Cuts the path back to the last of these decisions, which have no model together.
    void learn(Literals blamed) {
        while (!path_.empty() && std::ranges::find(blamed, path_.back().literal) == blamed.end())
            path_.pop_back();
        for (Literal& literal : blamed)
            literal = !literal;
        if (blamed.size() <= longest_kept_nogood && kept_ < room_for_nogoods) {
            clauses_.add(blamed);
            kept_ += blamed.size();
        }
    }

    /// Takes back the decision at this depth, and the later ones.
    void undo_from(std::size_t depth) {
        const std::size_t level = depth + 1;
        if (level < network_.level_count())
            branches_.back_to(network_.level_start(level));
        oracle_.close_levels(level);
    }

    bool take_other_branch() {
        while (!path_.empty() && path_.back().is_second)
            path_.pop_back();
        if (path_.empty())
            return false;
        undo_from(path_.size() - 1);
        Decision& last = path_.back();
        last = {!last.literal, true};
        network_.push(last.literal);
        return true;
    }

    /// Rules out the subtrees that are finished (Lecoutre, Sais, Tabary and Vidal, "Nogood
    /// recording from restarts") and asks for a model among the others. False if there is none.
    bool restart() {
        undo_from(0);
        Literals nogood;
        for (const Decision& decision : path_) {
            nogood.push_back(decision.is_second ? decision.literal : !decision.literal);
            if (decision.is_second) {
                clauses_.add(nogood);
                nogood.pop_back();
            }
        }
        path_.clear();
        is_guided_ = true;
        patience_end_ = UINT64_MAX; // the way to that model has no dead end
        return oracle_.solve();
    }

    ClauseSet clauses_;
    OpenBranches branches_;
    Oracle oracle_;
    UnitPropagation& network_;
    std::vector<Decision> path_;
    std::uint64_t patience_end_ = 0;
    std::size_t kept_ = 0; // literals in the nogoods of dead ends
    bool is_guided_ = false;
};

} // namespace

bool for_each_projection(ClauseSet clauses, const Literals& branches,
                         const ProjectionVisitor& visit, Statistics* statistics) {
    return ProjectionSearch(std::move(clauses), branches, statistics).run(visit);
}

} // namespace nogood::sat
