// A half is dropped if it is blocked on the flag, as in Järvisalo, Biere and Heule, "Blocked clause
// elimination": whenever it fails, setting the flag breaks nothing else.

#include "presolve/halves.hpp"

#include <algorithm>
#include <array>

namespace nogood::presolve {
namespace {

bool are_opposite(const flat::Linear& one, const flat::Linear& other) {
    if (one.relation != Operator::less_equal || other.relation != Operator::less_equal)
        return one.relation != other.relation && one.relation != Operator::less_equal &&
               other.relation != Operator::less_equal && one.terms == other.terms &&
               one.constant == other.constant;
    const auto is_negated = [](flat::Term a, flat::Term b) {
        return a.variable == b.variable && a.coefficient == -b.coefficient;
    };
    return WideValue{one.constant} + other.constant == -1 &&
           std::ranges::equal(one.terms, other.terms, is_negated);
}

/// Whether one of them always holds without its flag.
bool cannot_both_fail(const flat::Primitive& one, const flat::Primitive& other, VariableId flag) {
    if (one.index() != other.index())
        return false;
    if (const auto* linear = std::get_if<flat::Linear>(&one))
        return are_opposite(*linear, std::get<flat::Linear>(other));
    const auto& others = std::get<flat::Clause>(other).literals;
    return std::ranges::any_of(
        std::get<flat::Clause>(one).literals, [&](const flat::Literal& literal) {
            return literal.variable != flag && std::ranges::count(others, !literal) > 0;
        });
}

class Halves {
public:
    Halves(flat::Problem& problem, std::vector<bool> is_kept)
        : problem_(problem), is_kept_(std::move(is_kept)), helped_by_(problem.domains.size()),
          is_dropped_(problem.constraints.size()) {
        for (int index = 0; index < std::ssize(problem.constraints); ++index) {
            const flat::Primitive& primitive = problem.constraints[index];
            const auto* linear = std::get_if<flat::Linear>(&primitive);
            if (const auto* clause = std::get_if<flat::Clause>(&primitive))
                for (const flat::Literal& literal : clause->literals)
                    note(literal, index);
            else
                for (const VariableId x : flat::scope_of(primitive))
                    if (linear != nullptr && linear->condition && linear->condition->variable == x)
                        note(!*linear->condition, index);
                    else
                        is_kept_[x] = true;
        }
    }

    std::vector<DroppedHalf> drop() {
        // A flag is declared after those that it is made of, and has to be done before them.
        for (auto x = static_cast<VariableId>(helped_by_.size()); x-- > 0;)
            for (const int value : {0, 1})
                if (!is_kept_[x])
                    drop_blocked(x, value);
        std::size_t index = 0;
        std::erase_if(problem_.constraints,
                      [&](const flat::Primitive& /*one*/) { return is_dropped_[index++]; });
        return std::move(dropped_);
    }

private:
    void note(const flat::Literal& literal, int constraint) {
        const VariableId x = literal.variable;
        const Domain& domain = problem_.domains[x];
        if (domain.min() != 0 || domain.max() != 1 || literal.holds_for(0) == literal.holds_for(1))
            is_kept_[x] = true;
        else
            helped_by_[x][literal.holds_for(1) ? 1 : 0].push_back(constraint);
    }

    void drop_blocked(VariableId x, int value) {
        constexpr std::size_t most_pairs = 400;
        for (std::vector<int>& list : helped_by_[x])
            std::erase_if(list, [&](int index) { return is_dropped_[index]; });
        const std::vector<int>& against = helped_by_[x][1 - value];
        if (against.size() * helped_by_[x][value].size() > most_pairs)
            return;
        for (const int index : helped_by_[x][value]) {
            const flat::Primitive& half = problem_.constraints[index];
            const auto is_safe = [&](int other) {
                return cannot_both_fail(half, problem_.constraints[other], x);
            };
            if (!is_dropped_[index] && std::ranges::all_of(against, is_safe)) {
                is_dropped_[index] = true;
                dropped_.push_back({half, x, value});
            }
        }
    }

    flat::Problem& problem_;
    std::vector<bool> is_kept_;
    /// For each value of a flag, the constraints that it satisfies.
    std::vector<std::array<std::vector<int>, 2>> helped_by_;
    std::vector<bool> is_dropped_;
    std::vector<DroppedHalf> dropped_;
};

} // namespace

void DroppedHalf::restore(Assignment& solution) const {
    bool holds = false;
    if (const auto* linear = std::get_if<flat::Linear>(&constraint)) {
        WideValue excess = -WideValue{linear->constant};
        for (const auto [coefficient, x] : linear->terms)
            excess += WideValue{coefficient} * solution[x];
        holds = linear->relation == Operator::less_equal
                    ? excess <= 0
                    : (excess == 0) == (linear->relation == Operator::equal);
    } else {
        holds = std::ranges::any_of(std::get<flat::Clause>(constraint).literals,
                                    [&](const flat::Literal& literal) {
                                        return literal.holds_for(solution[literal.variable]);
                                    });
    }
    solution[flag] = holds ? solution[flag] : value;
}

std::vector<DroppedHalf> drop_unneeded_halves(flat::Problem& problem,
                                              const std::vector<bool>& is_kept) {
    return Halves(problem, is_kept).drop();
}

} // namespace nogood::presolve
