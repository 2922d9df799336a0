#include "explain/oracle.hpp"

#include <climits>
#include <utility>

namespace nogood::sat {
namespace {

/// Always mending by the first literal can break the next clause in the same way, all along a chain
/// such as a path in two colours. A repair that has spread this far starts to choose at random.
constexpr std::size_t orderly_waves = 4;

// The statistics count work in units of about a microsecond.
constexpr std::uint64_t visits_a_unit = 100;
constexpr std::uint64_t units_a_conflict = 30;

std::vector<int> dimacs_numbers(std::span<const Literal> literals) {
    std::vector<int> numbers(literals.size());
    std::ranges::transform(literals, numbers.begin(), &Literal::dimacs);
    return numbers;
}

} // namespace

void Oracle::close_levels(std::size_t kept) {
    // Clauses that fire again as levels close put new literals where the old ones were.
    if (kept < network_.level_count())
        agreed_ = std::min(agreed_, network_.level_start(kept));
    network_.close_levels(kept);
}

/// Returns what the limit still allows, if there is one.
std::optional<std::uint64_t> Oracle::report_work() {
    if (statistics_ == nullptr)
        return std::nullopt;
    const std::uint64_t done =
        work() / visits_a_unit + (solver_ ? units_a_conflict * solver_->conflicts() : 0);
    statistics_->add_work(done - std::exchange(reported_, done));
    return statistics_->require_work_left();
}

std::optional<bool> Oracle::settle(bool may_search) {
    report_work();
    if (!network_.propagate()) {
        core_ = network_.blamed_premises();
        return false;
    }
    model_.resize(clauses_.atom_count() + 1);
    is_suspect_.resize(clauses_.size());
    changed_.clear();
    if (!repair()) {
        if (!may_search)
            return std::nullopt;
        // A pass over all atoms is worth it while CaDiCaL has yet to be loaded.
        if (refute_by_cases() || ((solver_ || !dive()) && !search()))
            return false;
    }
    satisfied_ = clauses_.size();
    if (network_.level_count() == 0)
        network_.forget_trail();
    agreed_ = network_.trail().size();
    return true;
}

std::optional<bool> Oracle::settle(std::span<const Literal> assumptions, bool may_search) {
    const std::size_t levels = network_.level_count();
    network_.open_level();
    for (const Literal literal : assumptions)
        network_.assume(literal);
    const std::optional<bool> found = settle(may_search);
    close_levels(levels);
    return found;
}

bool Oracle::solve_with_clause(std::span<const Literal> clause) {
    changed_.clear();
    return !clause.empty() && search(clause);
}

void Oracle::adopt(Literal literal) {
    if (is_true(literal))
        return;
    model_[literal.atom()] = literal.is_positive();
    changed_.push_back(literal);
}

/// Pushes the literal, or its negation if it propagates to a contradiction. False if both do; there
/// is no deeper backtracking.
bool Oracle::decide(Literal literal) {
    if (network_.push(literal))
        return true;
    network_.close_levels(network_.level_count() - 1);
    if (network_.push(!literal))
        return true;
    impasse_ = literal;
    return false;
}

/// Sees that the clause holds once the labels override the model, by deciding literals of it.
bool Oracle::mend(ClauseId clause, bool at_random) {
    const auto literals = clauses_[clause];
    if (literals.size() > 2 && network_.is_unit(clause))
        return true; // propagation has seen to it, and a long clause is slow to read
    const auto will_hold = [&](Literal literal) {
        return network_.holds(literal) || (is_true(literal) && !network_.holds(!literal));
    };
    const auto holding = std::ranges::find_if(literals, will_hold);
    work_ += (holding - literals.begin()) / 2;
    if (holding != literals.end())
        return true;
    const std::size_t start = at_random ? random_.below(literals.size()) : 0;
    for (std::size_t index = start; index < start + literals.size(); ++index) {
        const Literal literal = literals[index < literals.size() ? index : index - literals.size()];
        if (network_.holds(!literal))
            continue;
        if (!decide(literal))
            return false;
        if (network_.holds(literal))
            return true;
    }
    return false;
}

bool Oracle::repair() {
    const std::size_t levels = network_.level_count();
    const Literals& trail = network_.trail();
    impasse_.reset();
    bool mended = true;
    for (ClauseId clause = satisfied_; mended && clause < clauses_.size(); ++clause)
        mended = mend(clause);
    // A clause can break only where a label differs from the model, and never if it has two
    // literals: propagation has made the other one true.
    for (std::size_t next = agreed_, wave = 0; mended && next < trail.size(); ++wave) {
        suspects_.clear();
        for (; next < trail.size(); ++next)
            if (!is_true(trail[next]))
                for (const ClauseId clause : network_.shortened_by(trail[next]))
                    if (!is_suspect_[clause]) {
                        is_suspect_[clause] = true;
                        suspects_.push_back(clause);
                    }
        for (const ClauseId clause : suspects_) {
            is_suspect_[clause] = false;
            mended = mended && mend(clause, wave >= orderly_waves);
        }
    }
    for (std::size_t next = agreed_; mended && next < trail.size(); ++next)
        if (network_.holds(trail[next]))
            adopt(trail[next]);
    network_.close_levels(levels);
    return mended;
}

/// Where the repair failed with both values of an atom, its own decisions are often not to blame.
bool Oracle::refute_by_cases() {
    if (!impasse_)
        return false;
    Literals blamed;
    for (const Literal side : {*impasse_, !*impasse_}) {
        const bool fails = !network_.push(side);
        if (fails)
            std::ranges::remove_copy(network_.blamed_premises(), std::back_inserter(blamed), side);
        network_.close_levels(network_.level_count() - 1);
        if (!fails)
            return false;
    }
    std::ranges::sort(blamed);
    core_.assign(blamed.begin(), std::ranges::unique(blamed).begin());
    return true;
}

/// Decides every atom in turn, as the model has it if possible.
bool Oracle::dive() {
    const std::size_t levels = network_.level_count();
    bool is_consistent = true;
    for (std::uint32_t atom = 1; is_consistent && atom <= clauses_.atom_count(); ++atom)
        if (const Literal literal = Literal::of(atom, model_[atom]); !network_.is_decided(literal))
            is_consistent = decide(literal);
    for (std::uint32_t atom = 1; is_consistent && atom <= clauses_.atom_count(); ++atom)
        adopt(Literal::of(atom, network_.holds(Literal::of(atom))));
    network_.close_levels(levels);
    return is_consistent;
}

bool Oracle::search(std::span<const Literal> clause) {
    if (!solver_) {
        solver_.emplace();
        solver_->set_option("lucky", 0); // the repair has tried what is easy
    }
    solver_->catch_up(clauses_);
    work_ += 1000 + clauses_.literal_count();
    core_ = network_.premises();
    auto result = SatSolver::Result::unknown;
    while (result == SatSolver::Result::unknown) {
        std::optional<int> conflicts;
        if (const std::optional<std::uint64_t> left = report_work())
            conflicts =
                static_cast<int>(std::min<std::uint64_t>(*left / units_a_conflict + 1, INT_MAX));
        if (!clause.empty())
            solver_->constrain(dimacs_numbers(clause));
        result = solver_->solve(dimacs_numbers(core_), conflicts);
    }
    if (result == SatSolver::Result::unsatisfiable) {
        std::erase_if(core_, [&](Literal one) { return !solver_->is_in_core(one.dimacs()); });
        return false;
    }
    for (std::uint32_t atom = 1; atom <= clauses_.atom_count(); ++atom)
        adopt(Literal::of(atom, solver_->is_true(static_cast<int>(atom))));
    return true;
}

} // namespace nogood::sat
