#include "solving/run.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "formats/names.hpp"
#include "formats/stray_atoms.hpp"
#include "forward_checking/forward_checking.hpp"
#include "forward_checking/learned_nogood.hpp"
#include "model/check.hpp"
#include "model/total_cost.hpp"
#include "portfolio/census.hpp"
#include "portfolio/compilation.hpp"
#include "solving/parts.hpp"
#include "solving/summary.hpp"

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

using SolutionAppender = std::function<void(std::string&, const Assignment&)>;

/// Prints the header, if the style has one.
SolutionAppender start_output(const Problem& problem, const ProblemNotes& notes,
                              const SolveRequest& request) {
    if (std::holds_alternative<FlatZincStyle>(request.style))
        return [&problem, outputs = notes.outputs ? *notes.outputs : flatzinc::outputs_of(problem)](
                   std::string& text, const Assignment& solution) {
            flatzinc::append_solution(text, problem, outputs, solution);
        };
    const auto appender = [](auto writer) -> SolutionAppender {
        return [writer = std::move(writer)](std::string& text, const Assignment& solution) {
            writer.append(text, solution);
        };
    };
    if (const auto* style = std::get_if<SolutionStyle>(&request.style))
        return appender(SolutionWriter(problem, *style, notes.instance));
    TableWriter writer(problem, std::get<TableStyle>(request.style));
    print(writer.header());
    return appender(std::move(writer));
}

std::vector<std::string> broken_constraints(const Problem& problem, const Assignment& solution,
                                            bool is_json) {
    std::vector<std::string> names;
    for (std::size_t index = 0; index < problem.soft_constraints().size(); ++index)
        if (!holds(problem, problem.soft_constraints()[index].constraint.formula, solution))
            names.push_back(is_json ? soft_constraint_name(problem, index)
                                    : soft_constraint_text(problem, index));
    return names;
}

/// What the papers' tables call a dead end of this algorithm, if they have it.
std::optional<std::string> papers_name_for_dead_ends(const SolveOptions& options) {
    if (is_forward_checking(options.algorithm))
        return "backtracks";
    const bool is_mac = options.algorithm == "mac" ||
                        (options.algorithm == "auto" && options.order != VariableOrder::automatic);
    return is_mac ? std::optional("fails") : std::nullopt;
}

/// One run of a solver. It keeps what has been found, so that it can be cut short at any time.
class Run {
public:
    explicit Run(SolveRequest request)
        : request_(std::move(request)),
          summary_(request_.summary_file ? std::make_optional<SummaryFile>(*request_.summary_file)
                                         : std::nullopt),
          solutions_(statistics_["solutions"]),
          watchdog_(
              request_.time_limit, [this] { return conclude(false); },
              [this] { return progress(); }) {
        request_.options.statistics = &statistics_;
        statistics_.limit_work(request_.work_limit);
    }

    int answer() {
        try {
            auto [problem, question] = load_question(request_, notes_);
            {
                const auto lock = lock_output();
                question_ = std::move(question);
            }
            notes_.advice.is_binding = request_.follows_advice;
            request_.options.advice = &notes_.advice;
            lists_ =
                request_.count || request_.samples ||
                (request_.wanted && !(request_.counts_improvements && is_optimisation(problem)));
            log(fmt::format("read {} variables and {} constraints", problem.variable_count(),
                            problem.constraints().size()));
            if (is_optimisation(problem) && is_listing())
                report_warning(
                    fmt::format("{} no notice of the {}",
                                request_.samples ? "--sample takes" : "-n, --all and --count take",
                                problem.objective() ? "objective" : "soft constraints"));
            warn_of_misspelt_atoms(problem, report_warning);
            if (request_.print_nogoods)
                request_.options.on_nogood = nogood_printer(problem);
            if (request_.count)
                count(problem);
            if (request_.samples)
                sample(problem);
            search(problem);
        } catch (const Unsupported&) {
            watchdog_.disarm();
            request_.answer.status(Status::unsupported);
            summarise(Status::unsupported);
            throw;
        } catch (const OutOfWork&) {
            watchdog_.stop_now();
        } catch (const Unproved& reason) {
            watchdog_.disarm();
            report_warning(reason.what(), reason.place);
            end_tool(conclude(false));
        }
    }

private:
    bool is_listing() const { return lists_; }

    void log(const std::string& message) const {
        if (request_.is_verbose)
            report(message);
    }

    [[noreturn]] void count(const Problem& problem) {
        finish(count_solutions(problem, request_.options), true);
    }

    [[noreturn]] void sample(const Problem& problem) {
        problem.counting_terms().require_no_doubt(&CountingTerms::Doubt::bears_on_counts);
        const auto census = Census::take(countable_problem(problem), request_.options);
        const SolutionAppender append = start_output(problem, notes_, request_);
        Random random(request_.options.seed);
        const bool is_soluble = census->sample(
            {}, *request_.samples, random,
            [&](const Assignment& solution) {
                const auto lock = lock_output();
                watchdog_.erase_progress();
                ++solutions_;
                line_.clear();
                append(line_, solution);
                print(line_);
            },
            &statistics_);
        finish(std::to_string(solutions_), !is_soluble);
    }

    [[noreturn]] void search(const Problem& problem) {
        const SolutionAppender append = start_output(problem, notes_, request_);
        const Task task = is_listing()               ? Task::enumerate
                          : is_optimisation(problem) ? Task::optimise
                                                     : Task::first;
        Objective total = task == Task::optimise ? total_cost(problem) : Objective{};
        if (request_.style == decltype(request_.style)(SolutionStyle::xcsp3))
            total.places -= notes_.instance.objective_places;
        request_.options.on_bound = [&](Value bound) {
            const auto lock = lock_output();
            bound_ = bound;
            bound_text_ = total.decimal(bound).to_string();
        };
        Search solutions(problem, task, request_.options);
        for (const Solution& solution : solutions) {
            const auto lock = lock_output();
            watchdog_.erase_progress();
            ++solutions_;
            line_.clear();
            append(line_, solution.values());
            if (task == Task::optimise) {
                best_ = solution[total.value];
                objective_ = total.decimal(*best_).to_string();
                broken_ = broken_constraints(problem, solution.values(), request_.answer.json());
                if (request_.prints_improvements)
                    print(std::exchange(line_, {}));
                request_.answer.objective(objective_);
                if (request_.is_verbose)
                    report(progress());
            } else {
                print(line_);
            }
            if (solutions_ == request_.wanted)
                finish(std::to_string(solutions_), false);
        }
        finish(std::to_string(solutions_), task != Task::first || solutions_ == 0);
    }

    /// Ends the process, which is quicker than taking a large search apart.
    [[noreturn]] void finish(std::string count, bool is_exhausted) {
        const bool complete = is_exhausted || !best_;
        watchdog_.disarm();
        count_ = std::move(count);
        is_exhausted_ = is_exhausted;
        log("finished  " + progress());
        end_tool(conclude(complete));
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
        const int exit_status = printer.status(status, is_exhausted_);
        for (const std::string& name : broken_)
            printer.remark("broken", name);
        if (is_listing() && !complete)
            printer.statistic("solutions-so-far", count);
        else if (request_.count || request_.wanted == UINT64_MAX || printer.wants_statistics())
            printer.statistic("solutions", count);
        if (!complete && bound_)
            printer.bound(bound_text_);
        if (!objective_.empty())
            printer.final_objective(objective_);
        printer.statistics(counts());
        if (const auto [index, parts] = request_.options.part; question_) {
            printer.remark("part", fmt::format("{}/{}", index, parts));
            printer.remark("question", question_->text());
        }
        return summarise(status) ? exit_status : exit_bad_input;
    }

    /// False if the row could not be written.
    bool summarise(Status status) const {
        return !summary_ ||
               summary_->add_row({request_.input, request_.options, status, objective_,
                                  status == Status::optimum         ? objective_
                                  : status == Status::unsatisfiable ? ""
                                                                    : bound_text_,
                                  dead_ends_, statistics_.work(), request_.answer.seconds()});
    }

    /// The algorithm's own, and then those that every algorithm has.
    Statistics::Snapshot counts() const {
        Statistics::Snapshot own = statistics_.snapshot();
        std::erase_if(own, [](const auto& one) {
            return one.first == "solutions" || one.first == "dead-ends" || one.first == "work";
        });
        if (const auto name = papers_name_for_dead_ends(request_.options))
            own.emplace(own.begin(), *name, dead_ends_);
        own.emplace_back("dead-ends", dead_ends_);
        own.emplace_back("work", statistics_.work());
        return own;
    }

    std::string progress() const {
        std::string text = objective_.empty() ? "" : fmt::format("best {}  ", objective_);
        if (bound_)
            text += fmt::format("bound {}  ", bound_text_);
        if (bound_ && best_) {
            const auto best = static_cast<double>(*best_);
            const auto bound = static_cast<double>(*bound_);
            text +=
                fmt::format("gap {:.1f}%  ", 100 * std::abs(best - bound) /
                                                 std::max({std::abs(best), std::abs(bound), 1.0}));
        }
        for (const auto& [name, value] : statistics_.snapshot())
            text += fmt::format("{} {}  ", name, value);
        return text;
    }

    SolveRequest request_;
    std::optional<SummaryFile> summary_;
    ProblemNotes notes_;
    std::atomic<bool> lists_ = request_.wanted || request_.count || request_.samples;
    Statistics statistics_;
    Statistics::Counter& solutions_;
    Statistics::Counter& dead_ends_ = statistics_["dead-ends"];
    std::optional<PartQuestion> question_;
    std::string line_;                // the last solution
    std::string objective_;           // its objective, in an optimisation
    std::vector<std::string> broken_; // and the soft constraints that it breaks
    std::optional<Value> best_;
    std::optional<Value> bound_;
    std::string bound_text_;
    std::string count_;
    bool is_exhausted_ = false;
    Watchdog watchdog_;
};

} // namespace

int run_solver(SolveRequest request) {
    return Run(std::move(request)).answer();
}

} // namespace nogood
