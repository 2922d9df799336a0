#pragma once

#include "abduce/completion.hpp"
#include "support/random.hpp"

namespace nogood::abduce {

/// Which constraint processors every clause has from the start, and what an EQ processor sends.
struct Wiring {
    bool eq = true;
    bool li = false;
    /// The two terms of the paper's formula (8).
    bool multiplier_term = true;
    bool penalty_term = true;
};

/// Matsuo and Ishizuka's network: a variable processor for each node, and constraint processors for
/// each clause, which together seek a saddle point of the augmented Lagrangian.
///
/// A literal's falsity is `1 - x` or `x`. An EQ processor wants `h`, the product of its clause's
/// falsities, to be 0. An LI processor wants `g`, 1 less the sum of their truths, to be at most 0.
/// A processor runs only when a message to it has changed.
class ProcessorNetwork {
public:
    /// One weight and one starting value for each node. The clauses must outlive the network.
    ProcessorNetwork(const sat::ClauseSet& clauses, Wiring wiring, std::vector<double> weights,
                     std::vector<double> values);
    /// Gives processors to the clauses added since.
    void connect();

    void install_eq(int clause);
    void set_li_multiplier(int clause, double value) { clauses_[clause].li_multiplier = value; }
    /// Makes the literal true, until it is released.
    void fix(sat::Literal literal);
    void release(sat::Literal literal) { fixed_[node_of(literal)] = 0; }
    bool is_fixed(int node) const { return fixed_[node] != 0; }

    /// Formula (6), with `c(t)` at `penalty`. Returns the largest move.
    double update_variables(double penalty, Random& random);
    /// Formula (7). Returns the largest change of a multiplier, over `penalty`.
    double update_constraints(double penalty);

    double falsity(sat::Literal literal) const {
        const double value = values_[node_of(literal)];
        return literal.is_positive() ? 1 - value : value;
    }
    double weight(int node) const { return weights_[node]; }
    bool rounds_to_true(int node) const { return values_[node] >= 0.5; }
    /// Whether the rounded values satisfy every clause.
    bool is_feasible() const { return broken_ == 0; }
    /// The clause of greatest `h` among those that rounding breaks or, with `without_eq`, among
    /// those with no EQ processor. -1 if there is none.
    int most_violated(bool without_eq) const;

    Work take_work() { return std::exchange(work_, 0); }

private:
    struct ClauseState {
        double eq_multiplier = 0;
        double li_multiplier = 0;
        /// Of the falsities that are not 0, which `zeros` counts.
        double product = 1;
        double g = 1;
        int zeros = 0;
        int rounded_true = 0;
        bool has_eq = false;
        bool is_active = false;

        double h() const { return zeros > 0 ? 0 : product; }
        /// Takes in a literal with this falsity, or with `sign` -1 leaves it out again.
        void count(double falsity, int sign);
    };

    static int clause_of(int occurrence) { return occurrence / 2; }
    static sat::Literal literal_at(int node, int occurrence) {
        return {literal_of(node).code + occurrence % 2};
    }
    bool rounds_to_true(sat::Literal literal) const {
        return rounds_to_true(node_of(literal)) == literal.is_positive();
    }
    void measure(int clause);
    void activate(int clause);
    void wake_variables(int clause);
    double best_value(int node, double penalty);
    void move(int node, double value);

    const sat::ClauseSet& set_;
    Wiring wiring_;
    // For each node. An occurrence is twice a clause, plus 1 if the literal is negative.
    std::vector<double> weights_;
    std::vector<double> values_;
    IndexLists occurrences_;
    std::vector<char> fixed_;
    std::vector<char> is_awake_;
    std::vector<int> awake_;
    std::vector<int> sweep_;

    std::vector<ClauseState> clauses_;
    /// Holds every clause that is violated or whose multiplier is still moving.
    std::vector<int> active_;
    int broken_ = 0;
    Work work_ = 0;
};

} // namespace nogood::abduce
