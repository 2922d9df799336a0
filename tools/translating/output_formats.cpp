#include "translating/output_formats.hpp"

#include "encode/elementary.hpp"
#include "encode/goals.hpp"
#include "encode/plain_problem.hpp"
#include "encode/shown_variables.hpp"
#include "formats/asp_writer.hpp"
#include "formats/dimacs/writer.hpp"
#include "formats/dot_writer.hpp"
#include "formats/flatzinc/writer.hpp"
#include "formats/lp/abduction.hpp"
#include "formats/lp/integer_program.hpp"
#include "formats/names.hpp"
#include "formats/stray_atoms.hpp"
#include "formats/text/writer.hpp"
#include "formats/xcsp3/writer.hpp"
#include "model/total_cost.hpp"
#include "translating/losses.hpp"

#include <algorithm>

namespace nogood {
namespace {

/// How to print the atoms that stand for a row or for "undefined", which their names cannot say.
/// `problem` shows only variables. The symbols after the first `own_symbols` stand for "undefined".
AtomSpellings spellings_of(const Problem& problem, std::size_t own_symbols, const Cnf& cnf) {
    AtomSpellings spellings;
    for (const Shown& item : problem.shown()) {
        const VariableId id = item.value.variable();
        auto literal = cnf.value_literals[id].begin();
        for (const Value value : problem.variable(id).domain) {
            if (problem.variable(id).rows)
                spellings[*literal] =
                    variable_text(problem, id) + "=" + value_text(problem, id, value);
            else if (is_symbol(value) && std::cmp_greater_equal(value - first_symbol, own_symbols))
                spellings[*literal] = variable_text(problem, id) + "=undefined";
            ++literal;
        }
    }
    return spellings;
}

/// Other model counters weigh only what they count on.
void require_chances_are_shown(const Problem& problem) {
    const std::vector<VariableId> shown = shown_variables(problem);
    for (const Hypothesis& hypothesis : problem.hypotheses())
        if (hypothesis.probability && !std::ranges::binary_search(shown, hypothesis.atom))
            throw Error("DIMACS cannot hold the probability of an atom that is not shown; show " +
                            variable_text(problem, hypothesis.atom) +
                            ", or give --leave-out hypotheses",
                        hypothesis.place);
}

void write_clauses(std::ostream& out, Problem& problem, ClauseStyle style, const SizeLimit& limit) {
    const std::size_t own_symbols = problem.symbols().size();
    problem = with_shown_variables(problem);
    require_chances_are_shown(problem);
    const Cnf cnf = to_cnf(problem, style, limit);
    std::vector<std::size_t> goals;
    for (std::size_t clause = 0; clause < cnf.origins.size(); ++clause)
        if (const auto [kind, index] = cnf.origins[clause];
            kind == ClauseOrigin::Kind::constraint &&
            problem.constraints()[index].role == Role::goal)
            goals.push_back(clause);
    write_dimacs(out, cnf.atoms, cnf.literals, spellings_of(problem, own_symbols, cnf), goals);
}

void write_abduction(std::ostream& out, const Problem& problem, OutputFormat format,
                     const WarningHandler& warn) {
    HornTheory theory = horn_theory(problem);
    if (warn)
        warn_of_stray_atoms(problem, theory, warn);
    if (format == OutputFormat::lp)
        write_lp(out, problem, theory);
    else
        write_asp(out, problem, std::move(theory));
}

/// Whether the result is to ask for the cheapest explanation, and not for a solution.
bool poses_abduction(const Problem& problem, OutputFormat format) {
    if (format != OutputFormat::lp || is_optimisation(problem))
        return format == OutputFormat::asp;
    return !problem.hypotheses().empty() ||
           std::ranges::count(problem.constraints(), Role::goal, &Constraint::role) > 0;
}

void refuse_losses(const Problem& problem, const EncodingRequest& request, OutputFormat format) {
    using enum Meaning;
    switch (format) {
    case OutputFormat::csp:
        return request.to ? refuse_to_lose(problem, {reasons, far_values}, "an encoding")
                          : refuse_to_lose(problem, {far_values}, "the text format");
    case OutputFormat::dimacs:
        return refuse_to_lose(problem, {objective, reasons, far_values}, "DIMACS");
    case OutputFormat::xcsp3:
        return refuse_to_lose(problem, {goals, hypotheses, weights, reasons, far_values}, "XCSP3");
    case OutputFormat::flatzinc:
        return refuse_to_lose(problem, {unit, goals, hypotheses, weights, reasons, far_values},
                              "FlatZinc");
    case OutputFormat::lp:
        return refuse_to_lose(problem, {goals, hypotheses, far_values}, "an integer program");
    default:
        return; // a drawing is asked no questions
    }
}

/// The text format keeps soft constraints, and can keep closed atoms unless they are to be encoded.
/// In abduction every atom is closed anyway.
void restate_for(Problem& problem, const EncodingRequest& request, OutputFormat format,
                 bool is_abduction) {
    const bool keeps_softs = format == OutputFormat::csp || is_abduction;
    if (keeps_softs && !request.to)
        return;
    if (!keeps_softs && !is_plain(problem)) {
        problem = plain_problem(problem);
    } else if (!problem.closed_names().empty()) {
        const std::vector<SoftConstraint> softs = problem.soft_constraints();
        problem = hard_problem(problem);
        for (const SoftConstraint& soft : softs)
            problem.add_soft(soft);
    }
    if (request.to || format == OutputFormat::dimacs)
        problem = with_atomic_goals(std::move(problem));
}

} // namespace

std::vector<std::pair<std::string, OutputFormat>> output_formats() {
    return {{"csp", OutputFormat::csp},       {"xcsp3", OutputFormat::xcsp3},
            {"dimacs", OutputFormat::dimacs}, {"flatzinc", OutputFormat::flatzinc},
            {"lp", OutputFormat::lp},         {"asp", OutputFormat::asp},
            {"dot", OutputFormat::dot}};
}

void write_encoded(std::ostream& out, Problem& problem, const EncodingRequest& request,
                   OutputFormat format, const SizeLimit& limit, const WarningHandler& warn) {
    const bool is_abduction = poses_abduction(problem, format);
    if (!is_abduction)
        refuse_losses(problem, request, format);
    if (format < OutputFormat::lp)
        require_writable(problem);
    restate_for(problem, request, format, is_abduction);
    if (format == OutputFormat::dimacs && request.clause_style())
        return write_clauses(out, problem, *request.clause_style(), limit);
    problem = encoded(std::move(problem), request, limit);
    switch (format) {
    case OutputFormat::csp:
        return write_text(out, problem);
    case OutputFormat::xcsp3:
        return write_xcsp3(out, problem);
    case OutputFormat::dimacs:
        return write_clauses(out, problem, ClauseStyle::shortest, limit);
    case OutputFormat::flatzinc:
        problem = with_shown_variables(problem);
        return write_flatzinc(out, problem, flatten_to_elementary(problem, limit));
    case OutputFormat::lp:
    case OutputFormat::asp:
        if (is_abduction)
            return write_abduction(out, problem, format, warn);
        problem.set_show_list(std::vector<Shown>{});
        return write_integer_program(out, problem, flatten_to_elementary(problem, limit));
    case OutputFormat::dot:
        return write_dot(out, problem);
    }
}

} // namespace nogood
