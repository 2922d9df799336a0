#include "output_formats.hpp"

#include "common/input.hpp"
#include "common/output.hpp"
#include "common/tool.hpp"
#include "encode/elementary.hpp"
#include "encode/plain_problem.hpp"
#include "encode/shown_variables.hpp"
#include "formats/asp_writer.hpp"
#include "formats/dimacs/writer.hpp"
#include "formats/dot_writer.hpp"
#include "formats/flatzinc/writer.hpp"
#include "formats/lp_writer.hpp"
#include "formats/names.hpp"
#include "formats/stray_atoms.hpp"
#include "formats/text/writer.hpp"
#include "formats/xcsp3/writer.hpp"
#include "model/total_cost.hpp"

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

void print_dimacs(Problem problem, ClauseStyle style, const SizeLimit& limit) {
    const bool has_objective = problem.objective().has_value();
    const std::size_t own_symbols = problem.symbols().size();
    problem = with_shown_variables(without_objective(std::move(problem)));
    const Cnf cnf = to_cnf(problem, style, limit);
    if (has_objective)
        report_warning("DIMACS has no objective, so it is left out; a model need not be optimal");
    write_dimacs(output_stream(), cnf.atoms, cnf.literals, spellings_of(problem, own_symbols, cnf));
}

/// Whether soft constraints and closed atoms must be restated. The text format can keep both, and
/// in the Horn formats every atom is closed anyway.
bool needs_plain_problem(const EncodingRequest& request, OutputFormat format) {
    return request.to || (format != OutputFormat::csp && format != OutputFormat::lp &&
                          format != OutputFormat::asp);
}

Problem restated_plainly(const Problem& problem, OutputFormat format) {
    const int places = is_optimisation(problem) ? total_cost(problem).places : 0;
    if (is_optimisation(problem))
        warn_of_rounding(problem, places, false);
    if (places > 0 && format != OutputFormat::dimacs && format != OutputFormat::dot)
        report_warning("the objective is a whole number here, so it counts in units of " +
                       Decimal{1, places}.to_string());
    return plain_problem(problem);
}

} // namespace

std::vector<std::pair<std::string, OutputFormat>> output_formats() {
    return {{"csp", OutputFormat::csp},       {"xcsp3", OutputFormat::xcsp3},
            {"dimacs", OutputFormat::dimacs}, {"flatzinc", OutputFormat::flatzinc},
            {"lp", OutputFormat::lp},         {"asp", OutputFormat::asp},
            {"dot", OutputFormat::dot}};
}

void write_encoded(Problem& problem, const EncodingRequest& request, OutputFormat format,
                   const SizeLimit& limit) {
    if (!is_plain(problem) && needs_plain_problem(request, format))
        problem = restated_plainly(problem, format);
    if (format == OutputFormat::dimacs && request.clause_style())
        return print_dimacs(std::move(problem), *request.clause_style(), limit);
    problem = encoded(std::move(problem), request, limit);
    if (format == OutputFormat::lp || format == OutputFormat::asp)
        warn_of_stray_atoms(problem, horn_theory(problem), report_warning);
    std::ostream& out = output_stream();
    switch (format) {
    case OutputFormat::csp:
        return write_text(out, problem);
    case OutputFormat::xcsp3:
        return write_xcsp3(out, problem);
    case OutputFormat::dimacs:
        return print_dimacs(std::move(problem), ClauseStyle::shortest, limit);
    case OutputFormat::flatzinc:
        problem = with_shown_variables(problem);
        return write_flatzinc(out, problem, flatten_to_elementary(problem, limit));
    case OutputFormat::lp:
        return write_lp(out, problem);
    case OutputFormat::asp:
        return write_asp(out, problem);
    case OutputFormat::dot:
        return write_dot(out, problem);
    }
}

} // namespace nogood
