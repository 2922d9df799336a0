#include "abduce/network/processors.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::abduce {
namespace {

/// A smaller move is not made, so that the network comes to rest.
constexpr double least_move = 1e-4;

/// Sets a value that is nearly 0 or 1 to that, which also keeps falsities safe to divide by.
double snapped(double value) {
    return value < least_move ? 0 : value > 1 - least_move ? 1 : value;
}

} // namespace

void ProcessorNetwork::ClauseState::count(double falsity, int sign) {
    g -= sign * (1 - falsity);
    if (falsity == 0)
        zeros += sign;
    else
        product = sign > 0 ? product * falsity : product / falsity;
}

ProcessorNetwork::ProcessorNetwork(const sat::ClauseSet& clauses, Wiring wiring,
                                   std::vector<double> weights, std::vector<double> values)
    : set_(clauses), wiring_(wiring), weights_(std::move(weights)), values_(std::move(values)),
      fixed_(values_.size()), is_awake_(values_.size()) {
    for (int node = 0; node < std::ssize(values_); ++node) {
        values_[node] = snapped(values_[node]);
        if (values_[node] > 0) {
            is_awake_[node] = 1;
            awake_.push_back(node);
        }
    }
    connect();
}

void ProcessorNetwork::connect() {
    IndexLists nodes; // by occurrence
    for (sat::ClauseId clause = 0; clause < set_.size(); ++clause)
        for (const bool positive : {true, false}) {
            for (const sat::Literal literal : set_[clause])
                if (literal.is_positive() == positive)
                    nodes.push(node_of(literal));
            nodes.close();
        }
    occurrences_ = nodes.transposed(static_cast<int>(values_.size()));
    clauses_.reserve(set_.size());
    for (int clause = static_cast<int>(clauses_.size()); clause < static_cast<int>(set_.size());
         ++clause) {
        ClauseState& state = clauses_.emplace_back(ClauseState{.has_eq = wiring_.eq});
        for (const sat::Literal literal : set_[clause])
            state.rounded_true += rounds_to_true(literal) ? 1 : 0;
        broken_ += state.rounded_true == 0 ? 1 : 0;
        measure(clause);
        if (state.h() > 0 || state.rounded_true == 0)
            activate(clause);
    }
    work_ += 5 * edge_work * set_.literal_count();
}

void ProcessorNetwork::measure(int clause) {
    ClauseState& state = clauses_[clause];
    state.product = state.g = 1;
    state.zeros = 0;
    for (const sat::Literal literal : set_[clause])
        state.count(falsity(literal), 1);
    work_ += edge_work * set_[clause].size();
}

void ProcessorNetwork::activate(int clause) {
    if (!std::exchange(clauses_[clause].is_active, true))
        active_.push_back(clause);
}

void ProcessorNetwork::wake_variables(int clause) {
    for (const sat::Literal literal : set_[clause])
        if (!is_fixed(node_of(literal)) && std::exchange(is_awake_[node_of(literal)], 1) == 0)
            awake_.push_back(node_of(literal));
    work_ += edge_work * set_[clause].size();
}

void ProcessorNetwork::install_eq(int clause) {
    clauses_[clause].has_eq = true;
    activate(clause);
}

void ProcessorNetwork::fix(sat::Literal literal) {
    fixed_[node_of(literal)] = 1;
    move(node_of(literal), literal.is_positive() ? 1 : 0);
}

/// Sums the messages to a variable, and goes to the least point of the parabola that they describe.
/// Without a quadratic term that is an end point, which is how breakout arises.
double ProcessorNetwork::best_value(int node, double penalty) {
    double slope = weights_[node];
    double curvature = 0;
    for (const int occurrence : occurrences_[node]) {
        const ClauseState& state = clauses_[clause_of(occurrence)];
        const sat::Literal literal = literal_at(node, occurrence);
        const double sign = literal.is_positive() ? -1 : 1; // of the falsity's derivative
        const double own = falsity(literal);
        if (state.has_eq && state.zeros == (own == 0 ? 1 : 0)) {
            const double others = own == 0 ? state.product : state.product / own;
            slope += sign * others * state.eq_multiplier;
            if (wiring_.penalty_term) {
                slope += sign * others * penalty * state.h();
                curvature += penalty * others * others;
            }
        }
        // An LI processor that the move could bring into play counts toward the curvature too.
        if (wiring_.li && state.li_multiplier + penalty * (state.g + 1 - own) > 0) {
            slope += sign * std::max(0.0, state.li_multiplier + penalty * state.g);
            curvature += penalty;
        }
    }
    work_ += 2 * edge_work * (1 + occurrences_[node].size());
    if (curvature > 0)
        return snapped(values_[node] - slope / curvature);
    return slope == 0 ? values_[node] : static_cast<double>(slope < 0);
}

void ProcessorNetwork::move(int node, double value) {
    const double old_value = std::exchange(values_[node], value);
    const bool flips = (old_value >= 0.5) != rounds_to_true(node);
    for (const int occurrence : occurrences_[node]) {
        const int clause = clause_of(occurrence);
        const sat::Literal literal = literal_at(node, occurrence);
        ClauseState& state = clauses_[clause];
        state.count(literal.is_positive() ? 1 - old_value : old_value, -1);
        const bool is_silent = state.zeros > 1; // whatever this literal does
        state.count(falsity(literal), 1);
        if (flips && rounds_to_true(literal))
            broken_ -= state.rounded_true++ == 0 ? 1 : 0;
        else if (flips)
            broken_ += --state.rounded_true == 0 ? 1 : 0;
        if (!is_silent || state.li_multiplier > 0)
            activate(clause);
    }
    work_ += 3 * edge_work * occurrences_[node].size();
}

double ProcessorNetwork::update_variables(double penalty, Random& random) {
    // Inputs go before their gates, so that a broken clause is mended from below if it can be. A
    // 0-1 variable now and then misses its turn, or two clauses could toss it back and forth for
    // ever.
    sweep_.swap(awake_);
    awake_.clear();
    std::ranges::sort(sweep_);
    double largest = 0;
    for (const int node : sweep_) {
        if (!wiring_.penalty_term && random.chance(0.03)) {
            awake_.push_back(node);
            continue;
        }
        is_awake_[node] = 0;
        if (is_fixed(node))
            continue;
        const double value = best_value(node, penalty);
        const double distance = std::abs(value - values_[node]);
        if (distance >= least_move) {
            largest = std::max(largest, distance);
            move(node, value);
        }
    }
    work_ += 5 * edge_work * sweep_.size();
    return largest;
}

double ProcessorNetwork::update_constraints(double penalty) {
    double largest = 0;
    std::erase_if(active_, [&](int clause) {
        ClauseState& state = clauses_[clause];
        measure(clause); // afresh, so that rounding errors do not build up
        wake_variables(clause);
        double change = 0;
        if (state.has_eq && wiring_.multiplier_term) {
            state.eq_multiplier += penalty * state.h();
            change = state.h();
        }
        if (wiring_.li) {
            const double step = std::max(state.g, -state.li_multiplier / penalty);
            state.li_multiplier += penalty * step;
            change = std::max(change, std::abs(step));
        }
        largest = std::max(largest, change);
        state.is_active = change >= least_move || state.h() > 0 || state.rounded_true == 0;
        return !state.is_active;
    });
    return largest;
}

int ProcessorNetwork::most_violated(bool without_eq) const {
    int worst = -1;
    for (const int clause : active_) {
        const ClauseState& state = clauses_[clause];
        const bool counts = without_eq ? !state.has_eq && state.h() > 0 : state.rounded_true == 0;
        if (counts && (worst < 0 || state.h() > clauses_[worst].h()))
            worst = clause;
    }
    return worst;
}

} // namespace nogood::abduce
