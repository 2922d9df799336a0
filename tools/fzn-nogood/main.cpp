#include "common/tool.hpp"
#include "solving/run.hpp"

#include <charconv>

namespace nogood {
namespace {

/// MiniZinc passes a negative seed on as an unsigned number.
std::uint64_t parse_seed(const std::string& text) {
    std::uint64_t seed = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), seed);
    return fault == std::errc() && *end == 0
               ? seed
               : CommandLine::parse_integer(text, INT64_MIN, INT64_MAX);
}

SolveRequest read_flatzinc_request(int argc, const char* const* argv) {
    SolveRequest request{.style = FlatZincStyle{}, .counts_improvements = true};
    bool all = false;
    bool is_free = false;
    bool statistics = false;
    std::int64_t milliseconds = 0;
    CommandLine line("Usage: fzn-nogood [OPTION...] [FILE...]\n"
                     "Solves a FlatZinc model. MiniZinc runs it for 'minizinc --solver nogood'.",
                     "  fzn-nogood -a model.fzn");
    line.flag("all-solutions,a", all, "print every solution, or every improvement");
    line.flag("intermediate,i", request.prints_improvements, "print every improvement");
    line.integer("num-solutions,n", "N", request.wanted, 0, INT64_MAX, "stop after N solutions");
    line.flag("free-search,f", is_free, "take the search annotations only as advice");
    line.integer("parallel,p", "N", request.options.threads, 1, 1024, "use N threads");
    line.option(
        "random-seed,r", "N",
        [&](const std::string& text) { request.options.seed = parse_seed(text); },
        "the seed of random choices");
    line.flag("statistics,s", statistics, "print statistics");
    line.integer("time-limit,t", "MS", milliseconds, 0, INT64_MAX,
                 "stop after MS milliseconds; 0 is no limit");
    line.flag("verbose,v", request.is_verbose, "report progress on standard error");
    request.input.files = line.parse(argc, argv);

    if (request.wanted == 0 || (all && !request.wanted))
        request.wanted = UINT64_MAX;
    request.prints_improvements |= request.wanted.has_value();
    request.follows_advice = !is_free;
    if (milliseconds > 0)
        request.time_limit = static_cast<double>(milliseconds) / 1000;
    request.answer.use_flatzinc(statistics);
    return request;
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    using namespace nogood;
    return run_tool("fzn-nogood", [&] { return run_solver(read_flatzinc_request(argc, argv)); });
}
