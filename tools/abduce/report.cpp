#include "report.hpp"

#include "abduce/obstacle.hpp"
#include "common/output.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "formats/answers/explanation_writer.hpp"
#include "formats/decimal_text.hpp"
#include "formats/names.hpp"
#include "formats/stray_atoms.hpp"
#include "model/probability.hpp"

#include <algorithm>
#include <sstream>

namespace nogood {
namespace {

class AbduceRun {
public:
    AbduceRun(const Settings& settings, const AnswerPrinter& printer)
        : settings_(settings), printer_(printer),
          watchdog_(
              settings.time_limit, [this] { return finish(); },
              [this] { return progress_line(); }) {}

    [[noreturn]] void run() try {
        statistics_.limit_work(settings_.work_limit);
        problem_ = load_problem(settings_.input);
        theory_ = horn_theory(problem_);
        warn_of_stray_atoms(problem_, theory_, report_warning);
        if (theory_.goals.empty())
            report_warning("the theory has no goal, so there is nothing to explain");
        if (settings_.proof)
            chainer_.emplace(theory_);
        const bool is_proved = settings_.listed ? list() : optimise();
        if (!best_ && listed_ == 0 && is_proved)
            report_obstacle();
        watchdog_.disarm();
        end_tool(finish()); // freeing a large theory would only take time
    } catch (const OutOfWork&) {
        watchdog_.stop_now();
    }

private:
    abduce::Progress progress() {
        return {[this](const abduce::Explanation& explanation) { improve(explanation); },
                [this](Cost bound) {
                    const auto lock = lock_output();
                    bound_ = bound;
                }};
    }

    bool optimise() {
        const auto answer = find_cheapest(theory_, settings_.options, statistics_, progress());
        const auto lock = lock_output();
        // A heuristic never claims that there is no explanation, though it may say what it met.
        is_complete_ = answer.is_proved && settings_.options.method == abduce::Method::exact;
        return answer.is_proved;
    }

    bool list() {
        const auto visit = [&](const abduce::Explanation& explanation) {
            const auto lock = lock_output();
            watchdog_.erase_progress();
            best_.reset();
            print_explanation(explanation);
            print_cost(explanation);
            return ++listed_ < *settings_.listed;
        };
        for_each_explanation(theory_, settings_.options, statistics_, visit, progress());
        const auto lock = lock_output();
        is_complete_ = true;
        return true;
    }

    void improve(const abduce::Explanation& explanation) {
        const auto lock = lock_output();
        best_ = explanation;
        if (listed_ == 0) {
            watchdog_.erase_progress();
            line().objective(cost_text(explanation.cost));
        }
    }

    /// Prints the rest of the answer, whether the search has ended or not.
    int finish() {
        const bool shows_best = best_ && listed_ == 0;
        if (shows_best)
            print_explanation(*best_);
        const int exit_status = line().status(status());
        if (shows_best)
            print_cost(*best_);
        if (status() != Status::unsatisfiable && (listed_ == 0 || !is_complete_))
            print_number("bound", bound_);
        if (settings_.listed)
            line().statistic("explanations", std::to_string(listed_ + (shows_best ? 1 : 0)));
        printer_.statistics(statistics_.snapshot());
        return exit_status;
    }

    Status status() const {
        if (listed_ == 0 && !best_)
            return is_complete_ ? Status::unsatisfiable : Status::unknown;
        const bool is_optimal = settings_.listed ? is_complete_ : bound_ >= best_->cost;
        return is_optimal ? Status::optimum : Status::satisfiable;
    }

    /// Starts an answer line, which among Graphviz is a comment.
    const AnswerPrinter& line() const {
        if (settings_.proof == ProofStyle::dot)
            print("// ");
        return printer_;
    }

    void print_explanation(const abduce::Explanation& explanation) const {
        const bool json = line().json();
        print(explanation_line(problem_, explanation.atoms, json));
        if (chainer_)
            print_proof(proof_of_goals(problem_, theory_, chainer_->derive(explanation.atoms)));
    }

    void print_proof(const WrittenProof& proof) const {
        std::stringstream text;
        if (settings_.proof == ProofStyle::dot) {
            write_proof_graphviz(text, proof);
            print(text.view());
        } else if (printer_.json()) {
            write_proof_json(text, proof);
            print("{\"proof\":" + text.str() + "}\n");
        } else {
            // As comments, so that no atom's name can pass for the start of an answer line.
            write_proof_tree(text, proof);
            for (std::string step; std::getline(text, step);)
                print("c " + step + '\n');
        }
    }

    void print_number(const std::string& name, Cost cost) const {
        line().statistic(name, cost_text(cost));
    }

    void print_cost(const abduce::Explanation& explanation) const {
        print_number("cost", explanation.cost);
        if (has_probability(problem_, explanation.atoms))
            line().statistic("probability", probability_text(theory_.decimal(explanation.cost)));
    }

    void report_obstacle() {
        const std::vector<int> goals = abduce::underivable_goals(theory_);
        const std::vector<int> culprits = goals.empty() ? abduce::blocking_nogoods(theory_) : goals;
        const auto lock = lock_output();
        watchdog_.erase_progress();
        constexpr std::size_t most_shown = 20;
        for (const int index : std::span(culprits).first(std::min(culprits.size(), most_shown)))
            report(goals.empty() ? nogood_complaint(index, culprits.size()) : goal_complaint(index),
                   problem_.constraints()[index].place);
        if (culprits.size() > most_shown)
            report("and " + std::to_string(culprits.size() - most_shown) + " more");
    }

    std::string goal_complaint(int index) const {
        const Expression& goal = problem_.constraints()[index].formula;
        return (goal.is(Operator::variable) ? "the goal " + variable_text(problem_, goal.variable())
                                            : "this goal") +
               " cannot be derived, even from all the hypotheses";
    }

    std::string nogood_complaint(int index, std::size_t count) const {
        const std::string& label = problem_.constraints()[index].label;
        return (label.empty() ? "this nogood" : "the nogood " + quote_indexed_name(label)) +
               (count == 1 ? " blocks"
                           : " is one of " + std::to_string(count) + " that together block") +
               " every explanation";
    }

    /// The theory may still be being read while the bound is 0.
    std::string cost_text(Cost cost) const {
        return cost == 0 ? "0" : theory_.decimal(cost).to_string();
    }

    std::string progress_line() const {
        return (listed_ > 0 ? std::to_string(listed_) + " listed, " : "") +
               (best_ ? "cost " + cost_text(best_->cost) + ", " : "") + "bound " +
               cost_text(bound_);
    }

    const Settings& settings_;
    const AnswerPrinter& printer_;
    Statistics statistics_;
    Problem problem_;
    HornTheory theory_;
    std::optional<ForwardChainer> chainer_; // only for proofs
    // Guarded by `lock_output`. While listing, the first two are about the next explanation.
    std::optional<abduce::Explanation> best_;
    Cost bound_ = 0;
    std::int64_t listed_ = 0;
    bool is_complete_ = false;
    Watchdog watchdog_;
};

} // namespace

void abduce_and_report(const Settings& settings, const AnswerPrinter& printer) {
    AbduceRun(settings, printer).run();
}

} // namespace nogood
