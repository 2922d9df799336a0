#include "common/command_line.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <set>

namespace nogood {
namespace {

namespace po = boost::program_options;

template <class Number>
std::optional<Number> parse_number(const std::string& text, Number least, Number most) {
    Number number{};
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    const bool whole = failure == std::errc{} && end == text.data() + text.size();
    return whole && number >= least && number <= most ? std::optional(number) : std::nullopt;
}

} // namespace

CommandLine::CommandLine(std::string usage, std::string example)
    : usage_(std::move(usage)), example_(std::move(example)) {}

void CommandLine::flag(const std::string& name, bool& target, std::string help) {
    options_.push_back({name, "", [&target](auto&) { target = true; }, std::move(help), true});
}

void CommandLine::option(std::string name, std::string placeholder, Setter set, std::string help) {
    options_.push_back({std::move(name), std::move(placeholder), std::move(set), std::move(help)});
}

void CommandLine::list(std::string name, std::string placeholder, std::vector<std::string>& target,
                       std::string help) {
    const auto append = [&target](const std::string& value) { target.push_back(value); };
    options_.push_back({std::move(name), std::move(placeholder), append, std::move(help), true});
}

void CommandLine::seed(std::uint64_t& target) {
    integer("seed", "N", target, 0, INT64_MAX, "seed of the random choices");
}

void CommandLine::time_limit(std::optional<double>& target) {
    real("time-limit", "SECONDS", target, 0, 1e9, "stop after this long, reading included");
}

void CommandLine::work_limit(std::optional<std::uint64_t>& target) {
    integer("work-limit", "N", target, 0, INT64_MAX,
            "stop after this much counted work, so that the run repeats");
}

void CommandLine::threads(int& target) {
    integer("threads", "N", target, 1, 1024, "how many threads to run (default 1)");
}

void CommandLine::memory(std::uint64_t& bytes) {
    option(
        "memory", "MB",
        [&bytes](const std::string& text) { bytes = parse_integer(text, 1, 1 << 30) << 20; },
        "about how much a count or a sample may remember (default 1024)");
}

std::vector<std::string> CommandLine::parse(int argc, const char* const* argv) const {
    const std::string tool = std::filesystem::path(argv[0]).filename();
    po::options_description described("Options", 100);
    for (const Option& option : options_) {
        if (option.placeholder.empty())
            described.add_options()(option.name.c_str(), option.help.c_str());
        else
            described.add_options()(option.name.c_str(),
                                    po::value<std::string>()->value_name(option.placeholder),
                                    option.help.c_str());
    }
    described.add_options()("help,h", "print this help")("version", "print the version");

    std::vector<po::option> given;
    try {
        // An abbreviation that works today would break when a later option shares its start.
        using namespace po::command_line_style;
        po::command_line_parser parser(argc, argv);
        given = parser.options(described).style(default_style & ~allow_guessing).run().options;
    } catch (const po::error& error) {
        throw Error(fmt::format("{}; see '{} --help'", error.what(), tool));
    }

    std::vector<std::string> operands;
    std::set<std::string> seen;
    for (const po::option& item : given) {
        const std::string& key = item.string_key;
        if (key == "help") {
            output_stream() << usage_ << "\n\n" << described << "\nExample:\n" << example_ << '\n';
            end_tool(exit_answered);
        }
        if (key == "version") {
            print(fmt::format("{} (nogood) {}\n", tool, tool_version()));
            end_tool(exit_answered);
        }
        if (key.empty()) {
            operands.push_back(item.value.front());
            continue;
        }
        const Option& option = *std::ranges::find(options_, key, [](const Option& candidate) {
            return candidate.name.substr(0, candidate.name.find(','));
        });
        if (!seen.insert(key).second && !option.repeatable)
            throw Error(fmt::format("--{} is given twice", key));
        try {
            option.set(item.value.empty() ? "" : item.value.front());
        } catch (const Error& error) {
            throw Error(fmt::format("--{}: {}", key, error.what()), error.place);
        }
    }
    return operands;
}

std::int64_t CommandLine::parse_integer(const std::string& text, std::int64_t least,
                                        std::int64_t most) {
    if (const auto number = parse_number(text, least, most))
        return *number;
    throw Error(fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
}

double CommandLine::parse_real(const std::string& text, double least, double most) {
    if (const auto number = parse_number(text, least, most))
        return *number;
    throw Error(fmt::format("'{}' is not a number from {} to {}", text, least, most));
}

std::size_t CommandLine::parse_choice(const std::string& text,
                                      const std::vector<std::string>& names) {
    const auto found = std::ranges::find(names, text);
    if (found == names.end())
        throw Error(fmt::format("'{}' is not one of {}", text, join(names)));
    return found - names.begin();
}

std::string CommandLine::join(const std::vector<std::string>& names) {
    return fmt::format("{}", fmt::join(names, ", "));
}

} // namespace nogood
