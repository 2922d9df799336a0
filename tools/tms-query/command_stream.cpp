#include "command_stream.hpp"

#include "common/output.hpp"
#include "formats/command_reader.hpp"
#include "formats/input/source.hpp"
#include "formats/text/reader.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace nogood {

CommandStream::CommandStream(const std::vector<std::string>& given)
    : name_(given.empty() ? "<stdin>" : "<command>"), reads_input_(given.empty()),
      is_interactive_(reads_input_ && isatty(STDIN_FILENO) != 0) {
    for (const std::string& command : given)
        add_lines(command + '\n');
}

void CommandStream::complete_by(Completer complete) {
    has_editor_ = is_interactive_ && isatty(STDERR_FILENO) != 0;
    if (has_editor_)
        start_line_editor(std::move(complete));
}

void CommandStream::add_lines(std::string bytes) {
    const int first_line = line_count_ + static_cast<int>(unread_.size()) + 1;
    const SourcePointer source = decode_source(name_, std::move(bytes), first_line);
    const auto lock = lock_output();
    for (std::string_view rest = source->text(); !rest.empty();) {
        const std::size_t length = std::min(rest.find('\n'), rest.size() - 1) + 1;
        unread_.emplace_back(rest.substr(0, length));
        rest.remove_prefix(length);
    }
}

void CommandStream::read_input() {
    // Input that starts like UTF-16, gzip or xz cannot be decoded a line at a time.
    constexpr std::string_view marks = "\xFF\xFE\x1F\xFD";
    std::string bytes;
    bool is_whole = false;
    for (int byte = 0; (byte != '\n' || is_whole) && (byte = getc_unlocked(stdin)) != EOF;) {
        if (bytes.empty() && line_count_ == 0 && !is_interactive_)
            is_whole = marks.find(static_cast<char>(byte)) != std::string_view::npos;
        bytes += static_cast<char>(byte);
    }
    if (std::ferror(stdin) != 0) {
        is_interactive_ = false; // there is nobody left to correct it
        throw Error(std::string("cannot read the commands: ") + std::strerror(errno));
    }
    if (!bytes.empty())
        add_lines(std::move(bytes));
}

std::optional<std::string> CommandStream::next_line(const char* prompt) {
    if (unread_.empty() && has_editor_) {
        if (std::optional<std::string> line = edit_line(prompt))
            add_lines(std::move(*line));
    } else if (unread_.empty() && reads_input_) {
        if (is_interactive_)
            std::fputs(prompt, stderr);
        read_input();
    }
    const auto lock = lock_output();
    if (unread_.empty())
        return std::nullopt;
    std::string line = std::move(unread_.front());
    unread_.pop_front();
    ++line_count_;
    return line;
}

SourcePointer CommandStream::next() {
    std::optional<std::string> text = next_line("tms> ");
    if (!text)
        return nullptr;
    const int first_line = line_count_;
    const bool is_statement = verb_of(*text) == Verb::statement;
    std::ptrdiff_t depth = is_statement ? open_brackets(*text) : 0;
    while (depth > 0 || (is_statement && awaits_loop_body(*text))) {
        const std::optional<std::string> line = next_line("...> ");
        if (!line)
            break;
        depth += open_brackets(*line);
        *text += *line;
    }
    return std::make_shared<const Source>(name_, std::move(*text), first_line);
}

} // namespace nogood
