#include "family.hpp"

namespace nogood {
namespace {

std::string usage_of(const Family& family) {
    std::string text;
    for (const std::string& options : family.usages)
        text += (text.empty() ? "Usage: csp-gen " : "       csp-gen ") + family.name + " " +
                options + "\n";
    return text + "Writes a problem: " + family.summary + ".";
}

} // namespace

Request::Request(const Family& family, std::vector<const char*> arguments)
    : CommandLine(usage_of(family), "  csp-gen " + family.name + " " + family.example),
      family_(family.name), arguments_(std::move(arguments)) {}

void Request::read() {
    std::uint64_t seed_value = 0;
    std::optional<double> seconds;
    seed(seed_value);
    time_limit(seconds);
    const auto operands = parse(static_cast<int>(arguments_.size()), arguments_.data());
    if (!operands.empty())
        refuse("takes only options, not '" + operands.front() + "'");
    random_ = Random(seed_value);
    if (seconds)
        watchdog_.emplace(seconds, report_incomplete_output);
}

void Request::refuse(const std::string& complaint) const {
    throw Error(family_ + " " + complaint + "; see 'csp-gen " + family_ + " --help'");
}

std::map<std::string, Family>& families() {
    static std::map<std::string, Family> registered;
    return registered;
}

} // namespace nogood
