#include "count/factoring.hpp"

#include "count/tidy.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <map>

namespace nogood::count {
namespace {

using LiteralPair = std::pair<flat::Literal, flat::Literal>;
using ClausePairs = std::vector<std::pair<int, int>>;

std::uint64_t hash_of(const flat::Literal& literal) {
    return SequenceHash()(std::array<Value, 3>{
        literal.variable, static_cast<Value>(literal.relation), literal.value});
}

/// For pairs of literals, the pairs of clauses that seem to differ in just those.
std::map<LiteralPair, ClausePairs> find_twins(const flat::Problem& problem) {
    constexpr std::size_t max_alike = 8;
    struct Rest {
        std::uint64_t hash;
        int clause;
        const flat::Literal* without;
    };
    std::vector<Rest> rests;
    for (int index = 0; index < std::ssize(problem.constraints); ++index) {
        const auto* clause = std::get_if<flat::Clause>(&problem.constraints[index]);
        if (clause == nullptr || clause->literals.size() < 3)
            continue;
        std::uint64_t whole = 0;
        for (const flat::Literal& literal : clause->literals)
            whole += hash_of(literal);
        for (const flat::Literal& literal : clause->literals)
            rests.push_back({whole - hash_of(literal), index, &literal});
    }
    std::ranges::stable_sort(rests, [](const Rest& a, const Rest& b) {
        return a.hash != b.hash ? a.hash < b.hash : *a.without < *b.without;
    });
    std::map<LiteralPair, ClausePairs> twins;
    for (auto one = rests.begin(); one != rests.end(); ++one)
        for (auto other = one + 1; other != rests.end() && other->hash == one->hash &&
                                   other - one < std::ptrdiff_t{max_alike};
             ++other)
            if (one->without->variable != other->without->variable)
                twins[{*one->without, *other->without}].emplace_back(one->clause, other->clause);
    return twins;
}

/// Factors out the commonest pairs first. Returns whether there was any.
bool factor_once(Subject& subject) {
    constexpr std::size_t min_twins = 8;
    flat::Problem& problem = subject.problem;
    std::vector<std::pair<LiteralPair, ClausePairs>> candidates;
    for (auto& [pair, twins] : find_twins(problem))
        if (twins.size() >= min_twins)
            candidates.emplace_back(pair, std::move(twins));
    std::ranges::stable_sort(candidates, std::greater(),
                             [](const auto& one) { return one.second.size(); });

    const auto literals_of = [&](int clause) -> std::vector<flat::Literal>& {
        return std::get<flat::Clause>(problem.constraints[clause]).literals;
    };
    const auto rest_of = [&](int clause, const flat::Literal& without) {
        std::vector<flat::Literal> rest = literals_of(clause);
        return std::erase(rest, without) == 1 ? std::optional(rest) : std::nullopt;
    };
    const std::size_t variable_count = problem.domains.size();
    std::vector<bool> is_gone(problem.constraints.size());
    for (auto& [pair, twins] : candidates) {
        const auto [a, b] = pair;
        std::erase_if(twins, [&, a = a, b = b](auto twin) {
            const auto rest = rest_of(twin.first, a);
            return is_gone[twin.first] || is_gone[twin.second] || !rest ||
                   rest != rest_of(twin.second, b);
        });
        if (twins.size() < min_twins)
            continue;
        const bool is_hidden = subject.is_hidden(a.variable) || subject.is_hidden(b.variable);
        const flat::Literal both =
            subject.add_flag(is_hidden ? Interest::hidden : Interest::counted);
        for (const auto& [first, second] : twins) {
            if (std::erase(literals_of(first), a) == 1)
                literals_of(first).push_back(both);
            is_gone[second] = true;
        }
        for (const flat::Clause& clause :
             {flat::Clause{{a, !both}}, {{b, !both}}, {{!a, !b, both}}})
            problem.constraints.emplace_back(clause);
    }
    is_gone.resize(problem.constraints.size());
    drop_constraints(problem, is_gone);
    return problem.domains.size() > variable_count;
}

} // namespace

void factor_clauses(Subject& subject) {
    constexpr int max_rounds = 8;
    for (int round = 0; round < max_rounds && factor_once(subject); ++round) {
    }
}

} // namespace nogood::count
