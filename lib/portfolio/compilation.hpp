#pragma once

#include "count/compiler.hpp"
#include "portfolio/listing.hpp"
#include "support/scheduler.hpp"

namespace nogood {

/// The same solutions, with no closed atom, soft constraint or objective, and with a variable for
/// each thing that is shown. The given variables keep their numbers.
Problem countable_problem(const Problem& problem);

/// The form whose variables a graph speaks of. The problem must show only variables.
flat::Problem flatten_for_counting(const Problem& problem);

/// Makes the graph of a job's solutions, distinct on what is shown. The compiler and a plain
/// listing race for it, since a problem that does not split is better left to a search that learns.
/// The one that finds solutions faster gets nearly all of the work.
class Compilation {
public:
    enum Racer : std::uint8_t { compiler, listing };

    /// The graph will only say how many solutions there are. The job must outlive it.
    explicit Compilation(const Job& job, Racer favourite = compiler);
    /// The graph will record the `kept` variables, which must be shown, and enough others to settle
    /// all that is shown. The job must show only variables.
    Compilation(const Job& job, std::vector<VariableId> kept);

    /// Does a slice of work. Throws `TooLarge` if a graph that records values outgrows the limit.
    std::optional<count::Graph> advance();
    double work_done() const { return scheduler_.total_work(); }
    Racer leader() const;

private:
    std::optional<count::Graph> advance_compiler();
    std::optional<count::Graph> advance_listing();

    const Job& job_;
    Racer favourite_;
    std::optional<std::vector<VariableId>> kept_; // if values are recorded
    Scheduler scheduler_;
    std::optional<count::Compiler> compiler_;
    std::optional<Listing> listing_;
    std::array<bool, 2> has_left_{};
};

} // namespace nogood
