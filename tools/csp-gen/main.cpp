#include "common/output.hpp"
#include "common/tool.hpp"
#include "family.hpp"
#include "formats/text/writer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood {
namespace {

/// The word as a shell would need it.
std::string shell_word(std::string_view word) {
    const auto is_plain = [](unsigned char byte) {
        return std::isalnum(byte) != 0 ||
               std::string_view("+,-./:=@_").find(byte) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, is_plain))
        return std::string(word);
    std::string quoted = "'";
    for (const char byte : word)
        quoted += byte == '\'' ? "'\\''" : std::string(1, byte);
    return quoted + "'";
}

/// With no family named first, only `--help` and `--version` make sense.
[[noreturn]] void explain_families(const std::vector<const char*>& arguments) {
    std::string usage = "Usage: csp-gen FAMILY [OPTION...]\nWrites a problem of one family. "
                        "'csp-gen FAMILY --help' lists that family's options.\n\nFamilies:";
    std::string names;
    for (const auto& [name, family] : families()) {
        usage += fmt::format("\n  {:<11}{}", name, family.summary);
        names += (names.empty() ? "" : ", ") + name;
    }
    const std::string first = arguments.size() > 1 ? arguments[1] : "";
    if (first == "--help" || first == "-h" || first == "--version")
        CommandLine(usage, "  csp-gen queens --size 8 | csp-solve").parse(2, arguments.data());
    throw Error(first.empty() || first.starts_with('-')
                    ? "name a family first: " + names
                    : fmt::format("'{}' is not a family; the families are {}", first, names));
}

int generate(std::vector<const char*> arguments) {
    const auto family = families().find(arguments.size() > 1 ? arguments[1] : "");
    if (family == families().end())
        explain_families(arguments);
    std::string command = "csp-gen";
    for (const char* argument : std::span(arguments).subspan(1))
        command += " " + shell_word(argument);
    arguments.erase(arguments.begin() + 1);
    Request request(family->second, std::move(arguments));
    write_text(output_stream(), family->second.make(request), command);
    return exit_answered;
}

} // namespace
} // namespace nogood

int main(int argc, char** argv) {
    return nogood::run_tool("csp-gen", [&] { return nogood::generate({argv, argv + argc}); });
}
