#include "report.hpp"

#include "common/tool.hpp"

namespace nogood {
namespace {

Settings read_settings(int argc, char** argv, AnswerPrinter& printer) {
    using abduce::Method;
    using abduce::Start;
    Settings settings;
    bool all = false;
    bool why = false;
    CommandLine command_line(
        "Usage: abduce [OPTION...] [FILE...]\n"
        "Finds the cheapest hypotheses that explain the goal of a Horn theory, and proves it.",
        "  printf 'hyp rain cost 3\\nhyp hose\\nrule wet <- rain | hose\\ngoal wet\\n' | abduce "
        "--why");
    command_line.choice<Method>("method", settings.options.method,
                                {{"exact", Method::exact},
                                 {"breakout", Method::breakout},
                                 {"eq", Method::eq},
                                 {"gu", Method::gu},
                                 {"sl", Method::sl},
                                 {"li-eq", Method::li_eq},
                                 {"least-eq", Method::least_eq}},
                                "the default, or a heuristic");
    command_line.choice<Start>("start", settings.options.start,
                               {{"zero", Start::zero}, {"lp", Start::lp}},
                               "where a heuristic starts");
    command_line.integer("explanations,n", "K", settings.listed, 1, max_integer,
                         "list the K cheapest minimal explanations");
    command_line.flag("all", all, "list every minimal explanation, cheapest first");
    command_line.flag("why", why, "print the proof of each explanation");
    command_line.choice<ProofStyle>("proof", settings.proof,
                                    {{"tree", ProofStyle::tree}, {"dot", ProofStyle::dot}},
                                    "the same, as text or as Graphviz");
    command_line.time_limit(settings.time_limit);
    command_line.work_limit(settings.work_limit);
    command_line.seed(settings.options.seed);
    command_line.threads(settings.options.threads);
    printer.add_options(command_line);
    settings.input.add_options(command_line);
    settings.input.files = command_line.parse(argc, argv);

    if (all && settings.listed)
        throw Error("give either --all or -n");
    if (all)
        settings.listed = max_integer;
    if (settings.listed && settings.options.method != Method::exact)
        throw Error("only --method exact can list explanations, cheapest first");
    if (why && !settings.proof)
        settings.proof = ProofStyle::tree;
    if (settings.proof == ProofStyle::dot && (printer.json() || printer.wants_statistics()))
        throw Error(
            "--proof dot prints nothing but Graphviz, so it cannot go with --json or --stats");
    settings.options.restarts = settings.time_limit || settings.work_limit;
    return settings;
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    return nogood::run_tool("abduce", [&]() -> int {
        nogood::AnswerPrinter printer;
        const nogood::Settings settings = nogood::read_settings(argc, argv, printer);
        nogood::abduce_and_report(settings, printer);
    });
}
