#include "cnf/clause_encoder.hpp"

#include "cnf/primitives.hpp"

#include <algorithm>
#include <cmath>

namespace nogood::cnf {

struct ClauseEncoder::State {
    State(const flat::Problem& given, ClauseSink& sink, const EncoderOptions& options)
        : problem(given), plan(given, options), gates(sink), variables(plan, gates) {}

    void number_atoms() {
        for (VariableId variable = 0; variable < problem.original_count; ++variable)
            if (plan.count(variable) == 2 && !variables.has_literals(variable))
                variables.bind(variable, gates.fresh());
    }

    /// Where two clauses say that a new flag equals a literal, the flag becomes that literal.
    bool merge_flag() {
        const auto same =
            next + 1 < plan.constraints.size()
                ? flat::equivalence_of(*plan.constraints[next], *plan.constraints[next + 1])
                : std::nullopt;
        if (!same)
            return false;
        const auto& [meaning, flag] = *same;
        const Domain& values = plan.domains[flag.variable];
        if (plan.count(flag.variable) != 2 || variables.has_literals(flag.variable) ||
            flag.holds_for(values.min()) == flag.holds_for(values.max()))
            return false;
        const int literal = variables.literal(meaning);
        if (std::abs(literal) == always)
            return false;
        variables.bind(flag.variable, flag.holds_for(values.max()) ? literal : -literal);
        return true;
    }

    const flat::Problem& problem;
    Plan plan;
    Gates gates;
    Variables variables;
    std::size_t next = 0;
    bool is_written = false;
    int truth = 0; ///< stands in for the constants, if a caller needs one
};

ClauseEncoder::ClauseEncoder(const flat::Problem& problem, ClauseSink& sink,
                             const EncoderOptions& options)
    : state_(std::make_unique<State>(problem, sink, options)) {
    check_size(options, state_->plan.size);
}

ClauseEncoder::~ClauseEncoder() = default;

bool ClauseEncoder::adopt(VariableId variable, int is_high) {
    if (state_->plan.count(variable) != 2)
        return false;
    state_->variables.bind(variable, is_high);
    return true;
}

bool ClauseEncoder::write(std::uint64_t literals) {
    State& state = *state_;
    const std::uint64_t start = size();
    if (state.next == 0)
        state.number_atoms();
    while (state.next < state.plan.constraints.size()) {
        if (size() - start > literals)
            return false;
        if (state.merge_flag())
            state.next += 2;
        else
            encode({state.plan, state.gates, state.variables},
                   *state.plan.constraints[state.next++]);
    }
    if (!state.is_written) {
        for (const VariableId variable : state.problem.shown)
            state.variables.ensure_literals(variable);
        state.variables.close();
    }
    return state.is_written = true;
}

std::uint64_t ClauseEncoder::size() const {
    return state_->gates.size();
}

int ClauseEncoder::literal(const flat::Literal& literal) {
    const int result = state_->variables.literal(literal);
    if (std::abs(result) != always)
        return result;
    if (state_->truth == 0)
        state_->gates.add({state_->truth = state_->gates.fresh()});
    return result == always ? state_->truth : -state_->truth;
}

void ClauseEncoder::append_difference(VariableId variable, Value value, std::vector<int>& clause) {
    const auto start = std::ssize(clause);
    state_->variables.append_difference(variable, value, clause);
    clause.erase(std::remove(clause.begin() + start, clause.end(), never), clause.end());
}

Value ClauseEncoder::value(VariableId variable, const Model& is_true) const {
    return state_->variables.value(variable, is_true);
}

double estimate_size(const flat::Problem& problem, const EncoderOptions& options) {
    try {
        return Plan(problem, options).size;
    } catch (const TooLarge&) {
        return HUGE_VAL;
    }
}

} // namespace nogood::cnf
