#include "formats/tables/sheet.hpp"

#include "formats/input/encoding.hpp"
#include "formats/tables/cell_reader.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <array>

namespace nogood::tables {
namespace {

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

bool separates(std::string_view line, char separator) {
    bool is_quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        is_quoted = is_quoted != (line[at] == '"');
        const bool is_padding =
            line[at] == '\t' && at > 0 && (line[at - 1] == ',' || line[at - 1] == ';');
        if (line[at] == separator && !is_quoted && !is_padding)
            return true;
    }
    return false;
}

/// The one on most lines. A comma loses a tie, since it also stands in text and in numbers.
char likeliest_separator(std::string_view lines) {
    constexpr int lines_sampled = 1000;
    constexpr std::array candidates{'\t', ';', ','};
    std::array<int, candidates.size()> counts{};
    for (int sampled = 0; sampled < lines_sampled && !lines.empty(); ++sampled) {
        const std::string_view line = take_line(lines);
        for (std::size_t index = 0; index < candidates.size(); ++index)
            counts[index] += !line.starts_with("# ") && separates(line, candidates[index]) ? 1 : 0;
    }
    return candidates[std::ranges::max_element(counts) - counts.begin()];
}

/// Splits a text into cells, as in RFC 4180 but with blanks allowed around each.
class CellScanner {
public:
    explicit CellScanner(const SourcePointer& source) : source_(source), text_(source->text()) {
        // Excel takes the separator from a first line such as `sep=;`.
        const bool is_declared =
            syntax::is_keyword(text_.substr(0, 4), "sep=") && text_.find('\n') == 5;
        separator_ = is_declared ? text_[4] : likeliest_separator(text_);
        at_ = is_declared ? 6 : 0;
    }

    char separator() const { return separator_; }

    /// Moves past empty lines and the fences of Markdown. False at the end of the text.
    bool seek_row() {
        for (; at_ < text_.size(); at_ = line_end() + 1) {
            skip_blanks();
            if (at_ < text_.size() && text_[at_] != '\n' && !text_.substr(at_).starts_with("```"))
                return true;
        }
        return false;
    }

    /// Passes on the text and the offset of each cell of one row.
    void scan_row(const auto& take) {
        do {
            skip_blanks();
            const std::size_t start = at_;
            take(trimmed(text_.substr(at_).starts_with('"') ? quoted_cell() : bare_cell()), start);
        } while (at_ < text_.size() && text_[at_++] == separator_);
    }

private:
    std::size_t line_end() const { return std::min(text_.find('\n', at_), text_.size()); }
    bool is_at_cell_end() const {
        return at_ == text_.size() || text_[at_] == separator_ || text_[at_] == '\n';
    }

    void skip_blanks() {
        while (!is_at_cell_end() && (text_[at_] == ' ' || text_[at_] == '\t'))
            ++at_;
    }

    std::string_view bare_cell() {
        const std::size_t start = at_;
        while (!is_at_cell_end())
            ++at_;
        return text_.substr(start, at_ - start);
    }

    std::string_view quoted_cell() {
        const std::size_t opening = at_;
        unquoted_.clear();
        do {
            const std::size_t closing = text_.find('"', at_ + 1);
            if (closing == std::string_view::npos)
                throw Error("the quotes of this cell are never closed", {source_, opening});
            unquoted_.append(text_, at_, closing - at_); // a doubled quote stands for one
            at_ = closing + 1;
        } while (text_.substr(at_).starts_with('"'));
        skip_blanks();
        if (!is_at_cell_end())
            throw Error("this cell goes on after its closing quote; a quote inside a cell is "
                        "written twice",
                        {source_, opening});
        return std::string_view(unquoted_).substr(1);
    }

    const SourcePointer& source_;
    std::string_view text_;
    std::size_t at_ = 0;
    char separator_ = ',';
    std::string unquoted_;
};

} // namespace

Sheet::Sheet(SourcePointer source, Symbols& symbols) : source_(std::move(source)) {
    CellScanner scanner(source_);
    CellReader reader(symbols, scanner.separator());
    while (scanner.seek_row()) {
        scanner.scan_row([&](std::string_view text, std::size_t offset) {
            cells_.push_back(reader.read(text));
            cells_.back().offset = static_cast<std::uint32_t>(offset);
        });
        row_ends_.push_back(cells_.size());
    }
    reader.settle_doubts(cells_);
}

std::vector<Row> Sheet::rows() const {
    std::vector<Row> result;
    result.reserve(row_ends_.size());
    std::size_t start = 0;
    for (const std::size_t end : row_ends_) {
        result.push_back(Row(cells_).subspan(start, end - start));
        start = end;
    }
    return result;
}

} // namespace nogood::tables
