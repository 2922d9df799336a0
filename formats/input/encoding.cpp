#include "formats/input/plain_text.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace nogood {
namespace {

/// Converts one encoding to UTF-8. The system's tables are loaded only when first needed.
class Recoder {
public:
    explicit Recoder(const char* encoding) : encoding_(encoding) {}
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
        iconv_t opened = iconv_open("UTF-8", encoding_);
        if (reinterpret_cast<std::intptr_t>(opened) == -1)
            throw Error(fmt::format("this system cannot read {}; save it as UTF-8", encoding_));
        handle_ = opened;
    }

    const char* encoding_;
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
    while (const std::size_t length = syntax::first_character(bytes).length)
        bytes.remove_prefix(length);
    return bytes.empty();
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

/// Five bytes have no meaning in Windows-1252; each becomes the replacement character.
std::string from_windows_1252(Recoder& recoder, std::string_view line) {
    constexpr std::size_t piece_size = 256;
    std::string text;
    while (!line.empty()) {
        std::string_view piece = line.substr(0, piece_size);
        line.remove_prefix(piece.size());
        for (text += recoder.take(piece); !piece.empty(); text += recoder.take(piece)) {
            text += "\uFFFD";
            piece.remove_prefix(1);
        }
    }
    return text;
}

/// A name in quotes keeps its own dashes and quotes; a value in XML's quotes may be a number.
void append_without_typography(std::string& text, std::string_view line, bool is_xml) {
    enum class Inside { nothing, plain_quotes, curly_quotes } inside = Inside::nothing;
    bool escaped = false;
    while (!line.empty()) {
        const auto [code, length] = syntax::first_character(line);
        const bool is_curly = code == U'“' || code == U'”' || code == U'„';
        const bool is_dash = code == U'−' || (code >= U'‐' && code <= U'—');
        if (!escaped && (code == '"' || (is_curly && inside != Inside::plain_quotes))) {
            const Inside opened = is_curly ? Inside::curly_quotes : Inside::plain_quotes;
            inside = inside == Inside::nothing ? opened : Inside::nothing;
            text += '"';
        } else if (syntax::is_unusual_space(code)) {
            text += ' ';
        } else if (is_dash && (inside == Inside::nothing || is_xml)) {
            text += '-';
        } else if ((code == U'‘' || code == U'’') && inside == Inside::nothing) {
            text += '\'';
        } else if (!syntax::is_invisible(code)) {
            text += line.substr(0, length);
        }
        escaped = !escaped && code == '\\';
        line.remove_prefix(length);
    }
}

/// Each line is judged alone, because cat(1) may have joined files of different encodings.
std::string without_typography(std::string_view bytes) {
    const std::size_t start = bytes.find_first_not_of(" \t\n\uFEFF");
    const bool is_xml = start != std::string_view::npos && bytes[start] == '<';
    Recoder recoder("WINDOWS-1252");
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const std::string_view line = bytes.substr(0, bytes.find('\n') + 1);
        if (is_ascii(line))
            text += line;
        else if (is_utf8(line))
            append_without_typography(text, line, is_xml);
        else
            append_without_typography(text, from_windows_1252(recoder, line), is_xml);
        bytes.remove_prefix(line.size());
    }
    return text;
}

} // namespace

std::string to_plain_text(std::string bytes) {
    if (const char* encoding = wide_encoding(bytes)) {
        std::string_view rest = bytes;
        std::string text = Recoder(encoding).take(rest);
        if (!rest.empty())
            throw Error(fmt::format("this {} text is cut short or damaged after byte {}", encoding,
                                    bytes.size() - rest.size()));
        bytes = std::move(text);
    }
    unify_line_ends(bytes);
    if (!bytes.empty() && bytes.back() != '\n')
        bytes += '\n';
    if (is_ascii(bytes))
        return bytes;
    return without_typography(bytes);
}

} // namespace nogood
