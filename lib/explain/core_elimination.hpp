#pragma once

#include "literal_lists.hpp"
#include "set_tries.hpp"

#include <queue>

namespace nogood::sat {

/// Finds all minimal contradictory sets of assumptions at once, by resolving every atom away (Davis
/// and Putnam, "A computing procedure for quantification theory"). Each assumption gets a selector
/// that implies it, and the clauses left at the end deny selectors only: they are the cores.
///
/// Its cost depends on how tangled the clauses are, and not on how many sets are consistent.
class CoreElimination {
public:
    /// Both must outlive it, and stay as they are.
    CoreElimination(const ClauseSet& clauses, const Literals& assumptions);

    /// Goes on until `steps()` has reached about this much in all. True once it has finished.
    bool advance(std::uint64_t most_steps);
    /// Clauses visited and bytes kept, so far.
    std::uint64_t steps() const { return steps_ + tries_.steps(); }
    /// Once it has finished. Each is ascending.
    std::vector<Literals> cores();

private:
    /// Of the clauses that are left and have some literal.
    struct Tally {
        std::uint64_t clauses = 0;
        std::uint64_t literals = 0;
    };
    /// An atom, after about how many literals its resolvents would have.
    using Candidate = std::pair<std::uint64_t, std::uint32_t>;

    bool is_selector(Literal literal) const { return literal.atom() > given_.atom_count(); }
    std::uint64_t price(std::uint32_t atom) const;
    void load_next();
    void add(std::span<const Literal> literals);
    void touch(Literal literal);
    bool is_subsumed(ClauseId clause);
    std::vector<ClauseId> take_clauses(Literal literal);
    bool choose_pivot();
    void resolve_next();

    const ClauseSet& given_;
    const Literals& assumptions_;
    std::size_t loaded_ = 0; // of the given clauses, and then of the selectors'
    ClauseSet clauses_;
    std::vector<bool> is_taken_;
    LiteralLists<ClauseId> occurrences_;
    std::vector<Tally> tallies_;
    SetTries tries_;
    SetTries::Family family_;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
    std::vector<std::uint32_t> touched_; // atoms whose price has changed
    std::vector<bool> is_touched_;
    std::uint32_t pivot_ = 0;
    std::vector<ClauseId> positives_; // those that have yet to be resolved with the negatives
    std::vector<ClauseId> negatives_;
    std::uint64_t steps_ = 0;
};

} // namespace nogood::sat
