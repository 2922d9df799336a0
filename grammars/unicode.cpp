#include "grammars/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace nogood::syntax {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool has_category(char32_t code, utf8proc_category_t first, utf8proc_category_t last) {
    const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
    return category >= first && category <= last;
}

} // namespace

Character first_character(std::string_view text) {
    if (text.empty())
        return {};
    if ((text[0] & 0x80) == 0)
        return {static_cast<char32_t>(text[0]), 1};
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
    return length < 0 ? Character{}
                      : Character{static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

void append_character(std::string& text, char32_t code) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
    text.append(bytes.begin(), bytes.begin() + length);
}

bool is_ascii(std::string_view bytes) {
    std::uint64_t bits = 0;
    for (std::uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
        std::memcpy(&word, bytes.data(), sizeof word);
        bits |= word;
    }
    for (const char byte : bytes)
        bits |= static_cast<unsigned char>(byte);
    return (bits & 0x8080808080808080) == 0;
}

bool is_utf8(std::string_view bytes) {
    while (const std::size_t length = first_character(bytes).length)
        bytes.remove_prefix(length);
    return bytes.empty();
}

std::size_t display_width(std::string_view utf8) {
    std::size_t width = 0;
    for (Character next; (next = first_character(utf8)).length > 0; utf8.remove_prefix(next.length))
        width += utf8proc_charwidth(static_cast<utf8proc_int32_t>(next.code));
    return width;
}

std::string composed(std::string_view utf8) {
    // Nothing before the first accent, U+0300, composes or has another spelling.
    constexpr unsigned char lead_of_first_accent = 0xCC;
    if (std::ranges::all_of(utf8, [](unsigned char byte) { return byte < lead_of_first_accent; }))
        return std::string(utf8);
    utf8proc_uint8_t* result = nullptr;
    const auto length = utf8proc_map(bytes_of(utf8), std::ssize(utf8), &result,
                                     utf8proc_option_t(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
    if (length == UTF8PROC_ERROR_NOMEM)
        throw std::bad_alloc();
    return length < 0 ? std::string(utf8) : std::string(result, result + length);
}

char32_t base_character(char32_t code) {
    std::array<utf8proc_int32_t, 4> parts{}; // no canonical decomposition is longer
    utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(), parts.size(),
                            UTF8PROC_DECOMPOSE, nullptr);
    return parts[0];
}

char32_t lower_case(char32_t code) {
    return utf8proc_tolower(static_cast<utf8proc_int32_t>(code));
}

char32_t narrow_form(char32_t code) {
    return code >= U'！' && code <= U'～' ? code - U'！' + U'!' : code;
}

bool is_letter(char32_t code) {
    return has_category(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

bool is_mark(char32_t code) {
    return has_category(code, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME);
}

bool is_numeral(char32_t code) {
    return has_category(code, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_NO);
}

bool is_control(char32_t code) {
    return has_category(code, UTF8PROC_CATEGORY_ZL, UTF8PROC_CATEGORY_CC);
}

bool is_unusual_space(char32_t code) {
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
}

bool is_invisible(char32_t code) {
    return code == 0xFEFF || code == 0x200B || code == 0x2060 || code == 0xAD;
}

} // namespace nogood::syntax
