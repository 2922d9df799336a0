#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace nogood {

struct Place;

/// A named UTF-8 text whose lines end in '\n'.
class Source {
public:
    /// `first_line` is for a text that is one piece of a longer stream.
    Source(std::string name, std::string text, int first_line = 1,
           std::string guessed_encoding = {})
        : name_(std::move(name)), text_(std::move(text)), first_line_(first_line),
          guessed_encoding_(std::move(guessed_encoding)) {}
    /// The list of the copies that a loop makes of what is written at `original`. Its text has a
    /// line for each copy, with the values of `bound_names`; so a million copies take little room.
    Source(const Place& original, std::vector<std::string> bound_names);

    /// Takes the values with a tab between them, and returns the offset of the new copy.
    std::size_t add_copy(std::string_view values);

    const std::string& name() const { return name_; }
    const std::string& text() const { return text_; }
    /// What it was converted from, if that is only a guess.
    const std::string& guessed_encoding() const { return guessed_encoding_; }
    int line_at(std::size_t offset) const;

private:
    friend struct Place;

    std::string name_;
    std::string text_;
    int first_line_ = 1;
    std::string guessed_encoding_;
    std::shared_ptr<const Source> original_;
    std::size_t original_offset_ = 0;
    std::vector<std::string> bound_names_;
    mutable std::once_flag indexed_;
    mutable std::vector<std::size_t> line_ends_;
};

using SourcePointer = std::shared_ptr<const Source>;

/// Where something was written. It keeps its text alive, so a late error can still show the line.
struct Place {
    SourcePointer source; ///< null for what a program made; the functions below need one
    std::size_t offset = 0;

    /// Both count from 1; a column counts characters, not bytes.
    int line() const;
    int column() const;
    /// The text of the line, before the place and from it on.
    std::string_view before() const;
    std::string_view after() const;

    /// For a copy that a loop made, the place of what was copied; otherwise this place.
    Place written() const;
    /// The bindings of a copy, as "p = ann, d = 15" with those two signs; otherwise nothing.
    std::string bindings(std::string_view equals = " = ", std::string_view comma = ", ") const;
};

} // namespace nogood
