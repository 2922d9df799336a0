#include "line_editor.hpp"

#include "formats/command_completion.hpp"
#include "grammars/unicode.hpp"

#include <editline/readline.h>
#include <langinfo.h>
#include <termios.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace nogood {
namespace {

// libedit's callbacks take no argument of ours.
Completer completer;
std::vector<std::string> offers;
std::optional<termios> first_settings;

/// libedit frees what it is given.
char* next_offer(const char* /*word*/, int index) {
    return index < std::ssize(offers) ? strdup(offers[index].c_str()) : nullptr;
}

char** complete_word(const char* word, int /*start*/, int /*end*/) {
    rl_attempted_completion_over = 1; // no file names
    // libedit's `rl_point` counts characters, and its buffer holds bytes.
    const std::string_view line = rl_line_buffer;
    std::size_t bytes = 0;
    for (int count = 0; count < rl_point && bytes < line.size(); ++count)
        bytes += std::max<std::size_t>(syntax::first_character(line.substr(bytes)).length, 1);
    const std::string_view typed = line.substr(0, bytes);
    const std::string_view before =
        typed.substr(0, typed.size() - std::min(typed.size(), std::strlen(word)));
    // A name is often followed by a sign, and a command by more.
    rl_completion_append_character = before.empty() ? int{' '} : 0;
    offers = completer(before, word);
    return completion_matches(const_cast<char*>(word), next_offer);
}

} // namespace

void start_line_editor(Completer complete) {
    completer = std::move(complete);
    if (termios settings{}; tcgetattr(STDIN_FILENO, &settings) == 0)
        first_settings = settings;
    // In the C locale it would drop every letter outside ASCII.
    if (std::setlocale(LC_CTYPE, "") == nullptr || std::strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        std::setlocale(LC_CTYPE, "C.UTF-8");
    rl_readline_name = "tms-query";
    rl_outstream = stderr;
    rl_catch_signals = 0;
    rl_basic_word_break_characters = completion_breaks;
    rl_attempted_completion_function = complete_word;
}

std::optional<std::string> edit_line(const char* prompt) {
    const std::unique_ptr<char, void (*)(void*)> line(readline(prompt), std::free);
    if (!line)
        return std::nullopt;
    if (*line != '\0')
        add_history(line.get());
    return std::string(line.get()) + '\n';
}

void restore_terminal() {
    if (first_settings)
        tcsetattr(STDIN_FILENO, TCSANOW, &*first_settings);
}

} // namespace nogood
