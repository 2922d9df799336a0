#include "formats/tables/sheet.hpp"

#include "formats/tables/cell_reader.hpp"
#include "formats/tables/cell_scanner.hpp"
#include "formats/tables/separator.hpp"

namespace nogood::tables {

Sheet::Sheet(SourcePointer source, Symbols& symbols) : source_(std::move(source)) {
    const auto [sign, start] = find_separator(source_);
    separator_ = sign;
    CellScanner scanner(source_->text(), separator_, start);
    CellReader reader(symbols, separator_);
    while (scanner.seek_row()) {
        std::size_t column = 0;
        scanner.scan_row([&](const CellScanner::Piece& piece) {
            if (piece.fault != nullptr)
                throw Error(piece.fault, {source_, piece.offset});
            cells_.push_back(reader.read(piece.text, column++));
            cells_.back().offset = static_cast<std::uint32_t>(piece.offset);
        });
        row_ends_.push_back(cells_.size());
    }
    std::size_t first = 0;
    for (const std::size_t end : row_ends_) {
        reader.settle_doubts(std::span(cells_).subspan(first, end - first));
        first = end;
    }
}

std::string Sheet::spelling(const Cell& cell) const {
    CellScanner scanner(source_->text(), separator_, cell.offset);
    return std::string(scanner.scan_cell().text);
}

bool Sheet::has_gap_between(Row upper, Row lower) const {
    return place_of(lower.front()).line() > place_of(upper.back()).line() + 1;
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
