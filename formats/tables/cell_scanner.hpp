#pragma once

#include <string>
#include <string_view>

namespace nogood::tables {

/// Splits a text into cells, as in RFC 4180 but with blanks allowed around each.
class CellScanner {
public:
    struct Piece {
        /// Without its quotes and blanks. It lasts until the next cell is scanned.
        std::string_view text;
        std::size_t offset = 0;
        bool is_quoted = false;
        /// What is wrong with its quotes, which are then taken as any other text.
        const char* fault = nullptr;
    };

    CellScanner(std::string_view text, char separator, std::size_t at = 0)
        : text_(text), at_(at), separator_(separator) {}

    /// Moves past empty lines and the fences of Markdown. False at the end of the text.
    bool seek_row();
    Piece scan_cell();
    /// Passes on each cell of one row.
    void scan_row(const auto& take) {
        do
            take(scan_cell());
        while (at_ < text_.size() && text_[at_++] == separator_);
    }

private:
    bool is_at_cell_end() const {
        return at_ == text_.size() || text_[at_] == separator_ || text_[at_] == '\n';
    }
    void skip_blanks();
    /// Returns the fault, if there is one.
    const char* unquote();

    std::string_view text_;
    std::size_t at_;
    char separator_;
    std::string unquoted_;
};

} // namespace nogood::tables
