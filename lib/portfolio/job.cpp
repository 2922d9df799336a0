#include "portfolio/job.hpp"

#include "encode/hidden.hpp"
#include "encode/plain_problem.hpp"
#include "forward_checking/forward_checking.hpp"
#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace nogood {

Job::Job(const Problem& given, Task wanted, SolveOptions chosen)
    : task(wanted), options(std::move(chosen)), given_(&given) {
    if (options.threads < 1 || options.part.index < 0 || options.part.index >= options.part.count)
        throw Error("a search needs at least one thread, and a part from 0 to one below the count");
    for (const std::string& name : options.without)
        if (const auto known = technique_names(); std::ranges::count(known, name) == 0)
            throw Error(fmt::format("there is no technique named '{}'; they are {}", name,
                                    fmt::join(known, ", ")));
    if (options.statistics == nullptr)
        options.statistics = &own_statistics_;
    if (!is_plain(given))
        own_problem_ = task == Task::optimise ? plain_problem(given) : hard_problem(given);
    // What closes an atom is seldom binary, even if its rules are.
    if (!given.closed_names().empty() && is_forward_checking(options.algorithm))
        own_problem_ = hidden_encoding(*own_problem_);
    if (task == Task::optimise || !given.objective())
        return;
    const Expression& objective = given.objective()->value;
    if (!own_problem_)
        own_problem_ = given;
    own_problem_->set_objective({});
    if (range_of(given, objective).may_be_undefined)
        own_problem_->add(objective >= min_integer);
}

Job::Job(const Job& whole, Problem&& piece)
    : task(whole.task), options(whole.options), own_problem_(std::move(piece)) {}

} // namespace nogood
