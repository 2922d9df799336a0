#include "common/answer.hpp"
#include "common/input.hpp"
#include "common/output.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "consistency/prune.hpp"
#include "domain_lines.hpp"
#include "formats/text/writer.hpp"

#include <csignal>

namespace nogood {
namespace {

struct PruneOptions {
    Level level = Level::generalised_arc;
    bool domains = false;
    std::uint64_t max_size = SizeLimit::standard;
    std::optional<double> time_limit;
    InputOptions input;
};

PruneOptions parse_prune_options(int argc, char** argv) {
    PruneOptions options;
    CommandLine line("Usage: csp-prune [OPTION...] [FILE...]\n"
                     "Enforces a level of consistency and writes the pruned problem.",
                     "  csp-gen queens --size 4 | csp-prune --level sac --domains");
    line.choice<Level>("level", options.level,
                       {{"ac", Level::arc},
                        {"gac", Level::generalised_arc},
                        {"rpc", Level::restricted_path},
                        {"pic", Level::path_inverse},
                        {"nic", Level::neighbourhood_inverse},
                        {"sac", Level::singleton_arc},
                        {"spc", Level::strong_path}},
                       "the level (default gac)");
    line.flag("domains", options.domains, "print the values left to each thing shown instead");
    line.integer("max-size", "N", options.max_size, 1, 2'000'000'000,
                 "the most rows to build (default 5000000)");
    line.time_limit(options.time_limit);
    options.input.add_options(line);
    options.input.files = line.parse(argc, argv);
    return options;
}

/// The watchdog holds these signals back, and would wait for a full pipe to take its last words.
void allow_interruption() {
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, nullptr);
}

/// What is left to say when the time is up. `so_far` is nothing while the input is being read.
int print_unfinished(const PruneOptions& options, const std::optional<Problem>& so_far) {
    if (options.domains)
        return AnswerPrinter().status(Status::unknown);
    if (!so_far) {
        report("stopped before the input was read");
        return exit_bad_input;
    }
    report_warning("stopped before the level was reached");
    write_text(output_stream(), *so_far, "pruning stopped before the level was reached");
    return exit_answered;
}

int prune_files(const PruneOptions& options) {
    std::optional<Problem> so_far;
    DomainPrinter domain_printer;
    Watchdog watchdog(options.time_limit, [&] {
        domain_printer.cut_short();
        return print_unfinished(options, so_far);
    });
    Problem problem = load_problem(options.input);
    refuse_assumed_bounds(problem, "the pruning");
    NarrowingObserver observer;
    if (!options.domains) {
        require_writable(problem);
        const auto lock = lock_output();
        so_far = problem;
        observer = [&](VariableId variable, const Domain& domain) {
            const auto changing = lock_output();
            so_far->restrict(variable, domain);
        };
    }
    const SizeLimit limit(options.max_size, "--max-size");
    const std::optional<Problem> pruned =
        (options.domains ? prune : prune_theory)(problem, options.level, limit, observer);
    if (pruned && options.domains) {
        const Problem shown = shown_domains(*pruned, limit);
        allow_interruption();
        domain_printer.print_lines(shown, problem.symbols().size()); // can outlast the time limit
        watchdog.disarm();
        return exit_answered;
    }
    watchdog.disarm();
    allow_interruption();
    if (pruned) {
        write_text(output_stream(), *pruned);
    } else if (options.domains) {
        AnswerPrinter().status(Status::unsatisfiable);
    } else {
        problem.add(0);
        write_text(output_stream(), problem, "a domain was wiped out: there is no solution");
    }
    return exit_answered;
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    return nogood::run_tool(
        "csp-prune", [&] { return nogood::prune_files(nogood::parse_prune_options(argc, argv)); });
}
