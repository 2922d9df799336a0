#pragma once

#include "forward_checking/constraint_graph.hpp"

namespace nogood::forward_checking {

struct Counts {
    /// Domains whose values were all tried.
    std::uint64_t backtracks = 0;
    /// Pairs of values tested, as if one at a time.
    std::uint64_t checks = 0;
    /// Nogoods tested against the assignments.
    std::uint64_t nogood_checks = 0;
    std::uint64_t nogoods = 0;
};

/// The assignments and the current domains of a search, with who removed what.
class SearchState {
public:
    /// One narrowing of a domain.
    struct Reduction {
        VariableId variable = 0;
        /// From the assigned variable whose ordinary preclusion did it; null for anything else.
        const Link* link = nullptr;
        int level = 0;
        int old_size = 0;
        /// The same variable's reduction before this one.
        int previous = none;
    };

    /// `tie_order` lists every variable if `smallest_domain` is needed, and is empty if not.
    SearchState(const ConstraintGraph& searched, std::vector<VariableId> tie_order);

    const ConstraintGraph& network;
    Counts counts;

    /// The index of the assigned value, or `none`.
    int assigned(VariableId variable) const { return slots_[variable].assigned; }
    bool is_future(VariableId variable) const { return assigned(variable) == none; }
    int size(VariableId variable) const { return slots_[variable].size; }
    /// An assignment leaves this as it was, to give the values still to try.
    Bits domain(VariableId variable) const {
        return {&words_[slots_[variable].first_word], slots_[variable].word_count};
    }
    /// The future variable with the fewest values, and the first of those in the tie order.
    VariableId smallest_domain() const { return tie_order_[tournament_[1] & UINT32_MAX]; }

    /// Levels count from 0; the last assignment is at `depth() - 1`.
    int depth() const { return static_cast<int>(levels_.size()); }
    VariableId variable_at(int level) const { return levels_[level].variable; }
    int level_of(VariableId variable) const { return slots_[variable].level; }
    void assign(VariableId variable, int index);
    /// Takes back the last assignment and every reduction since.
    void retract();

    /// These two return false if no value is left.
    bool keep_only(VariableId variable, Bits kept, const Link* link = nullptr) {
        return is_subset(domain(variable), kept) || reduce(variable, kept, link);
    }
    template <class Test>
    bool remove_if(VariableId variable, Test is_removed) {
        const Bits values = domain(variable);
        scratch_.assign(values.begin(), values.end());
        for (int index = next_bit(values, 0); index != none; index = next_bit(values, index + 1))
            if (is_removed(index))
                clear_bit(scratch_.data(), index);
        return keep_only(variable, scratch_);
    }

    /// Visits the reductions of a domain, latest first.
    template <class Visitor>
    void for_each_reduction(VariableId variable, Visitor visit) const {
        for (int at = slots_[variable].last_reduction; at != none; at = trail_[at].previous)
            visit(trail_[at]);
    }
    std::span<const Reduction> reductions_since_assignment() const {
        return std::span(trail_).subspan(levels_.back().trail_size);
    }

private:
    struct Slot {
        std::uint32_t first_word = 0;
        std::uint32_t word_count = 0;
        int size = 0;
        int assigned = none;
        int level = none;
        int last_reduction = none;
        int tie_rank = 0;
    };
    struct Level {
        VariableId variable = 0;
        std::size_t trail_size = 0;
    };

    bool reduce(VariableId variable, Bits kept, const Link* link);
    void rank(VariableId variable);

    std::vector<Slot> slots_;
    std::vector<Word> words_;
    std::vector<Level> levels_;
    std::vector<Reduction> trail_;
    std::vector<Word> saved_words_;
    std::vector<Word> scratch_;
    std::vector<VariableId> tie_order_;
    /// A tree of minima over (size, tie rank), with the variables as its leaves.
    std::vector<std::uint64_t> tournament_;
};

} // namespace nogood::forward_checking
