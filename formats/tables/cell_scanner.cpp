#include "formats/tables/cell_scanner.hpp"

#include <algorithm>

namespace nogood::tables {
namespace {

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

} // namespace

bool CellScanner::seek_row() {
    for (; at_ < text_.size(); at_ = std::min(text_.find('\n', at_), text_.size()) + 1) {
        skip_blanks();
        if (at_ < text_.size() && text_[at_] != '\n' && !text_.substr(at_).starts_with("```"))
            return true;
    }
    return false;
}

CellScanner::Piece CellScanner::scan_cell() {
    skip_blanks();
    const std::size_t start = at_;
    const char* fault = nullptr;
    if (text_.substr(at_).starts_with('"')) {
        fault = unquote();
        if (fault == nullptr)
            return {trimmed(std::string_view(unquoted_).substr(1)), start, true};
        at_ = start;
    }
    while (!is_at_cell_end())
        ++at_;
    return {trimmed(text_.substr(start, at_ - start)), start, false, fault};
}

void CellScanner::skip_blanks() {
    while (!is_at_cell_end() && (text_[at_] == ' ' || text_[at_] == '\t'))
        ++at_;
}

const char* CellScanner::unquote() {
    unquoted_.clear();
    do {
        const std::size_t closing = text_.find('"', at_ + 1);
        if (closing == std::string_view::npos)
            return "the quotes of this cell are never closed";
        unquoted_.append(text_, at_, closing - at_); // a doubled quote stands for one
        at_ = closing + 1;
    } while (text_.substr(at_).starts_with('"'));
    skip_blanks();
    return is_at_cell_end() ? nullptr
                            : "this cell goes on after its closing quote; a quote inside a cell "
                              "is written twice";
}

} // namespace nogood::tables
