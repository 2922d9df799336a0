#pragma once

// A family is one file in this folder that defines a `Registration`. See queens.cpp.

#include "common/command_line.hpp"
#include "common/watchdog.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

#include <map>

namespace nogood {

class Request;

struct Family {
    std::string name;
    /// One line for the list in `csp-gen --help`.
    std::string summary;
    /// The options of each usage line.
    std::vector<std::string> usages;
    /// The options of an example.
    std::string example;
    /// Declares its options, calls `Request::read`, and builds the problem.
    Problem (*make)(Request&);
};

/// The command line after the family's name. It has `--seed` and `--time-limit` already.
class Request : public CommandLine {
public:
    Request(const Family& family, std::vector<const char*> arguments);

    /// Sets the targets of the options declared so far.
    void read();
    /// Seeded by `--seed`, once that has been read.
    Random& random() { return random_; }

    /// The value of an option that must be given.
    template <class Item>
    const Item& need(const std::optional<Item>& value, const std::string& option) const {
        if (!value)
            refuse("needs --" + option);
        return *value;
    }
    /// Throws an `Error` that reads "FAMILY `complaint`" and points to the help.
    [[noreturn]] void refuse(const std::string& complaint) const;

private:
    std::string family_;
    std::vector<const char*> arguments_;
    Random random_{0};
    std::optional<Watchdog> watchdog_;
};

/// By name.
std::map<std::string, Family>& families();

struct Registration {
    explicit Registration(const Family& family) { families().emplace(family.name, family); }
};

} // namespace nogood
