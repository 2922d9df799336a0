// CaDiCaL on the problem's clauses. The larger the encoding, the slower each conflict and the rarer
// a win. So it is built only once the others have done work in proportion to its size.

#include "cnf/clause_encoder.hpp"
#include "portfolio/clause_learner.hpp"
#include "portfolio/metered.hpp"
#include "portfolio/strategy.hpp"
#include "presolve/narrowed.hpp"

namespace nogood::strategies {
namespace {

/// The literals of the problem's clauses, unless they are more than `most`. Planning a vast
/// encoding is itself slow, so it gives up there.
std::optional<double> measure_encoding(flat::Problem problem, double most) {
    double cells = 0;
    for (const flat::Primitive& primitive : problem.constraints)
        cells += static_cast<double>(long_table_cells(primitive));
    std::erase_if(problem.constraints, long_table_cells);
    cnf::EncoderOptions options;
    options.size_limit = std::min<double>(options.size_limit, most);
    const double size = cnf::estimate_size(problem, options);
    return size <= options.size_limit ? std::optional(cells + size) : std::nullopt;
}

Runner make_sat(const Commission& commission) {
    constexpr double literals_a_unit_of_work = 10;
    const auto problem = std::make_shared<const flat::Problem>(
        presolve::narrowed(commission.problem, commission.outlook.best));
    const auto size = measure_encoding(*problem, literals_a_unit_of_work * commission.work_so_far);
    if (!size)
        return {};
    commission.outlook.encoding_size = *size;
    return {std::make_unique<Metered>(
        make_clause_learner(commission.job(), problem, commission.seed, Company::shared))};
}

/// Beside a lead with no estimate of its end, it takes half of the work.
double sat_share(const Outlook& outlook, double /*freshness*/) {
    constexpr double usual = 2.4;
    constexpr double when_favoured = 5;
    constexpr double compact_size = 1.5e6;
    constexpr double least_compactness = 0.2;
    if (!outlook.room)
        return 1;
    const double compactness =
        std::clamp(compact_size / (outlook.encoding_size + 1), least_compactness, 1.0);
    return *outlook.room * (outlook.favours_clauses() ? when_favoured : usual) * compactness;
}

/// With an objective it waits longer, since a first solution narrows the domains to encode.
double sat_setup(const Outlook& outlook) {
    constexpr double without_estimate = 200'000;
    constexpr double with_objective = 20'000;
    constexpr double without_objective = 8000;
    constexpr double postings = 8;
    constexpr double work_a_cell = 0.3;
    if (!outlook.room)
        return without_estimate;
    return (outlook.has_objective ? with_objective : without_objective) +
           postings * outlook.posting_work() + work_a_cell * outlook.table_cells;
}

} // namespace

extern const Strategy sat{
    .name = "sat",
    .form = Form::tabulated,
    .suits = [](Preparation&) { return true; },
    .make = make_sat,
    .share = sat_share,
    .setup = sat_setup,
};

} // namespace nogood::strategies
