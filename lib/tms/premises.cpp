#include "tms/premises.hpp"

namespace nogood::tms {

void Premises::toggle(Literal literal) {
    if (const auto [position, is_new] = members_.insert(literal); !is_new)
        members_.erase(position);
    changes_.push_back(literal);
}

bool Premises::set(Literal literal, bool wanted) {
    if (contains(literal) == wanted)
        return false;
    toggle(literal);
    if (!marks_.empty())
        undo_.push_back(literal);
    return true;
}

bool Premises::assume(Literal literal) {
    if (literal.atom() == contradiction.atom())
        throw Error("a premise must be about an atom, or about a value in a variable's domain");
    return set(literal, true);
}

bool Premises::retract(Literal literal) {
    return set(literal, false);
}

bool Premises::pop() {
    if (marks_.empty())
        return false;
    for (; undo_.size() > marks_.back(); undo_.pop_back())
        toggle(undo_.back());
    marks_.pop_back();
    return true;
}

Premises Premises::translated(const std::function<Literal(Literal)>& image_of) const {
    Premises result;
    for (const Literal member : members_)
        result.toggle(image_of(member));
    for (const Literal change : undo_)
        result.undo_.push_back(image_of(change));
    result.marks_ = marks_;
    return result;
}

} // namespace nogood::tms
