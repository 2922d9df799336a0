#pragma once

#include "model/problem.hpp"

#include <functional>

namespace nogood {

inline constexpr int exit_answered = 0;
inline constexpr int exit_wrong_answer = 1;
inline constexpr int exit_bad_input = 2;

/// The whole of a tool's `main`: runs `body`, flushes the output, and turns any exception into a
/// message and status 2.
int run_tool(const char* name, const std::function<int()>& body);

/// Flushes the output and ends the process at once, without running destructors.
[[noreturn]] void end_tool(int status);

/// Writes `FILE:LINE:COLUMN: message`, the line and a caret to standard error; with no place,
/// `tool: message`. In a copy that a loop made, the message ends with the bindings.
void report(std::string_view message, const Place& place = {});
void report_warning(const std::string& message, const Place& place = {});

std::string_view tool_version();

} // namespace nogood
