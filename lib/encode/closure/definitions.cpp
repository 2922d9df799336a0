#include "encode/closure/definitions.hpp"

#include "flatten/connectives.hpp"

#include <algorithm>

namespace nogood::closure {

Expression Definitions::new_variable(Domain domain) {
    domains_.push_back(std::move(domain));
    return Expression::of_variable(first_ + static_cast<int>(domains_.size()) - 1);
}

/// A long one becomes a tree of gates, so that the encodings that tabulate can take it.
Expression Definitions::narrow_disjunction(std::vector<Expression> alternatives) {
    constexpr std::size_t widest = 4;
    if (std::ranges::any_of(alternatives, is_always_true))
        return 1;
    std::size_t first = 0;
    for (; alternatives.size() - first > widest; first += widest) {
        const auto group = std::span(alternatives).subspan(first, widest);
        alternatives.push_back(gate({group.begin(), group.end()}));
    }
    alternatives.erase(alternatives.begin(), alternatives.begin() + first);
    if (alternatives.size() < 2)
        return alternatives.empty() ? 0 : alternatives.front();
    return any_of(std::move(alternatives));
}

Expression Definitions::gate(std::vector<Expression> alternatives) {
    Expression formula = narrow_disjunction(std::move(alternatives));
    if (formula.operands().empty())
        return formula;
    Expression output = new_variable({0, 1});
    require({Operator::equivalent, {output, std::move(formula)}});
    return output;
}

void Definitions::require_support(VariableId atom, std::vector<Expression> alternatives) {
    const Expression head = Expression::of_variable(atom);
    if (alternatives.empty())
        require(!head);
    else if (Expression body = narrow_disjunction(std::move(alternatives)); !is_always_true(body))
        require(implies(head, std::move(body)));
}

Expression all_needed(std::vector<Expression> conditions) {
    std::erase_if(conditions, is_always_true);
    return conditions.empty() ? 1 : conjunction_of(std::move(conditions));
}

} // namespace nogood::closure
