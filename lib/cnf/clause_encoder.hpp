#pragma once

// The compact translation of a flat problem to clauses, for a SAT solver. Its literals have no
// names, and stand for values, bounds or bits as the constraints need them. `encode/clauses.hpp`
// has the papers' translations, with a named atom for every value.

#include "flat/problem.hpp"

namespace nogood::cnf {

/// Where the clauses go. A literal is a variable from 1 up, or its negative.
class ClauseSink {
public:
    virtual ~ClauseSink() = default;
    virtual int new_variable() = 0;
    virtual void add_clause(std::span<const int> literals) = 0;
};

struct EncoderOptions {
    /// The most literals, over all clauses, that the estimate may come to.
    std::uint64_t size_limit = 50'000'000;
    /// A variable with more values is encoded in binary. Sums that would grow too large go over to
    /// binary sooner.
    std::uint64_t max_unary_values = 1 << 20;
    /// Makes unit propagation arc consistent on every table of allowed rows, whatever that costs.
    bool support_clauses = false;
};

/// Says whether a literal is true in a model.
using Model = std::function<bool(int)>;

/// The clauses have a model for each solution, and may have several. A problem of two-valued
/// variables and clauses gets those variables, in order, and those clauses.
class ClauseEncoder {
public:
    /// Only plans, which is quick. Throws `TooLarge` past the size limit. The problem and the sink
    /// must outlive the encoder.
    ClauseEncoder(const flat::Problem& problem, ClauseSink& sink,
                  const EncoderOptions& options = {});
    ~ClauseEncoder();

    /// Makes a two-valued variable use a literal that the sink already has. The literal is true for
    /// the greater value. Returns false if the variable does not have two values. Call it before
    /// anything else.
    bool adopt(VariableId variable, int is_high);

    /// Writes whole constraints until about so many more literals are out; true once all is
    /// written.
    bool write(std::uint64_t literals = UINT64_MAX);
    /// The literals written so far.
    std::uint64_t size() const;

    /// A literal that is equivalent to this one, for any value. It may write clauses that define
    /// it.
    int literal(const flat::Literal& literal);
    /// Literals of which one is true exactly if a shown variable has another value than this.
    void append_difference(VariableId variable, Value value, std::vector<int>& clause);
    /// The variable's value in a model of everything written.
    Value value(VariableId variable, const Model& is_true) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// About how many literals the clauses would hold; infinite if they cannot be made within the
/// limit.
double estimate_size(const flat::Problem& problem, const EncoderOptions& options = {});

} // namespace nogood::cnf
