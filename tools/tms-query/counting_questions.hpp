#pragma once

#include "reply.hpp"
#include "tms/counter.hpp"

namespace nogood {

constexpr bool is_about_counts(Verb verb) {
    return verb >= Verb::count && verb <= Verb::probe;
}

/// Answers `count`, `sample`, `probability` and `probe`, and keeps what it compiles for them.
class CountingQuestions {
public:
    /// The reply must outlive it.
    CountingQuestions(const SolveOptions& options, Reply& reply)
        : options_(options), random_(options.seed), reply_(reply) {}

    void answer(const Command& command, tms::TruthMaintenance& system);
    /// Call it when the theory changes.
    void forget_theory() { counter_.reset(); }

private:
    using Conditions = tms::Counter::Conditions;

    void list_samples(const Conditions& premises, std::uint64_t count, const Problem& problem);
    void say_probability(const Conditions& premises, const std::vector<Claim>& claims);
    void list_probes(const Conditions& premises, const std::vector<Shown>& items,
                     const Problem& problem);

    SolveOptions options_;
    Random random_;
    Reply& reply_;
    std::optional<tms::Counter> counter_;
};

} // namespace nogood
