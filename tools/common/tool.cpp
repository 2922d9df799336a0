#include "common/tool.hpp"

#include "common/output.hpp"

#include <fmt/core.h>

#include <csignal>
#include <cstdlib>
#include <system_error>

namespace nogood {
namespace {

const char* tool_name = "nogood";

bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

/// The line around a place, cut to fit a screen, with a caret under it.
std::string excerpt(const Place& place) {
    constexpr std::size_t reach = 100;
    std::string before(place.before());
    std::string after(place.after());
    if (before.size() > reach) {
        std::size_t cut = before.size() - reach;
        while (cut < before.size() && continues_character(before[cut]))
            ++cut;
        before.replace(0, cut, "...");
    }
    if (after.size() > reach) {
        std::size_t cut = reach;
        while (cut > 0 && continues_character(after[cut]))
            --cut;
        after.replace(cut, std::string::npos, "...");
    }
    std::string line = before + after;
    for (char& byte : line)
        if (byte != '\t' && static_cast<unsigned char>(byte) < ' ')
            byte = '?';
    std::string indent;
    for (const char byte : before)
        if (!continues_character(byte))
            indent += byte == '\t' ? '\t' : ' ';
    return fmt::format("{}\n{}^\n", line, indent);
}

} // namespace

std::string_view tool_version() {
    return NOGOOD_VERSION;
}

void report(std::string_view message, const Place& place) {
    const std::string bindings = place.bindings();
    const std::string text =
        place.source
            ? fmt::format("{}:{}:{}: {}{}\n{}", place.source->name(), place.line(), place.column(),
                          message, bindings.empty() ? "" : " (with " + bindings + ")",
                          excerpt(place))
            : fmt::format("{}: {}\n", tool_name, message);
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void report_warning(const std::string& message, const Place& place) {
    report("warning: " + message, place);
}

void end_tool(int status) {
    flush_output();
    std::_Exit(status);
}

int run_tool(const char* name, const std::function<int()>& body) {
    tool_name = name;
    std::signal(SIGPIPE, SIG_IGN); // the failed write ends the tool instead
    std::signal(SIGXFSZ, SIG_IGN);
    // On any thread, and without unwinding through code that does not expect it.
    std::set_new_handler([] {
        std::fprintf(stderr, "%s: out of memory\n", tool_name);
        end_tool(exit_bad_input);
    });
    int status = exit_bad_input;
    try {
        status = body();
    } catch (const Error& error) {
        report(error.what(), error.place);
    } catch (const std::bad_alloc&) {
        report("out of memory");
    } catch (const std::system_error& error) {
        // Only std::thread throws this code, mostly for want of room for a stack.
        report(error.code() == std::errc::resource_unavailable_try_again
                   ? "cannot start a thread: out of memory, or over the limit on processes"
                   : error.what());
    } catch (const std::exception& error) {
        report(error.what());
    }
    flush_output();
    return status;
}

} // namespace nogood
