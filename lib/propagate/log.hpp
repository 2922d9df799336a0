#pragma once

#include "model/value.hpp"
#include "support/bits.hpp"

#include <initializer_list>

namespace nogood {

class Reason;

/// Says why it made a change or met a dead end, when it is asked later.
class Explainer {
public:
    virtual ~Explainer() = default;

    virtual void explain(Reason& reason) const = 0;
};

/// The changes to the domains in their order, each with its justification. A search that learns
/// traces a dead end back through it: Ohrimenko, Stuckey and Codish, "Propagation via lazy clause
/// generation". Position 0 stands for all that holds at the root.
class Log {
public:
    /// `values` is any change to a small variable but a new bound; `hole` is one to a wide one.
    enum Kind : std::uint8_t { values, lower, upper, hole };
    enum Source : std::uint8_t {
        decision,
        clause,    ///< the detail is the clause
        exclusion, ///< the detail is a variable that was fixed
        gap,       ///< a bound went on over values that were gone
        explainer
    };
    struct Justification {
        Source source = decision;
        int detail = 0;
        const Explainer* by = nullptr;
    };
    struct Entry {
        /// A small variable's words, a wide one's bounds as indices, or twice the hole.
        std::int64_t before;
        std::int64_t after;
        const Explainer* by;
        int detail;
        VariableId variable;
        /// The position of the last change to the same word or bound.
        int previous;
        std::uint32_t level : 26;
        Kind kind : 2;
        Source source : 3;
        /// A variable without bits was to lose just the value at its bound.
        bool is_removal : 1;

        Word gone() const { return static_cast<Word>(before ^ after); }
    };
    /// For `hole_position`.
    static constexpr int no_hole = std::numeric_limits<int>::max();

    int size() const { return static_cast<int>(entries_.size()); }
    const Entry& operator[](int position) const { return entries_[position]; }
    /// A *slot* is a small variable, or one bound of a wide one.
    static int slot(VariableId x, bool is_wide_upper = false) {
        return 2 * x + (is_wide_upper ? 1 : 0);
    }
    /// The position of its last change.
    int latest(int slot) const { return latest_[slot]; }
    /// For a slot that has an entry: what it was before them all.
    std::int64_t origin(int slot) const { return origins_[slot]; }
    /// The position of the first change of a level above 0.
    int start_of(int level) const { return levels_[level - 1].entries; }

    /// Keeps numbers for an explanation until backtracking, and makes their place the detail.
    void note(std::initializer_list<Value> numbers) {
        because.detail = static_cast<int>(notes_.size());
        notes_.insert(notes_.end(), numbers);
    }
    void extend_note(Value number) { notes_.push_back(number); }
    const Value* note_at(int detail) const { return notes_.data() + detail; }

    /// What the next changes are put down to, or else the dead end.
    Justification because;
    /// The change that would have emptied a domain. Its variable is -1 if there was none.
    Entry refused{.variable = -1};
    /// The entries before this one have been shown to the clauses.
    int propagated = 1;

private:
    friend class Store;

    struct Level {
        int entries;
        std::size_t notes;
    };

    std::vector<Entry> entries_{Entry{}};
    std::vector<int> latest_;
    std::vector<std::int64_t> origins_;
    /// For each wide variable that has had a hole, the position of each index's.
    std::vector<std::vector<int>> holes_;
    std::vector<Level> levels_;
    std::vector<Value> notes_;
};

} // namespace nogood
