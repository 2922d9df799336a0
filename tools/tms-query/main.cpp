#include "command_stream.hpp"
#include "common/input.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "formats/command_completion.hpp"
#include "session.hpp"

namespace nogood {
namespace {

struct QueryOptions {
    InputOptions input;
    std::vector<std::string> commands;
    tms::EngineKind engine = tms::EngineKind::complete;
    tms::SetLimits limits;
    SolveOptions counting;
    ReplyStyle style;
    std::optional<double> seconds;
    std::optional<std::uint64_t> work;
};

QueryOptions read_query_options(int argc, const char* const* argv) {
    QueryOptions options;
    CommandLine line(std::string("Usage: tms-query [OPTION...] [THEORY...]\n"
                                 "Answers what follows from a theory, why, and what to give up. "
                                 "Without -e, the commands\ncome from standard input.\n\n") +
                         command_summary,
                     "  tms-query car.csp -e 'assume engine=v8' -e 'why gearbox!=manual'");
    line.list("execute,e", "COMMAND", options.commands, "a command; may be given many times");
    line.choice<tms::EngineKind>("engine", options.engine,
                                 {{"complete", tms::EngineKind::complete},
                                  {"bcp", tms::EngineKind::bcp},
                                  {"stack", tms::EngineKind::stack},
                                  {"atms", tms::EngineKind::atms}},
                                 "who answers; the first is the default");
    line.integer("label-size", "K", options.limits.size, 0, max_integer,
                 "keep only sets of at most K members in labels and nogoods");
    line.integer("label-limit", "STEPS", options.limits.steps, 1, 4'000'000'000,
                 "give up on labels after this much work (default 300000000)");
    line.choice<ProofStyle>("proof", options.style.proof,
                            {{"tree", ProofStyle::tree}, {"dot", ProofStyle::dot}},
                            "whether 'why' writes a tree or Graphviz");
    line.flag("costs", options.style.has_costs, "print the cost or probability of each diagnosis");
    line.flag("json", options.style.json, "print one JSON object an answer");
    line.seed(options.counting.seed);
    line.memory(options.counting.counting_memory);
    line.time_limit(options.seconds);
    line.work_limit(options.work);
    options.input.add_options(line);
    options.input.files = line.parse(argc, argv);
    if (options.style.json && options.style.proof == ProofStyle::dot)
        throw Error("--json and --proof dot cannot go together");
    if (options.commands.empty() && options.input.names_standard_input())
        throw Error("standard input cannot hold both a theory and the commands; give those by -e");
    return options;
}

/// A mistake ends a script, but not a conversation with a person.
void converse(Session& session, CommandStream& commands, bool has_theory) {
    bool has_input = has_theory || commands.is_interactive();
    while (true) {
        try {
            const SourcePointer source = commands.next();
            if (!source || !session.execute(source))
                break;
            has_input = has_input || verb_of(source->text()) != Verb::nothing;
        } catch (const Error& error) {
            if (!commands.is_interactive())
                throw;
            report(error.what(), error.place);
        }
    }
    if (!has_input)
        throw Error("the input has no statement and no command");
    session.finish_statements();
}

/// Ends the answer under way, and gives each question of `-e` that is left its empty answer.
int stop_early(Reply& reply, const CommandStream& commands) {
    restore_terminal();
    reply.cut_short();
    for (const std::string& line : commands.unread()) {
        const Verb verb = verb_of(line);
        if (verb == Verb::quit)
            break;
        if (is_question(verb)) {
            reply.begin(verb, nullptr);
            reply.cut_short();
        }
    }
    if (!commands.is_interactive())
        report("stopped by a limit or a signal");
    return exit_answered;
}

int query(QueryOptions options) {
    Statistics statistics;
    statistics.limit_work(options.work);
    options.counting.statistics = options.limits.statistics = &statistics;
    Reply reply(options.style);
    CommandStream commands(options.commands);
    std::optional<Session> session;
    Watchdog watchdog(
        options.seconds, [&] { return stop_early(reply, commands); },
        [&] { return reply.progress(); });
    watchdog.set_busy(false);
    reply.report_to(watchdog);
    const bool has_theory = options.input.names_problem() || !options.commands.empty();
    session.emplace(
        Session::Setup{has_theory ? load_sources(options.input) : std::vector<SourcePointer>(),
                       load_data(options.input), options.engine, options.limits, options.counting,
                       commands.is_interactive()},
        reply);
    commands.complete_by([&](std::string_view before, std::string_view word) {
        return completions(session->problem(), before, word);
    });
    try {
        converse(*session, commands, has_theory);
    } catch (const OutOfWork&) {
        watchdog.stop_now();
    }
    watchdog.disarm();
    end_tool(exit_answered);
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    return nogood::run_tool("tms-query",
                            [&] { return nogood::query(nogood::read_query_options(argc, argv)); });
}
