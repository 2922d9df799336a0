#pragma once

#include "flat/problem.hpp"

namespace nogood {

/// What a neighbourhood keeps of a solution.
struct Kept {
    std::vector<flat::Literal> literals;
    std::vector<flat::Linear> sums;
};

/// Keeps tasks in their order and not at their times, so that all of them can move up when a gap
/// opens: Godard, Laborie and Nuijten, "Randomized large neighborhood search for cumulative
/// scheduling". The problem must outlive it.
class Orders {
public:
    explicit Orders(const flat::Problem& problem);

    /// Whether it is a task's start, or is compared with one.
    bool is_time(VariableId x) const { return is_time_[x]; }
    /// Among the times that are not free.
    Kept kept(const Assignment& solution, std::vector<bool> is_free) const;

private:
    void chain(const flat::Cumulative& tasks, const Assignment& solution,
               const std::vector<bool>& is_free, Kept& kept) const;

    const flat::Problem& problem_;
    std::vector<bool> is_time_;
    std::vector<const flat::Linear*> choices_; // precedences with a condition
    std::vector<const flat::Linear*> links_;   // short equations, such as for a task's end
    std::vector<const flat::Cumulative*> resources_;
};

} // namespace nogood
