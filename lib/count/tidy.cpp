#include "count/tidy.hpp"

#include <algorithm>

namespace nogood::counting {
namespace {

bool may_hold(const flat::Literal& literal, const Domain& domain) {
    return literal.holds_for(domain.min()) || literal.holds_for(domain.max()) ||
           (literal.relation == Operator::equal && domain.contains(literal.value));
}

} // namespace

bool tidy(flat::Clause& clause, const std::vector<Domain>& domains) {
    std::vector<flat::Literal>& literals = clause.literals;
    std::erase_if(literals, [&](const flat::Literal& literal) {
        return !may_hold(literal, domains[literal.variable]);
    });
    for (flat::Literal& literal : literals) {
        const Domain& domain = domains[literal.variable];
        if (!may_hold(!literal, domain))
            return false;
        if (domain.size() == 2)
            literal = {literal.variable,
                       literal.holds_for(domain.min()) ? Operator::less_equal : Operator::greater,
                       domain.min()};
    }
    std::ranges::sort(literals);
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    return std::ranges::none_of(literals, [&](const flat::Literal& literal) {
        return std::ranges::binary_search(literals, !literal);
    });
}

void tidy_clauses(flat::Problem& problem) {
    std::vector<bool> always_holds;
    for (flat::Primitive& primitive : problem.constraints) {
        auto* const clause = std::get_if<flat::Clause>(&primitive);
        always_holds.push_back(clause != nullptr && !tidy(*clause, problem.domains));
    }
    drop_constraints(problem, always_holds);
}

void drop_constraints(flat::Problem& problem, const std::vector<bool>& is_dropped) {
    std::erase_if(problem.constraints, [&](const flat::Primitive& primitive) {
        return is_dropped[&primitive - problem.constraints.data()];
    });
}

} // namespace nogood::counting
