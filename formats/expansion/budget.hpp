#pragma once

#include "formats/expansion/scope.hpp"

namespace nogood::expansion {

/// Has no place and no words: whoever runs the statement knows which loop it was.
struct OverBudget {};

/// Counts the names and numbers that expansion makes, against the scope's limit.
class Budget {
public:
    /// A binding that `where` turns down takes time but no room, so it counts for less.
    static constexpr std::uint64_t tries_in_one = 4;

    explicit Budget(Scope& scope) : scope_(scope) {}

    void charge(WideValue size) { charge_tries(size * tries_in_one); }
    void charge_tries(WideValue tries) {
        require_room(tries);
        scope_.size_so_far += static_cast<std::uint64_t>(tries);
    }
    void require_room(WideValue tries) {
        ++scope_.charges;
        if (scope_.size_so_far + tries > WideValue{scope_.most_size} * tries_in_one)
            throw OverBudget{};
    }

private:
    Scope& scope_;
};

} // namespace nogood::expansion
