#pragma once

// The literals of integer variables. Each form is made when first asked for, and tied to the
// others.

#include "cnf/gates.hpp"
#include "cnf/plan.hpp"

#include <map>

namespace nogood::cnf {

class Variables {
public:
    Variables(const Plan& plan, Gates& gates)
        : plan_(plan), gates_(gates), forms_(plan.domains.size()) {}

    /// These work for any variable and any value.
    int equals(VariableId variable, WideValue value);
    int at_most(VariableId variable, WideValue value);
    int literal(const flat::Literal& literal);
    /// How far the variable is above its least value.
    const Bits& bits(VariableId variable);

    /// These are for variables that are not wide. The values ascend; `direct` has a literal for
    /// "is this value" and `order` for "is at most this value".
    const std::vector<Value>& values(VariableId variable);
    const Literals& direct(VariableId variable);
    const Literals& order(VariableId variable);

    bool has_literals(VariableId variable) const;
    /// Gives the variable whichever form is cheapest, unless it has one.
    void ensure_literals(VariableId variable);
    /// Makes a two-valued variable that has no literals follow one: high where that is true.
    void bind(VariableId variable, int is_high);
    /// Says "at most one value" where no order literals have come to say it.
    void close();

    void append_difference(VariableId variable, Value value, Literals& clause);
    Value value(VariableId variable, const Model& is_true) const;

private:
    struct Forms {
        std::vector<Value> values;
        Literals direct;
        Literals order;
        Bits bits;
    };

    void tie(const Forms& forms);
    void confine_bits(VariableId variable);

    const Plan& plan_;
    Gates& gates_;
    std::vector<Forms> forms_;
    std::map<flat::Literal, int> wide_literals_;
    bool closed_ = false;
};

/// The number of bits that a variable of this domain has.
int bit_count(const Domain& domain);

} // namespace nogood::cnf
