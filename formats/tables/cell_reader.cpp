#include "formats/tables/cell_reader.hpp"

#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nogood::tables {
namespace {

std::string_view without_sign(std::string_view text) {
    return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

/// How many groups of thousands a number such as `1,200,000.5` has after its first; else 0.
int thousands_groups(std::string_view text) {
    const std::size_t lead = syntax::leading_digits(text);
    if (lead == 0 || lead > 3 || text[0] == '0' || text.find_first_of(",. '", lead) != lead)
        return 0;
    const char sign = text[lead];
    int groups = 0;
    for (text.remove_prefix(lead); text.starts_with(sign); text.remove_prefix(4), ++groups)
        if (syntax::leading_digits(text.substr(1)) != 3)
            return 0;
    const bool has_fraction =
        text.find_first_of(".,") == 0 && syntax::leading_digits(text.substr(1)) + 1 == text.size();
    return text.empty() || has_fraction ? groups : 0;
}

/// For a number with a typographic minus, or in the wide forms of East Asian keyboards.
std::string with_plain_digits(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const auto [code, length] = syntax::first_character(text);
        syntax::append_character(plain, code == U'−' ? U'-' : syntax::narrow_form(code));
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return plain;
}

/// With either decimal sign, and perhaps as a percentage. A `too_fine` cell has no value yet.
std::optional<Cell> number_cell(std::string_view spelling) {
    const bool is_percentage = spelling.ends_with('%');
    std::string text(spelling.substr(0, spelling.find_last_not_of(" %") + 1));
    std::ranges::replace(text, ',', '.');
    const auto number = to_decimal(is_percentage ? text + "e-2" : text);
    if (number && is_integer(number->units))
        return Cell{.kind = number->places == 0 ? Cell::Kind::integer : Cell::Kind::decimal,
                    .places = static_cast<std::uint8_t>(number->places),
                    .value = number->units};
    char* end = nullptr;
    const bool is_tiny = std::abs(std::strtod(text.c_str(), &end)) < 1 && *end == 0;
    return is_tiny ? std::optional(Cell{.kind = Cell::Kind::too_fine}) : std::nullopt;
}

char other_sign(char sign) {
    return sign == '.' ? ',' : '.';
}

} // namespace

Cell CellReader::read(std::string_view text, std::size_t column) {
    if (text.empty())
        return {};
    columns_.resize(std::max(columns_.size(), column + 1));
    Column& own = columns_[column];
    const bool has_begun = std::exchange(own.has_begun, true);
    if (const auto number = to_integer(text); number && is_integer(*number)) {
        own.has_whole |= has_begun && *number != 0;
        own.has_hundreds |= has_begun && without_sign(text).size() == 3;
        return {.kind = Cell::Kind::integer,
                .is_plain_integer = text == "0" || (text[0] != '+' && without_sign(text)[0] != '0'),
                .value = *number};
    }
    if (const auto number = syntax::is_ascii(text) ? read_number(text, column)
                                                   : read_number(with_plain_digits(text), column))
        return *number;
    if (text.starts_with('\'') && looks_like_formula(text.substr(1)))
        text.remove_prefix(1); // it only marks the cell as text
    return {.kind = Cell::Kind::symbol, .value = symbols_.of(text)};
}

std::optional<Cell> CellReader::read_number(std::string_view text, std::size_t column) {
    const std::string_view digits = without_sign(text);
    if (digits.find_first_of("0123456789.,") != 0 ||
        digits.find_first_not_of("0123456789.,eE+-% '") != std::string_view::npos)
        return std::nullopt;
    // `2E3` is likelier a room than a number.
    if (digits.find_first_of("eE") != std::string_view::npos &&
        digits.find_first_of(".,+-") == std::string_view::npos)
        return std::nullopt;
    const int groups = thousands_groups(digits);
    const std::optional<Cell> number = groups > 0 ? std::nullopt : number_cell(text);
    if (groups == 0 && !number)
        return std::nullopt;
    columns_[column].has_round |= groups > 0 && digits.ends_with('0');
    const std::size_t last_sign = digits.find_last_of(".,");
    if (last_sign != std::string_view::npos) {
        // A sign after the thousands is the decimal one, and a sign that comes twice is not.
        if (groups == 0 || digits[last_sign] != digits[syntax::leading_digits(digits)])
            note_decimal_sign(digits[last_sign], column);
        else if (groups > 1)
            note_decimal_sign(other_sign(digits[last_sign]), column);
    }
    if (number && number->kind != Cell::Kind::too_fine)
        return number;
    return Cell{.kind = number ? Cell::Kind::too_fine : Cell::Kind::doubtful,
                .value = symbols_.of(text)};
}

void CellReader::note_decimal_sign(char sign, std::size_t column) {
    columns_[column].signs.note(sign);
    of_file_.note(sign);
}

/// Another column may hold lists or versions, so it can only confirm the sign that goes with the
/// separator. Only the point in a file of commas is so usual that it needs no confirming.
bool CellReader::is_decimal_sign(char sign, std::size_t column) const {
    const Signs own = columns_[column].signs;
    if (own.has_point || own.has_comma)
        return !own.has(other_sign(sign));
    return !columns_[column].suggests_thousands() && sign == (separator_ == ';' ? ',' : '.') &&
           !of_file_.has(other_sign(sign)) && (separator_ == ',' || of_file_.has(sign));
}

void CellReader::settle_doubts(std::span<Cell> row) const {
    for (std::size_t column = 0; column < row.size(); ++column) {
        Cell& cell = row[column];
        if (cell.kind != Cell::Kind::doubtful)
            continue;
        const std::string& text = symbols_.name(cell.value);
        const std::size_t sign = text.find_first_of(".,");
        if (sign == std::string::npos || !is_decimal_sign(text[sign], column))
            continue;
        if (auto number = number_cell(text)) {
            number->offset = cell.offset;
            cell = *number;
        }
    }
}

} // namespace nogood::tables
