#pragma once

#include "line_editor.hpp"
#include "model/place.hpp"

#include <deque>
#include <optional>

namespace nogood {

/// The commands of `-e`, or else of standard input, which is read no further than is needed.
class CommandStream {
public:
    explicit CommandStream(const std::vector<std::string>& given);

    /// Whether a person is typing, and has a prompt.
    bool is_interactive() const { return is_interactive_; }
    /// Gives that person editing, history and completion, if the prompt is on a terminal too.
    void complete_by(Completer complete);
    /// A line, or all the lines of a statement that runs on. Null at the end.
    SourcePointer next();
    /// The lines at hand that `next` has not returned: all those of `-e`. Read it under
    /// `lock_output`.
    const std::deque<std::string>& unread() const { return unread_; }

private:
    void add_lines(std::string bytes);
    void read_input();
    std::optional<std::string> next_line(const char* prompt);

    std::string name_;
    bool reads_input_;
    bool is_interactive_;
    bool has_editor_ = false;
    std::deque<std::string> unread_;
    int line_count_ = 0;
};

} // namespace nogood
