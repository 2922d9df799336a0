#pragma once

#include "model/error.hpp"

#include <cstdint>
#include <limits>
#include <optional>

namespace nogood {

/// Reads a text as lines of words with blanks between them. It starts before the first line.
/// The views it returns point into the source's text.
class LineScanner {
public:
    explicit LineScanner(SourcePointer source);

    /// Moves to the first word of the next line that has one. False at the end of the text.
    bool next_line();
    /// Stays if this line has another word, and is `next_line` if not.
    bool seek_word() { return !at_line_end() || next_line(); }
    bool at_line_end() const { return word_size_ == 0; }

    /// The next word of this line; empty at its end. `word` takes it and `peek` leaves it.
    std::string_view peek() const { return {text_.data() + at_, word_size_}; }
    std::string_view word();
    /// Takes the next word if it is `keyword`, which is given in lower case, in any case.
    bool accept(std::string_view keyword);
    /// Takes all that is left of this line, without the blanks around it.
    std::string_view rest();

    /// Takes the next word of this line, which must be a whole number from `least` to `most`.
    /// `what` completes "expected ...": "the number of edges".
    std::int64_t integer(std::string_view what,
                         std::int64_t least = std::numeric_limits<std::int64_t>::min(),
                         std::int64_t most = std::numeric_limits<std::int64_t>::max());
    void expect_line_end() const;
    /// Throws "expected WHAT, found ..." at the next word.
    [[noreturn]] void fail_expecting(std::string_view what) const;

    /// Of the next word, or else of the line's end; after the last line, of that line's end.
    Place place() const;
    /// Of any part of the text, such as a word taken earlier.
    Place place_of(std::string_view part) const;

private:
    /// Moves over any blanks from `offset`, and measures the word there.
    void move_to(std::size_t offset);

    SourcePointer source_;
    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t word_size_ = 0;
};

/// The whole of `word` as a number with an optional sign, if it is one that fits.
std::optional<std::int64_t> to_integer(std::string_view word);

} // namespace nogood
