#include "portfolio/listing.hpp"

#include "encode/shown_variables.hpp"
#include "portfolio/techniques.hpp"
#include "support/bits.hpp"

#include <cmath>
#include <numbers>

namespace nogood {
namespace {

/// The shown variables that nothing else mentions. Each multiplies the count.
std::vector<VariableId> free_variables(const Problem& problem) {
    std::vector<bool> is_free(problem.variable_count());
    const std::vector<Shown> shown = problem.shown();
    for (const Shown& item : shown)
        if (item.value.is(Operator::variable))
            is_free[item.value.variable()] = true;
    const auto bind = [&](const Expression& expression) {
        for (const VariableId x : scope_of(expression))
            is_free[x] = false;
    };
    for (const Shown& item : shown)
        if (!item.value.is(Operator::variable))
            bind(item.value);
    for (const Constraint& constraint : problem.constraints())
        bind(constraint.formula);
    std::vector<VariableId> result;
    for (VariableId x = 0; x < problem.variable_count(); ++x)
        if (is_free[x] && problem.variable(x).domain.size() > 1)
            result.push_back(x);
    return result;
}

} // namespace

Listing::Listing(const Job& job, bool records)
    : records_(records), so_far_(job.statistics()["solutions"]) {
    if (records)
        recorded_ = shown_variables(job.problem());
    const std::vector<VariableId> free = !records && is_automatic(job.options)
                                             ? free_variables(job.problem())
                                             : std::vector<VariableId>{};
    if (!free.empty()) {
        Problem rest = job.problem();
        for (const VariableId x : free) {
            each_ *= rest.variable(x).domain.size();
            rest.restrict(x, {rest.variable(x).domain.min()});
        }
        rest_.emplace(job, std::move(rest));
    }
    auto [engine, renamings] =
        make_engine(rest_ ? *rest_ : job, {},
                    recorded_.empty() ? presolve::Renamings::counted : presolve::Renamings::listed);
    engine_ = std::move(engine);
    each_ *= renamings;
}

bool Listing::advance(std::uint64_t work) {
    const double deadline = work_done() + static_cast<double>(work);
    const std::uint64_t found_before = found_;
    auto step = Engine::Step::solution;
    while (step == Engine::Step::solution && work_done() < deadline) {
        step = engine_->advance(work);
        if (step == Engine::Step::solution)
            record(engine_->solution());
    }
    if (!records_)
        so_far_ += (found_ - found_before) * (each_ <= UINT32_MAX ? each_.convert_to<Word>() : 1);
    return step == Engine::Step::exhausted;
}

void Listing::record(const Assignment& solution) {
    ++found_;
    own_work_ += 0.01 * static_cast<double>(10 + solution.size() + 10 * recorded_.size());
    if (recorded_.empty())
        return;
    std::vector<count::Node> leaves;
    leaves.reserve(recorded_.size());
    for (const VariableId x : recorded_)
        leaves.push_back(graph_.add_leaf(x, {solution[x]}));
    count::Node sum = graph_.add_product(leaves);
    for (std::uint64_t digits = found_; digits % 2 == 0; digits /= 2) {
        sum = graph_.add_sum(partial_sums_.back(), sum);
        partial_sums_.pop_back();
    }
    partial_sums_.push_back(sum);
}

double Listing::log_found() const {
    return std::log(static_cast<double>(found_)) + std::numbers::ln2 * msb(each_);
}

count::Graph Listing::take_graph() {
    count::Node root = graph_.add_constant(recorded_.empty() ? each_ * found_ : 0);
    for (const count::Node sum : partial_sums_)
        root = graph_.add_sum(sum, root);
    return std::exchange(graph_, {}).below(root);
}

} // namespace nogood
