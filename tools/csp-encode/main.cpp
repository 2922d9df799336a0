#include "common/answer.hpp"
#include "common/input.hpp"
#include "common/output.hpp"
#include "common/tool.hpp"
#include "common/watchdog.hpp"
#include "formats/dimacs/sat_answer.hpp"
#include "formats/input/source.hpp"
#include "translating/losses.hpp"
#include "translating/output_formats.hpp"

namespace nogood {
namespace {

struct EncodeOptions {
    EncodingRequest encoding;
    std::optional<OutputFormat> format;
    Meanings left_out;
    std::optional<std::string> decoded;
    std::uint64_t max_size = SizeLimit::standard;
    std::optional<double> time_limit;
    InputOptions input;
};

EncodeOptions parse_encode_options(int argc, char** argv) {
    EncodeOptions options;
    CommandLine line("Usage: csp-encode [OPTION...] [FILE...]\n"
                     "Restates a problem in another encoding or format.",
                     "  csp-gen golomb --marks 6 --length 17 | csp-encode --to hidden | csp-solve");
    add_encoding_options(line, options.encoding);
    line.choice("format", options.format, output_formats(), "the format to write (default csp)");
    add_leave_out_option(line, options.left_out);
    line.text("decode", "FILE.cnf", options.decoded,
              "turn a SAT solver's answer for this file into v lines");
    line.integer("max-size", "N", options.max_size, 1, 2'000'000'000,
                 "the most rows and clauses to add (default 5000000)");
    line.time_limit(options.time_limit);
    options.input.add_options(line);
    options.input.files = line.parse(argc, argv);
    check_request(options.encoding);
    if (options.decoded && (options.encoding.to || options.format))
        throw Error("--decode cannot be combined with --to or --format");
    return options;
}

void decode(const std::string& cnf, const std::vector<std::string>& files) {
    if (files.size() > 1)
        throw Error("--decode reads one answer");
    const std::string path = files.empty() ? "-" : files.front();
    if (cnf == "-" && path == "-")
        throw Error("the CNF file and the answer cannot both be standard input");
    const SourcePointer formula = read_source(cnf);
    const auto [solutions, is_satisfiable] = decode_sat_answer(formula, read_source(path));
    for (const std::string& line : solutions)
        print(line);
    AnswerPrinter().status(!is_satisfiable   ? Status::unknown
                           : *is_satisfiable ? Status::satisfiable
                                             : Status::unsatisfiable);
}

int encode(const EncodeOptions& options) {
    std::optional<Watchdog> watchdog;
    if (options.time_limit)
        watchdog.emplace(options.time_limit, report_incomplete_output);
    if (options.decoded) {
        decode(*options.decoded, options.input.files);
        return exit_answered;
    }
    Problem problem = leaving_out(load_problem(options.input), options.left_out);
    write_encoded(output_stream(), problem, options.encoding,
                  options.format.value_or(OutputFormat::csp),
                  SizeLimit(options.max_size, "--max-size"), report_warning);
    watchdog.reset();
    end_tool(exit_answered); // freeing a large problem would only take time
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    return nogood::run_tool(
        "csp-encode", [&] { return nogood::encode(nogood::parse_encode_options(argc, argv)); });
}
