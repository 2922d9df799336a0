#pragma once

#include "model/expression.hpp"

namespace nogood::closure {

/// New variables and the formulas on them, kept apart from the problem until they are wanted.
class Definitions {
public:
    explicit Definitions(VariableId first) : first_(first) {}

    Expression new_variable(Domain domain);
    void require(Expression formula) { formulas_.push_back(std::move(formula)); }

    /// A constant or a variable that is true exactly if some alternative is.
    Expression gate(std::vector<Expression> alternatives);
    /// The atom holds only if some alternative does.
    void require_support(VariableId atom, std::vector<Expression> alternatives);

    const std::vector<Domain>& domains() const { return domains_; }
    const std::vector<Expression>& formulas() const { return formulas_; }

private:
    Expression narrow_disjunction(std::vector<Expression> alternatives);

    VariableId first_;
    std::vector<Domain> domains_;
    std::vector<Expression> formulas_;
};

inline bool is_always_true(const Expression& formula) {
    return formula.is(Operator::constant) && formula.constant() != 0;
}

/// Without the conditions that are always true.
Expression all_needed(std::vector<Expression> conditions);

} // namespace nogood::closure
