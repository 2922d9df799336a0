#include "formats/tables/cell_reader.hpp"

#include "formats/decimal_text.hpp"
#include "formats/input/line_scanner.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>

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

/// With either decimal sign, and perhaps as a percentage.
std::optional<Cell> number_cell(std::string_view spelling) {
    const bool is_percentage = spelling.ends_with('%');
    std::string text(spelling.substr(0, spelling.find_last_not_of(" %") + 1));
    std::ranges::replace(text, ',', '.');
    const auto number = to_decimal(is_percentage ? text + "e-2" : text);
    if (!number || !is_integer(number->units))
        return std::nullopt;
    return Cell{number->places == 0 ? Cell::Kind::integer : Cell::Kind::decimal,
                static_cast<std::uint8_t>(number->places), 0, number->units};
}

} // namespace

Cell CellReader::read(std::string_view text) {
    if (text.empty())
        return {};
    if (const auto number = to_integer(text); number && is_integer(*number))
        return {.kind = Cell::Kind::integer, .value = *number};
    if (const auto number =
            syntax::is_ascii(text) ? read_number(text) : read_number(with_plain_digits(text)))
        return *number;
    if (text.starts_with('\'') && looks_like_formula(text.substr(1)))
        text.remove_prefix(1); // it only marks the cell as text
    return {.kind = Cell::Kind::symbol, .value = symbols_.of(text)};
}

std::optional<Cell> CellReader::read_number(std::string_view text) {
    const std::string_view digits = without_sign(text);
    if (digits.find_first_of("0123456789.,") != 0 ||
        digits.find_first_not_of("0123456789.,eE+-% '") != std::string_view::npos)
        return std::nullopt;
    // `2E3` is likelier a room than a number.
    if (digits.find_first_of("eE") != std::string_view::npos &&
        digits.find_first_of(".,+-") == std::string_view::npos)
        return std::nullopt;
    const auto doubtful = [&] {
        return Cell{.kind = Cell::Kind::doubtful, .value = symbols_.of(text)};
    };
    if (thousands_groups(digits) > 0)
        return doubtful();
    const std::optional<Cell> number = number_cell(text);
    if (!number)
        return std::nullopt;
    has_decimal_point_ |= digits.find('.') != std::string_view::npos;
    has_decimal_comma_ |= digits.find(',') != std::string_view::npos;
    return number;
}

void CellReader::settle_doubts(std::span<Cell> cells) const {
    char sign = separator_ == ';' ? ',' : '.';
    if (has_decimal_point_ && has_decimal_comma_)
        return;
    if (has_decimal_point_ || has_decimal_comma_)
        sign = has_decimal_point_ ? '.' : ',';
    else if (separator_ == '\t')
        return;
    for (Cell& cell : cells) {
        if (cell.kind != Cell::Kind::doubtful ||
            symbols_.name(cell.value).find(sign) == std::string::npos)
            continue;
        if (const auto number = number_cell(symbols_.name(cell.value)))
            cell = {number->kind, number->places, cell.offset, number->value};
    }
}

} // namespace nogood::tables
