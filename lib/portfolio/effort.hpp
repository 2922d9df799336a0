#pragma once

#include "model/flat_problem.hpp"

namespace nogood {

/// How `auto` shares counted work between a search and clause learning.
///
/// The search starts alone. Clause learning joins once writing the clauses would cost only a part
/// of what has been spent, and gets more the further the search seems to be from its end. It gets
/// little on long tables, where it seldom wins and needs much memory.
class Effort {
public:
    explicit Effort(const flat::Problem& problem);

    /// `work_left` is the search's own estimate, if it has one.
    void note_search(std::uint64_t work, std::optional<double> work_left);
    void note_learning(std::uint64_t work) { owed_ -= static_cast<double>(work); }

    /// A search that keeps listing solutions needs no help.
    void note_listed() { searched_at_listing_ = searched_; }

    /// `best` is the objective that has to be beaten.
    bool should_start_learner(std::optional<Value> best);
    bool is_learners_turn() const { return owed_ > 0; }

private:
    std::optional<double> measure(std::optional<Value> best) const;
    double table_share() const { return cells_ / (*literals_ + 1); }

    const flat::Problem& problem_;
    double searched_ = 0;
    double searched_at_listing_ = 0;
    bool end_in_sight_ = true;
    bool has_estimate_ = true;
    bool learning_ = false;
    double owed_ = 0;

    double next_measure_;
    double cells_ = 0;               // of the long tables
    std::optional<double> literals_; // of the encoding, those cells included
};

} // namespace nogood
