#pragma once

#include "count/residuals.hpp"
#include "support/union_find.hpp"

namespace nogood::count {

/// Open variables and the constraints that tie them together, and to no others: a component in
/// Bayardo and Pehoushek, "Counting models using connected components".
struct Component {
    std::span<VariableId> variables;
    std::span<int> constraints;
    /// The same for two components only if they have the same solutions.
    Fingerprint key;
};

/// Finds the components that are left of a component once its domains have narrowed. It only
/// reorders their lists, so each is a stretch of its parent's and none takes memory of its own.
class Splitter {
public:
    /// Both must outlive it.
    Splitter(const flat::Problem& problem, Store& store);

    Component whole() { return {variables_, constraints_, {}}; }
    /// Appends the components, smallest first. Returns the variables that are in none, since they
    /// are fixed or no constraint is left on them.
    std::span<const VariableId> split(const Component& parent, std::vector<Component>& components);
    /// How many constraints tied the variable when it was last split.
    int degree(VariableId x) const { return members_[x].degree; }

private:
    struct Member {
        int degree;
        int group;
    };
    struct Group {
        int variable_count = 0;
        int constraint_count = 0;
        Fingerprint key;
    };

    void tie(std::span<const int> constraints);
    Fingerprint fingerprint_of(VariableId x) const;

    Store& store_;
    Residuals residuals_;
    std::vector<VariableId> variables_;
    std::vector<int> constraints_;
    std::vector<Fingerprint> identities_;

    std::vector<Member> members_;
    UnionFind ties_;
    std::vector<VariableId> tied_;
    /// For each constraint of the parent: a variable that it ties, or -1, and what is left of it.
    std::vector<std::pair<VariableId, Fingerprint>> findings_;
    /// The first is for what belongs to no component.
    std::vector<Group> groups_;
    std::vector<int> unsorted_;
};

} // namespace nogood::count
