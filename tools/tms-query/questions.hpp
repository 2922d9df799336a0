#pragma once

#include "reply.hpp"
#include "tms/complete_engine.hpp"

namespace nogood {

/// Puts the questions of tms-query to a system, and gives the answers to a reply.
class Questions {
public:
    /// Both must outlive it.
    Questions(tms::TruthMaintenance& system, Reply& reply)
        : system_(system), theory_(system.theory()), reply_(reply) {}

    void answer(const Command& command);

private:
    bool is_contradictory() { return system_.follows(tms::contradiction) == tms::Answer::yes; }
    void answer_about(Verb verb, tms::Literal literal);
    void list_conflict();
    void list_core(tms::Grouping grouping);
    void list_diagnoses(const Command& command);
    void list_repairs(const Command& command);
    void list_values(std::vector<Shown> items);
    void list_values(tms::CompleteEngine& engine, const std::vector<Shown>& variables);
    void find_solution();

    tms::TruthMaintenance& system_;
    tms::Theory& theory_;
    Reply& reply_;
};

} // namespace nogood
