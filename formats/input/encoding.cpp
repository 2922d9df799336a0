#include "formats/input/encoding.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

namespace nogood {
namespace {

/// Converts one encoding to UTF-8. The system's tables are loaded only when first needed.
class Recoder {
public:
    explicit Recoder(std::string encoding) : encoding_(std::move(encoding)) {}
    Recoder(const Recoder&) = delete;
    ~Recoder() {
        if (handle_)
            iconv_close(handle_);
    }

    /// Converts as much as is well formed, and removes that from `bytes`.
    std::string take(std::string_view& bytes) {
        open();
        std::string text(bytes.size() * 3, '\0');
        char* in = const_cast<char*>(bytes.data());
        char* out = text.data();
        std::size_t in_left = bytes.size();
        std::size_t out_left = text.size();
        iconv(handle_, &in, &in_left, &out, &out_left);
        bytes.remove_prefix(bytes.size() - in_left);
        text.resize(text.size() - out_left);
        return text;
    }

private:
    void open() {
        if (handle_)
            return;
        iconv_t opened = iconv_open("UTF-8", encoding_.c_str());
        if (reinterpret_cast<std::intptr_t>(opened) == -1)
            throw Error(fmt::format("this system cannot read {}; save it as UTF-8", encoding_));
        handle_ = opened;
    }

    std::string encoding_;
    iconv_t handle_ = nullptr;
};

/// By the byte-order mark or, without one, by the zero bytes of two ASCII characters.
const char* wide_encoding(std::string_view bytes) {
    using std::string_view_literals::operator""sv;
    if (bytes.starts_with("\xff\xfe\0\0"sv))
        return "UTF-32LE";
    if (bytes.starts_with("\0\0\xfe\xff"sv))
        return "UTF-32BE";
    const auto has_zeros_from = [&](int first) {
        return bytes.size() >= 4 && bytes[first] == 0 && bytes[first + 2] == 0 &&
               bytes[1 - first] != 0 && bytes[3 - first] != 0;
    };
    if (bytes.starts_with("\xff\xfe") || has_zeros_from(1))
        return "UTF-16LE";
    return bytes.starts_with("\xfe\xff") || has_zeros_from(0) ? "UTF-16BE" : nullptr;
}

/// Editors leave the declaration as it was when they save as UTF-8 or Windows-1252, so those two
/// are told by their bytes instead.
std::optional<std::string> declared_encoding(std::string_view bytes) {
    const std::string_view declaration =
        bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find('>') : 0);
    const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (quote == std::string_view::npos || syntax::is_utf8(bytes))
        return std::nullopt;
    std::string_view name = declaration.substr(quote + 1);
    name = name.substr(0, std::ranges::find_if(name, [](char byte) {
                              return byte != '-' && !syntax::is_ascii_word_character(byte);
                          }) - name.begin());
    for (const char* known : {"", "utf-8", "utf-16", "us-ascii", "iso-8859-1", "windows-1252"})
        if (syntax::is_keyword(name, known))
            return std::nullopt;
    return syntax::is_keyword(name, "ks_c_5601-1987") ? "CP949" : std::string(name);
}

std::string recoded(std::string_view bytes, const std::string& encoding) {
    std::string_view rest = bytes;
    std::string text = Recoder(encoding).take(rest);
    if (!rest.empty())
        throw Error(fmt::format("this {} text is cut short or damaged after byte {}", encoding,
                                bytes.size() - rest.size()));
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos)
        return;
    for (std::size_t at = kept; at < text.size(); ++at)
        if (text[at] != '\r' || text[at + 1] != '\n')
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
    text.resize(kept);
}

/// Western words have a few accents among plain letters. The code pages of other scripts, read as
/// Windows-1252, give words of nothing but accents.
bool is_in_another_script(std::string_view lines) {
    const auto is_accent = [](unsigned char byte) { return byte > 0xA0; };
    std::ptrdiff_t surplus = 0;
    std::ptrdiff_t longest = 0;
    while (!lines.empty()) {
        const std::string_view line = take_line(lines);
        if (syntax::is_utf8(line))
            continue;
        for (auto start = std::ranges::find_if(line, is_accent); start != line.end();) {
            const auto end = std::find_if_not(start, line.end(), is_accent);
            const bool is_whole_word =
                !syntax::is_ascii_letter(*end) &&
                (start == line.begin() || !syntax::is_ascii_letter(start[-1]));
            const bool is_foreign = end - start >= (is_whole_word ? 2 : 4);
            surplus += is_foreign ? end - start : start - end;
            longest = std::max(longest, end - start);
            start = std::find_if(end, line.end(), is_accent);
        }
    }
    return surplus > 0 && longest > 2;
}

/// Whether two bytes that pass for UTF-8 are really a letter and a sign in Windows-1252. That can
/// happen at the end of a word, as in `Fuß”` and `CAFÉ”`. Read as UTF-8, those bytes are a rare
/// character, or one that does not belong after a plain letter.
bool is_letter_and_sign(std::string_view line, std::size_t at) {
    constexpr std::string_view signs = "\x85\x91\x92\x93\x94\x96\x97\xA0\xAB\xBB";
    const auto [code, length] = syntax::first_character(line.substr(at));
    if (at == 0 || length != 2 || signs.find(line[at + 1]) == std::string_view::npos)
        return false;
    const bool is_common = code < 0x200 || (code >= 0x300 && code < 0x480); // up to Cyrillic
    const char before = line[at - 1];
    return !is_common && syntax::is_ascii_letter(before) && (before <= 'Z' || line[at] == '\xDF');
}

bool is_utf8_by_chance(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); ++at)
        if ((line[at] & 0xC0) == 0xC0 && !is_letter_and_sign(line, at))
            return false;
    return !syntax::is_ascii(line);
}

/// Whether a line that is not all UTF-8 is so in part. One odd sequence may be chance.
bool has_some_utf8(std::string_view line) {
    int sequences = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const auto [code, length] = syntax::first_character(line.substr(at));
        if (length > 1 && !is_letter_and_sign(line, at) &&
            (code < 0x100 || (code >= 0x2000 && code < 0x2300) || ++sequences > 1))
            return true;
    }
    return false;
}

void append_marking_stray_bytes(std::string& text, std::string_view line) {
    while (!line.empty()) {
        const auto [code, length] = syntax::first_character(line);
        syntax::append_character(text, length > 0 ? code : syntax::replacement_character);
        line.remove_prefix(std::max<std::size_t>(length, 1));
    }
}

/// Five bytes have no meaning in Windows-1252.
void append_windows_1252(std::string& text, std::string_view line, Recoder& recoder) {
    constexpr std::size_t piece_size = 256;
    while (!line.empty()) {
        std::string_view piece = line.substr(0, piece_size);
        line.remove_prefix(piece.size());
        for (text += recoder.take(piece); !piece.empty(); text += recoder.take(piece)) {
            syntax::append_character(text, syntax::replacement_character);
            piece.remove_prefix(1);
        }
    }
}

/// Each line is judged alone, because cat(1) may have joined files of different encodings.
std::string from_mixed_lines(std::string_view lines) {
    const bool is_foreign = is_in_another_script(lines);
    Recoder recoder("WINDOWS-1252");
    std::string text;
    text.reserve(lines.size());
    while (!lines.empty()) {
        const std::string_view line = take_line(lines);
        if (syntax::is_utf8(line) && (is_foreign || !is_utf8_by_chance(line)))
            text += line;
        else if (is_foreign || has_some_utf8(line))
            append_marking_stray_bytes(text, line);
        else
            append_windows_1252(text, line, recoder);
    }
    return text;
}

} // namespace

Utf8Lines to_utf8_lines(std::string bytes) {
    if (const char* wide = wide_encoding(bytes))
        bytes = recoded(bytes, wide);
    else if (const auto declared = declared_encoding(bytes))
        bytes = recoded(bytes, *declared);
    unify_line_ends(bytes);
    if (!bytes.empty() && bytes.back() != '\n')
        bytes += '\n';
    if (syntax::is_ascii(bytes))
        return {std::move(bytes), true};
    return {syntax::is_utf8(bytes) ? std::move(bytes) : from_mixed_lines(bytes)};
}

} // namespace nogood
