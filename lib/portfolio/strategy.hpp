#pragma once

#include "flat/flat_engine.hpp"
#include "portfolio/outlook.hpp"
#include "portfolio/preparation.hpp"

namespace nogood {

/// What a strategy is given to make its engine.
struct Commission {
    Preparation& preparation;
    /// In the strategy's own form. It outlives the engine.
    const flat::Problem& problem;
    Outlook& outlook;
    std::uint64_t seed;
    /// Of all the thread's engines; without limit for its first strategy, which cannot wait.
    double work_so_far;

    const Job& job() const { return preparation.job(); }
    Statistics& statistics() const { return job().statistics(); }
};

/// A strategy at work.
struct Runner {
    /// Null if it would cost too much beside the work so far. It is then asked for again later.
    std::unique_ptr<FlatEngine> engine;
    /// Optional. Before each turn of any strategy, it adds what the engine has learned of the
    /// problem.
    std::function<void(Outlook&)> report;
};

/// One way in which `auto` attacks a problem.
struct Strategy {
    /// For `--without`.
    std::string_view name;
    Form form = Form::for_learning;
    /// Whether it has anything to offer on this job.
    bool (*suits)(Preparation&);
    Runner (*make)(const Commission&);
    /// Its part of the work, before its progress is rewarded. The leading search has 1, and 0 means
    /// that it has nothing to do now. `freshness` falls from 1 as it works without progress.
    double (*share)(const Outlook&, double freshness);
    /// The work that it waits for before it is made, so that an easy problem never pays for it.
    double (*setup)(const Outlook&);
    /// It only improves solutions. So it is always told the best one, and is favoured while it
    /// finds better ones, however small the steps.
    bool improves = false;
};

/// A strategy, and the threads that run it.
struct StrategyRow {
    const Strategy* strategy;
    /// Two threads divide the strategies between them: 0 or 1.
    int side;
    /// Whether further threads run it again, with other seeds.
    bool is_repeated;
};

/// The first leads: it is complete, suits every job, and starts alone.
std::span<const StrategyRow> strategy_table();

// What most strategies have in common.

/// Whether the job is to find or optimise, and has no engine of its own as a colouring has.
bool is_general_search(Preparation& preparation);
/// The same, for an optimisation only.
bool is_general_optimisation(Preparation& preparation);
/// Several times the work to post the problem.
double usual_setup(const Outlook& outlook);
/// For a strategy that wins at once or not at all.
double long_shot_share(const Outlook& outlook, double freshness);

} // namespace nogood
