#pragma once

// A prompt with editing, history and completion, from libedit. It writes to standard error.

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace nogood {

/// Gives the words that can stand for one that is begun after the first text.
using Completer = std::function<std::vector<std::string>(std::string_view, std::string_view)>;

/// Call it once, if standard input and standard error are a terminal.
void start_line_editor(Completer complete);
/// With its line end. Nothing at the end of the input.
std::optional<std::string> edit_line(const char* prompt);
/// For a tool that ends while a line is being edited. It does nothing without an editor.
void restore_terminal();

} // namespace nogood
