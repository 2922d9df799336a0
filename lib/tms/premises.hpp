#pragma once

#include "vocabulary.hpp"

#include <set>
#include <utility>

namespace nogood::tms {

/// The literals that are assumed now, with marks to come back to.
class Premises {
public:
    /// These two return whether anything changed.
    bool assume(Literal literal);
    bool retract(Literal literal);
    void push() { marks_.push_back(undo_.size()); }
    /// False if there is no `push` to return to.
    bool pop();

    /// The same premises and marks, for another theory's literals.
    Premises translated(const std::function<Literal(Literal)>& image_of) const;

    bool contains(Literal literal) const { return members_.contains(literal); }
    /// Ascending.
    Literals list() const { return {members_.begin(), members_.end()}; }

    /// The literals that came or went since the last call, oldest first, once for each change.
    Literals take_changes() { return std::exchange(changes_, {}); }

private:
    void toggle(Literal literal);
    bool set(Literal literal, bool wanted);

    std::set<Literal> members_;
    Literals changes_;
    Literals undo_;
    std::vector<std::size_t> marks_;
};

} // namespace nogood::tms
