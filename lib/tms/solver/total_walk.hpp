#pragma once

#include "local_check.hpp"

namespace nogood::tms {

/// Finds many values of a total, such as a price, from one solution. It changes one of the small
/// terms at a time, and moves the total with it. A search for each value would solve a subset sum.
class TotalWalk {
public:
    /// The check must outlive it. The solution shows what each term adds to the total.
    TotalWalk(const LocalCheck& check, VariableId total, Assignment solution);

    VariableId total() const { return total_; }
    /// Takes out of `open` the values that it reaches from this solution.
    void walk(Assignment solution, Domain& open) const;

private:
    struct Term {
        VariableId variable;
        /// For each value, what it adds to the total, apart from a constant.
        std::map<Value, WideValue> amounts;
    };

    const LocalCheck& check_;
    VariableId total_;
    std::vector<Term> terms_;
};

} // namespace nogood::tms
