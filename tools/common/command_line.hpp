#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace nogood {

/// A tool's options, each bound to the variable it sets. Boost.Program_options does the parsing,
/// behind this header so that only one file compiles it.
///
/// A name is "all", or "solutions,n" to add a letter. A bad value throws `Error`.
class CommandLine {
public:
    using Setter = std::function<void(const std::string&)>;

    /// `--help` prints `usage`, the options, then `example`.
    CommandLine(std::string usage, std::string example);

    void flag(const std::string& name, bool& target, std::string help);
    /// `set` gets the value's text, and may throw `Error` with what is wrong with it.
    void option(std::string name, std::string placeholder, Setter set, std::string help);
    /// An option that may be given many times.
    void list(std::string name, std::string placeholder, std::vector<std::string>& target,
              std::string help);

    /// These three also take a `std::optional` as their target.
    template <class Target>
    void text(const std::string& name, const std::string& placeholder, Target& target,
              const std::string& help) {
        option(
            name, placeholder, [&target](const std::string& value) { target = value; }, help);
    }
    template <class Target>
    void integer(const std::string& name, const std::string& placeholder, Target& target,
                 std::int64_t least, std::int64_t most, const std::string& help) {
        option(
            name, placeholder,
            [&target, least, most](const std::string& value) {
                target = parse_integer(value, least, most);
            },
            help);
    }
    template <class Target>
    void real(const std::string& name, const std::string& placeholder, Target& target, double least,
              double most, const std::string& help) {
        option(
            name, placeholder,
            [&target, least, most](const std::string& value) {
                target = parse_real(value, least, most);
            },
            help);
    }

    /// One of some named values, which the help lists.
    template <class Item, class Target>
    void choice(const std::string& name, Target& target,
                const std::vector<std::pair<std::string, Item>>& items, const std::string& help) {
        std::vector<std::string> names;
        names.reserve(items.size());
        for (const auto& item : items)
            names.push_back(item.first);
        option(
            name, "NAME",
            [&target, names, items](const std::string& value) {
                target = items[parse_choice(value, names)].second;
            },
            help + ": " + join(names));
    }

    /// The options that mean the same in every tool.
    void seed(std::uint64_t& target);
    void time_limit(std::optional<double>& target);
    void work_limit(std::optional<std::uint64_t>& target);
    void threads(int& target);
    void memory(std::uint64_t& bytes);

    /// Sets the targets and returns the arguments that are not options. `--help` and `--version`
    /// print their text and end the process.
    std::vector<std::string> parse(int argc, const char* const* argv) const;

    static std::int64_t parse_integer(const std::string& text, std::int64_t least,
                                      std::int64_t most);

private:
    struct Option {
        std::string name;
        std::string placeholder; // empty for a flag
        Setter set;
        std::string help;
        bool repeatable = false;
    };

    static double parse_real(const std::string& text, double least, double most);
    static std::size_t parse_choice(const std::string& text, const std::vector<std::string>& names);
    static std::string join(const std::vector<std::string>& names);

    std::string usage_;
    std::string example_;
    std::vector<Option> options_;
};

} // namespace nogood
