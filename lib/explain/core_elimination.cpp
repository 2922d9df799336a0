#include "explain/core_elimination.hpp"

namespace nogood::sat {

CoreElimination::CoreElimination(const ClauseSet& clauses, const Literals& assumptions)
    : given_(clauses), assumptions_(assumptions),
      clauses_(clauses.atom_count() + assumptions.size()), tallies_(clauses.code_count()),
      is_touched_(clauses.atom_count() + 1) {
    occurrences_.resize(clauses.code_count());
}

bool CoreElimination::advance(std::uint64_t most_steps) {
    while (steps() < most_steps) {
        if (loaded_ < given_.size() + assumptions_.size())
            load_next();
        else if (!positives_.empty())
            resolve_next();
        else if (!choose_pivot())
            return true;
    }
    return false;
}

void CoreElimination::load_next() {
    const std::size_t next = loaded_++;
    if (next < given_.size())
        return add(given_[next]);
    const std::size_t index = next - given_.size();
    add(Literals{assumptions_[index], !Literal::of(given_.atom_count() + 1 + index)});
}

/// Unless it is a tautology, or an earlier clause subsumes it.
void CoreElimination::add(std::span<const Literal> literals) {
    const ClauseId clause = clauses_.size();
    steps_ += 1 + literals.size();
    clauses_.add(literals);
    if (clauses_.size() == clause)
        return;
    if (is_subsumed(clause))
        return clauses_.truncate(clause, clauses_.atom_count());
    tries_.insert(family_, clauses_[clause], clause);
    is_taken_.push_back(false);
    steps_ += 3 * clauses_[clause].size_bytes();
    for (const Literal literal : clauses_[clause])
        if (!is_selector(literal)) {
            occurrences_.add(literal, clause);
            ++tallies_[literal.code].clauses;
            tallies_[literal.code].literals += clauses_[clause].size();
            touch(literal);
        }
}

void CoreElimination::touch(Literal literal) {
    if (!is_touched_[literal.atom()])
        touched_.push_back(literal.atom());
    is_touched_[literal.atom()] = true;
}

/// The clauses of eliminated atoms stay in the trie, where they subsume no clause that is left.
bool CoreElimination::is_subsumed(ClauseId clause) {
    return tries_.find_subset(family_, clauses_[clause], clause) != SetTries::no_set;
}

std::uint64_t CoreElimination::price(std::uint32_t atom) const {
    const Tally& positive = tallies_[Literal::of(atom).code];
    const Tally& negative = tallies_[Literal::of(atom, false).code];
    return positive.clauses * negative.literals + negative.clauses * positive.literals;
}

/// Removes the clauses that have the literal, and returns those that no other subsumes.
std::vector<ClauseId> CoreElimination::take_clauses(Literal literal) {
    std::vector<ClauseId> taken;
    for (const ClauseId clause : occurrences_[literal]) {
        if (is_taken_[clause])
            continue;
        is_taken_[clause] = true;
        for (const Literal member : clauses_[clause])
            if (!is_selector(member)) {
                --tallies_[member.code].clauses;
                tallies_[member.code].literals -= clauses_[clause].size();
                touch(member);
            }
        if (!is_subsumed(clause))
            taken.push_back(clause);
    }
    return taken;
}

/// Starts on the cheapest atom. False if none is left.
bool CoreElimination::choose_pivot() {
    steps_ += touched_.size() * sizeof(Candidate);
    for (const std::uint32_t atom : touched_) {
        is_touched_[atom] = false;
        if (atom != pivot_)
            candidates_.emplace(price(atom), atom);
    }
    touched_.clear();
    // An atom's entries from before its price changed are passed over.
    while (!candidates_.empty() && candidates_.top().first != price(candidates_.top().second))
        candidates_.pop();
    if (candidates_.empty())
        return false;
    pivot_ = candidates_.top().second;
    candidates_.pop();
    positives_ = take_clauses(Literal::of(pivot_));
    negatives_ = take_clauses(Literal::of(pivot_, false));
    return true;
}

void CoreElimination::resolve_next() {
    const ClauseId positive = positives_.back();
    positives_.pop_back();
    Literals resolvent;
    for (const ClauseId negative : negatives_) {
        resolvent.clear();
        std::ranges::set_union(clauses_[positive], clauses_[negative],
                               std::back_inserter(resolvent));
        std::erase_if(resolvent, [&](Literal literal) { return literal.atom() == pivot_; });
        add(resolvent);
    }
}

std::vector<Literals> CoreElimination::cores() {
    std::vector<Literals> found;
    for (ClauseId clause = 0; clause < clauses_.size(); ++clause) {
        if (is_taken_[clause] || is_subsumed(clause))
            continue;
        Literals& core = found.emplace_back();
        for (const Literal denied : clauses_[clause])
            core.push_back(assumptions_[denied.atom() - given_.atom_count() - 1]);
        std::ranges::sort(core);
    }
    return found;
}

} // namespace nogood::sat
