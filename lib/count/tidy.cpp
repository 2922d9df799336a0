#include "count/tidy.hpp"

#include <algorithm>

namespace nogood::count {
namespace {

bool may_hold(const flat::Literal& literal, const Domain& domain) {
    return literal.holds_for(domain.min()) || literal.holds_for(domain.max()) ||
           (literal.relation == Operator::equal && domain.contains(literal.value));
}

/// False if the clause always holds.
bool tidy(flat::Clause& clause, const std::vector<Domain>& domains) {
    std::size_t kept = 0;
    for (const flat::Literal literal : clause.literals) {
        const Domain& domain = domains[literal.variable];
        if (const bool at_min = literal.holds_for(domain.min());
            at_min != literal.holds_for(domain.max()) && domain.size() == 2)
            clause.literals[kept++] = {
                literal.variable, at_min ? Operator::less_equal : Operator::greater, domain.min()};
        else if (!may_hold(!literal, domain))
            return false;
        else if (may_hold(literal, domain))
            clause.literals[kept++] = literal;
    }
    clause.literals.resize(kept);
    std::ranges::sort(clause.literals);
    return drop_repeats(clause);
}

} // namespace

bool drop_repeats(flat::Clause& clause) {
    std::vector<flat::Literal>& literals = clause.literals;
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    for (std::size_t place = 1; place < literals.size(); ++place)
        if (literals[place - 1].variable == literals[place].variable &&
            std::ranges::binary_search(literals, !literals[place]))
            return false;
    return true;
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

} // namespace nogood::count
