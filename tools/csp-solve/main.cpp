#include "common/output.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "formats/names.hpp"
#include "learn/learned_nogood.hpp"
#include "request.hpp"

#include <fmt/core.h>

namespace nogood {
namespace {

std::function<void(const LearnedNogood&)> nogood_printer(const Problem& problem) {
    const Spelling spelling{
        [&problem](VariableId x) { return variable_text(problem, x); },
        [&problem](VariableId x, Value value) { return value_text(problem, x, value); }};
    return [spelling](const LearnedNogood& nogood) {
        fmt::print(stderr, "nogood {}\n", describe(nogood, spelling));
    };
}

/// One run of csp-solve. It keeps what has been found, so that it can be cut short at any time.
class Run {
public:
    explicit Run(SolveRequest request)
        : request_(std::move(request)), solutions_(statistics_["solutions"]),
          watchdog_(
              request_.time_limit, [this] { return conclude(false); },
              [this] { return progress(); }) {
        request_.options.statistics = &statistics_;
    }

    int answer() {
        try {
            const Problem problem = load_problem(request_.files);
            if (problem.objective() && is_listing())
                report_warning("-n, --all and --count take no notice of the objective");
            if (request_.print_nogoods)
                request_.options.on_nogood = nogood_printer(problem);
            if (request_.count)
                finish(count_solutions(problem, request_.options));
            search(problem);
        } catch (const Unsupported&) {
            watchdog_.disarm();
            request_.answer.status(Status::unsupported);
            throw;
        }
    }

private:
    bool is_listing() const { return request_.wanted || request_.count; }

    [[noreturn]] void search(const Problem& problem) {
        const SolutionWriter writer(problem, request_.style);
        const Task task = is_listing()          ? Task::enumerate
                          : problem.objective() ? Task::optimise
                                                : Task::first;
        Search solutions(problem, task, request_.options);
        for (const Solution& solution : solutions) {
            const auto lock = lock_output();
            watchdog_.erase_progress();
            ++solutions_;
            line_.clear();
            writer.append(line_, solution.values());
            if (task == Task::optimise) {
                objective_ = std::to_string(solution[problem.objective()->value]);
                request_.answer.objective(objective_);
            } else {
                print(line_);
            }
            if (solutions_ == request_.wanted)
                break;
        }
        finish(std::to_string(solutions_));
    }

    /// Ends the process, which is quicker than taking a large search apart.
    [[noreturn]] void finish(std::string count) {
        watchdog_.disarm();
        count_ = std::move(count);
        end_tool(conclude(true));
    }

    int conclude(bool complete) const {
        const std::string count = complete ? count_ : std::to_string(solutions_);
        Status status = count == "0" ? Status::unsatisfiable : Status::satisfiable;
        if (!complete && (count == "0" || request_.count))
            status = Status::unknown;
        if (!objective_.empty()) {
            print(line_);
            status = complete ? Status::optimum : Status::satisfiable;
        }
        const AnswerPrinter& printer = request_.answer;
        const int exit_status = printer.status(status);
        if (is_listing() && !complete)
            printer.statistic("solutions-so-far", count);
        else if (request_.count || request_.wanted == UINT64_MAX || printer.wants_statistics())
            printer.statistic("solutions", count);
        Statistics others;
        for (const auto& [name, value] : statistics_.snapshot())
            if (name != "solutions")
                others[name] = value;
        printer.statistics(others);
        return exit_status;
    }

    std::string progress() const {
        std::string text = objective_.empty() ? "" : fmt::format("best {}  ", objective_);
        for (const auto& [name, value] : statistics_.snapshot())
            text += fmt::format("{} {}  ", name, value);
        return text;
    }

    SolveRequest request_;
    Statistics statistics_;
    Statistics::Counter& solutions_;
    std::string line_;      // the last solution
    std::string objective_; // its objective, in an optimisation
    std::string count_;
    Watchdog watchdog_;
};

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    using namespace nogood;
    return run_tool("csp-solve", [&] { return Run(read_solve_request(argc, argv)).answer(); });
}
